/** Where two grid axes cross in the xy plane, once each is moved sideways by its offset. */
import { add, cross, distance, dot, length, normalize, scale, subtract } from '../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../geometry/types.ts';
import { advanced, distanceTo, type Arc } from './arcs.ts';
import { Z } from './axes.ts';
import type { Station } from './stretch.ts';

/** The sine under which straight axes are parallel: their crossing would be mostly rounding. */
const PARALLEL = 1e-9;
/** Lengths that differ by less than this share of the axes' own are the same, as files round their coordinates. */
const SAME = 1e-6;

const leftOf = (direction: Vec3): Vec3 => cross(Z, direction);
const radiusOf = (arc: Arc): number => 1 / length(arc.bend);
const centreOf = (arc: Arc): Vec3 => add(arc.point, scale(arc.bend, radiusOf(arc) ** 2));
const isStraight = (arc: Arc): boolean => length(arc.bend) === 0;

/** The arc `offset` to the left; none if that is at or beyond its centre. */
function shifted(arc: Arc, offset: number): Arc[] {
  const shift = scale(leftOf(arc.tangent), offset);
  const ratio = 1 - dot(shift, arc.bend);
  const [x, y] = add(arc.point, shift);
  return ratio > 0 && arc.length > 0
    ? [{ ...arc, point: [x, y, 0], bend: scale(arc.bend, 1 / ratio), length: arc.length * ratio }]
    : [];
}

/** The points of a circle on the line through `point` along `direction`. */
function onCircle(circle: Arc, point: Vec3, direction: Vec3): Vec3[] {
  const centre = centreOf(circle);
  const foot = add(point, scale(direction, dot(subtract(centre, point), direction)));
  const half = Math.sqrt(radiusOf(circle) ** 2 - distance(foot, centre) ** 2);
  return half >= 0 ? [half, -half].map((s) => add(foot, scale(direction, s))) : [];
}

/** Where the whole lines or circles of two arcs meet. */
function meetings(a: Arc, b: Arc): Vec3[] {
  if (isStraight(a) && isStraight(b)) {
    const normal = leftOf(b.tangent);
    const sine = dot(a.tangent, normal);
    return Math.abs(sine) > PARALLEL ? [advanced(a, dot(subtract(b.point, a.point), normal) / sine).point] : [];
  }
  if (isStraight(a)) return onCircle(b, a.point, a.tangent);
  if (isStraight(b)) return onCircle(a, b.point, b.tangent);
  const apart = subtract(centreOf(b), centreOf(a));
  const share = 0.5 + (radiusOf(a) ** 2 - radiusOf(b) ** 2) / (2 * dot(apart, apart));
  return onCircle(a, add(centreOf(a), scale(apart, share)), leftOf(normalize(apart)));
}

/** How far an arc must be prolonged to reach a point of its line or circle. */
function overshoot(arc: Arc, point: Vec3): number {
  const half = arc.length / 2;
  return Math.max(0, Math.abs(distanceTo(advanced(arc, half), point)) - half);
}

/** The crossing, with the first axis's tangent; null if there is none or several. Axes that stop short are prolonged. */
export function crossing(first: Arc[], second: Arc[], offsets: Vec3): Station | null {
  const [as, bs] = [first, second].map((arcs, i) => arcs.flatMap((arc) => shifted(arc, offsets[i])));
  const found = as.flatMap((a) =>
    bs.flatMap((b) => meetings(a, b).map((point) => ({ a, point, miss: overshoot(a, point) + overshoot(b, point) }))),
  );
  const slack = SAME * [...as, ...bs].reduce((sum, arc) => sum + arc.length, 0);
  const least = found.reduce((miss, other) => Math.min(miss, other.miss), Infinity);
  const [best, ...rivals] = found.filter(({ miss }) => miss <= least + slack);
  if (!best || rivals.some(({ point }) => distance(point, best.point) > slack)) return null;
  const { a, point } = best;
  return { point: [point[0], point[1], offsets[2]], tangent: advanced(a, distanceTo(a, point)).tangent };
}
