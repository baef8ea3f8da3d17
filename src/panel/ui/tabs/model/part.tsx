/** The choice of which part of the model the Model tab is on, and what stands there until that part is measured. */
import type { VNode } from 'preact';
import { withinText } from '../../../../report/cut/boundary.ts';
import { UNCUT } from '../../../state/controller.ts';
import type { Reading } from '../../../state/reading.ts';
import { assign } from '../../../state/signals.ts';
import { Choice, Link, Notice, Progress, type Props } from '../../controls.tsx';
import { ScopeBar } from './scope.tsx';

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
  const isCut = state.isInSection || state.isCutAtLevels;
  const cancel = (): void => assign(state, isCut ? UNCUT : { scope: 'all' });
  return (
    <>
      <ScopeBar controller={controller} />
      <section>
        {isCut && <PartChoice controller={controller} />}
        {part.now.error && <Notice>{part.now.error}</Notice>}
      </section>
      {part.now.progress && <Progress task={part} title={isCut ? 'Cutting…' : 'Adding up…'} onCancel={cancel} />}
    </>
  );
}

/** What a section has cut away is out of sight too, and would be taken for left out. */
export function PartNotice({
  controller: { state, host },
  reading: { boundary },
}: Props & { reading: Reading }): VNode | null {
  const within = boundary && withinText(boundary);
  if (within) return <p class="bc-remark">Only what lies in {within}</p>;
  return state.scope === 'shown' && state.sectionMove && host.sectionPlanes?.().length ? (
    <p class="bc-remark">
      What the section cuts away is counted too. <Link onClick={() => (state.isInSection = true)}>Leave it out</Link>
    </p>
  ) : null;
}
