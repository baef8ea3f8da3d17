/** Makes plane polygons of the loops of a curved face. A band all round its surface gets a seam, and a cap its pole. */
import { distance } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { chordsFor, type Fineness } from '../curves/flatten.ts';
import { nearestTo, TURN } from '../curves/path.ts';
import { quarterTurned, type Surface, type UV } from '../surfaces/surface.ts';
import { cellsBetween } from './chart.ts';
import { areaOf, middleOf, moved, unrolled, type Corner, type Unrolled } from './unroll.ts';

/** The share of a loop's size within which a corner is at a pole. */
const AT_POLE = 1e-4;

/** The surface may be another map of the same one. Null if the loops bound no part of it that can be laid out. */
export function outlinesOf(
  given: Surface,
  loops: Vec3[][],
  isUpright: boolean,
  fineness: Fineness,
): { surface: Surface; outlines: Corner[][]; restsOnFlags: boolean } | null {
  const steps = chordsFor(TURN, 0, fineness);
  const sizeOf = (loop: Vec3[]): number => loop.reduce((most, point) => Math.max(most, distance(point, loop[0])), 0);
  const on = (surface: Surface): Unrolled[] =>
    loops.map((loop) => unrolled(surface, loop, isUpright, AT_POLE * sizeOf(loop), steps));
  let [surface, all] = [given, on(given)];
  if (all.some(({ shift }) => shift[1] !== 0)) all = on((surface = quarterTurned(given)));
  const { periods, poles } = surface;
  if (all.some(({ shift }) => shift[1] !== 0 || Math.abs(shift[0]) > 1.5 * periods[0])) return null;

  const rings = all.filter(({ shift }) => shift[0] !== 0);
  const islands = all
    .flatMap(({ corners, shift }) => (shift[0] === 0 && corners.length > 2 ? [corners] : []))
    .map((corners) => ({ corners, area: areaOf(corners) }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const isInside = islands.length > 0 && (!given.isClosed || islands[0].area > 0 === isUpright);
  const holes = islands.map(({ corners }) => corners);
  const outline =
    rings.length === 0 && isInside ? holes.shift() : band(surface, rings, holes, isUpright, steps, fineness);
  if (!outline) return null;
  const middle = [0, 1].map((k) => middleOfRange(outline, k));
  const beside = (hole: Corner[]): Corner[] =>
    moved(hole, middle.map((wanted, k) => nearestTo(wanted, middleOf(hole, k), periods[k]) - middleOf(hole, k)) as UV);
  const spansPoles = poles.length === 2 && poles.every((v) => outline.some(({ place }) => place[1] === v));
  const restsOnFlags =
    Boolean(given.isClosed) || spansPoles || (rings.length > 0 && (poles.length === 2 || periods[1] > 0));
  return { surface, outlines: [outline, ...holes.map(beside)], restsOnFlags };
}

function middleOfRange(corners: Corner[], k: number): number {
  const [least, most] = rangeOf(corners, k);
  return (least + most) / 2;
}

const rangeOf = (corners: Corner[], k: number): number[] =>
  [Math.min, Math.max].map((pick) => corners.reduce((found, { place }) => pick(found, place[k]), corners[0].place[k]));

/** What lies between two rings. Where the face has fewer, a pole stands in, or on a torus a seam that goes round it. */
function band(
  surface: Surface,
  rings: Unrolled[],
  holes: Corner[][],
  isUpright: boolean,
  steps: number,
  fineness: Fineness,
): Corner[] | null {
  const { at, periods: [turn, round], poles } = surface; // prettier-ignore
  if (!turn || rings.length > 2) return null;
  const row = (v: number, shift: number): Unrolled => {
    const tip = poles.includes(v) && at(0, v);
    const places = Array.from({ length: steps }, (_, i): UV => [(shift * i) / steps, v]);
    return { corners: places.map((place) => ({ point: tip || at(...place), place })), shift: [shift, 0] };
  };
  const seam = holes.length > 0 ? middleOfRange(holes[0], 1) - round / 2 : 0;
  if (rings.length === 0 && !round && poles.length < 2) return null;
  const first = rings[0] ?? row(round ? seam : poles[0], isUpright ? turn : -turn);
  const rises = first.shift[0] > 0 === isUpright;
  let second = rings[1] ?? (rings.length === 0 && round ? first : null);
  if (!second && poles.length > 0) second = row(poles.at(rises ? -1 : 0)!, -first.shift[0]);
  if (!second) return null;

  const back =
    second.shift[0] === -first.shift[0] || second.shift[0] * first.shift[0] < 0
      ? second.corners
      : second.corners.toReversed();
  const level = middleOf(back, 1);
  const wanted = middleOf(first.corners, 1) + (rises ? 0.5001 : -0.5001) * round;
  return joinedBySeam(surface, first, moved(back, [0, nearestTo(wanted, level, round) - level]), holes, fineness);
}

/** `back` runs the other way round than `ring`. The seam is the first way from one to the other that crosses no loop. */
function joinedBySeam(
  surface: Surface,
  { corners: ring, shift }: Unrolled,
  back: Corner[],
  holes: Corner[][],
  fineness: Fineness,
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

    const count = Math.ceil(cellsBetween(surface, place, target, fineness));
    const seam = Array.from({ length: Math.max(0, count - 1) }, (_, i): Corner => {
      const on = place.map((value, k) => value + ((target[k] - value) * (i + 1)) / count) as UV;
      return { point: surface.at(...on), place: on };
    });
    const far = moved(from(back, end, reverse), [offsets[end] + shift[0], 0]);
    return [...from(ring, start, shift), ...moved(seam, shift), ...far, ...seam.reverse()];
  }
  return null;
}

/** The share of a seam, at each end, in which it meets the rings that it joins. */
const SEAM_END = 1e-6;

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
