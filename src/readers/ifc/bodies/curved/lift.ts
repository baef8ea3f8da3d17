/** Flat triangles cut across a bend. This moves the corners within a face off its surface, to make up for what they cut off. */
import { add, cross, dot, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import type { Surface } from '../surfaces/surface.ts';
import type { Corner } from './unroll.ts';

/** The corners from `firstFree` on may move, as no other face has them. `missed` is the volume that they cannot make up for. */
export function lifted(
  surface: Surface,
  corners: Corner[],
  triangles: number[],
  firstFree: number,
): { points: Vec3[]; missed: number } {
  const lacks = corners.map(() => 0);
  const normals = corners.map((): Vec3 => [0, 0, 0]);
  let missed = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const own = triangles.slice(i, i + 3);
    const [a, b, c] = own.map((corner) => corners[corner]);
    // To move one corner by this much adds its square to the volume.
    const normal = scale(cross(subtract(b.point, a.point), subtract(c.point, a.point)), 1 / 6);
    // The gaps at the middles of its sides tell what a triangle cuts off, exactly so under a surface of second degree.
    const lack = dot(add(add(gapBetween(surface, a, b), gapBetween(surface, b, c)), gapBetween(surface, c, a)), normal);
    const free = own.filter((corner) => corner >= firstFree);
    if (free.length === 0) missed += lack;
    for (const corner of free) {
      lacks[corner] += lack / free.length;
      normals[corner] = add(normals[corner], normal);
    }
  }
  const points = corners.map(({ point }, i) =>
    lacks[i] ? add(point, scale(normals[i], lacks[i] / dot(normals[i], normals[i]))) : point,
  );
  return { points, missed: Math.abs(missed) };
}

/** From the middle of the chord between two corners to the surface. The way to a pole keeps the u of the other corner. */
function gapBetween({ at, poles }: Surface, a: Corner, b: Corner): Vec3 {
  const [[u0, v0], [u1, v1]] = [a.place, b.place];
  const u = poles.includes(v0) ? u1 : poles.includes(v1) ? u0 : (u0 + u1) / 2;
  return subtract(at(u, (v0 + v1) / 2), scale(add(a.point, b.point), 1 / 2));
}
