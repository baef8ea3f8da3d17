/** Where the hook stands when each sling is cut to its length. Z points up. */
import { convexHull } from '../../geometry/maths/smallest-rectangle.ts';
import { add, cross, distance, dot, scale, subtract } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';

/** The hook's height above the highest pick, or the least angle of a leg, in degrees from the horizontal. */
export type Cut = { hookHeight: number } | { slingAngle: number };

/** Metres. Where the angle asks for a hook that is lower than the first, it is as high as the second. */
const [NO_DROP, SHORTEST_DROP] = [1e-3, 1];

export const DEGREE = Math.PI / 180;

/** Above the centre of gravity, or as near to that as the picks can hold it. */
export function hookFor(centre: Vec3, picks: Vec3[], cut: Cut): Vec3 {
  const [x, y] = nearestWithin(picks, [centre[0], centre[1], 0]);
  const highest = Math.max(...picks.map((pick) => pick[2]));
  if ('hookHeight' in cut) return [x, y, highest + cut.hookHeight];
  const slope = Math.tan(cut.slingAngle * DEGREE);
  const z = Math.max(...picks.map((pick) => pick[2] + slope * Math.hypot(pick[0] - x, pick[1] - y)));
  return [x, y, z < highest + NO_DROP ? highest + SHORTEST_DROP : z];
}

/** In plan: the point itself where the picks lie around it. */
function nearestWithin(picks: Vec3[], point: Vec3): Vec3 {
  const hull = convexHull(picks.map(([x, y]) => [x, y]));
  const corners = (hull.length > 0 ? hull : picks).map(([x, y]): Vec3 => [x, y, 0]);
  const sides = corners.map((from, i) => ({ from, side: subtract(corners[(i + 1) % corners.length], from) }));
  if (sides.every(({ from, side }) => cross(side, subtract(point, from))[2] > 0)) return point;
  return sides
    .map(({ from, side }) => {
      const share = dot(side, subtract(point, from)) / dot(side, side) || 0;
      return add(from, scale(side, Math.min(1, Math.max(0, share))));
    })
    .reduce((best, other) => (distance(other, point) < distance(best, point) ? other : best));
}
