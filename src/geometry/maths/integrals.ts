/** Integrals over triangles, in float64 and about a nearby point. See docs/method.md for the formulas. */
import type { Vec3 } from '../types.ts';
import type { Matrix } from './matrix.ts';

/** A symmetric 3x3 matrix. */
export type Tensor = [xx: number, yy: number, zz: number, xy: number, xz: number, yz: number];

/** Some triangles of a list of corners, each with the sign of its winding. */
export interface Faces {
  points: Float32Array | Float64Array;
  corners: Int32Array;
  triangles: Int32Array;
  signs: Int8Array;
}

const upTo = (count: number): Int32Array => new Int32Array(count).map((_, t) => t);

/** Most meshes are small, and share these lists. To allocate their own would cost more than to sum them. */
const counting = upTo(1024);
const ones = new Int8Array(counting.length).fill(1);

/** All the triangles of a list of corners, as they are wound. Its other lists are only to be read. */
export function allFaces(points: Faces['points'], corners: Int32Array): Faces {
  const count = corners.length / 3;
  if (count > counting.length) return { points, corners, triangles: upTo(count), signs: new Int8Array(count).fill(1) };
  return { points, corners, triangles: counting.subarray(0, count), signs: ones };
}

export interface Moments {
  /** Negative for a shell that is wound inwards. */
  volume: number;
  /** First moment of the volume, about the origin that was given. */
  moment: Vec3;
  area: number;
}

/** Sums the signed tetrahedra that the triangles span with `origin`. */
export function integrate({ points, corners, triangles, signs }: Faces, origin: Vec3): Moments {
  const ox = origin[0], oy = origin[1], oz = origin[2]; // prettier-ignore
  let volume = 0, area = 0, mx = 0, my = 0, mz = 0; // prettier-ignore
  // prettier-ignore
  for (let i = 0; i < triangles.length; i++) {
    const t = triangles[i];
    const a = 3 * corners[3 * t], b = 3 * corners[3 * t + 1], c = 3 * corners[3 * t + 2];
    const px = points[a], py = points[a + 1], pz = points[a + 2];
    const ux = points[b] - px, uy = points[b + 1] - py, uz = points[b + 2] - pz;
    const vx = points[c] - px, vy = points[c + 1] - py, vz = points[c + 2] - pz;
    const ax = px - ox, ay = py - oy, az = pz - oz;
    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const six = signs[t] * (ax * nx + ay * ny + az * nz);
    volume += six;
    mx += six * (3 * ax + ux + vx);
    my += six * (3 * ay + uy + vy);
    mz += six * (3 * az + uz + vz);
    area += Math.sqrt(nx * nx + ny * ny + nz * nz);
  }
  return { volume: volume / 6, moment: [mx / 24, my / 24, mz / 24], area: area / 2 };
}

/** ∫ x xᵀ dV about `origin`, over the same signed tetrahedra. */
export function secondMoments({ points, corners, triangles, signs }: Faces, origin: Vec3): Tensor {
  const [ox, oy, oz] = origin;
  let xx = 0, yy = 0, zz = 0, xy = 0, xz = 0, yz = 0; // prettier-ignore
  // prettier-ignore
  for (let i = 0; i < triangles.length; i++) {
    const t = triangles[i];
    const a = 3 * corners[3 * t], b = 3 * corners[3 * t + 1], c = 3 * corners[3 * t + 2];
    const ax = points[a] - ox, ay = points[a + 1] - oy, az = points[a + 2] - oz;
    const bx = points[b] - ox, by = points[b + 1] - oy, bz = points[b + 2] - oz;
    const cx = points[c] - ox, cy = points[c + 1] - oy, cz = points[c + 2] - oz;
    const sx = ax + bx + cx, sy = ay + by + cy, sz = az + bz + cz;
    const k = (signs[t] * (ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx))) / 120;
    xx += k * (ax * ax + bx * bx + cx * cx + sx * sx);
    yy += k * (ay * ay + by * by + cy * cy + sy * sy);
    zz += k * (az * az + bz * bz + cz * cz + sz * sz);
    xy += k * (ax * ay + bx * by + cx * cy + sx * sy);
    xz += k * (ax * az + bx * bz + cx * cz + sx * sz);
    yz += k * (ay * az + by * bz + cy * cz + sy * sz);
  }
  return [xx, yy, zz, xy, xz, yz];
}

/** Adds `weight` times the second moments of a unit mass at `offset`: the parallel-axis term. */
export function addPointMass(sum: Tensor, offset: Vec3, weight: number): void {
  const x = offset[0], y = offset[1], z = offset[2]; // prettier-ignore
  sum[0] += weight * (x * x);
  sum[1] += weight * (y * y);
  sum[2] += weight * (z * z);
  sum[3] += weight * (x * y);
  sum[4] += weight * (x * z);
  sum[5] += weight * (y * z);
}

export function addTensor(sum: Tensor, term: Tensor, weight: number): void {
  for (let i = 0; i < 6; i++) sum[i] += weight * term[i];
}

/** `weight` times A T Aᵀ, where A is the linear part of `m`. */
export function transformTensor(m: Matrix, [xx, yy, zz, xy, xz, yz]: Tensor, weight: number): Tensor {
  const entry = (i: number, j: number): number =>
    weight *
    (m[i] * (xx * m[j] + xy * m[4 + j] + xz * m[8 + j]) +
      m[4 + i] * (xy * m[j] + yy * m[4 + j] + yz * m[8 + j]) +
      m[8 + i] * (xz * m[j] + yz * m[4 + j] + zz * m[8 + j]));
  return [entry(0, 0), entry(1, 1), entry(2, 2), entry(0, 1), entry(0, 2), entry(1, 2)];
}

/** Σ wᵢ pᵢ / Σ wᵢ, summed about the first point so that survey coordinates lose nothing. Null without weight. */
export function weightedCentre<T>(
  items: readonly T[],
  weightOf: (item: T) => number,
  pointOf: (item: T) => Vec3,
): Vec3 | null {
  let origin: Vec3 | undefined;
  const sums = [0, 0, 0, 0];
  for (const item of items) {
    const [weight, point] = [weightOf(item), pointOf(item)];
    origin ??= point;
    for (let axis = 0; axis < 3; axis++) sums[axis] += weight * (point[axis] - origin[axis]);
    sums[3] += weight;
  }
  const [x, y, z, total] = sums;
  return origin && total > 0 ? [origin[0] + x / total, origin[1] + y / total, origin[2] + z / total] : null;
}
