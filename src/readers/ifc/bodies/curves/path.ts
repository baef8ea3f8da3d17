/** Curves of straight lines and true arcs, and their exact area and length. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { transformPoint, type Matrix } from '../../../../geometry/maths/matrix.ts';
import {
  add,
  blend,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
} from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';

/** The circle or ellipse of the points centre + u cos t + v sin t. */
export interface Conic {
  centre: Vec3;
  u: Vec3;
  v: Vec3;
}

/** For t from 0 to `sweep`, which is above 0. */
export interface Arc extends Conic {
  sweep: number;
}

export interface Segment {
  from: Vec3;
  to: Vec3;
  arc?: Arc;
}

export type Path = Segment[];

export const TURN = 2 * Math.PI;

/** Radians under which a turn is only rounding. */
export const STRAIGHT = 1e-9;

/** The share by which rounding far from the origin may make a circle's axes unequal or askew. */
const ROUND = 1e-6;

export const isCircular = ({ u, v }: Conic): boolean =>
  Math.hypot(dot(u, u) - dot(v, v), 2 * dot(u, v)) < ROUND * dot(u, u);

export function pointOn({ centre, u, v }: Conic, t: number, k = 1): Vec3 {
  const a = k * Math.cos(t), b = k * Math.sin(t); // prettier-ignore
  return [centre[0] + (a * u[0] + b * v[0]), centre[1] + (a * u[1] + b * v[1]), centre[2] + (a * u[2] + b * v[2])];
}

/** The t of a point on a conic, or off it. Its `u` and `v` need not be square to each other. */
// prettier-ignore
export function angleOn({ centre, u, v }: Conic, point: Vec3): number {
  const x = point[0] - centre[0], y = point[1] - centre[1], z = point[2] - centre[2];
  const a = x * u[0] + y * u[1] + z * u[2], b = x * v[0] + y * v[1] + z * v[2], skew = dot(u, v);
  return Math.atan2(b * dot(u, u) - a * skew, a * dot(v, v) - b * skew);
}

/** At a share of the way from its start. Below 0 and above 1, it goes on beyond its ends. */
export const pointAlong = ({ from, to, arc }: Segment, share: number): Vec3 =>
  arc ? pointOn(arc, share * arc.sweep) : blend(from, to, share);

/** The share of the way at which a segment comes nearest to a point, from `least` to `most`. */
export function nearestShare({ from, to, arc }: Segment, point: Vec3, least = 0, most = 1): number {
  const way = subtract(to, from);
  const share = arc
    ? 0.5 + nearestTo(0, angleOn(arc, point) - arc.sweep / 2, TURN) / arc.sweep
    : dot(subtract(point, from), way) / dot(way, way) || 0;
  return Math.min(most, Math.max(least, share));
}

/** A value, moved by whole periods to be as near as it can to `wanted`. A period of 0 leaves it. */
export const nearestTo = (wanted: number, value: number, period: number): number =>
  period ? value + period * Math.round((wanted - value) / period) : value;

/** The part of a circle or ellipse from `start` on, backwards if `sweep` is negative. */
export function arcOf(conic: Conic, start: number, sweep: number): Segment {
  const [from, ahead] = [pointOn(conic, start), pointOn(conic, start + (Math.sign(sweep) * TURN) / 4)];
  const { centre } = conic;
  const arc = { centre, u: subtract(from, centre), v: subtract(ahead, centre), sweep: Math.abs(sweep) };
  return { from, to: pointOn(conic, start + sweep), arc };
}

export const ellipse = (x: number, y: number): Path => [
  arcOf({ centre: [0, 0, 0], u: [x, 0, 0], v: [0, y, 0] }, 0, TURN),
];

export const polyline = (points: Vec3[]): Path => points.slice(1).map((to, i) => ({ from: points[i], to }));

export function reversed(path: Path): Path {
  return path
    .map(({ from, to, arc }) => ({ from: to, to: from, arc: arc && arcOf(arc, arc.sweep, -arc.sweep).arc }))
    .reverse();
}

