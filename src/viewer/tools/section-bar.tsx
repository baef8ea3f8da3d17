/** Turns, moves and flips the section plane. */
import type { VNode } from 'preact';
import type { BuiltinHost } from '../builtin-host.ts';
import type { Section } from '../section.ts';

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
