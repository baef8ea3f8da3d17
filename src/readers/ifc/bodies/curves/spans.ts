/** Cuts a curve by its parameter. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { distance } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { resolutionOf } from './flatten.ts';
import { arcOf, nearestShare, pointAlong, reversed, type Path, type Segment } from './path.ts';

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
    const part = arc
      ? arcOf(arc, a * arc.sweep, (b - a) * arc.sweep)
      : { from: pointAlong(segment, a), to: pointAlong(segment, b) };
    return { ...part, span: (b - a) * span };
  });
}

export const isClosed = (path: Path): boolean => distance(path[0].from, path.at(-1)!.to) <= resolutionOf(path);

/** The way from one parameter to another. A closed curve has two, and all of it lies between ends that are the same. */
export function partOf(curve: Curve, from: number, to: number, forwards: boolean): Curve {
  if (!isClosed(curve)) return from < to ? between(curve, from, to) : backwards(between(curve, to, from));
  if (!forwards) return backwards(partOf(curve, to, from, true));
  const part = from < to ? between(curve, from, to) : [...between(curve, from, Infinity), ...between(curve, 0, to)];
  return resolutionOf(part) > 0 ? part : curve;
}

/** Where a curve comes nearest to a point. If it `goesOn`, that may be beyond its ends. */
export function parameterAt(curve: Curve, point: Vec3, goesOn = false): number {
  let start = 0, parameter = 0, least = Infinity; // prettier-ignore
  for (let i = 0; i < curve.length; i++) {
    const segment = curve[i];
    const share = nearestShare(segment, point);
    const gap = distance(point, pointAlong(segment, share));
    if (gap < least) {
      const isBeyond = goesOn && (share === 0 ? i === 0 : share === 1 && i === curve.length - 1);
      parameter = start + (isBeyond ? nearestShare(segment, point, -Infinity, Infinity) : share) * segment.span;
      least = gap;
    }
    start += segment.span;
  }
  return parameter;
}
