/** Stands the sections of a sectioned solid or surface along its curve. Each has x to the left and y up. */
import type { Matrix } from '../../../../geometry/maths/matrix.ts';
import { add, blend, cross, dot, normalize, scale } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import type { IfcFile, Line } from '../../ifc-file.ts';
import { figuresFor, directionOf, pointOf, required, vectorOf, Z } from '../../placements/axes.ts';
import type { BasisCurve } from '../../placements/basis-curve.ts';
import { isParameter } from '../../placements/curve-segment.ts';
import { intervalOf } from '../../placements/stretch.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure, figuresIn, isTrue } from '../../step/attributes.ts';
import { flatten, type Fineness } from '../curves/flatten.ts';
import { pathOf, type Source } from '../curves/read-curve.ts';
import { axesAlong, ringsAlong } from './rings-along.ts';

/** The cosine above which a set axis only restates the one that the curve gives, but for a gradient of up to 4 %. */
const RESTATED = 0.999;

/** Takes the corners of a section for each of the body's positions. They pass evenly into those of the next. */
export function sectionPlacer(
  file: IfcFile,
  body: Line,
  curveAt: (id: number) => BasisCurve,
  sag: number,
): (sections: Vec3[][]) => Vec3[][] {
  const refuse = (): never => {
    throw new Unsupported(file.classOf(body.expressID));
  };
  const positions = file.follow(body.CrossSectionPositions);
  if (positions.length < 2 || !positions.every(({ Location }) => Location)) refuse();
  const curve = curveAt(required(file, body.Directrix, 'IfcCurve').expressID);
  const axesAt = (along: number): Matrix => {
    const station = curve.at(along);
    return axesAlong(station, normalize(cross(Z, station.tangent)), station.roll ?? 0);
  };
  const places = positions.map(({ Location, Axis, RefDirection }) => {
    const { DistanceAlong, OffsetLateral, OffsetVertical, OffsetLongitudinal } = file.follow(Location)[0];
    const value = figure(DistanceAlong) ?? refuse();
    const along = isParameter(DistanceAlong) ? curve.distanceAt(value) : value;
    // Writers disagree on what set axes mean, so only those that change nothing are accepted.
    const [axis, forward] = [Axis, RefDirection].map((each) => directionOf(file, each));
    const [up, tangent] = [1, 2].map((column) => figuresFor(axesAt(along), column));
    if (dot(axis ?? up, up) < RESTATED || dot(forward ?? tangent, tangent) < RESTATED) refuse();
    return { along, offset: vectorOf([OffsetLateral, OffsetVertical, OffsetLongitudinal]) };
  });
  const distances = places.map(({ along }) => along);
  if (distances.some((along, i) => along <= distances[i - 1])) refuse();

  return (sections) => {
    if (sections.length !== places.length || sections.some(({ length }) => length !== sections[0].length)) refuse();
    const corners = sections.map((points, i) => points.map((point) => add(point, places[i].offset)));
    const cornersAt = (along: number): Vec3[] => {
      const i = intervalOf(distances, along);
      const share = (along - distances[i]) / (distances[i + 1] - distances[i]);
      return corners[i].map((point, k) => blend(point, corners[i + 1][k], share));
    };
    return ringsAlong(distances, axesAt, cornersAt, sag);
  };
}

/** The corners of a profile that is a line. One of widths and slopes runs along x, and rises by each slope. */
export function openSection(source: Source, profile: Line, fineness: Fineness): Vec3[] {
  const { file, radians } = source;
  if (profile.Curve) return flatten(pathOf(source, profile.Curve), 'length', fineness);
  const [widths, slopes] = [profile.Widths, profile.Slopes].map(figuresIn);
  if (widths.length === 0 || widths.length !== slopes.length) throw new Unsupported(file.classOf(profile.expressID));
  const corners = [pointOf(file, profile.OffsetPoint)];
  widths.forEach((width, i) => {
    const way: Vec3 = [Math.cos(slopes[i] * radians), Math.sin(slopes[i] * radians), 0];
    corners.push(add(corners[i], scale(way, isTrue(profile.HorizontalWidths) ? width / Math.abs(way[0]) : width)));
  });
  return corners;
}
