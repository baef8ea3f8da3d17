/** Reads IFC's curves as paths. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { add, distance, scale } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { LIMITS } from '../../../limits.ts';
import type { IfcFile, Line } from '../../ifc-file.ts';
import { axesOf, directionOf, pointOf, required, vectorOf, X } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure, isTrue, listIn, references, typeName } from '../../step/attributes.ts';
import { splineOf } from './b-spline.ts';
import { anglesOf, arcBetween, arcThrough } from './conics.ts';
import { fitArcs } from './fit-arcs.ts';
import { angleOn, arcOf, ellipse, polyline, transformed, TURN, type Conic, type Path } from './path.ts';
import { backwards, parameterAt, partOf, spanOf, type Curve } from './spans.ts';

/** The open file, and its units. */
export interface Source {
  file: IfcFile;
  /** The worth of its units of length and angle. */
  metres: number;
  radians: number;
}

/** The share of the distance between a segment's ends by which the wrong one must be nearer to its neighbour. */
const CLEARLY_NEARER = 1e-3;

export const pathOf = (source: Source, attribute: unknown): Path => curveOf(source, attribute);

/** `read` counts the segments on the way, since curves that hold one another many times over have no end of them. */
export function curveOf(source: Source, attribute: unknown, depth = 0, read = { segments: 0 }): Curve {
  const { file } = source;
  const curve = required(file, attribute, 'IfcCurve');
  const className = file.classOf(curve.expressID);
  if (depth > LIMITS.depth) throw new Unsupported(className);
  const within = (inner: unknown): Curve => curveOf(source, inner, depth + 1, read);
  const counted = (path: Path): Curve => path.map((segment) => ({ ...segment, span: 1 }));
  let segments: Curve = [];
  if (className === 'IfcPolyline')
    segments = counted(polyline(listIn(curve.Points).map((point) => pointOf(file, point))));
  else if (className === 'IfcIndexedPolyCurve') segments = counted(indexedPath(file, curve));
  else if (className === 'IfcCircle' || className === 'IfcEllipse')
    segments = [{ ...arcOf(conicOf(file, curve), 0, TURN), span: TURN / source.radians }];
  else if (className === 'IfcTrimmedCurve') segments = trimmed(source, curve, within);
  else if (curve.ControlPointsList) segments = spline(file, curve, []).curve;
  else if (curve.Curve3D) segments = within(curve.Curve3D);
  else if (file.isA(curve.expressID, 'IfcCompositeCurve')) segments = composite(file, curve, within);
  read.segments += segments.length;
  if (segments.length === 0 || read.segments > LIMITS.segments) throw new Unsupported(className);
  return segments;
}

/** Its own parameter is `start` where the curve's is 0. Between arcs the two keep in step, so `cuts` lie between arcs. */
export function spline(file: IfcFile, line: Line, cuts: number[]): { curve: Curve; start: number } {
  const { basis, at } = splineOf(file, line);
  const { from, to } = basis;
  const stops = new Set([from, to, ...basis.corners, ...cuts.filter((cut) => cut > from && cut < to)]);
  return {
    curve: fitArcs(
      at,
      [...stops].sort((a, b) => a - b),
      basis.joints,
    ),
    start: from,
  };
}

/** A segment that meets its neighbour with the wrong end is turned, whatever its sense is said to be. */
function composite(file: IfcFile, { Segments }: Line, within: (curve: unknown) => Curve): Curve {
  const parts = file.follow(Segments).map(({ ParentCurve, SameSense, Placement, ParamLength }) => {
    if (Placement) throw new Unsupported('IfcCurveSegment');
    const parent = within(ParentCurve);
    const rate = (figure(ParamLength) ?? spanOf(parent)) / spanOf(parent) || 1;
    const segments = parent.map((segment) => ({ ...segment, span: rate * segment.span }));
    return isTrue(SameSense) ? segments : backwards(segments);
  });
  const ends = (segments: Curve): Vec3[] => [segments[0].from, segments.at(-1)!.to];
  const gap = (point: Vec3, others: Vec3[]): number => Math.min(...others.map((other) => distance(point, other)));
  parts.forEach((segments, i) => {
    if (parts.length === 1) return;
    const [right, wrong] = i === 0 ? ends(segments).reverse() : ends(segments);
    const others = i === 0 ? ends(parts[1]) : [parts[i - 1].at(-1)!.to];
    if (gap(right, others) > CLEARLY_NEARER * distance(right, wrong) + gap(wrong, others))
      parts[i] = backwards(segments);
  });
  return parts.flat();
}

