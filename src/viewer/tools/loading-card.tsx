/** How far the reading of a model is, or why it has stopped. */
import type { VNode } from 'preact';
import type { Models } from '../opening/use-models.ts';

export function LoadingCard({ loading, setLoading, open }: Models): VNode | null {
  if (!loading) return null;
  if ('error' in loading)
    return (
      <div class="card" role="alert">
        {loading.error}
        {loading.views?.map((each) => (
          <button key={each.view} type="button" onClick={() => open(each)}>
            {each.view}
          </button>
        ))}
        <button type="button" onClick={() => setLoading(null)}>
          Close
        </button>
      </div>
    );
  return (
    <div class="card" role="status">
      {loading.text}
      {loading.share === undefined ? (
        <progress aria-label="Reading" />
      ) : (
        <progress aria-label="Reading" value={loading.share} />
      )}
      {loading.cancel && (
        <button type="button" onClick={loading.cancel}>
          Cancel
        </button>
      )}
    </div>
  );
}
