/** Finds the arc of a circle or an ellipse that angles or points describe. */
import { cross, dot, length, normalize, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { angleOn, arcOf, polyline, STRAIGHT, TURN, type Conic, type Path, type Segment } from './path.ts';

/** Radians by which the ends of a full turn may miss each other, with the digits that files have. */
const ROUNDED_TURN = 1e-5;

/** Radians under which two ends are one, and differ only by our own rounding. */
const SAME_END = 1e-9;

/** In radians, given the worth of the file's unit. Some files declare radians, and write degrees. */
export function anglesOf(values: number[], radians: number): number[] {
  const inDegrees = radians === 1 && values.some((value) => Math.abs(value) > 2 * TURN);
  return values.map((value) => value * (inDegrees ? TURN / 360 : radians));
}

/** Ends that are the same, or a turn apart, make a full turn. Ends that are merely close bound a short, wide arc. */
export function arcBetween(conic: Conic, [from, to]: number[], forwards: boolean): Segment {
  const way = forwards ? 1 : -1;
  const sweep = (((way * (to - from)) % TURN) + TURN) % TURN;
  const isTurn = TURN - sweep < ROUNDED_TURN || sweep < (way * (to - from) > TURN / 2 ? ROUNDED_TURN : SAME_END);
  return arcOf(conic, from, way * (isTurn ? TURN : sweep));
}

export function arcThrough([from, middle, to]: Vec3[]): Path {
  const [a, b] = [subtract(middle, from), subtract(to, from)];
  const normal = cross(a, b);
  if (length(normal) <= STRAIGHT * length(a) * length(b)) return polyline([from, middle, to]);
  const u = scale(cross(normal, subtract(scale(b, dot(a, a)), scale(a, dot(b, b)))), 1 / (2 * dot(normal, normal)));
  const circle = { centre: subtract(from, u), u, v: cross(normalize(normal), u) };
  return [{ ...arcOf(circle, 0, (angleOn(circle, to) + TURN) % TURN), from, to }];
}
