/** The figures of a sheet: the row at its head, the table of legs, and where the mass is from. */
import { listOf, plural } from '../../common/text.ts';
import { formatAbout, formatQuantity, sizeText, tapeFigure } from '../../display/format.ts';
import { groupBy, sumOf } from '../../geometry/maths/lists.ts';
import { transformPoint } from '../../geometry/maths/matrix.ts';
import { length, subtract } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { STANDARD_GRAVITY, type DisplayUnit } from '../../model/units.ts';
import {
  assumedNames,
  isDensity,
  massRangeText,
  massSourceOf,
  massText,
  type MassSource,
} from '../../report/mass-text.ts';
import type { Entry } from '../../report/row.ts';
import { totalsOf } from '../../report/totals.ts';
import { massLabel } from '../../report/trust.ts';
import { forceColumnsOf, hasWorstCase } from '../forces.ts';
import { isPartial, mainMemberOf, type Load } from '../load.ts';
import type { LiftPlan } from '../rigging.ts';
import { DEGREE } from '../statics/cut-slings.ts';
import { escapeHtml } from './markup.ts';

export function figuresOf(
  { load, legs, hook, factor, tilt, reach }: LiftPlan,
  tapePoint: Vec3 | null,
  units: DisplayUnit,
): string {
  const { up, toLocal } = load.axes;
  const lengths = (values: number[]): string =>
    `${values.map((value) => tapeFigure(value, units)).join(', ')} ${units}`;
  const weight = formatQuantity(load.mass * STANDARD_GRAVITY, 'force', units);
  const centre = transformPoint(toLocal, load.centre);
  const height = hook && Math.min(...legs.map(({ length, angle }) => length * Math.sin(angle * DEGREE)));
  const figures = [
    [
      `${load.totals.netMass === null ? 'Mass' : 'Net mass'}${isPartial(load) ? ' of a part' : ''}`,
      massText(load, units),
      [massRangeText(load.massRange, units), massLabel(load)].filter(Boolean).join(', '),
    ],
    [
      'Centre of gravity G',
      lengths(centre),
      `X, Y, Z from the corner${tapePoint ? `<br><strong>${lengths(subtract(centre, tapePoint))}</strong> from point R` : ''}`,
    ],
    ['Size', sizeText(load.axes, units), `along X, Y, Z; ${'XYZ'[up]} is up`],
    ...('slingLength' in reach && hook ? [['Tilt', `${tilt!.toFixed(1)}°`, 'as it hangs']] : []),
    ...(height === null
      ? [['Weight', weight, '']]
      : [
          ['Hook height', lengths([height]), 'above the highest pick'],
          ['Factor', `${factor}`, `on ${weight}`],
        ]),
  ];
  return `<dl>${figures.map(([name, figure, note]) => `<div><dt>${name}</dt><dd><b>${figure}</b>${note}</dd></div>`).join('')}</dl>`;
}

const ORIGINS = {
  anchor: 'At an anchor',
  member: 'At a chosen member',
  proposed: '<strong>PROPOSED</strong>',
  user: 'Chosen',
};

