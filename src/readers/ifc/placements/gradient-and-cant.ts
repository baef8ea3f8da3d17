/** The gradient and the cant of an alignment, each laid over a base curve by the distance along that curve. */
import type { Matrix } from '../../../geometry/maths/matrix.ts';
import { add, normalize } from '../../../geometry/maths/vector.ts';
import { root, type Real } from './calculus.ts';
import type { Segment } from './curve-segment.ts';
import { intervalOf, LARGEST_GAP, type Course, type Station } from './stretch.ts';
import { Unsupported } from './unsupported.ts';

/** The step of a central difference, as a share of the segment: its error and its rounding are both near 1e-10. */
const STEP = 1e-5;
/** Heights that differ by less than this share of the segment's length are the same: 0.1 mm in 100 m. */
const LEVEL = 1e-6;

// A profile is drawn with the distance as x and the height as y.
const distanceOf = (axes: Matrix): number => axes[12];
const heightOf = (axes: Matrix): number => axes[13];
const rollOf = (axes: Matrix): number => Math.atan2(-axes[9], axes[10]);

/** Finds the segment that a distance falls on, and the placement that follows it. */
function finder(segments: Segment[], end: Matrix | null, className: string): (x: number) => [Segment, Matrix | null] {
  const pairs = segments
    .map((segment, i): [Segment, Matrix | null] => [segment, segments.at(i + 1)?.axes ?? end])
    .filter(([segment]) => segment.length > 0);
  if (pairs.length === 0) throw new Unsupported(className);
  const [last, next] = pairs[pairs.length - 1];
  const bounds = [
    ...pairs.map(([{ axes }]) => distanceOf(axes)),
    Math.max(last.at(last.length).point[0], next ? distanceOf(next) : -Infinity),
  ];
  if (bounds.some((bound, i) => bound < bounds[i - 1])) throw new Unsupported(className);
  return (x) => {
    const i = intervalOf(bounds, x);
    if (i < 0) throw new Unsupported(className);
    return pairs[i];
  };
}

function raised({ point, tangent }: Station, height: number, slope: number): Station {
  const rise = slope * Math.hypot(tangent[0], tangent[1]);
  return { point: add(point, [0, 0, height]), tangent: normalize(add(tangent, [0, 0, rise])) };
}

function stationOver(segment: Segment, x: number): Station {
  const miss = (s: number): [number, number] => {
    const { point, tangent } = segment.at(s);
    return [point[0] - x, tangent[0]];
  };
  return segment.at(root(miss, segment.length + Math.abs(x)));
}

/** An IfcGradientCurve. Its heights replace those of the base. */
export function graded(base: Course, segments: Segment[], end: Matrix | null): Course {
  const find = finder(segments, end, 'IfcGradientCurve');
  return (x) => {
    const [segment, next] = find(x);
    const gap = next ? stationOver(segment, distanceOf(next)).point[1] - heightOf(next) : 0;
    if (!(Math.abs(gap) <= LARGEST_GAP * segment.length)) throw new Unsupported('IfcGradientCurve');
    const [plan, { point, tangent }] = [base(x), stationOver(segment, x)];
    const level: Station = { point: [plan.point[0], plan.point[1], 0], tangent: [plan.tangent[0], plan.tangent[1], 0] };
    return raised(level, point[1], tangent[1] / tangent[0]);
  };
}

/**
 * An IfcSegmentedReferenceCurve. Height and roll pass from one placement to the next in step with the parent's
 * curvature. Only its shape is used, since writers disagree on its scale.
 */
export function canted(base: Course, segments: Segment[], end: Matrix | null): Course {
  const find = finder(segments, end, 'IfcSegmentedReferenceCurve');
  return (x) => {
    const [{ axes, length, curvature }, next] = find(x);
    const change = curvature ? curvature(length) - curvature(0) : NaN;
    const rise = heightOf(next ?? axes) - heightOf(axes);
    const known = change === 0 ? Math.abs(rise) <= LEVEL * length : next !== null;
    if (!curvature || !known) throw new Unsupported('IfcSegmentedReferenceCurve');
    const share: Real = (s) => (change === 0 ? s / length : (curvature(s) - curvature(0)) / change);
    const [s, step] = [x - distanceOf(axes), STEP * length];
    const slope = (rise * (share(s + step) - share(s - step))) / (2 * step);
    const roll = rollOf(axes) + share(s) * (rollOf(next ?? axes) - rollOf(axes));
    return { ...raised(base(x), heightOf(axes) + rise * share(s), slope), roll };
  };
}
