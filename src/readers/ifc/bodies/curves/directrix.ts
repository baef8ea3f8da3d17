/** The part of its curve that a swept solid follows. Exporters disagree on what its start and end parameters count. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import type { IfcFile, Line } from '../../ifc-file.ts';
import { required } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure, listIn } from '../../step/attributes.ts';
import { anglesOf, arcBetween } from './conics.ts';
import { conicOf, curveOf, lineOf, spline, type Source } from './read-curve.ts';
import { lengthOf, polyline, TURN, type Path } from './path.ts';
import { between, spanOf, type Curve } from './spans.ts';

/** The share within which a parameter is taken for a figure that the exporter worked out otherwise. */
const SAME_PARAMETER = 1e-3;

export function directrixOf(source: Source, { Directrix, StartParam, EndParam }: Line): Path {
  const { file, radians } = source;
  const [from, to] = [figure(StartParam) ?? 0, figure(EndParam) ?? Infinity];
  const line = required(file, Directrix, 'IfcCurve');
  if (line.Dir) return polyline([from, to].map(lineOf(file, line)));
  if (line.Position && to < Infinity) return [arcBetween(conicOf(file, line), anglesOf([from, to], radians), true)];

  if (line.ControlPointsList) {
    const { curve, start } = spline(file, line, [from, to]);
    return between(curve, StartParam === null ? 0 : from - start, to - start);
  }

  const curve = curveOf(source, Directrix);
  const isAll = (extent: number): boolean =>
    extentsOf(file, line, curve).some((all) => Math.abs(extent / all - 1) < SAME_PARAMETER);
  if (from === 0 && (to === 0 || isAll(to))) return curve;
  // A trimmed curve counts from 0, but some exporters repeat its trims, which may lie on both sides of a circle's start.
  if (line.BasisCurve && from !== 0 && to < Infinity) {
    if (isAll(Math.abs(to - from)) || isAll(TURN / radians - Math.abs(to - from))) return curve;
    if (from < 0 || to > spanOf(curve) * (1 + SAME_PARAMETER)) throw new Unsupported('IfcTrimmedCurve');
  }
  return between(curve, from, to);
}

/**
 * What exporters give for all of a curve: its parameter, also with arcs in radians or with 1 for each polyline in it; its
 * length; a count; or just 1.
 */
function extentsOf(file: IfcFile, line: Line, curve: Curve): number[] {
  const parents = file.follow(line.Segments).flatMap(({ ParentCurve }) => file.follow(ParentCurve));
  const overOne = sumOf(parents, (parent) => (isPolyline(parent) ? listIn(parent.Points).length - 2 : 0));
  return [
    ...[spanOf(curve), sumOf(curve, ({ arc, span }) => arc?.sweep ?? span)].flatMap((all) => [all, all - overOne]),
    sumOf(curve, lengthOf),
    curve.length,
    ...(Array.isArray(line.Segments) ? [line.Segments.length] : []),
    ...(isPolyline(line) ? [] : [1]),
  ];
}

const isPolyline = (line: Line): boolean => 'Points' in line && !('Segments' in line);
