/** The choice of which part of the model the Model tab is on, and what stands there until that part is measured. */
import type { VNode } from 'preact';
import { withinText } from '../../../report/cut/boundary.ts';
import { UNCUT } from '../../state/controller.ts';
import type { Reading } from '../../state/reading.ts';
import { assign } from '../../state/signals.ts';
import { Choice, Notice, Progress, type Props } from '../controls.tsx';

export function PartChoice({ controller: { state, host } }: Props): VNode {
  const options: [string, string][] = [
    ['', 'Nothing'],
    ['levels', 'At levels'],
    ['section', 'At the section'],
    ['section levels', 'At both'],
  ];
  return (
    <Choice
      label="Cut"
      value={[state.isInSection && 'section', state.isCutAtLevels && 'levels'].filter(Boolean).join(' ')}
      options={options.slice(0, host.sectionPlanes ? 4 : 2)}
      onChange={(value) =>
        assign(state, { isInSection: value.includes('section'), isCutAtLevels: value.includes('levels') })
      }
    />
  );
}

export function AwaitedPart({ controller }: Props): VNode {
  const { part, state } = controller;
  return (
    <>
      <section>
        <PartChoice controller={controller} />
        {part.now.error && <Notice>{part.now.error}</Notice>}
      </section>
      {part.now.progress && <Progress task={part} title="Cutting…" onCancel={() => assign(state, UNCUT)} />}
    </>
  );
}

export function PartNotice({ reading: { boundary } }: { reading: Reading }): VNode | null {
  if (!boundary) return null;
  const within = withinText(boundary);
  return (
    <>
      {within && <p class="bc-remark">Only what lies in {within}</p>}
      {boundary.warnings.map((warning) => (
        <Notice key={warning}>{warning}</Notice>
      ))}
    </>
  );
}
