/** The surfaces that a curve leaves as it moves along a line, or turns about one. */
import { countBelow } from '../../../../geometry/maths/lists.ts';
import { add, cross, distance, dot, length, normalize, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { frame, X, Y, Z } from '../../placements/axes.ts';
import { runningSums } from '../../placements/stretch.ts';
import { fitArcs } from '../curves/fit-arcs.ts';
import { resolutionOf } from '../curves/flatten.ts';
import {
  arcOf,
  lengthOf,
  nearestShare,
  pointAlong,
  transformed,
  TURN,
  type Path,
  type Segment,
} from '../curves/path.ts';
import { isClosed, parameterAt } from '../curves/spans.ts';
import type { Surface } from './surface.ts';

/** The share of a curve's length within which it meets an axis, or lies in a plane with it. */
const MEETS = 1e-5;

/** The share of its length by which a trimmed curve may fall short of where it is meant to end. */
const REACHES = 1e-2;

/** A path by the way along it. An open one goes on beyond its ends, since a face may reach a little farther. */
interface Track {
  at(way: number): Vec3;
  locate(point: Vec3): number;
  length: number;
  period: number;
  /** Where one segment meets the next. */
  joints: number[];
}

function trackOf(path: Path): Track {
  const apart = resolutionOf(path);
  const curve = path.map((segment) => ({ ...segment, span: lengthOf(segment) })).filter(({ span }) => !(span < apart));
  const starts = runningSums(curve.map(({ span }) => span));
  const length = starts.pop()!;
  const period = isClosed(curve) ? length : 0;
  return {
    at(way) {
      const within = period ? way - period * Math.floor(way / period) : way;
      const i = Math.max(0, countBelow(starts, within) - 1);
      return pointAlong(curve[i], (within - starts[i]) / curve[i].span);
    },
    locate: (point) => parameterAt(curve, point, !period),
    length,
    period,
    joints: curve.length > 1 ? [...starts, length] : [],
  };
}

/** u follows the path, and v the direction, which is of unit length. */
export function extruded(path: Path, direction: Vec3): Surface {
  const flat = (point: Vec3): Vec3 => subtract(point, scale(direction, dot(point, direction)));
  const track = trackOf(transformed(path, frame(flat(X), flat(Y), flat(Z), [0, 0, 0])));
  return {
    at: (u, v) => add(track.at(u), scale(direction, v)),
    locate: (point) => [track.locate(flat(point)), dot(point, direction)],
    periods: [track.period, 0],
    joints: [track.joints, []],
    poles: [],
  };
}

/** u is the angle about the axis, which is of unit length, and v follows the path. */
export function revolved(path: Path, origin: Vec3, axis: Vec3): Surface {
  const given = trackOf(path);
  const spoke = (point: Vec3): Vec3 => cross(axis, cross(subtract(point, origin), axis));
  const spokes = [0, 0.3, 0.5, 0.8, 1].map((share) => spoke(given.at(share * given.length)));
  // A circle about the axis reaches as far to its other side, where it runs the other way. Its start tells the side.
  const farthest = Math.max(...spokes.map(length));
  const x = normalize(spokes.find((each) => length(each) >= (1 - MEETS) * farthest) ?? X);
  const y = cross(axis, x);
  // The meridian has its distance from the axis as x, and its height as y.
  const inPlane = (point: Vec3): Vec3 => [length(spoke(point)), dot(subtract(point, origin), axis), 0];
  const tolerance = MEETS * given.length;
  const column = (i: number): Vec3 => [x[i], axis[i], 0];
  const meridian = spokes.every((each) => Math.abs(dot(each, y)) < tolerance)
    ? transformed(path, frame(column(0), column(1), column(2), [-dot(origin, x), -dot(origin, axis), 0]))
    : fitArcs((way) => inPlane(given.at(way)), [0, given.length], []);
  const track = trackOf(meridian.length === 1 ? wholeOf(meridian[0]) : meridian);
  // An arc that is trimmed short of the axis tells that its faces do not reach so far.
  const isPole = (point: Vec3): boolean =>
    Math.abs(point[0]) < tolerance &&
    meridian.some(
      (part) => !part.arc || distance(point, pointAlong(part, nearestShare(part, point))) < REACHES * given.length,
    );
  return {
    at(u, v) {
      const own = track.at(v);
      const a = own[0] * Math.cos(u), b = own[0] * Math.sin(u), height = own[1]; // prettier-ignore
      return [
        origin[0] + a * x[0] + b * y[0] + height * axis[0],
        origin[1] + a * x[1] + b * y[1] + height * axis[1],
        origin[2] + a * x[2] + b * y[2] + height * axis[2],
      ];
    },
    locate(point) {
      const offset = subtract(point, origin);
      const a = dot(offset, x), b = dot(offset, y); // prettier-ignore
      return [Math.atan2(b, a), track.locate([Math.sqrt(a * a + b * b), dot(offset, axis), 0])];
    },
    periods: [TURN, track.period],
    joints: [[], track.joints],
    poles: track.period ? [] : [0, track.length].filter((v) => isPole(track.at(v))),
  };
}

/** A line or an arc of a meridian, carried on to where it meets the axis, or else all round. Files trim it as they like. */
function wholeOf(segment: Segment): Path {
  const { from, to, arc } = segment;
  if (!arc) {
    const tip = from[0] / (from[0] - to[0]);
    // Rounding tilts the side of a cylinder, whose tip would be so far off that no digits were left.
    if (!(Math.abs(tip) * MEETS < 1)) return [segment];
    const point = pointAlong(segment, tip);
    return [from[0] > to[0] ? { from, to: point } : { from: point, to }];
  }
  const [outermost, reach] = [Math.atan2(arc.v[0], arc.u[0]), Math.hypot(arc.u[0], arc.v[0])];
  const half = Math.acos(-Math.min(1, arc.centre[0] / reach));
  return [arcOf(arc, outermost - half, 2 * half)];
}
