import { scratch } from './scratch.ts';
import { length, normalize, between, dot, scale, subtract } from './vector.ts';
import type { Vec3 } from './types.ts';

/**
 * An element's triangles over welded vertices. Half-edge `h` belongs to triangle `h / 3` and runs from `corners[h]` to
 * `corners[nextEdge(h)]`. `points` and `corners` may be the caller's own arrays, so repairs work on copies.
 */
export interface Soup {
  points: Float32Array | Float64Array;
  corners: Int32Array;
  /** The part that each triangle came from; null if there is only one. */
  parts: Int32Array | null;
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

/** A soup of only the listed triangles. */
export function subset({ points, corners, parts }: Soup, lists: Int32Array[]): Soup {
  const count = lists.reduce((sum, list) => sum + list.length, 0);
  const soup = { points, corners: scratch(Int32Array, 3 * count), parts: parts && scratch(Int32Array, count) };
  let filled = 0;
  for (const list of lists) {
    for (let i = 0; i < list.length; i++, filled++) {
      for (let k = 0; k < 3; k++) soup.corners[3 * filled + k] = corners[3 * list[i] + k];
      if (parts) soup.parts![filled] = parts[list[i]];
    }
  }
  return soup;
}
