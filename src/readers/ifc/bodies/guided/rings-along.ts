/** Stands a section up along a curve, as often as the curve's bends ask for, and with a mitre at each of its corners. */
import { transformPoint, type Matrix } from '../../../../geometry/maths/matrix.ts';
import { add, cross, distance, dot, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { buildAxes, figuresFor } from '../../placements/axes.ts';
import type { Station } from '../../placements/stretch.ts';
import { Unsupported } from '../../placements/unsupported.ts';

/** Radians that the axes may turn between two rings. Chords of a degree lose 0.005 % of the volume. */
const MOST_TURN = Math.PI / 180;

/** Radians of turning that are only rounding. */
const STRAIGHT = 1e-9;

/** A turn within this share of the whole way is a corner. Files place their joints about as precisely. */
const CORNER = 1e-6;

/** A curve may leave a direction and return to it, so each span is first looked at in this many parts. */
const PROBES = 16;

/** A bound on the work for a curve that is damaged. Whole alignments take some thousands. */
const MOST_RINGS = 100_000;

/** Axes with z along the curve, and x towards `reference` before they are turned by `roll`. */
export function axesAlong({ point, tangent }: Station, reference: Vec3, roll: number): Matrix {
  const x = figuresFor(buildAxes(point, tangent, reference), 0);
  return buildAxes(point, tangent, add(scale(x, Math.cos(roll)), scale(cross(tangent, x), Math.sin(roll))));
}

interface Stop {
  along: number;
  axes: Matrix;
}

const turnOf = (a: Stop, b: Stop): number =>
  Math.max(...[0, 2].map((axis) => distance(figuresFor(a.axes, axis), figuresFor(b.axes, axis))));

/** `axesAt` has z along the curve. There is a ring at each of the rising `distances`, and no chord sags by over `sag`. */
export function ringsAlong(
  distances: number[],
  axesAt: (along: number) => Matrix,
  cornersAt: (along: number) => Vec3[],
  sag: number,
): Vec3[][] {
  const shortest = CORNER * (distances.at(-1)! - distances[0]);
  const stopAt = (along: number): Stop => ({ along, axes: axesAt(along) });
  const all = [stopAt(distances[0])];
  const reach = (next: Stop): void => {
    const last = all.at(-1)!;
    const [turn, run] = [turnOf(last, next), next.along - last.along];
    if (all.length > MOST_RINGS) throw new Unsupported('IfcCurve');
    if (!(run > shortest && (turn > MOST_TURN || (turn * run) / 8 > sag))) return void all.push(next);
    reach(stopAt(last.along + run / 2));
    reach(next);
  };
  distances.slice(1).forEach((to, i) => {
    for (let k = 1; k < PROBES; k++) reach(stopAt(distances[i] + ((to - distances[i]) * k) / PROBES));
    reach(stopAt(to));
  });

  const given = new Set(distances);
  const stops = all.filter(
    (stop, i) => given.has(stop.along) || turnOf(all[i - 1], stop) + turnOf(stop, all[i + 1]) > STRAIGHT,
  );
  const isCorner = (i: number): boolean => i >= 0 && i + 1 < stops.length && turnOf(stops[i], stops[i + 1]) > MOST_TURN;
  return stops.flatMap(({ along, axes }, i) => {
    // A corner has a stop on either side, and needs one ring. At an end, that is square to the part within the solid.
    if (i === 0 ? isCorner(0) : i > 1 && isCorner(i - 1)) return [];
    const ring = cornersAt(along).map((corner) => transformPoint(axes, corner));
    if (!isCorner(i) || i + 2 === stops.length) return [ring];
    const [origin, way] = [figuresFor(axes, 3), figuresFor(axes, 2)];
    const mitre = add(way, figuresFor(stops[i + 1].axes, 2));
    return [ring.map((point) => subtract(point, scale(way, dot(subtract(point, origin), mitre) / dot(way, mitre))))];
  });
}
