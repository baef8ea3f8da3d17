/** Cuts a curve by its parameter. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { add, distance, dot, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { arcOf, reversed, type Segment } from './path.ts';

/** A path whose segments each know how much of the curve's parameter they take. */
export type Curve = (Segment & { span: number })[];

export const spanOf = (curve: Curve): number => sumOf(curve, ({ span }) => span);

export const backwards = (curve: Curve): Curve =>
  reversed(curve).map((segment, i) => ({ ...segment, span: curve.at(-1 - i)!.span }));

/** The parameter is 0 at the curve's start. */
export function between(curve: Curve, from: number, to: number): Curve {
  let start = 0;
  return curve.flatMap((segment) => {
    const { arc, span } = segment;
    const [a, b] = [from, to].map((parameter) => Math.min(1, Math.max(0, (parameter - start) / span)));
    start += span;
    if (!(b > a)) return [];
    const along = (share: number): Vec3 => add(scale(segment.from, 1 - share), scale(segment.to, share));
    const part = arc ? arcOf(arc, a * arc.sweep, (b - a) * arc.sweep) : { from: along(a), to: along(b) };
    return { ...part, span: (b - a) * span };
  });
}

/** Where a curve of straight segments comes nearest to a point. */
export function parameterAt(curve: Curve, point: Vec3 | null): number {
  if (!point || curve.some(({ arc }) => arc)) throw new Unsupported('IfcTrimmedCurve');
  let [start, parameter, least] = [0, 0, Infinity];
  for (const { from, to, span } of curve) {
    const way = subtract(to, from);
    const share = Math.min(1, Math.max(0, dot(subtract(point, from), way) / dot(way, way)));
    const gap = distance(point, add(from, scale(way, share)));
    if (gap < least) [parameter, least] = [start + share * span, gap];
    start += span;
  }
  return parameter;
}
