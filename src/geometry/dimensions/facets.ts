/** The triangles of an element's skin with their normals and areas, and what is seen of them along a direction. */
import { findFirstEqual, slotsFor } from '../linking/equal-points.ts';
import type { Frame } from '../linking/frame.ts';
import { determinant, IDENTITY, multiply, scaling, transformPoints, type Matrix } from '../maths/matrix.ts';
import { dot, normalize, pointAt } from '../maths/vector.ts';
import type { Mesh, Part, Vec3 } from '../types.ts';

/** In metres, along the axes of the element's frame. */
export interface Facets {
  points: Float64Array;
  /** Three numbers of points for each, wound outwards. */
  corners: Uint32Array;
  /** Of unit length. */
  normals: Float64Array;
  areas: Float64Array;
}

/** Parts that are wound outwards as they are. */
export function facetsOfParts(parts: Part[], { fromParts, unit }: Frame): Facets {
  return facetsOf(parts.map(({ mesh }, i) => [mesh, multiply(scaling(unit), fromParts[i] ?? IDENTITY)]));
}

// prettier-ignore
export function facetsOf(meshes: [Mesh, Matrix][]): Facets {
  const countOf = ({ positions, indices }: Mesh): number => indices?.length ?? positions.length / 3;
  const points = new Float64Array(meshes.reduce((sum, [mesh]) => sum + mesh.positions.length, 0));
  const corners = new Uint32Array(meshes.reduce((sum, [mesh]) => sum + countOf(mesh), 0));
  let [first, filled] = [0, 0];
  for (const [mesh, matrix] of meshes) {
    const { positions, indices } = mesh;
    transformPoints(matrix, positions, points.subarray(3 * first));
    const count = countOf(mesh), isMirrored = determinant(matrix) < 0;
    for (let i = 0; i < count; i++) corners[filled + (isMirrored ? count - 1 - i : i)] = first + (indices ? indices[i] : i);
    [first, filled] = [first + positions.length / 3, filled + count];
  }
  const normals = new Float64Array(corners.length), areas = new Float64Array(corners.length / 3);
  for (let h = 0; h < corners.length; h += 3) {
    const a = 3 * corners[h], b = 3 * corners[h + 1], c = 3 * corners[h + 2];
    const ux = points[b] - points[a], uy = points[b + 1] - points[a + 1], uz = points[b + 2] - points[a + 2];
    const vx = points[c] - points[a], vy = points[c + 1] - points[a + 1], vz = points[c + 2] - points[a + 2];
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const twice = Math.sqrt(x * x + y * y + z * z);
    if (twice === 0) continue;
    normals[h] = x / twice; normals[h + 1] = y / twice; normals[h + 2] = z / twice;
    areas[h / 3] = twice / 2;
  }
  return { points, corners, normals, areas };
}

/** The same facets, where all corners at one place are one point. */
export function welded(facets: Facets): Facets {
  const firstAt = new Int32Array(facets.points.length / 3);
  findFirstEqual(facets.points, new Int32Array(slotsFor(firstAt.length)), firstAt);
  return { ...facets, corners: facets.corners.map((point) => firstAt[point]) };
}

export const cornersOf = ({ points, corners }: Facets, facet: number): Vec3[] =>
  [0, 1, 2].map((k) => pointAt(points, corners[3 * facet + k]));

/** The cosine between a facet's normal and a direction. */
export const facing = ({ normals }: Facets, facet: number, direction: Vec3): number =>
  normals[3 * facet] * direction[0] + normals[3 * facet + 1] * direction[1] + normals[3 * facet + 2] * direction[2];

/** How far along a direction a facet's first corner lies. */
export const levelOf = ({ points, corners }: Facets, facet: number, direction: Vec3): number =>
  dot(pointAt(points, corners[3 * facet]), direction);

export function facetsWhere(facets: Facets, direction: Vec3, holds: (cosine: number) => boolean): number[] {
  const found: number[] = [];
  for (let f = 0; f < facets.areas.length; f++)
    if (facets.areas[f] > 0 && holds(facing(facets, f, direction))) found.push(f);
  return found;
}

export const areaOf = ({ areas }: Facets, some: number[]): number => some.reduce((sum, facet) => sum + areas[facet], 0);

/** From the first corner to the last, of all facets or of some. */
export function rangeAlong(
  { points, corners, areas }: Facets,
  [x, y, z]: Vec3,
  some?: number[],
): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0, count = (some ?? areas).length; i < count; i++) {
    for (let h = 3 * (some ? some[i] : i), end = h + 3; h < end; h++) {
      const level = points[3 * corners[h]] * x + points[3 * corners[h] + 1] * y + points[3 * corners[h] + 2] * z;
      if (level < low) low = level;
      if (level > high) high = level;
    }
  }
  return [low, high];
}

export function extentAlong(facets: Facets, direction: Vec3, some?: number[]): number {
  const [low, high] = rangeAlong(facets, direction, some);
  return high - low;
}

/** Normals are sorted into cells that are about a degree wide. */
const CELLS = 60;

/** The directions that the most area looks along or against, each as its largest facet has it. */
export function mainDirections(facets: Facets, most: number): Vec3[] {
  const { normals, areas } = facets;
  const cells = new Map<number, { largest: number; area: number }>();
  for (let f = 0; f < areas.length; f++) {
    const key = Math.abs(
      (Math.round(CELLS * normals[3 * f]) * 4 * CELLS + Math.round(CELLS * normals[3 * f + 1])) * 4 * CELLS +
        Math.round(CELLS * normals[3 * f + 2]),
    );
    const cell = cells.get(key) ?? cells.set(key, { largest: f, area: 0 }).get(key)!;
    cell.area += areas[f];
    if (areas[f] > areas[cell.largest]) cell.largest = f;
  }
  return [...cells.values()]
    .filter(({ area }) => area > 0)
    .sort((a, b) => b.area - a.area)
    .slice(0, most)
    .map(({ largest }) => normalize(pointAt(normals, largest)));
}
