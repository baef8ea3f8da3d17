/** A point against one triangle, or against a surface of them. */
import type { Vec3 } from '../types.ts';
import { add, blend, cross, distance, dot, normalize, scale, subtract } from './vector.ts';

/** Its three corners. */
export type Triangle = Vec3[];

/** As long as twice its area. */
export const areaNormalOf = ([a, b, c]: Triangle): Vec3 => cross(subtract(b, a), subtract(c, a));

function nearestOnSegment(from: Vec3, to: Vec3, point: Vec3): Vec3 {
  const side = subtract(to, from);
  return blend(from, to, Math.min(1, Math.max(0, dot(subtract(point, from), side) / dot(side, side) || 0)));
}

export function nearestOnTriangle(corners: Triangle, point: Vec3): Vec3 {
  const normal = normalize(areaNormalOf(corners));
  let nearest: Vec3 | undefined;
  for (let k = 0; k < 3; k++) {
    const [from, to] = [corners[k], corners[(k + 1) % 3]];
    if (dot(areaNormalOf([from, to, point]), normal) > 0) continue;
    const onSide = nearestOnSegment(from, to, point);
    if (!nearest || distance(onSide, point) < distance(nearest, point)) nearest = onSide;
  }
  return nearest ?? add(point, scale(normal, dot(subtract(corners[0], point), normal)));
}

/** Seen from within a solid, its faces fill the whole sphere. */
export function encloses(triangles: Triangle[], point: Vec3): boolean {
  let angle = 0;
  for (const corners of triangles) {
    const [p, q, r] = corners.map((corner) => normalize(subtract(corner, point)));
    angle += 2 * Math.atan2(dot(p, cross(q, r)), 1 + dot(p, q) + dot(q, r) + dot(r, p));
  }
  return Math.abs(angle) > 2 * Math.PI;
}
