/** Affine 4x4 matrices, column-major, in float64. */
import type { Box, Vec3 } from '../types.ts';
import { boxCorner, emptyBox, growBox } from './vector.ts';

export type Matrix = ArrayLike<number>;

export const IDENTITY: Matrix = scaling(1);

export function scaling(factor: number): number[] {
  return [factor, 0, 0, 0, 0, factor, 0, 0, 0, 0, factor, 0, 0, 0, 0, 1];
}

export function translation(x: number, y: number, z: number): number[] {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
}

/** The map that applies `b`, then `a`. */
export function multiply(a: Matrix, b: Matrix): number[] {
  const product = translation(a[12], a[13], a[14]);
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 3; row++) {
      const sum = a[row] * b[column] + a[4 + row] * b[column + 1] + a[8 + row] * b[column + 2];
      product[column + row] = column === 12 ? sum + a[12 + row] : sum;
    }
  }
  return product;
}

/** The factor on volumes; negative for a mirror. */
export function determinant(m: Matrix): number {
  return m[0] * (m[5] * m[10] - m[6] * m[9]) - m[4] * (m[1] * m[10] - m[2] * m[9]) + m[8] * (m[1] * m[6] - m[2] * m[5]);
}

export function invert(m: Matrix): number[] {
  const k = 1 / determinant(m);
  // prettier-ignore
  const inverse = [
    k * (m[5] * m[10] - m[6] * m[9]), k * (m[2] * m[9] - m[1] * m[10]), k * (m[1] * m[6] - m[2] * m[5]), 0,
    k * (m[6] * m[8] - m[4] * m[10]), k * (m[0] * m[10] - m[2] * m[8]), k * (m[2] * m[4] - m[0] * m[6]), 0,
    k * (m[4] * m[9] - m[5] * m[8]), k * (m[1] * m[8] - m[0] * m[9]), k * (m[0] * m[5] - m[1] * m[4]), 0,
    0, 0, 0, 1,
  ];
  [inverse[12], inverse[13], inverse[14]] = transformPoint(inverse, [-m[12], -m[13], -m[14]]);
  return inverse;
}

export function transformPoint(m: Matrix, p: Readonly<Vec3>): Vec3 {
  return [
    m[0] * p[0] + m[4] * p[1] + m[8] * p[2] + m[12],
    m[1] * p[0] + m[5] * p[1] + m[9] * p[2] + m[13],
    m[2] * p[0] + m[6] * p[1] + m[10] * p[2] + m[14],
  ];
}

/** Writes points, given as their coordinates in a row, `into` another such row from `offset` on. */
export function transformPoints(
  m: Matrix,
  from: ArrayLike<number>,
  into: Float32Array | Float64Array,
  offset = 0,
): void {
  for (let i = 0; i < from.length; i += 3) {
    const x = from[i], y = from[i + 1], z = from[i + 2]; // prettier-ignore
    into[offset + i] = m[0] * x + m[4] * y + m[8] * z + m[12];
    into[offset + i + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    into[offset + i + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
  }
}

/** The box around a box's eight corners. */
export function transformBox(m: Matrix, box: Box): Box {
  if (m === IDENTITY) return box;
  const moved = emptyBox();
  for (let k = 0; k < 8; k++) {
    const corner = transformPoint(m, boxCorner(box, k));
    growBox(moved, corner[0], corner[1], corner[2]);
  }
  return moved;
}

/** Scales, turns by a quaternion (x, y, z, w), then moves. */
export function compose(origin: ArrayLike<number>, rotation: ArrayLike<number>, scale: ArrayLike<number>): number[] {
  const [x, y, z, w] = [rotation[0], rotation[1], rotation[2], rotation[3]];
  const [sx, sy, sz] = [scale[0], scale[1], scale[2]];
  // Dividing by the squared length keeps a quaternion that was rounded to float32 a pure rotation.
  const k = 2 / (x * x + y * y + z * z + w * w);
  // prettier-ignore
  return [
    sx * (1 - k * (y * y + z * z)), sx * k * (x * y + z * w), sx * k * (x * z - y * w), 0,
    sy * k * (x * y - z * w), sy * (1 - k * (x * x + z * z)), sy * k * (y * z + x * w), 0,
    sz * k * (x * z + y * w), sz * k * (y * z - x * w), sz * (1 - k * (x * x + y * y)), 0,
    origin[0], origin[1], origin[2], 1,
  ];
}
