/** What surrounds the small view: the tab's name, two buttons, and notices about reading and selecting. */
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { OnshapeHost } from './onshape-host.ts';

export function Status({ host }: { host: OnshapeHost }): VNode {
  const [, redraw] = useState({});
  useLayoutEffect(() => void (host.onChange = () => redraw({})), [host]);
  const { loading, sources, unresolved, isOutdated } = host;
  const name = sources[0]?.name;
  const showAll = (): void => {
    host.showOthers();
    host.fit([]);
  };
  const readButton = (label: string): VNode => (
    <button
      type="button"
      title="Read the tab again. If it is unchanged, that costs one API call."
      onClick={() => host.read()}
    >
      {label}
    </button>
  );

  return (
    <>
      {name !== undefined && (
        <header>
          <h1 title={name}>{name}</h1>
          <button type="button" title="Show all parts, to pick among them" onClick={showAll}>
            Show all
          </button>
          {!loading && !isOutdated && readButton('Refresh')}
        </header>
      )}
      {loading && !('error' in loading || 'cost' in loading) && (
        <div class="notice reading" role="status">
          <p>Reading from Onshape…</p>
          {loading.share === undefined ? (
            <progress aria-label="Reading" />
          ) : (
            <progress aria-label="Reading" value={loading.share} />
          )}
        </div>
      )}
      {loading && 'cost' in loading && (
        <div class="notice question" role="alert">
          <p>
            Reading {loading.cost} {name !== undefined && 'The figures are from the last read.'}
          </p>
          <button type="button" onClick={() => host.read(true)}>
            Spend the calls
          </button>
        </div>
      )}
      {loading && 'error' in loading && (
        <div class="notice error" role="alert">
          <p>
            {loading.error} {name !== undefined && 'The figures are from the last read.'}
          </p>
          {readButton('Try again')}
        </div>
      )}
      {!loading && isOutdated && (
        <div class="notice" role="status">
          <p>The document has changed since these figures were read.</p>
          {readButton('Refresh')}
        </div>
      )}
      {unresolved > 0 && (
        <div class="notice" role="status">
          <p>
            {host.selection().length > 0
              ? 'Some of your selection matches no single part and is left out. Ctrl-click to add parts'
              : 'Your selection matches no single part. Pick the part'}{' '}
            in the view or in the Model tab.
          </p>
        </div>
      )}
    </>
  );
}
