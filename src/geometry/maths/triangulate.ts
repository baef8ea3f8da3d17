/** Cuts a polygon in space into triangles. */
import earcut from 'earcut';
import type { Vec3 } from '../types.ts';
import { dot, normalOf } from './vector.ts';

/**
 * The corners of triangles that fill a plane polygon, which may be concave, wound as it is. The first loop of vertices
 * is its outline, and any others are holes, wound the other way. Every edge of the loops is an edge of a triangle.
 */
export function triangulate(points: ArrayLike<number>, loops: number[][]): number[] {
  const [outline] = loops;
  if (loops.length === 1 && outline.length === 3) return outline;
  if (loops.length === 1 && outline.length === 4 && isConvex(points, outline)) return fan(outline);
  const normal = vectorArea(points, outline);
  const across = normal.map(Math.abs).indexOf(Math.max(...normal.map(Math.abs)));
  const [vertices, plane, starts]: number[][] = [[], [], []];
  for (const loop of loops) {
    starts.push(vertices.length);
    for (const vertex of loop) {
      vertices.push(vertex);
      for (let axis = 0; axis < 3; axis++)
        if (axis !== across) plane.push(points[3 * vertex + axis] - points[3 * outline[0] + axis]);
    }
  }
  if (across < 0 || !plane.every(Number.isFinite)) return loops.flatMap(fan);

  const corners = earcut(plane, starts.slice(1)).map((index) => vertices[index]);
  if (dot(normal, sumOfNormals(points, corners)) < 0) corners.reverse();
  return corners.length === 3 * (vertices.length + 2 * loops.length - 4)
    ? corners
    : corners.concat(slivers(loops, corners));
}

/** Of a quadrangle: either diagonal parts it into triangles that face the same way. */
function isConvex(points: ArrayLike<number>, [a, b, c, d]: number[]): boolean {
  return (
    dot(normalOf(points, a, b, c), normalOf(points, a, c, d)) > 0 &&
    dot(normalOf(points, b, c, d), normalOf(points, b, d, a)) > 0
  );
}

/** A loop's normal, as long as twice its area. */
export const vectorArea = (points: ArrayLike<number>, loop: number[]): Vec3 => sumOfNormals(points, fan(loop));

/** Triangles from a loop's first vertex. Where it is concave they overlap, and cancel in every integral. */
export function fan(loop: number[]): number[] {
  const corners: number[] = [];
  for (let i = 2; i < loop.length; i++) corners.push(loop[0], loop[i - 1], loop[i]);
  return corners;
}

/** Twice the vector area of some triangles. */
export function sumOfNormals(points: ArrayLike<number>, corners: number[]): Vec3 {
  const sum: Vec3 = [0, 0, 0];
  for (let i = 0; i < corners.length; i += 3) {
    const normal = normalOf(points, corners[i], corners[i + 1], corners[i + 2]);
    for (let axis = 0; axis < 3; axis++) sum[axis] += normal[axis];
  }
  return sum;
}

/** earcut skips vertices that lie in a straight line. Triangles without area put them back. */
function slivers(loops: number[][], corners: number[]): number[] {
  const used = new Set(corners);
  return loops.flatMap((loop) => {
    const kept = [...loop.keys()].filter((i) => used.has(loop[i]));
    if (kept.length === loop.length) return [];
    if (kept.length === 0) return fan(loop);
    const twice = loop.concat(loop);
    return kept.flatMap((from, k) => fan(twice.slice(from, (kept[k + 1] ?? kept[0] + loop.length) + 1)));
  });
}
