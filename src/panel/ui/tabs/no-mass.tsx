/** Says why there is no mass, and offers what an element would weigh if it were as it is drawn. */
import type { VNode } from 'preact';
import { aboutIn } from '../../../report/output/format.ts';
import { readableUnit } from '../../../report/output/readable-units.ts';
import { reasonForNoMass } from '../../../report/output/weight-text.ts';
import type { Entry } from '../../../report/row.ts';
import { DENSEST, keyOf } from '../../../report/weighing/densities.ts';
import { withRule } from '../../../report/weighing/density-rules.ts';
import { massIfSolid } from '../../../report/weighing/weigh.ts';
import type { Props } from '../controls.tsx';
import { Caveats, type Members } from './combined-figures.tsx';

export function NoMass(props: Members): VNode {
  const entry = props.entries.length === 1 ? props.entries[0] : null;
  return (
    <div role="group" aria-label="Mass">
      <h4>Mass</h4>
      <p>Unknown. {entry ? reasonForNoMass(entry.row) : 'None of them is weighed.'}</p>
      {entry ? <IfSolid controller={props.controller} entry={entry} /> : <Caveats {...props} only={['envelopes']} />}
    </div>
  );
}

function IfSolid({ controller, entry: { row, finding } }: Props & { entry: Entry }): VNode | null {
  const isEnvelope = row.notes.includes('envelope');
  if (!row.volume || !(isEnvelope || row.notes.includes('several-materials'))) return null;
  const mass = massIfSolid(finding, controller.judgement.densities);
  if (!mass) return null;
  const take = (): void => {
    const match = keyOf({ element: finding.element, modelName: row.model });
    const density = Math.min(DENSEST, Number((mass / row.volume!).toPrecision(5)));
    controller.changeSettings({ densities: withRule(controller.state.settings.densities, { match, density }) });
  };
  const material = row.layers ? '' : ` ${row.material}`;
  return (
    <p class="bc-muted">
      If it were {isEnvelope ? `solid${material}` : `all of${material}`}, it would weigh about{' '}
      {aboutIn(mass, readableUnit(mass, 'mass', controller.units))}.{' '}
      {/* One density for all layers would move the centre of gravity. */}
      {!(row.layers && row.layers.length > 1) && (
        <button type="button" class="bc-link" onClick={take}>
          {isEnvelope ? 'Take it as solid' : 'Take that'}
        </button>
      )}
    </p>
  );
}
