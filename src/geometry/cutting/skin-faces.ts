/** A skin as faces without cracks. A plane that ran along a crack would leave a wide gap in the outline of its cut. */
import { append } from '../maths/lists.ts';
import { determinant, transformPoint, type Matrix } from '../maths/matrix.ts';
import { fan } from '../maths/triangulate.ts';
import { pointAt } from '../maths/vector.ts';
import type { Skin } from '../outlines/skins.ts';
import type { Face } from './polyhedron.ts';

const sealed = new WeakMap<Skin, number[]>();

/** Wound outwards, also for a cavity. */
export function facesOfSkin(skin: Skin, m: Matrix): Face[] {
  if (!sealed.has(skin)) sealed.set(skin, [...skin.indices, ...sliversOf(skin)]);
  const corners = sealed.get(skin)!;
  const placed = Array.from({ length: skin.points.length / 3 }, (_, i) => transformPoint(m, pointAt(skin.points, i)));
  const [way, faces]: [number, Face[]] = [Math.sign(determinant(m)), []];
  for (let h = 1; h < corners.length; h += 3)
    faces.push([placed[corners[h - way]], placed[corners[h]], placed[corners[h + way]]]);
  return faces;
}

/** The corners of triangles that fill its seams and T-junctions. */
function sliversOf({ indices, points }: Skin): number[] {
  // How many more times each edge is run from its lower vertex than to it.
  const surplus = new Map<number, number>();
  indices.forEach((from, h) => {
    const to = indices[h % 3 === 2 ? h - 2 : h + 1];
    const key = Math.min(from, to) * points.length + Math.max(from, to);
    const count = (surplus.get(key) ?? 0) + Math.sign(to - from);
    if (count === 0) surplus.delete(key);
    else surplus.set(key, count);
  });
  const backwards = new Map<number, number[]>();
  for (const [key, count] of surplus) {
    const [low, high] = [Math.floor(key / points.length), key % points.length];
    for (let i = 0; i < Math.abs(count); i++) append(backwards, count > 0 ? high : low, count > 0 ? low : high);
  }
  // As many of those edges come to a vertex as leave it, so a walk ends where it began.
  return [...backwards.keys()].flatMap((start) => {
    const loop: number[] = [];
    for (let at = start; backwards.get(at)!.length > 0; at = backwards.get(at)!.pop()!) loop.push(at);
    return fan(loop);
  });
}
