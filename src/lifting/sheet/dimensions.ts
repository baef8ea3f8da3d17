/** Overall dimensions, and distances from the corner whose labels keep clear of each other. */
import { groupBy, sumOf } from '../../geometry/maths/lists.ts';
import { label, line, placed, type Spot } from './markup.ts';

/** A named point on the drawing, and its distance from the corner along one axis. */
export interface Ordinate {
  name: string;
  spot: Spot;
  figure: string;
}

/** Pixels that a line of text takes, and at most one of its figures. */
export const [LINE, LETTER] = [12, 6.4];

/** Those at one distance share a label. */
export const alike = (ordinates: Ordinate[]): Ordinate[][] => [...groupBy(ordinates, ({ figure }) => figure).values()];

/** Three or more numbers in a row are given by the first and the last. */
export function namesOf(group: { name: string }[]): string {
  const names = group.flatMap(({ name }) => name || []);
  const isInRow = (i: number): boolean => +names[i - 1] === +names[i] - 1 && +names[i + 1] === +names[i] + 1;
  return names.map((name, i) => (isInRow(i) ? '–' : name)).join(', ').replace(/(, –)+, /g, '–'); // prettier-ignore
}

/** Centres at least `gap` apart and none below `least`, as near as can be to the sorted `wishes`. */
function spread(wishes: number[], gap: number, least: number, most: number): number[] {
  const startOf = (row: number[]): number =>
    Math.max(
      least,
      Math.min(most - gap * (row.length - 1), sumOf(row, (wish) => wish) / row.length - (gap * (row.length - 1)) / 2),
    );
  const rows: number[][] = [];
  for (const wish of wishes) {
    let row = [wish];
    while (rows.length > 0 && startOf(rows.at(-1)!) + gap * rows.at(-1)!.length > startOf(row))
      row = [...rows.pop()!, ...row];
    rows.push(row);
  }
  return rows.flatMap((row) => row.map((_, i) => startOf(row) + gap * i));
}

/** Labels in a row below `edge` (along 0), or in a column to the left of it (along 1), between the two `limits`. */
export function ordinatesAlong(along: 0 | 1, ordinates: Ordinate[], edge: number, limits: [number, number]): string {
  const groups = alike(ordinates).sort(([a], [b]) => a.spot[along] - b.spot[along]);
  const letters = Math.max(...groups.map((group) => Math.max(namesOf(group).length, group[0].figure.length)));
  const gap = along ? LINE : LETTER * letters + 4;
  const wishes = groups.map(([{ spot }]) => spot[along]);
  const centres = spread(wishes, gap, limits[0] + gap / 2, limits[1] - gap / 2);
  const out = (at: number, by: number): Spot => (along ? [edge - by, at] : [at, edge + by]);
  return groups
    .map((group, i) => {
      const [{ figure }] = group;
      const [names, centre] = [namesOf(group), centres[i]];
      const farthest = group.map(({ spot }) => spot).sort((a, b) => (along ? b[0] - a[0] : a[1] - b[1]))[0];
      return (
        line('thin witness', farthest, out(wishes[i], 0)) +
        line('thin', out(wishes[i], 0), out(wishes[i], 4), out(centre, 14), out(centre, 17)) +
        (along
          ? label('end', out(centre, 20), figure) + label('end name', out(centre, 23 + LETTER * figure.length), names)
          : label('', out(centre, 24), figure) + label('name', out(centre, 35), names))
      );
    })
    .join('');
}

/** A level or upright dimension line with a stroke at each end, and its figure below it or to its right. */
export function overall(from: Spot, to: Spot, figure: string): string {
  const half = Math.hypot(to[0] - from[0], to[1] - from[1]) / 2;
  const ends = [-half, half].map((x) => line('thin', [x, -9], [x, 3]) + line('edge', [x - 2.5, 2.5], [x + 2.5, -2.5]));
  const markup = line('thin', [-half, 0], [half, 0]) + ends.join('') + label('', [0, 10], figure);
  return placed([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], markup, from[0] === to[0] ? -90 : 0);
}
