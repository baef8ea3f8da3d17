/** The buttons, keys and section plane that choose what is on show. */
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { BuiltinHost } from '../builtin-host.ts';
import type { Section } from '../section.ts';

export function Toolbar({ host }: { host: BuiltinHost }): VNode {
  const fit = (): void => host.fit(host.selection());
  const isolate = (): void =>
    void host.isolate(host.isIsolated || host.selection().length === 0 ? null : host.selection());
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
        title="Cut the view with a plane. The Model tab can measure what is left."
        aria-pressed={host.section !== null}
        disabled={host.sources.length === 0}
        onClick={cut}
      >
        Section
      </button>
    </div>
  );
}

export function SectionBar({ host, section }: { host: BuiltinHost; section: Section }): VNode {
  return (
    <div class="section" role="group" aria-label="Section plane">
      <div class="joined">
        {['X', 'Y', 'Z'].map((name, axis) => (
          <button
            key={name}
            type="button"
            title={`Cut across ${name}`}
            aria-pressed={axis === section.axis}
            onClick={() => host.cut(host.firstSection(axis))}
          >
            {name}
          </button>
        ))}
      </div>
      <input
        type="range"
        aria-label="Place of the section"
        min={0}
        max={1}
        step={0.002}
        value={section.share}
        onInput={(event) => host.cut({ ...section, share: event.currentTarget.valueAsNumber })}
      />
      <button
        type="button"
        title="Keep the other side"
        onClick={() => host.cut({ ...section, keepsHigh: !section.keepsHigh })}
      >
        Flip
      </button>
    </div>
  );
}
