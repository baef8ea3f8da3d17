/** The table of a lift's picks and legs, with what its forces mean. */
import { transformPoint } from '../../../geometry/maths/matrix.ts';
import { tapeFigure, type DisplayUnit } from '../../output/format.ts';
import { forceColumnsOf, hasWorstCase } from '../forces.ts';
import type { LiftPlan } from '../rigging.ts';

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
  const heads = [
    ...['Leg', 'Pick'],
    ...[...'XYZ', 'Length'].map((name) => `${name}<br>${units}`),
    'Angle from<br>horizontal',
    ...(isShared ? ['Elastic share', 'Worst case'] : ['Force']).flatMap((head) =>
      columns.map(({ label }) => `${head}<br>${label}`),
    ),
  ];
  const rows = legs.map(({ pick, origin, length, angle, tension, maxTension }, i) => [
    ...[i + 1, ORIGINS[origin]],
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
