/** Small vector sums. Each result is a new list, so the hottest loops do without them. */
import type { Box, Vec3 } from '../types.ts';

type In = Readonly<Vec3>;

export const add = (a: In, b: In): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: In, b: In): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: In, k: number): Vec3 => [a[0] * k, a[1] * k, a[2] * k];
/** The point that lies a share of the way from `a` to `b`. */
export function blend(a: In, b: In, share: number): Vec3 {
  const rest = 1 - share;
  return [a[0] * rest + b[0] * share, a[1] * rest + b[1] * share, a[2] * rest + b[2] * share];
}
export const dot = (a: In, b: In): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: In): number => Math.sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2]);
export const normalize = (a: In): Vec3 => scale(a, 1 / (length(a) || 1));

export function distance(a: In, b: In): number {
  const x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2]; // prettier-ignore
  return Math.sqrt(x * x + y * y + z * z);
}

export function cross(a: In, b: In): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function pointAt(points: ArrayLike<number>, vertex: number): Vec3 {
  return [points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]];
}

/** The coordinates of some points in a row. It is much quicker than `flat`. */
export function coordinatesOf(points: Vec3[]): Float64Array {
  const coordinates = new Float64Array(3 * points.length);
  for (let i = 0; i < points.length; i++) for (let k = 0; k < 3; k++) coordinates[3 * i + k] = points[i][k];
  return coordinates;
}

/** The vector from vertex `a` to vertex `b`. */
export function between(points: ArrayLike<number>, a: number, b: number): Vec3 {
  return [points[3 * b] - points[3 * a], points[3 * b + 1] - points[3 * a + 1], points[3 * b + 2] - points[3 * a + 2]];
}

export function distanceBetween(points: ArrayLike<number>, a: number, b: number): number {
  const x = points[3 * b] - points[3 * a], y = points[3 * b + 1] - points[3 * a + 1], z = points[3 * b + 2] - points[3 * a + 2]; // prettier-ignore
  return Math.sqrt(x * x + y * y + z * z);
}

/** A triangle's normal, as long as twice its area. */
export function normalOf(points: ArrayLike<number>, a: number, b: number, c: number): Vec3 {
  const x = points[3 * a], y = points[3 * a + 1], z = points[3 * a + 2]; // prettier-ignore
  const ux = points[3 * b] - x, uy = points[3 * b + 1] - y, uz = points[3 * b + 2] - z; // prettier-ignore
  const vx = points[3 * c] - x, vy = points[3 * c + 1] - y, vz = points[3 * c + 2] - z; // prettier-ignore
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

export const emptyBox = (): Box => [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
export const boxSize = (box: Box): Vec3 => [box[3] - box[0], box[4] - box[1], box[5] - box[2]];

export function growBox(box: Box, x: number, y: number, z: number): void {
  if (x < box[0]) box[0] = x;
  if (y < box[1]) box[1] = y;
  if (z < box[2]) box[2] = z;
  if (x > box[3]) box[3] = x;
  if (y > box[4]) box[4] = y;
  if (z > box[5]) box[5] = z;
}

export function boxOfPoints(points: Vec3[]): Box {
  const box = emptyBox();
  for (const point of points) growBox(box, ...point);
  return box;
}

export function joinBoxes(boxes: Iterable<Box>): Box {
  const joined = emptyBox();
  for (const box of boxes) {
    growBox(joined, box[0], box[1], box[2]);
    growBox(joined, box[3], box[4], box[5]);
  }
  return joined;
}

/** Where they do not meet, it has a side of less than nothing. */
export const commonBox = (a: Box, b: Box): Box => a.map((side, k) => (k < 3 ? Math.max : Math.min)(side, b[k])) as Box;

export function boxHolds(outer: Box, inner: Box, slack: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (inner[axis] < outer[axis] - slack || inner[axis + 3] > outer[axis + 3] + slack) return false;
  }
  return true;
}

export function boxesMeet(a: Box, b: Box, reach: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (!(a[axis] < b[axis + 3] + reach && b[axis] < a[axis + 3] + reach)) return false;
  }
  return true;
}

/** Bits 0, 1 and 2 say that it is at the high end of X, Y and Z. */
export const boxCorner = (box: Box, bits: number): Vec3 => [
  box[bits & 1 ? 3 : 0],
  box[bits & 2 ? 4 : 1],
  box[bits & 4 ? 5 : 2],
];

export const boxMiddle = (box: Box): Vec3 => [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2];
