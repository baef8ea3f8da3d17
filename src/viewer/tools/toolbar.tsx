/** The buttons and keys that choose what is on show. */
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { BuiltinHost } from '../builtin-host.ts';

export function Toolbar({ host }: { host: BuiltinHost }): VNode {
  const fit = (): void => host.fit(host.selection());
  const isolate = (): void =>
    host.isolate(host.isIsolated || host.selection().length === 0 ? null : host.selection(), 'own');
  const hide = (): void => host.hideSelection();
  const cut = (): void => host.cut(host.section ? null : host.firstSection());

  useLayoutEffect(() => {
    const actions: Partial<Record<string, () => void>> = { escape: () => host.select([]), f: fit, i: isolate, h: hide };
    addEventListener('keydown', ({ key, ctrlKey, metaKey, altKey, target }) => {
      const isTyping = (target as Element).matches('select, input:not([type=checkbox], [type=range])');
      if (!(ctrlKey || metaKey || altKey || isTyping)) actions[key.toLowerCase()]?.();
    });
  }, []);

  const isEmpty = host.selection().length === 0;
  return (
    <div class="joined" role="group" aria-label="View">
      <button type="button" title="Frame the selection, or everything (F)" onClick={fit}>
        Fit
      </button>
      <button
        type="button"
        title="Show only the selection (I)"
        aria-pressed={host.isIsolated}
        disabled={!host.isIsolated && isEmpty}
        onClick={isolate}
      >
        Isolate
      </button>
      <button type="button" title="Hide the selection (H)" disabled={isEmpty} onClick={hide}>
        Hide
      </button>
      <button
        type="button"
        title="Bring back what is hidden, or left out by Isolate"
        disabled={!host.isIsolated && host.hiddenCount === 0}
        onClick={() => host.showAll()}
      >
        Show all
      </button>
      <button
        type="button"
        title="Cut the view with a plane. The figures stay those of whole elements."
        aria-pressed={host.section !== null}
        disabled={host.sources.length === 0}
        onClick={cut}
      >
        Section
      </button>
    </div>
  );
}
