/** Whether one shell lies inside another. */
import { BoxTree } from './box-tree.ts';
import { scratch } from './scratch.ts';
import { cornersOf, type Shell } from './shell.ts';
import type { Vec3 } from './types.ts';
import { add, between, cross, dot, length, normalOf, pointAt, scale, subtract } from './vector.ts';

export type Place = 'inside' | 'on' | 'outside';

/** The ray goes up, and askew to every axis and diagonal, so that it meets no edge of a regular shape. */
const [SLANT_X, SLANT_Y] = [0.6805, 0.3689];
const RAY: Vec3 = [SLANT_X, SLANT_Y, 1];

/** A shell with more triangles than this gets a tree once it has been asked this often. */
const WORTH_A_TREE = 128;

/** Returns a function that tells where a point is, by the signed count of the faces that a ray from it leaves through. */
export function locator(shell: Shell, reach: number): (point: Vec3) => Place {
  const { points } = shell.patch.soup;
  const corners = cornersOf(shell, true);
  const count = corners.length / 3;
  const shadows = shadowsOf(points, corners, shell.centroid);
  let tree: BoxTree | null = null;
  let asked = 0;

  return (point) => {
    const [dx, dy, dz] = subtract(point, shell.centroid);
    const [x, y] = [dx - SLANT_X * dz, dy - SLANT_Y * dz];
    const crossed: number[] = [];
    if (!tree && ++asked > WORTH_A_TREE && count > WORTH_A_TREE) tree = treeOf(shadows);
    if (tree) tree.along([x, y, 0], [x, y, 0], 0, (t) => covers(shadows, t, x, y) && crossed.push(t));
    else for (let t = 0; t < count; t++) if (covers(shadows, t, x, y)) crossed.push(t);

    let [winding, touching] = [0, 0];
    for (const t of crossed) {
      const normal = normalOf(points, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]);
      const facing = Math.sign(dot(normal, RAY));
      const depth = dot(subtract(pointAt(points, corners[3 * t]), point), normal);
      if (Math.abs(depth) <= reach * length(normal)) touching += facing;
      else if (depth * facing > 0) winding += facing;
    }
    return touching !== 0 ? 'on' : winding > 0 ? 'inside' : 'outside';
  };
}

/** Two numbers a corner: where it lies as seen along the ray. */
function shadowsOf(points: Float32Array | Float64Array, corners: Int32Array, [ox, oy, oz]: Vec3): Float64Array {
  const shadows = scratch(Float64Array, 2 * corners.length);
  for (let h = 0; h < corners.length; h++) {
    const z = points[3 * corners[h] + 2] - oz;
    shadows[2 * h] = points[3 * corners[h]] - ox - SLANT_X * z;
    shadows[2 * h + 1] = points[3 * corners[h] + 1] - oy - SLANT_Y * z;
  }
  return shadows;
}

function covers(shadows: Float64Array, t: number, x: number, y: number): boolean {
  const ax = shadows[6 * t] - x, bx = shadows[6 * t + 2] - x, cx = shadows[6 * t + 4] - x; // prettier-ignore
  // One branch, which nearly always goes the same way.
  if (Math.abs(ax + bx + cx) >= Math.abs(ax) + Math.abs(bx) + Math.abs(cx)) return false;
  const ay = shadows[6 * t + 1] - y, by = shadows[6 * t + 3] - y, cy = shadows[6 * t + 5] - y; // prettier-ignore
  const p = ax * by - ay * bx, q = bx * cy - by * cx, r = cx * ay - cy * ax; // prettier-ignore
  return p * q > 0 && p * r > 0;
}

function treeOf(shadows: Float64Array): BoxTree {
  const boxes = new Float64Array(shadows.length);
  for (let at = 0; at < shadows.length; at += 6) {
    for (let i = at; i < at + 2; i++) {
      boxes[i] = Math.min(shadows[i], shadows[i + 2], shadows[i + 4]);
      boxes[i + 3] = Math.max(shadows[i], shadows[i + 2], shadows[i + 4]);
    }
  }
  return new BoxTree(boxes);
}

/** Where in a triangle to take a point, as shares of two sides. */
type Spot = [number, number];

/** Off the middle, which in regular shapes is often in line with an edge of the other shell. */
const MIDDLE: Spot[] = [[0.3719, 0.2843]];

/** A shell that sticks out of another does so with its corners first. */
export const CORNERS_TOO: Spot[] = [...MIDDLE, [0.0037, 0.0028], [0.9935, 0.0028], [0.0037, 0.9935]];

/** Up to `most` points spread over a shell's own triangles, by area. They are worked out only as they are asked for. */
export function* samplePoints(
  { patch: { soup, triangles }, area }: Shell,
  most: number,
  spots = MIDDLE,
): Generator<Vec3> {
  const { points, corners } = soup;
  const step = area / Math.min(most, triangles.length);
  let due = step / 2;
  for (let i = 0, taken = 0; i < triangles.length; i++) {
    const h = 3 * triangles[i];
    const u = between(points, corners[h], corners[h + 1]);
    const v = between(points, corners[h], corners[h + 2]);
    if ((due -= length(cross(u, v)) / 2) > 0) continue;
    due = step + (due % step);
    const spot = spots[taken++ % spots.length];
    yield add(pointAt(points, corners[h]), add(scale(u, spot[0]), scale(v, spot[1])));
  }
}
