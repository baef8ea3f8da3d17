/** Upright prisms with sloping ends, of which a part of a solid is the sum. */
import { add, scale } from '../maths/vector.ts';
import type { Vec3 } from '../types.ts';
import type { Face, Plane } from './polyhedron.ts';

/** It is taken off where its top looks down. */
export interface Prism {
  top: Face;
  floor: Plane;
}

/** A part of a solid, and the numbers of the surfaces around it, each as often as it winds round it. */
export type Enclosed = [surfaces: number[], prisms: Prism[]];

export const heightAt = ({ normal, level }: Plane, point: Vec3): number =>
  (level - normal[0] * point[0] - normal[1] * point[1]) / normal[2];

export const onto = (plane: Plane, face: Face): Face =>
  face.map((point) => [point[0], point[1], heightAt(plane, point)]);

/** Twice the area of a triangle in plan, and negative if it looks down. */
export const turnOf = (a: Vec3, b: Vec3, c: Vec3): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);

/** Seen from above, it reaches into the box. */
export function isOver(face: Face, box: ArrayLike<number>): boolean {
  let sides = 0;
  for (const point of face)
    sides |=
      +(point[0] > box[0]) | (+(point[1] > box[1]) << 1) | (+(point[0] < box[3]) << 2) | (+(point[1] < box[4]) << 3);
  return sides === 15;
}

export function facesOfPrisms(prisms: Prism[]): Face[] {
  return prisms.flatMap(({ top, floor }) => {
    const foot = onto(floor, top);
    return [top, ...top.map((point, i) => [point, top.at(i - 1)!, foot.at(i - 1)!, foot[i]]), foot.toReversed()];
  });
}

/** Over a triangle, the height and the middle of a prism are both linear. */
export function sumOfPrisms(prisms: Prism[]): { volume: number; centroid: Vec3 } {
  const [origin, moment]: Vec3[] = [prisms[0]?.top[0] ?? [0, 0, 0], [0, 0, 0]];
  let volume = 0;
  for (const { top, floor } of prisms) {
    for (let last = 2; last < top.length; last++) {
      const corners = [top[0], top[last - 1], top[last]];
      const area = turnOf(corners[0], corners[1], corners[2]) / 2;
      const heights = corners.map((point) => point[2] - heightAt(floor, point));
      const sum = heights[0] + heights[1] + heights[2];
      volume += (area * sum) / 3;
      for (let k = 0; k < 3; k++) {
        const weight = (area * (heights[k] + sum)) / 12;
        for (let axis = 0; axis < 3; axis++)
          moment[axis] += weight * (corners[k][axis] - origin[axis] - (axis === 2 ? heights[k] / 2 : 0));
      }
    }
  }
  return { volume, centroid: add(origin, scale(moment, volume && 1 / volume)) };
}

/** Steps over a face of a surface, upwards, and gives the surfaces that are around what lies over it. */
export function stepOver(windings: Map<number, number>, surface: number, entering: number): number[] {
  const winding = (windings.get(surface) ?? 0) + entering;
  if (winding === 0) windings.delete(surface);
  else windings.set(surface, winding);
  const around: number[] = [];
  for (const [each, times] of windings) for (let i = 0; i < Math.abs(times); i++) around.push(each);
  return around;
}
