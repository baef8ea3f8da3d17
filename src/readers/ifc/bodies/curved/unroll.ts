/** Lays the loops of a curved face out in the plane of its surface's parameters. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { distance } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { nearestTo } from '../curves/path.ts';
import type { Surface, UV } from '../surfaces/surface.ts';

/** A point of the mesh, and a place for it. One on a seam has two places, and a pole has a row of them. */
export interface Corner {
  point: Vec3;
  place: UV;
}

export interface Unrolled {
  corners: Corner[];
  /** How far the parameters have moved when it is back at its start: whole periods, or 0. */
  shift: UV;
}

/** Radians of rounding, within which a loop leaves a pole the way that it came. */
const SAME_WAY = 1e-3;

/** `reach` is how near to a pole a point is taken for it, and `steps` how many places a full turn about it gets. */
export function unrolled(surface: Surface, points: Vec3[], isUpright: boolean, reach: number, steps: number): Unrolled {
  const { periods, poles } = surface;
  const tips = poles.map((v) => surface.at(0, v));
  const poleAt = (point: Vec3): number => tips.findIndex((tip) => distance(tip, point) <= reach);
  const start = points.findIndex((point, i) => poleAt(point) < 0 && poleAt(points.at(i - 1)!) >= 0);
  const inOrder = start < 0 ? points : [...points.slice(start), ...points.slice(0, start)];

  const corners: Corner[] = [];
  let pole: { point: Vec3; index: number } | null = null;
  const passPole = (to: number): void => {
    const [from] = corners.at(-1)!.place;
    const count = Math.max(1, Math.ceil(periods[0] ? (steps * Math.abs(to - from)) / periods[0] : steps / 2));
    for (let i = 0; i <= count; i++)
      corners.push({ point: pole!.point, place: [from + ((to - from) * i) / count, poles[pole!.index]] });
    pole = null;
  };
  for (const point of inOrder) {
    const index = poleAt(point);
    if (index >= 0) {
      pole ??= { point, index };
      continue;
    }
    const last = corners.at(-1)?.place;
    const place = surface.locate(point, pole ? undefined : last).slice() as UV;
    if (last) for (let k = 0; k < 2; k++) place[k] = nearestTo(last[k], place[k], periods[k]);
    if (pole) {
      // With the face on its left, a loop goes along the lower side of the plane to the right, and along the upper one back.
      const way = poles[pole.index] < last![1] === isUpright ? 1 : -1;
      place[0] = nearestTo(last![0] + way * periods[0] * (0.5 + SAME_WAY), place[0], periods[0]);
      passPole(place[0]);
    }
    corners.push({ point, place });
  }
  if (corners.length === 0) return { corners, shift: [0, 0] };

  const [first, last] = [corners[0].place, corners.at(-1)!.place];
  // The last pole takes up whatever turn is left.
  if (pole) return (passPole(first[0]), { corners, shift: [0, 0] });
  return { corners, shift: first.map((value, k) => nearestTo(last[k], value, periods[k]) - value) as UV };
}

export const moved = (corners: Corner[], [du, dv]: UV): Corner[] =>
  corners.map(({ point, place: [u, v] }) => ({ point, place: [u + du, v + dv] }));

/** The least and the most of a parameter. */
export function rangeOf(corners: Corner[], k: number): number[] {
  let least = Infinity, most = -Infinity; // prettier-ignore
  for (const { place } of corners) {
    least = Math.min(least, place[k]);
    most = Math.max(most, place[k]);
  }
  return [least, most];
}

export const middleOf = (corners: Corner[], k: number): number => sumOf(rangeOf(corners, k), (end) => end / 2);

/** Positive counter-clockwise. */
export function areaOf(corners: Corner[]): number {
  let twice = 0;
  corners.forEach(({ place: [u, v] }, i) => {
    const [lastU, lastV] = corners.at(i - 1)!.place;
    twice += (lastU - u) * (lastV + v - 2 * corners[0].place[1]);
  });
  return twice / 2;
}