export function legTableOf(plan: LiftPlan, units: DisplayUnit): string {
  const { load, legs, factor } = plan;
  if (legs.length === 0) return '';
  const [isShared, columns] = [hasWorstCase(plan), forceColumnsOf(plan, units)];
  const hasMembers = load.entries.length > 1;
  const heads = [
    ...['Leg', 'Pick', ...(hasMembers ? ['On'] : [])],
    ...[...'XYZ', 'Length'].map((name) => `${name}<br>${units}`),
    'Angle from<br>horizontal',
    ...(isShared ? ['Elastic share', 'Worst case'] : ['Force']).flatMap((head) =>
      columns.map(({ label }) => `${head}<br>${label}`),
    ),
  ];
  const rows = legs.map(({ pick, origin, member, length, angle, tension, maxTension }, i) => [
    ...[i + 1, ORIGINS[origin], ...(hasMembers ? [`<div class="member">${escapeHtml(member ?? '–')}</div>`] : [])],
    ...[...transformPoint(load.axes.toLocal, pick), length].map((metres) => tapeFigure(metres, units)),
    `${angle.toFixed(1)}°`,
    ...(isShared ? [tension, maxTension] : [tension]).flatMap((force) => columns.map(({ figure }) => figure(force))),
  ]);
  const rowOf = (tag: string, cells: (string | number)[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
  const meaning = legs.some(({ tension }) => tension === null)
    ? 'No forces can be given for these picks.'
    : `Forces include the factor of ${factor}.` +
      (isShared
        ? ' The elastic share holds only for slings of one section and of exactly these lengths. A small error in length leaves a leg slack: the worst case is the most that each leg may then carry.'
        : '');
  return `<section><table>${rowOf('th', heads)}${rows.map((row) => rowOf('td', row)).join('')}</table><p>Lengths run from pick to hook. ${meaning}</p></section>`;
}

/** Metres. A chamfer takes no more off a corner, and its faces still show where that is. */
const CHAMFER = 0.025;

/** The share of the heaviest member's mass under which another is a bar or a fitting, which may bend. */
const STOUT = 0.1;

/** Of corners that fit the box as well, the one that is nearest to the origin wins. */
const TO_ORIGIN = 0.02;

/** The corner of its stout members that best fills a corner of the box, in its own axes. Null where that is the origin. */
export function tapePointOf(load: Load): Vec3 | null {
  const { entries, surfaces, axes } = load;
  const least = STOUT * entries[mainMemberOf(load)].row.mass!;
  const far = [axes.size[0], axes.size[3 - axes.up], axes.size[axes.up]];
  const gapOf = (point: Vec3): number =>
    sumOf([0, 1, 2], (axis) => Math.min(point[axis], far[axis] - point[axis]) + TO_ORIGIN * point[axis]);
  const corners = surfaces.flatMap((triangles, i) =>
    entries[i].row.mass! >= least ? [...new Set(triangles.flat())] : [],
  );
  if (corners.some((corner) => length(corner) < CHAMFER)) return null;
  return corners.reduce((best, corner) => (gapOf(corner) < gapOf(best) ? corner : best));
}

const SOURCES: Record<MassSource, string> = {
  given: 'a mass given by the user',
  stated: 'the weight that the model states',
  overridden: 'the author’s own figure',
  user: 'a density given by the user',
  model: 'the model’s density',
  assumed: 'an assumed density',
};

/** A sentence for each source and added mass, and one for what a net mass leaves out. */
export function massSourcesOf({ entries, totals, added, axes }: Load, units: DisplayUnit): string[] {
  const mass = (kilograms: number): string => formatQuantity(kilograms, 'mass', units);
  const densityOf = ({ row, weight }: Entry): string => {
    const name = assumedNames(weight!.assumed).join(' + ') || row.material;
    return [name, formatQuantity(row.density, 'density', units)].filter(Boolean).join(' at ');
  };
  const weighed = entries.filter(({ weight }) => weight).sort((a, b) => b.row.mass! - a.row.mass!);
  const sources = [...groupBy(weighed, (entry) => massSourceOf(entry)!)].map(([source, members]) => {
    const densities = isDensity(source) ? `: ${listOf([...new Set(members.map(densityOf))])}` : '';
    return `${massText(totalsOf(members), units)} in ${plural(members.length, 'element')}, from ${SOURCES[source]}${densities}.`;
  });
  for (const { mass: kilograms, at } of added) {
    const point = transformPoint(axes.toLocal, at).map((value) => tapeFigure(value, units));
    sources.push(`${mass(kilograms)} added by the user, at ${point.join(', ')} ${units} from the corner.`);
  }
  if (totals.netMass === null) return sources;
  return [
    ...sources,
    `The mass is net: shared space counts once, which takes off about ${formatAbout(Math.max(0, totals.mass! - totals.netMass), 'mass', units)}.`,
  ];
}