export function transformed(path: Path, m: Matrix): Path {
  const move = (point: Vec3): Vec3 => transformPoint(m, point);
  const turn = (vector: Vec3): Vec3 => subtract(move(vector), [m[12], m[13], m[14]]);
  return path.map(({ from, to, arc }) => ({
    from: move(from),
    to: move(to),
    arc: arc && { centre: move(arc.centre), u: turn(arc.u), v: turn(arc.v), sweep: arc.sweep },
  }));
}

/** Straight lines through corners, each rounded by its radius. Where a side is too short for its arcs, they share it. */
export function rounded(corners: Vec3[], radii: number[], closed: boolean): Path {
  const at = (i: number): number => (i + corners.length) % corners.length;
  const sides = corners.map((corner, i) => [at(i - 1), at(i + 1)].map((k) => subtract(corners[k], corner)));
  const turns = sides.map(([back, on]) => Math.atan2(length(cross(back, on)), -dot(back, on)));
  const reaches = turns.map((turn, i) =>
    closed || (i > 0 && i < corners.length - 1) ? radii[i] * Math.tan(turn / 2) : 0,
  );
  const path = corners.map((corner, i): Segment => {
    const shares = [at(i - 1), at(i + 1)].map((k, side) => length(sides[i][side]) / (reaches[i] + reaches[k]));
    const share = Math.min(1, ...shares);
    if (!(share * reaches[i] > STRAIGHT * radii[i])) return { from: corner, to: corner };
    const [back, on] = sides[i].map(normalize);
    const u = scale(normalize(subtract(scale(back, dot(on, back)), on)), share * radii[i]);
    const centre = subtract(add(corner, scale(back, share * reaches[i])), u);
    return arcOf({ centre, u, v: scale(back, -share * radii[i]) }, 0, turns[i]);
  });
  return joined(path, closed);
}

/** With a line across each gap. */
export function joined(path: Path, closed: boolean): Path {
  const whole: Path = [];
  path.forEach((segment, i) => {
    const next = path[closed ? (i + 1) % path.length : i + 1];
    whole.push(segment);
    if (next && distance(segment.to, next.from) > 0) whole.push({ from: segment.to, to: next.from });
  });
  return whole;
}

/** Of a closed path in the XY plane, positive counter-clockwise: that of its chords, and of the segments beyond them. */
export function areaMoments(path: Path): { area: number; moment: Vec3 } {
  const origin = path[0].from;
  const moment: Vec3 = [0, 0, 0];
  let area = 0;
  for (const { from, to, arc } of path) {
    const chord = ((from[0] - origin[0]) * (to[1] - origin[1]) - (from[1] - origin[1]) * (to[0] - origin[0])) / 2;
    area += chord;
    for (let k = 0; k < 3; k++) moment[k] += (origin[k] + (from[k] + to[k])) * (1 / 3) * chord;
    const bulge = arc ? arc.sweep - Math.sin(arc.sweep) : 0;
    if (!arc || !(bulge > 0)) continue;
    const beyond = (cross(arc.u, arc.v)[2] * bulge) / 2;
    const centre = pointOn(arc, arc.sweep / 2, (4 * Math.sin(arc.sweep / 2) ** 3) / (3 * bulge));
    area += beyond;
    for (let k = 0; k < 3; k++) moment[k] += centre[k] * beyond;
  }
  return { area, moment };
}

/** Lines and circles are exact. An ellipse is summed in this many steps. */
const STEPS = 48;

export function lengthOf({ from, to, arc }: Segment): number {
  if (!arc) return distance(from, to);
  if (isCircular(arc)) return arc.sweep * length(arc.u);
  const speeds = Array.from({ length: STEPS }, (_, i) =>
    distance(pointOn(arc, (arc.sweep * (i + 0.5)) / STEPS + TURN / 4), arc.centre),
  );
  return (arc.sweep * sumOf(speeds, (speed) => speed)) / STEPS;
}
