/** Makes plane polygons of the loops of a curved face. */
import { distance } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { chordsFor } from '../curves/flatten.ts';
import { nearestTo, TURN } from '../curves/path.ts';
import { quarterTurned, type Surface, type UV } from '../surfaces/surface.ts';
import { band } from './band.ts';
import type { FaceFineness } from './chart.ts';
import { areaOf, middleOf, moved, rangeOf, unrolled, type Corner, type Unrolled } from './unroll.ts';

/** The share of a loop's size within which a corner is at a pole. */
const AT_POLE = 1e-4;

/** The share of a turn that is all of it, but for rounding. */
const NEARLY_ALL = 0.999;

/** The surface may be another map of the same one. Null if the loops bound no part of it that can be laid out. */
export function outlinesOf(
  given: Surface,
  loops: Vec3[][],
  isUpright: boolean,
  fineness: FaceFineness,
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
  // A loop that goes along a seam and back spans a whole turn, and so is no hole.
  const mayBeHole = (corners: Corner[]): boolean =>
    periods.every((period, k) => !period || rangeOf(corners, k).reduce((from, to) => to - from) < NEARLY_ALL * period);
  const [largest] = islands;
  const isInside = largest && (!given.isClosed || largest.area > 0 === isUpright || !mayBeHole(largest.corners));
  const holes = islands.map(({ corners }) => corners);
  const outline = rings.length === 0 && isInside ? holes.shift() : band(surface, rings, holes, isUpright, fineness);
  if (!outline) return null;
  const middle = [0, 1].map((k) => middleOf(outline, k));
  const beside = (hole: Corner[]): Corner[] =>
    moved(hole, middle.map((wanted, k) => nearestTo(wanted, middleOf(hole, k), periods[k]) - middleOf(hole, k)) as UV);
  const spansPoles = poles.length === 2 && poles.every((v) => outline.some(({ place }) => place[1] === v));
  const restsOnFlags =
    Boolean(given.isClosed) || spansPoles || (rings.length > 0 && (poles.length === 2 || periods[1] > 0));
  return { surface, outlines: [outline, ...holes.map(beside)], restsOnFlags };
}