function indexedPath(file: IfcFile, { Points, Segments }: Line): Path {
  const points = listIn(required(file, Points, 'IfcCartesianPointList').CoordList).map(vectorOf);
  const segments = listIn(Segments);
  const count = sumOf(segments, (segment) => listIn(segment).length - 1) || points.length - 1;
  if (count > LIMITS.segments) throw new Unsupported('IfcIndexedPolyCurve');
  if (segments.length === 0) return polyline(points);
  return segments.flatMap((segment) => {
    const corners = listIn(segment).map((index) => points[figure(index)! - 1]);
    if (corners.includes(undefined!)) throw new Unsupported('IfcIndexedPolyCurve');
    return typeName(segment) === 'IFCARCINDEX' ? arcThrough(corners) : polyline(corners);
  });
}

function trimmed(
  source: Source,
  { BasisCurve, Trim1, Trim2, SenseAgreement }: Line,
  within: (curve: unknown) => Curve,
): Curve {
  const { file } = source;
  const basis = required(file, BasisCurve, 'IfcTrimmedCurve');
  const trims = [Trim1, Trim2].map(listIn);
  const points = trims.map((trim) => (references(trim).length > 0 ? pointOf(file, trim) : null));
  const values = trims.map((trim) => figure(trim.find((each) => references(each).length === 0)));
  // A point does not depend on the unit of angles, which exporters get wrong.
  const byPoint = (end: number): boolean => points[end] !== null;
  if (basis.Dir) {
    const [from, to] = [0, 1].map((end) => (byPoint(end) ? points[end]! : lineOf(file, basis)(values[end] ?? NaN)));
    return [{ from, to, span: distance(from, to) / distance(lineOf(file, basis)(0), lineOf(file, basis)(1)) }];
  }
  if (basis.Position) {
    const conic = conicOf(file, basis);
    const stated = anglesOf(
      values.map((value) => value ?? 0),
      source.radians,
    );
    const angles = stated.map((angle, end) => (byPoint(end) ? angleOn(conic, points[end]!) : angle));
    const segment = arcBetween(conic, angles, isTrue(SenseAgreement));
    return [{ ...segment, span: segment.arc!.sweep / source.radians }];
  }
  const cuts = values.filter((value) => value !== null);
  const { curve, start } = basis.ControlPointsList
    ? spline(file, basis, cuts)
    : { curve: within(BasisCurve), start: 0 };
  // Exporters disagree on where the parameter of a curve starts that is trimmed already.
  const [from, to] = values.map((value, end) =>
    byPoint(end) && (value === null || basis.BasisCurve) ? parameterAt(curve, points[end]!) : (value ?? NaN) - start,
  );
  return Number.isFinite(from + to) ? partOf(curve, from, to, isTrue(SenseAgreement)) : [];
}

export function conicOf(file: IfcFile, { expressID, Position, Radius, SemiAxis1, SemiAxis2 }: Line): Conic {
  const [x, y] = [SemiAxis1, SemiAxis2].map((axis) => figure(Radius ?? axis));
  if (!x || !y) throw new Unsupported(file.classOf(expressID));
  return transformed(ellipse(x, y), axesOf(file, Position))[0].arc!;
}

export function lineOf(file: IfcFile, { Pnt, Dir }: Line): (parameter: number) => Vec3 {
  const { Orientation, Magnitude } = required(file, Dir, 'IfcLine');
  const [origin, step] = [pointOf(file, Pnt), scale(directionOf(file, Orientation) ?? X, figure(Magnitude) ?? 1)];
  return (parameter) => add(origin, scale(step, parameter));
}
