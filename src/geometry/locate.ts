/** Whether one shell lies inside another. */
import { BoxTree } from './box-tree.ts';
import { boxOf, cornersOf, type Shell } from './shell.ts';
import type { Vec3 } from './types.ts';
import { add, between, boxSize, cross, dot, length, normalize, pointAt, scale, subtract } from './vector.ts';

export type Place = 'inside' | 'on' | 'outside';

/** Askew to every axis and diagonal, so that it meets no edge of a regular shape. */
const RAY = normalize([0.5381, 0.2917, 0.7907]);

/** A shell with more triangles than this gets a tree once it has been asked this often. */
const WORTH_A_TREE = 32;

/** Returns a function that tells where a point is, by the signed count of the faces that a ray from it leaves through. */
export function locator(shell: Shell, reach: number): (point: Vec3) => Place {
  const { points } = shell.patch.soup;
  const corners = cornersOf(shell, true);
  const count = corners.length / 3;
  const span = 2 * length(boxSize(boxOf(shell)));
  let tree: BoxTree | null = null;
  let asked = 0;

  return (point) => {
    let [winding, touching] = [0, 0];
    const cast = (t: number): void => {
      const a = corners[3 * t];
      const u = between(points, a, corners[3 * t + 1]);
      const v = between(points, a, corners[3 * t + 2]);
      const offset = subtract(point, pointAt(points, a));
      const normal = cross(u, v);
      const facing = dot(normal, RAY);
      const lever = cross(offset, RAY);
      const p = -dot(v, lever) / facing;
      const q = dot(u, lever) / facing;
      if (!(p >= 0 && q >= 0 && p + q <= 1)) return;
      const depth = -dot(offset, normal);
      if (Math.abs(depth) <= reach * length(normal)) touching += Math.sign(facing);
      else if (depth * facing > 0) winding += Math.sign(facing);
    };
    if (!tree && ++asked > WORTH_A_TREE && count > WORTH_A_TREE) tree = treeOf(points, corners);
    if (tree) tree.along(point, add(point, scale(RAY, span)), 8 * reach, cast);
    else for (let t = 0; t < count; t++) cast(t);
    return touching !== 0 ? 'on' : winding > 0 ? 'inside' : 'outside';
  };
}

function treeOf(points: ArrayLike<number>, corners: Int32Array): BoxTree {
  const boxes = new Float64Array(2 * corners.length);
  for (let h = 0; h < corners.length; h += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const a = points[3 * corners[h] + axis];
      const b = points[3 * corners[h + 1] + axis];
      const c = points[3 * corners[h + 2] + axis];
      boxes[2 * h + axis] = Math.min(a, b, c);
      boxes[2 * h + axis + 3] = Math.max(a, b, c);
    }
  }
  return new BoxTree(boxes);
}

/** Up to `most` points spread over a shell's own triangles, by area. */
export function samplePoints({ patch: { soup, triangles } }: Shell, most: number): Vec3[] {
  const { points, corners } = soup;
  const sides = (t: number): Vec3[] => [1, 2].map((k) => between(points, corners[3 * t], corners[3 * t + k]));
  const areas = Array.from(triangles, (t) => length(cross(...(sides(t) as [Vec3, Vec3]))));
  const step = areas.reduce((sum, area) => sum + area, 0) / Math.min(most, triangles.length);
  const samples: Vec3[] = [];
  let due = step / 2;
  areas.forEach((area, i) => {
    if ((due -= area) > 0) return;
    due = step + (due % step);
    // Off the middle, which in regular shapes is often in line with an edge of the other shell.
    const [u, v] = sides(triangles[i]);
    samples.push(add(pointAt(points, corners[3 * triangles[i]]), add(scale(u, 0.3719), scale(v, 0.2843))));
  });
  return samples;
}
