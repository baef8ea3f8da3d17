import { scratch } from './scratch.ts';
import { length, normalize, between, dot, scale, subtract } from './vector.ts';
import type { Vec3 } from './types.ts';

/**
 * An element's triangles over welded vertices. Half-edge `h` belongs to triangle `h / 3` and runs from `corners[h]` to
 * `corners[nextEdge(h)]`. `points` may be the caller's own array.
 */
export interface Soup {
  points: Float32Array | Float64Array;
  corners: Int32Array;
  /** The part that each triangle came from; null if there is only one. */
  parts: Int32Array | null;
  /** What `corners` is the start of. Repairs change it in place. Null where they are the caller's own indices. */
  store: Int32Array | null;
}

/** So many triangles, and those that closing T-junctions is likely to add. */
export const withRoom = (triangles: number): number => triangles + 64 + (triangles >> 7);

/** A soup with room for triangles that are yet to be written to its store. */
export function blankSoup(points: Soup['points'], triangles: number, hasParts: boolean): Soup & { store: Int32Array } {
  const store = scratch(Int32Array, 3 * withRoom(triangles));
  const parts = hasParts ? scratch(Int32Array, withRoom(triangles)) : null;
  return { points, corners: store, parts, store };
}

/** The soup with the first `count` numbers of its store for corners. */
export function filledTo({ points, parts, store }: Soup, count: number): Soup {
  return { points, corners: store!.subarray(0, count), parts, store };
}

/** Without a branch: it is asked for every half-edge, in an order that the processor cannot predict. */
export const nextEdge = (h: number): number => h + 1 - 3 * ((h % 3) >> 1);
export const previousEdge = (h: number): number => (h % 3 === 0 ? h + 2 : h - 1);
export const triangleOf = (h: number): number => (h / 3) | 0;

/** The way from a half-edge to its triangle's third corner, at a right angle to the edge. */
export function intoFace({ points, corners }: Soup, h: number): Vec3 {
  const along = normalize(between(points, corners[h], corners[nextEdge(h)]));
  const toApex = between(points, corners[h], corners[previousEdge(h)]);
  return subtract(toApex, scale(along, dot(toApex, along)));
}

export function edgeLength({ points, corners }: Soup, h: number): number {
  return length(between(points, corners[h], corners[nextEdge(h)]));
}

/** A new soup of `count` triangles: those that `list` adds. */
export function subset(soup: Soup, count: number, list: (add: (t: number) => void) => void): Soup {
  const into = blankSoup(soup.points, count, soup.parts !== null);
  let filled = 0;
  list((t) => copyTriangle(soup, t, into, filled++));
  return filledTo(into, 3 * filled);
}

/** A soup without some triangles, which takes the place of this one. */
export function without(soup: Soup, isDropped: (t: number) => boolean): Soup {
  const count = soup.corners.length / 3;
  const into = soup.store ? soup : blankSoup(soup.points, count, soup.parts !== null);
  let filled = 0;
  for (let t = 0; t < count; t++) if (!isDropped(t)) copyTriangle(soup, t, into, filled++);
  return filledTo(into, 3 * filled);
}

function copyTriangle(from: Soup, t: number, into: Soup, at: number): void {
  for (let k = 0; k < 3; k++) into.corners[3 * at + k] = from.corners[3 * t + k];
  if (from.parts) into.parts![at] = from.parts[t];
}
