/** Where an element's placed triangles lie, in metres and model coordinates. */
import { determinant, IDENTITY, multiply, transformBox, transformPoint, type Matrix } from '../maths/matrix.ts';
import { cross, emptyBox, growBox, joinBoxes, pointAt, subtract } from '../maths/vector.ts';
import { gridOf, triangleCount } from '../mesh.ts';
import type { Box, Mesh, Part, Vec3 } from '../types.ts';

/** Null where there is no finite triangle. */
export function boundsOf(parts: Part[]): Box | null {
  const box = emptyBox();
  for (const { mesh, transform: m = IDENTITY } of parts) {
    const { positions } = mesh;
    const vertices = usedVertices(mesh);
    for (let i = 0, count = vertices ? vertices.length : positions.length / 3; i < count; i++) {
      const at = 3 * (vertices ? vertices[i] : i);
      const x = positions[at], y = positions[at + 1], z = positions[at + 2]; // prettier-ignore
      growBox(
        box,
        m[0] * x + m[4] * y + m[8] * z + m[12],
        m[1] * x + m[5] * y + m[9] * z + m[13],
        m[2] * x + m[6] * y + m[10] * z + m[14],
      );
    }
  }
  return box.every(Number.isFinite) ? box : null;
}

export const movedParts = (parts: Part[], matrix: Matrix): Part[] =>
  parts.map(({ mesh, transform = IDENTITY }) => ({ mesh, transform: multiply(matrix, transform) }));

const usedByMesh = new WeakMap<Mesh, ArrayLike<number> | null>();

/** The corners of its triangles, or null if those are just its vertices, which are far fewer. */
function usedVertices(mesh: Mesh): ArrayLike<number> | null {
  const { positions, indices } = mesh;
  if (!indices) return null;
  if (!usedByMesh.has(mesh)) {
    const isUsed = new Uint8Array(Math.floor(positions.length / 3));
    for (let i = 0; i < indices.length; i++) isUsed[indices[i]] = 1;
    usedByMesh.set(mesh, isUsed.includes(0) ? indices : null);
  }
  return usedByMesh.get(mesh)!;
}

/** Visits the corners of each triangle, after `into` has moved them on from the model's coordinates. Triangles share their points. */
export function forEachTriangle(parts: Part[], into: Matrix, visit: (corners: Vec3[]) => void): void {
  for (const { mesh, transform = IDENTITY } of parts) {
    const m = multiply(into, transform);
    const { positions, indices } = mesh;
    const points = new Array<Vec3>(indices ? Math.floor(positions.length / 3) : 0);
    const cornerAt = (i: number): Vec3 =>
      indices
        ? (points[indices[i]] ??= transformPoint(m, pointAt(positions, indices[i])))
        : transformPoint(m, pointAt(positions, i));
    for (let i = 0, count = 3 * triangleCount(mesh); i < count; i += 3)
      visit([cornerAt(i), cornerAt(i + 1), cornerAt(i + 2)]);
  }
}

const meshBoxes = new WeakMap<Mesh, Box | null>();

/** A box that holds the parts, and may be larger. Quick, since each mesh is looked at once. */
export function roughBoundsOf(parts: Part[]): Box {
  return joinBoxes(
    parts.flatMap(({ mesh, transform = IDENTITY }) => {
      if (!meshBoxes.has(mesh)) meshBoxes.set(mesh, boundsOf([{ mesh }]));
      const own = meshBoxes.get(mesh);
      return own ? [transformBox(transform, own)] : [];
    }),
  );
}

/** How far float32 may have moved the vertices of parts that lie far from the origin of their own coordinates. */
export function roundingOf(parts: Part[]): number {
  let most = 0;
  for (const { mesh, transform = IDENTITY } of parts) {
    if (!(mesh.positions instanceof Float32Array) || triangleCount(mesh) === 0) continue;
    const first = pointAt(mesh.positions, mesh.indices?.[0] ?? 0);
    const reach = Math.max(Math.abs(first[0]), Math.abs(first[1]), Math.abs(first[2]));
    most = Math.max(most, reach * 2 ** -24 * Math.cbrt(Math.abs(determinant(transform))));
  }
  return most;
}

/** How far rounding to a grid may have moved a vertex: half the diagonal of the largest cell, as it is placed. */
export function gridReachOf(parts: Part[]): number {
  let most = 0;
  for (const { mesh, transform: m = IDENTITY } of parts) {
    const step = gridOf(mesh);
    if (step) most = Math.max(most, (step * Math.hypot(m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10])) / 2);
  }
  return most;
}

/** The area of the triangles that lie within `reach` of the plane where coordinate `axis` is `level`. */
export function areaInPlane(parts: Part[], axis: number, level: number, reach: number): number {
  let area = 0;
  for (const { mesh, transform: m = IDENTITY } of parts) {
    const { positions, indices } = mesh;
    const isIn = (v: number): boolean =>
      Math.abs(
        m[axis] * positions[3 * v] +
          m[4 + axis] * positions[3 * v + 1] +
          m[8 + axis] * positions[3 * v + 2] +
          m[12 + axis] -
          level,
      ) <= reach;
    for (let i = 0, count = 3 * triangleCount(mesh); i < count; i += 3) {
      if (!isIn(indices ? indices[i] : i)) continue;
      const vertices = [i, i + 1, i + 2].map((k) => (indices ? indices[k] : k));
      if (!vertices.every(isIn)) continue;
      const [a, b, c] = vertices.map((vertex) => transformPoint(m, pointAt(positions, vertex)));
      area += Math.abs(cross(subtract(b, a), subtract(c, a))[axis]) / 2;
    }
  }
  return area;
}
