/** The Model tab: measures every element, and shows a take-off of them or a comparison of two revisions. */
import type { VNode } from 'preact';
import { EVERYTHING } from '../../../state/listing.ts';
import { assign } from '../../../state/signals.ts';
import { Progress, type Props } from '../../controls.tsx';
import { Compare } from '../compare/compare.tsx';
import { useFields } from '../properties/chosen.tsx';
import { PropertyList } from '../properties/property-list.tsx';
import { SavedTakeOffs } from '../properties/saved-take-offs.tsx';
import { AwaitedPart } from './part.tsx';
import { TakeOff } from './take-off.tsx';
import { Unmeasured } from './unmeasured.tsx';

export function ModelTab({ controller }: Props): VNode {
  const { state, all, comparison } = controller;
  const { result: reading, progress } = all.now;
  const View = comparison.isOn ? Compare : TakeOff;
  const query = comparison.isOn ? comparison : controller.query;
  const fields = useFields(controller, query);
  const part = comparison.isOn ? reading : controller.part.now.result;
  return (
    <div class="bc-tab" hidden={state.tab !== 'Model'}>
      {state.models.length > 1 && (
        <div class="bc-views" role="group" aria-label="View">
          <button type="button" aria-pressed={!comparison.isOn} onClick={() => controller.compare(false)}>
            Together
          </button>
          <button type="button" aria-pressed={comparison.isOn} onClick={() => controller.compare(true)}>
            Compare
          </button>
        </div>
      )}
      {reading && (
        <div class="bc-tab" hidden={!!state.chooser}>
          {!part ? (
            <AwaitedPart controller={controller} />
          ) : fields ? (
            <View {...{ controller, fields }} reading={part} />
          ) : (
            <Progress
              task={controller.properties}
              title="Reading the properties…"
              onCancel={() => assign(query, EVERYTHING)}
            />
          )}
        </div>
      )}
      {reading && state.chooser === 'properties' && (
        <PropertyList {...{ controller, query }} entries={(part ?? reading).entries} />
      )}
      {reading && state.chooser === 'saved' && <SavedTakeOffs {...{ controller, query }} />}
      {progress && <Progress task={all} onCancel={controller.cancelAll} />}
      {!reading && !progress && <Unmeasured controller={controller} />}
    </div>
  );
}
