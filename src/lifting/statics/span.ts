/** The line, plane or space that up to three vectors span. */
import { add, cross, dot, length, scale } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';

/** The sine of the angle under which vectors span one dimension less. */
const FLAT = 1e-6;

/** For each vector, the one within their span that measures how much of it another has. Null where they are not independent. */
export function dualsOf(vectors: Vec3[], flat = FLAT): Vec3[] | null {
  if (vectors.length === 0) return [];
  const [a, b, c] = vectors;
  const third = c ?? (b && cross(a, b));
  const normals = b ? [cross(b, third), cross(third, a), cross(a, b)].slice(0, vectors.length) : [a];
  const size = dot(a, normals[0]);
  const squareSize = (b ? [a, b, third] : [a, a]).reduce((product, vector) => product * length(vector), 1);
  return Math.abs(size) > flat * squareSize ? normals.map((normal) => scale(normal, 1 / size)) : null;
}

export const combination = (vectors: Vec3[], amounts: number[]): Vec3 =>
  vectors.reduce((sum, vector, i) => add(sum, scale(vector, amounts[i])), [0, 0, 0]);

export const dotsWith = (vectors: Vec3[], other: Vec3): number[] => vectors.map((vector) => dot(vector, other));

/** Every way to choose some of so many things, as lists of their indices. */
export function subsetsOf(count: number): number[][] {
  const indices = Array.from({ length: count }, (_, i) => i);
  return Array.from({ length: 2 ** count - 1 }, (_, set) => indices.filter((i) => ((set + 1) >> i) & 1));
}
