/** Cuts a face that goes all round its surface open along a seam, so that it has one outline. */
import { chordsFor } from '../curves/flatten.ts';
import { nearestTo, TURN } from '../curves/path.ts';
import type { Surface, UV } from '../surfaces/surface.ts';
import { chartOf, type FaceFineness } from './chart.ts';
import { middleOf, moved, type Corner, type Unrolled } from './unroll.ts';

/** The share of a seam, at each end, in which it meets the rings that it joins. */
const SEAM_END = 1e-6;

/** What lies between two rings. Where the face has fewer, a pole stands in, or on a torus a seam that goes round it. */
export function band(
  surface: Surface,
  rings: Unrolled[],
  holes: Corner[][],
  isUpright: boolean,
  fineness: FaceFineness,
): Corner[] | null {
  const { at, periods: [turn, round], poles } = surface; // prettier-ignore
  const steps = chordsFor(TURN, 0, fineness);
  if (!turn || rings.length > 2) return null;
  const row = (v: number, shift: number): Unrolled => {
    const tip = poles.includes(v) && at(0, v);
    const places = Array.from({ length: steps }, (_, i): UV => [(shift * i) / steps, v]);
    return { corners: places.map((place) => ({ point: tip || at(...place), place })), shift: [shift, 0] };
  };
  const seam = holes.length > 0 ? middleOf(holes[0], 1) - round / 2 : 0;
  if (rings.length === 0 && !round && poles.length < 2) return null;
  const first = rings[0] ?? row(round ? seam : poles[0], isUpright ? turn : -turn);
  const rises = first.shift[0] > 0 === isUpright;
  let second = rings[1] ?? (rings.length === 0 && round ? first : null);
  if (!second && poles.length > 0) second = row(poles.at(rises ? -1 : 0)!, -first.shift[0]);
  if (!second) return null;

  const back = second.shift[0] * first.shift[0] < 0 ? second.corners : second.corners.toReversed();
  const level = middleOf(back, 1);
  // On a torus, the second ring is the next one on the face's side of the first, which may be that ring itself.
  const wanted = middleOf(first.corners, 1) + (rises ? 1 : -1) * (0.5 + SEAM_END) * round;
  return joinedBySeam(surface, first, moved(back, [0, nearestTo(wanted, level, round) - level]), holes, fineness);
}

/** `back` runs the other way round than `ring`. The seam is the first way from one to the other that crosses no loop. */
function joinedBySeam(
  surface: Surface,
  { corners: ring, shift }: Unrolled,
  back: Corner[],
  holes: Corner[][],
  fineness: FaceFineness,
): Corner[] | null {
  const { periods } = surface;
  const reverse: UV = [-shift[0], 0];
  const from = (corners: Corner[], start: number, by: UV): Corner[] => [
    ...corners.slice(start),
    ...moved(corners.slice(0, start + 1), by),
  ];
  const loops = [from(ring, 0, shift), from(back, 0, reverse), ...holes.map((hole) => [...hole, hole[0]])];
  for (const [start, { place }] of ring.entries()) {
    const offsets = back.map((corner) => nearestTo(place[0], corner.place[0], periods[0]) - corner.place[0]);
    const gaps = back.map((corner, i) => Math.abs(corner.place[0] + offsets[i] - place[0]));
    const end = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
    const target: UV = [back[end].place[0] + offsets[end], back[end].place[1]];
    if (loops.some((loop, i) => crosses(place, target, loop, periods, i >= 2))) continue;

    const seam = cornersBetween(surface, place, target, fineness);
    const far = moved(from(back, end, reverse), [offsets[end] + shift[0], 0]);
    return [...from(ring, start, shift), ...moved(seam, shift), ...far, ...seam.reverse()];
  }
  return null;
}

/** One for each chord of a seam, which runs along v or nearly so. */
function cornersBetween(surface: Surface, from: UV, to: UV, fineness: FaceFineness): Corner[] {
  const [low, high] = [Math.min, Math.max].map((pick): UV => [from[0], pick(from[1], to[1])]);
  const chart = chartOf(surface, low, high, fineness);
  const [start, end] = [from, to].map(([, v]) => chart.into([from[0], v])[1]);
  const count = Math.ceil(Math.abs(end - start));
  return Array.from({ length: Math.max(0, count - 1) }, (_, i) => {
    const [, v] = chart.outOf([0, start + ((end - start) * (i + 1)) / count]);
    const place: UV = [from[0] + ((to[0] - from[0]) * (v - from[1])) / (to[1] - from[1]), v];
    return { point: surface.at(...place), place };
  });
}

/** Whether the way from a to b meets a line of corners, or a copy of it some periods on. Only holes repeat in v. */
function crosses(a: UV, b: UV, corners: Corner[], periods: UV, isHole: boolean): boolean {
  const [du, dv] = [b[0] - a[0], b[1] - a[1]];
  return corners.slice(1).some(({ place: q }, i) => {
    const { place: p } = corners[i];
    const [u, v] = [
      nearestTo(a[0], p[0], periods[0]) - a[0],
      nearestTo(a[1] + dv / 2, p[1], isHole ? periods[1] : 0) - a[1],
    ];
    const [eu, ev] = [q[0] - p[0], q[1] - p[1]];
    const [onSeam, onSide] = [u * ev - v * eu, u * dv - v * du].map((value) => value / (du * ev - dv * eu));
    return onSeam > SEAM_END && onSeam < 1 - SEAM_END && onSide > -SEAM_END && onSide < 1 + SEAM_END;
  });
}
