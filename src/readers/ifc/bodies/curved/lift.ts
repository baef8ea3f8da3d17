/** Flat triangles cut across a bend. This moves the corners within a face off its surface, to make up for what they cut off. */
import { add, blend, cross, dot, pointAt, scale, subtract } from '../../../../geometry/maths/vector.ts';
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
  const lacks = new Float64Array(corners.length);
  const normals = new Float64Array(3 * corners.length);
  // Each side is met again in the next triangle.
  const gaps = new Map<number, Vec3>();
  const gapAt = (from: number, to: number): Vec3 => {
    const key = Math.min(from, to) * corners.length + Math.max(from, to);
    let gap = gaps.get(key);
    if (!gap) gaps.set(key, (gap = gapBetween(surface, corners[from], corners[to])));
    return gap;
  };
  let missed = 0;
  // prettier-ignore
  for (let i = 0; i < triangles.length; i += 3) {
    const a = triangles[i], b = triangles[i + 1], c = triangles[i + 2], origin = corners[a].point;
    // To move one corner by this much adds its square to the volume.
    const normal = scale(cross(subtract(corners[b].point, origin), subtract(corners[c].point, origin)), 1 / 6);
    // The gaps at the middles of its sides tell what a triangle cuts off, exactly so under a surface of second degree.
    const lack = dot(gapAt(a, b), normal) + dot(gapAt(b, c), normal) + dot(gapAt(c, a), normal);
    const free = Number(a >= firstFree) + Number(b >= firstFree) + Number(c >= firstFree);
    if (free === 0) missed += lack;
    for (let k = i; k < i + 3; k++) {
      if (triangles[k] < firstFree) continue;
      lacks[triangles[k]] += lack / free;
      for (let axis = 0; axis < 3; axis++) normals[3 * triangles[k] + axis] += normal[axis];
    }
  }
  const points = corners.map(({ point }, i) => {
    const normal = pointAt(normals, i);
    return lacks[i] ? add(point, scale(normal, lacks[i] / dot(normal, normal))) : point;
  });
  return { points, missed: Math.abs(missed) };
}

/** From the middle of the chord between two corners to the surface. The way to a pole keeps the u of the other corner. */
function gapBetween({ at, poles }: Surface, a: Corner, b: Corner): Vec3 {
  const u = poles.includes(a.place[1])
    ? b.place[0]
    : poles.includes(b.place[1])
      ? a.place[0]
      : (a.place[0] + b.place[0]) / 2;
  return subtract(at(u, (a.place[1] + b.place[1]) / 2), blend(a.point, b.point, 1 / 2));
}
