/** The mass and centre of gravity of any number of elements, where they come from, and how far to trust them. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { NOTES_ON_MASS, noteText } from '../../../common/notes.ts';
import { aboutIn, formatDeviation, formatFigure, unitOf, type DisplayUnit } from '../../../display/format.ts';
import { columnOf, readableQuantity, readableUnit } from '../../../display/readable-units.ts';
import { DENSEST } from '../../../model/units.ts';
import { wholeAssemblyOf } from '../../../report/assemblies.ts';
import { isMassOverridden, massDoubt } from '../../../report/labels.ts';
import {
  centreErrorText,
  densityText,
  massRangeText,
  reasonForNoMass,
  unweighedLayersText,
  weighedShareText,
} from '../../../report/mass-text.ts';
import type { Entry, Row } from '../../../report/row.ts';
import { keyOf } from '../../../weighing/densities.ts';
import { withRule } from '../../../weighing/density-rules.ts';
import { massIfSolid } from '../../../weighing/weigh.ts';
import { Doubt, type Props } from '../controls.tsx';
import { Figure, Point } from '../figures.tsx';
import { Caveats, type Members } from './combined-figures.tsx';
import { WeightEditor } from './weight-editor.tsx';

const UNPLACED_LAYERS = 'It is not known where its layers lie, so the centre of gravity does not follow their order.';

/** The notes that only say where a mass is from. The others put it in doubt. */
const ORIGINS = ['stated-weight', 'given-mass', 'from-diameters', 'weight-per-bar', 'weight-per-metre'];

export function Weight(props: Members & { onDensities?(): void }): VNode {
  const { controller, entries, totals, onDensities } = props;
  const { units } = controller;
  const entry = entries.length === 1 ? entries[0] : null;
  const doubt = massDoubt(props);
  const isPartial = doubt === 'in part';
  const share = isPartial && weighedShareText(totals.weighedShare);
  const range = massRangeText(totals.massRange, units, readableUnit(totals.mass, 'mass', units));
  const reach = !isPartial && centreErrorText(totals.centerOfGravityError, units);
  const hostMass = useMemo(
    () => entry?.row.hostMass ?? wholeAssemblyOf(entries.map(({ finding }) => finding))?.hostMass,
    [entries],
  );
  const host = !!hostMass && hostMass !== totals.mass && (
    <p>
      <span class="bc-muted">Host </span>
      {readableQuantity(hostMass, 'mass', units)}
      {totals.mass !== null && !entry?.row.notes.some((note) => note.startsWith('weight-per')) && (
        <span class="bc-deviation"> {formatDeviation(totals.mass / hostMass - 1)}</span>
      )}
    </p>
  );
  return (
    <>
      {totals.mass === null ? (
        <>
          <NoMass {...props} />
          {host}
        </>
      ) : (
        <>
          <Figure
            label={share ? `Mass of ${share}` : 'Mass'}
            name="Mass"
            quantity="mass"
            value={totals.mass}
            range={totals.massRange}
            units={units}
          >
            <Doubt word={doubt} />
          </Figure>
          {range && (
            <p>
              <span class="bc-muted">{isPartial && !entry ? 'Range of that part' : 'Range'} </span>
              {range}
            </p>
          )}
          {host}
          {entry ? <Origin entry={entry} units={units} /> : <Caveats {...props} />}
        </>
      )}
      {totals.centerOfGravity && (
        <Point
          label="Centre of gravity"
          point={totals.centerOfGravity}
          units={units}
          marker="gravity"
          isPartial={isPartial}
        />
      )}
      {reach && <p class="bc-muted">Within that range of mass, it can move by {reach}.</p>}
      {isPartial && <p class="bc-remark">It is that of the weighed part alone.</p>}
      {entry && onDensities && (
        <WeightEditor key={`${entry.row.model} ${entry.row.id}`} controller={controller} entry={entry} />
      )}
      {!entry && onDensities && totals.withoutMass + totals.unweighedLayers + totals.assumedDensity > 0 && (
        <p>
          <button type="button" class="bc-link" onClick={onDensities}>
            Set densities
          </button>
        </p>
      )}
    </>
  );
}

function Origin({ entry, units }: { entry: Entry; units: DisplayUnit }): VNode {
  const { row, weight } = entry;
  const { notes, layers } = row;
  const isStated = isMassOverridden(entry) || ['stated-weight', 'given-mass'].some((note) => notes.includes(note));
  const references = new Set(weight!.assumed.map(({ name, source }) => `${name}: ${source}`));
  const textOf = (note: string): string => {
    if (note === 'unweighed-layers') return unweighedLayersText(row) ?? noteText(note);
    if (note === 'envelope') return `${noteText(note)} Your density is applied to the volume as drawn.`;
    return layers && note === 'several-materials' ? UNPLACED_LAYERS : noteText(note);
  };
  return (
    <>
      {!isStated && (
        <p class="bc-muted" title={[...references].join('\n') || undefined}>
          {densityText(entry, units)}
        </p>
      )}
      {notes
        .filter((note) => NOTES_ON_MASS.includes(note))
        .map((note) => (
          <p key={note} class={ORIGINS.includes(note) ? 'bc-muted' : 'bc-remark'}>
            {textOf(note)}
          </p>
        ))}
      {row.status === 'estimated' && !isStated && <p class="bc-remark">It rests on an estimated volume.</p>}
      {notes.includes('clipped') && !isStated && (
        <p class="bc-remark">It is that of the shape that the view's crop has left.</p>
      )}
    </>
  );
}

export function Layers({ row, units }: { row: Row; units: DisplayUnit }): VNode {
  const [volumes, masses] = (['volume', 'mass'] as const).map((quantity) =>
    columnOf(
      row.layers!.map((layer) => layer[quantity]),
      quantity,
      units,
    ),
  );
  return (
    <table class="bc-grid bc-layers" aria-label="Layers">
      <tr>
        <td />
        {[volumes.unit, unitOf('density', units), masses.unit].map(({ label }) => (
          <th key={label}>{label}</th>
        ))}
      </tr>
      {row.layers!.map(({ material, volume, density, mass }, i) => (
        <tr key={i}>
          <th>{material ?? (density === 0 ? 'Air' : 'No material')}</th>
          <td>{volumes.figure(volume)}</td>
          <td>{formatFigure(density, 'density', units)}</td>
          <td>{masses.figure(mass)}</td>
        </tr>
      ))}
    </table>
  );
}

/** Says why there is no mass, and offers what an element would weigh if it were as it is drawn. */
function NoMass(props: Members): VNode {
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
