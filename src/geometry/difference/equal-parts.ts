/** Tells at little cost that two elements have the same meshes in the same places, as most do in two revisions. */
import { IDENTITY, multiply, transformPoint, type Matrix } from '../maths/matrix.ts';
import { boxMiddle, boxSize, distance } from '../maths/vector.ts';
import { roughBoundsOf } from '../outlines/extent.ts';
import type { Mesh, Part } from '../types.ts';

const known = new WeakMap<Mesh, Mesh>();

function areEqual(a: ArrayLike<number> = [], b: ArrayLike<number> = []): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function isSameMesh(a: Mesh, b: Mesh): boolean {
  if (a === b || known.get(a) === b) return true;
  const isSame = areEqual(a.positions, b.positions) && areEqual(a.indices ?? [], b.indices ?? []);
  if (isSame) known.set(a, b);
  return isSame;
}

/** Metres: no less than any point of the mesh lies apart in the two placements. */
function gapOf(mesh: Mesh, a: Matrix, b: Matrix): number {
  const box = roughBoundsOf([{ mesh }]);
  const [middle, size] = [boxMiddle(box), boxSize(box)];
  let gap = distance(transformPoint(a, middle), transformPoint(b, middle));
  for (let k = 0; k < 12; k++) gap += (Math.abs(a[k] - b[k]) * size[k >> 2]) / 2;
  return gap;
}

/** Once `move` has moved the first, and in the same order. */
export function haveEqualParts(a: Part[], move: Matrix, b: Part[], tolerance: number): boolean {
  return (
    a.length === b.length &&
    a.every(({ mesh, transform = IDENTITY }, i) => {
      const [one, other] = [move === IDENTITY ? transform : multiply(move, transform), b[i].transform ?? IDENTITY];
      return isSameMesh(mesh, b[i].mesh) && (areEqual(one, other) || gapOf(mesh, one, other) <= tolerance);
    })
  );
}
