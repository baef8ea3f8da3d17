/** Questions about the surface of a load, in its own axes. */
import { transformPoint } from '../geometry/maths/matrix.ts';
import { encloses, nearestOnTriangle } from '../geometry/maths/triangle.ts';
import { cross, distance, dot, subtract } from '../geometry/maths/vector.ts';
import type { Vec3 } from '../geometry/types.ts';
import type { Load } from './load.ts';

/** The heights at which a vertical line meets the load, from the top down. The point is in its own axes. */
export function heightsAt({ triangles, axes: { up } }: Load, point: Vec3): number[] {
  const side = 3 - up;
  const heights: number[] = [];
  const spanned = (p: Vec3, q: Vec3): number =>
    (p[0] - point[0]) * (q[side] - point[side]) - (p[side] - point[side]) * (q[0] - point[0]);
  for (const [a, b, c] of triangles) {
    const [p, q, r] = [spanned(b, c), spanned(c, a), spanned(a, b)];
    if (p * q >= 0 && q * r >= 0 && r * p >= 0 && p + q + r !== 0)
      heights.push((p * a[up] + q * b[up] + r * c[up]) / (p + q + r));
  }
  return heights.sort((a, b) => b - a);
}

/** Metres from a point in the load's own axes to its material: 0 within it. */
export function distanceToLoad({ triangles }: Pick<Load, 'triangles'>, point: Vec3): number {
  if (encloses(triangles, point)) return 0;
  return triangles.reduce(
    (least, corners) => Math.min(least, distance(nearestOnTriangle(corners, point), point)),
    Infinity,
  );
}

/** The name of the member that is nearest to a point in the coordinates that they share, unless it is over `reach` metres away. */
export function memberAt({ entries, surfaces, axes }: Load, point: Vec3, reach: number): string | null {
  const gaps = surfaces.map((triangles) => distanceToLoad({ triangles }, transformPoint(axes.toLocal, point)));
  const nearest = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
  return gaps[nearest] <= reach ? entries[nearest].row.name : null;
}

/** Whether a straight line between two points in the load's own axes crosses its surface. */
export function meetsLoad({ triangles }: Load, from: Vec3, to: Vec3): boolean {
  const way = subtract(to, from);
  return triangles.some((corners) => {
    const [a, b, c] = corners.map((corner) => subtract(corner, from));
    const [p, q, r] = [cross(b, c), cross(c, a), cross(a, b)].map((normal) => dot(normal, way));
    const share = dot(a, cross(b, c)) / (p + q + r);
    return p * q >= 0 && q * r >= 0 && r * p >= 0 && share > 0 && share < 1;
  });
}
