/** Figures with their units and a button that copies them. */
import type { ComponentChildren, VNode } from 'preact';
import { describeNote, hasNote, notesIf, noteText } from '../../common/notes.ts';
import { formatCount } from '../../common/text.ts';
import {
  figureIn,
  figuresFor,
  fixed,
  formatDeviation,
  formatError,
  formatFigure,
  formatQuantity,
  quantityIn,
  readableQuantity,
  readableUnit,
  shownMass,
  smallUnitOf,
  unitOf,
  type Unit,
} from '../../display/format.ts';
import { wordingFor } from '../../display/host-names.ts';
import { unpackBodies } from '../../geometry/moments/bodies.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { givenName, shortCategory, shownName } from '../../model/source.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { overlapText, STATUS_TEXT } from '../../report/labels.ts';
import type { Entry, Row } from '../../report/row.ts';
import type { Totals } from '../../report/sum.ts';
import type { Marker } from '../state/scene.ts';
import { Badge, CopyButton, quarters, Remarks } from './controls.tsx';

interface InUnits {
  units: DisplayUnit;
}

/** What is copied is always in the display units, like an export, so the button names them where the page shows others. */
const labelIfOther = (copied: Unit, shown: Unit): string | undefined =>
  copied.label === shown.label ? undefined : copied.label;

export function Figure(
  props: InUnits & {
    label: string;
    /** Where the label says more than what it is. */
    name?: string;
    quantity: 'volume' | 'mass';
    value: number;
    error?: number | null;
    /** Of a mass, which is then rounded to it. */
    range?: Row['massRange'];
    children?: ComponentChildren;
  },
): VNode {
  const { label, name = label, quantity, value, error, range, units } = props;
  const [shown, copied] = [readableUnit(value, quantity, units), unitOf(quantity, units)];
  const rounded = shownMass({ mass: value, massRange: range }, shown);
  return (
    <div class="bc-figure" role="group" aria-label={name}>
      <h4>{label}</h4>
      <div class="bc-line">
        <span class="bc-value">
          {figureIn(rounded, shown)} {!!error && <span class="bc-unit">{formatError(error, shown)} </span>}
          <span class="bc-unit">{shown.label}</span>
        </span>
        {props.children}
        <CopyButton label={name.toLowerCase()} text={figureIn(rounded, copied)} unit={labelIfOther(copied, shown)} />
      </div>
    </div>
  );
}

/** `marker` shows the symbol that stands for the point in the view. */
export function Point({
  label,
  point,
  units,
  marker,
  isPartial,
}: InUnits & { label: string; point: Vec3; marker?: Marker['kind']; isPartial?: boolean }): VNode {
  const figures = point.map((value) => formatFigure(value, 'length', units));
  return (
    <div class="bc-figure" role="group" aria-label={label}>
      <h4>
        {marker && (
          <svg
            class={`bc-key bc-marker-${marker}${isPartial ? ' bc-partial' : ''}`}
            viewBox="-8 -8 16 16"
            aria-hidden="true"
          >
            <circle r="7" />
            <path d={quarters(7)} />
          </svg>
        )}
        {label} <span class="bc-unit">({units})</span>
      </h4>
      <div class="bc-line">
        <span class="bc-point">
          {figures.map((figure, axis) => (
            <span key={axis}>
              <span class="bc-unit">{'XYZ'[axis]}</span> {figure}{' '}
            </span>
          ))}
        </span>
        <CopyButton label={label.toLowerCase()} text={figures.join('\t')} />
      </div>
    </div>
  );
}

/** How far the centroid is from the one that the host states. */
export function HostCentroid({ entry: { row, finding }, units }: InUnits & { entry: Entry }): VNode {
  return (
    <p>
      <span class="bc-muted">{wordingFor([finding.survey.model])("To the host's centroid ")}</span>
      {formatQuantity(row.centroidDistance, 'length', smallUnitOf(units))}
    </p>
  );
}

/** As its author knows it. */
export function Identity({ row }: { row: Row }): VNode {
  const { type, category, material, level, id, hostId } = row;
  const place = [category && shortCategory(category), givenName(level), `id ${hostId ?? id}`];
  return <Remarks isMuted texts={[[type, material], place].map((words) => words.filter(Boolean).join(' · '))} />;
}

export function withoutHostVolume(rows: Row[], noun: string): string {
  const isUnread = rows.some((row) => hasNote(row, 'no-properties'));
  return isUnread ? `The host's ${noun} could not be loaded` : `The host states no ${noun}`;
}

