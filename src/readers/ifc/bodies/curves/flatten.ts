/** Turns arcs into chords that enclose the same area, or are as long, so that a mesh has the volume of the true shape. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { distance, length } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { lengthOf, pointOn, STRAIGHT, TURN, type Path, type Segment } from './path.ts';

export interface Fineness {
  /** How far a chord may be from its arc. */
  sag: number;
  /** The fewest chords to a full turn, if not the usual number. */
  chords?: number;
  /** Set to draw circles as some hosts do: with so many sides, and their corners on the circle. */
  sides?: number;
}

/** Arcs of any radius get the same number of chords, so that the corners of two sections pair up. */
export const even = (fineness: Fineness): Fineness => ({ ...fineness, sag: Infinity });

/** Chords to a full turn. With the fewest, an outline is 0.07 % longer than the circle of its area. */
const CHORDS = { fewest: 48, most: 720 };

/** The share of a path's length within which the ends of its segments are one point, written with few digits. */
const SAME_POINT = 1e-6;

export const resolutionOf = (path: Path): number => SAME_POINT * sumOf(path, lengthOf);

/** The share of a chord that is not worth another, so that rounding does not give like arcs unlike numbers of them. */
const SPARE = 1e-6;

export function chordsToTurn(radius: number, { sag, chords = CHORDS.fewest }: Fineness): number {
  return Math.min(CHORDS.most, Math.max(chords, TURN * Math.sqrt(radius / sag / 8)));
}

export function chordsFor(sweep: number, radius: number, fineness: Fineness): number {
  return Math.max(2, Math.ceil((chordsToTurn(radius, fineness) * sweep) / TURN - SPARE));
}

/**
 * How much farther out than an arc a corner between its chords must lie, so that they enclose its area. The ends stay
 * where they are. Their neighbours make up for that, which keeps the area where it belongs, and so keeps the centroid.
 */
export function areaKeeping(sweep: number, chords: number, corner: number): number {
  const ratio = sweep / Math.sin(sweep / chords);
  const k = Math.sqrt(ratio / chords);
  const fromEnd = Math.min(corner, chords - corner);
  if (isFull(sweep) || fromEnd > 1) return k;
  if (fromEnd === 0) return 1;
  return chords > 3 ? (2 * k * k) / (1 + k) : ratio / (1 + Math.sqrt(1 + (chords - 2) * ratio));
}

function lengthKeeping(sweep: number, chords: number): number {
  const chord = 2 * Math.sin(sweep / chords / 2);
  return 1 + (sweep - chords * chord) / ((chords - 1) * chord);
}

export const isFull = (sweep: number): boolean => sweep > TURN - STRAIGHT;

/** The corner that each of a segment's chords starts at. */
export function cornersOf({ from, arc }: Segment, keep: 'area' | 'length', fineness: Fineness): Vec3[] {
  if (!arc) return [from];
  const { sides } = fineness;
  // A circle may come as two halves.
  const coarse = keep === 'area' && sides && isFull(2 * arc.sweep);
  const chords = coarse
    ? Math.round((sides * arc.sweep) / TURN)
    : chordsFor(arc.sweep, Math.max(length(arc.u), length(arc.v)), fineness);
  const k = (corner: number): number =>
    keep === 'length' ? lengthKeeping(arc.sweep, chords) : coarse ? 1 : areaKeeping(arc.sweep, chords, corner);
  const hasEnds = keep === 'length' || !isFull(arc.sweep);
  return Array.from({ length: chords }, (_, i) =>
    i === 0 && hasEnds ? from : pointOn(arc, (arc.sweep * i) / chords, k(i)),
  );
}

/** The corners of a polygon with the area of a closed path, or of a line with the length of an open one. */
export function flatten(path: Path, keep: 'area' | 'length', fineness: Fineness): Vec3[] {
  const points = path.flatMap((segment) => cornersOf(segment, keep, fineness));
  if (keep === 'length') points.push(path.at(-1)!.to);
  const apart = resolutionOf(path);
  return points.filter((point, i) => (i === 0 && keep === 'length') || distance(point, points.at(i - 1)!) > apart);
}
