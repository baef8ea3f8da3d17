/** The mass and centre of gravity of any number of elements, where they come from, and how far to trust them. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { describeNote, hasNote } from '../../../common/notes.ts';
import { notationOf } from '../../../display/columns.ts';
import {
  aboutIn,
  formatDeviation,
  formatFigure,
  readableQuantity,
  readableUnit,
  sizeFigure,
  unitOf,
} from '../../../display/format.ts';
import { wordingFor } from '../../../display/host-names.ts';
import type { DisplayUnit } from '../../../model/units.ts';
import { wholeUnitsIn } from '../../../report/assemblies.ts';
import {
  centreErrorText,
  densityText,
  isDensity,
  massNoteText,
  massRangeText,
  massSourceOf,
  reasonForNoMass,
  weighedShareText,
} from '../../../report/mass-text.ts';
import type { Entry, Row } from '../../../report/row.ts';
import { massLabel } from '../../../report/trust.ts';
import { withRule } from '../../../weighing/density-rules.ts';
import { densityIfAsModelled } from '../../../weighing/weigh.ts';
import { forElement } from '../../state/wanted-densities.ts';
import { Doubt, Link, Remarks, type Props } from '../controls.tsx';
import { Figure, Notes, Point } from '../figures.tsx';
import { Caveats, type Members } from './combined-figures.tsx';
import { WeightEditor } from './weight-editor.tsx';

/** Where it `isEditable`, the user can give a mass or a density. Where it `isBrief`, the caveats of several stand elsewhere. */
export function Weight(props: Members & { isEditable?: boolean; isBrief?: boolean }): VNode {
  const { controller, entries, totals, isEditable } = props;
  const { units } = controller;
  const entry = entries.length === 1 ? entries[0] : null;
  const doubt = massLabel(props);
  const isPartial = doubt === 'in part';
  const share = isPartial && weighedShareText(totals.weighedShare);
  const range = massRangeText(totals.massRange, units, readableUnit(totals.mass, 'mass', units));
  const reach = !isPartial && centreErrorText(totals.centerOfGravityError, units);
  const hostMass = useMemo(
    () =>
      entry?.row.hostMass ??
      wholeUnitsIn(entries).find(([, members]) => members.length === entries.length)?.[0].hostMass,
    [entries],
  );
  const host = !!hostMass && hostMass !== totals.mass && (
    <p>
      <span class="bc-muted">{wordingFor([entries[0].finding.survey.model])('Host ')}</span>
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
          {entry ? (
            <Origin entry={entry} units={units} />
          ) : (
            !props.isBrief && <Caveats {...props} only={({ figure }) => figure === 'mass'} />
          )}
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
      {entry && isEditable && (
        <WeightEditor key={`${entry.row.model} ${entry.row.id}`} controller={controller} entry={entry} />
      )}
      {!entry &&
        isEditable &&
        controller.tabs.includes('Densities') &&
        totals.withoutMass + totals.unweighedLayers + totals.assumedDensity > 0 && (
          <p>
            <Link onClick={() => (controller.state.tab = 'Densities')}>Set densities</Link>
          </p>
        )}
    </>
  );
}

function Origin({ entry, units }: { entry: Entry; units: DisplayUnit }): VNode {
  const { row, weight } = entry;
  const isStated = !isDensity(massSourceOf(entry)!);
  const references = new Set(weight!.assumed.map(({ name, source }) => `${name}: ${source}`));
  const ofVolume = [
    row.status === 'estimated' && 'It rests on an estimated volume.',
    hasNote(row, 'clipped') && "It is that of the shape that the view's crop has left.",
  ];
  return (
    <>
      {!isStated && (
        <p class="bc-muted" title={[...references].join('\n') || undefined}>
          {densityText(entry, units)}
        </p>
      )}
      <Notes
        notes={row.notes.filter((note) => describeNote(note).figure === 'mass')}
        textOf={(note) => wordingFor([entry.finding.survey.model])(massNoteText(note, row))}
      />
      {!isStated && <Remarks texts={ofVolume} />}
    </>
  );
}

export function Layers({ row, units }: { row: Row; units: DisplayUnit }): VNode {
  const { volume: volumes, mass: masses } = notationOf(row.layers!, units);
  const hasAreas = row.layers!.some(({ faceArea }) => faceArea);
  return (
    <table class="bc-grid bc-layers" aria-label="Layers">
      <tr>
        <td />
        {[...(hasAreas ? [unitOf('area', units)] : []), volumes.unit, unitOf('density', units), masses.unit].map(
          ({ label }) => (
            <th key={label}>{label}</th>
          ),
        )}
      </tr>
      {row.layers!.map(({ material, faceArea = null, volume, density, mass }, i) => (
        <tr key={i}>
          <th>{material ?? (density === 0 ? 'Air' : 'No material')}</th>
          {hasAreas && <td>{sizeFigure(faceArea, 'area', units)}</td>}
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
      {entry ? (
        <IfSolid controller={props.controller} entry={entry} />
      ) : (
        <Caveats {...props} only={({ code }) => code === 'envelope'} />
      )}
    </div>
  );
}

function IfSolid({ controller, entry: { row, finding } }: Props & { entry: Entry }): VNode | null {
  const isEnvelope = hasNote(row, 'envelope');
  if (!row.volume || !(isEnvelope || hasNote(row, 'several-materials'))) return null;
  const density = densityIfAsModelled(finding, controller.judgement.densities);
  if (!density) return null;
  const { value, range } = density;
  const mass = value * row.volume;
  const take = (): void => {
    const rule = forElement({ match: '', density: value, ...(range[0] < range[1] && { range }) }, finding);
    controller.changeSettings({ densities: withRule(controller.settings.densities, rule) });
  };
  const material = row.layers ? '' : ` ${row.material}`;
  return (
    <p class="bc-muted">
      If it were {isEnvelope ? `solid${material}` : `all of${material}`}, it would weigh about{' '}
      {aboutIn(mass, readableUnit(mass, 'mass', controller.units))}.{' '}
      {/* One density for all layers would move the centre of gravity. */}
      {!(row.layers && row.layers.length > 1) && (
        <Link onClick={take}>{isEnvelope ? 'Take it as solid' : 'Take that'}</Link>
      )}
    </p>
  );
}