/** The volume, how far to trust it, and what the host says. */
export function VolumeAndVerdict({ entry: { row, finding }, units }: InUnits & { entry: Entry }): VNode {
  const unit = readableUnit(row.volume ?? row.hostVolume, 'volume', units);
  const say = wordingFor([finding.survey.model]);
  // These have sentences of their own, or change nothing.
  const told: string[] = notesIf('seams', 'overlap', 'no-properties', row.cause === 'clipped' && 'clipped');
  const status = <Badge value={row.status} title={STATUS_TEXT[row.status]} />;
  return (
    <>
      {row.volume === null ? (
        <div class="bc-line">
          <span class="bc-value">No volume</span>
          {status}
        </div>
      ) : (
        <Figure label="Volume" quantity="volume" value={row.volume} error={row.volumeError} units={units}>
          {status}
        </Figure>
      )}
      <Remarks texts={overlapText(finding.examination, units, unit)} />
      <div class="bc-line bc-host">
        <span>
          <span class="bc-muted">{say(row.hostVolume === null ? withoutHostVolume([row], 'volume') : 'Host ')}</span>
          {row.hostVolume !== null && quantityIn(row.hostVolume, unit)}
          {row.deviation !== null && <span class="bc-deviation"> {formatDeviation(row.deviation)}</span>}
        </span>
        {row.verdict && <Badge value={row.verdict} />}
      </div>
      <Remarks
        texts={[row.reason && say(row.reason), row.verdict === 'differs' && 'No known cause fits this difference.']}
      />
      <Notes
        notes={row.notes.filter((note) => describeNote(note).figure !== 'mass' && !told.includes(note))}
        textOf={(note) => say(noteText(note))}
      />
    </>
  );
}

export function Notes({ notes, textOf }: { notes: string[]; textOf(note: string): string }): VNode {
  return (
    <>
      {notes.map((note) => (
        <Remarks key={note} texts={[textOf(note)]} isMuted={describeNote(note).severity === 'info'} />
      ))}
    </>
  );
}

/** Bodies beyond this many are only counted. */
const MOST_BODIES = 100;

/** Each solid and cavity of an element, and its lesser figures. `move` takes model coordinates to the datum's. */
export function Bodies({ entry, units, move }: InUnits & { entry: Entry; move(point: Vec3): Vec3 }): VNode {
  const { row, finding } = entry;
  const bodies = unpackBodies(finding.examination.bodies);
  const volumes = figuresFor(
    bodies.map(({ volume }) => volume),
    'volume',
    units,
  );
  const counts = { Solid: 0, Cavity: 0 };
  const facts = [
    ['Surface area', row.area !== null && readableQuantity(row.area, 'area', units)],
    ['Triangles', formatCount(row.triangles)],
    ['Model', shownName(finding.survey.model)],
    ['dbId', row.hostId && row.id],
    ['External id', row.externalId],
  ].filter(([, value]) => value);
  return (
    <>
      {bodies.length > 0 && (
        <table class="bc-grid" aria-label="Solids and cavities">
          <tr>
            <td />
            {[volumes.unit.label, ...['X', 'Y', 'Z'].map((axis) => `${axis} ${units}`)].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
          {bodies.slice(0, MOST_BODIES).map(({ volume, centroid }, i) => {
            const kind = volume < 0 ? 'Cavity' : 'Solid';
            return (
              <tr key={i}>
                <th>{`${kind} ${++counts[kind]}`}</th>
                <td>{volumes.figure(volume)}</td>
                {move(centroid).map((value, axis) => (
                  <td key={axis}>{formatFigure(value, 'length', units)}</td>
                ))}
              </tr>
            );
          })}
        </table>
      )}
      {bodies.length > MOST_BODIES && <p class="bc-muted">and {bodies.length - MOST_BODIES} more</p>}
      <dl class="bc-facts">
        {facts.map(([name, value]) => [<dt key={name}>{name}</dt>, <dd key={`${name} value`}>{value}</dd>])}
      </dl>
    </>
  );
}

export function InertiaTables({ totals, units }: InUnits & { totals: Totals }): VNode {
  const { inertia, principalMoments, principalAxes } = totals;
  const largest = principalMoments![2];
  const [shown, copied] = [readableUnit(largest, 'inertia', units), unitOf('inertia', units)];
  // What is only rounding beside the largest moment reads as zero.
  const figure = (value: number, unit: Unit): string => figureIn(Math.abs(value) < 1e-7 * largest ? 0 : value, unit);
  const tables: [caption: string, rowsIn: (unit: Unit) => string[][]][] = [
    ['Tensor about the centre of gravity', (unit) => inertia!.map((row) => row.map((value) => figure(value, unit)))],
    [
      'Principal moments and their axes',
      (unit) =>
        principalMoments!.map((moment, i) => [figure(moment, unit), ...principalAxes![i].map((v) => fixed(v, 4))]),
    ],
  ];
  return (
    <>
      {tables.map(([caption, rowsIn]) => (
        <div key={caption}>
          <div class="bc-line">
            <h4>
              {caption} <span class="bc-unit">({shown.label})</span>
            </h4>
            <CopyButton
              label={caption.toLowerCase()}
              text={rowsIn(copied)
                .map((row) => row.join('\t'))
                .join('\n')}
              unit={labelIfOther(copied, shown)}
            />
          </div>
          <table class="bc-grid" aria-label={caption}>
            {rowsIn(shown).map((row, i) => (
              <tr key={i}>
                {row.map((cell, k) => (
                  <td key={k}>{cell}</td>
                ))}
              </tr>
            ))}
          </table>
        </div>
      ))}
    </>
  );
}
