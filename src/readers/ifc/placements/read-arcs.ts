/** Reads curves made of lines and arcs: polylines, circles, and indexed, trimmed and composite curves. */
import { sumOf } from '../../../geometry/maths/lists.ts';
import { add, scale } from '../../../geometry/maths/vector.ts';
import { LIMITS } from '../../limits.ts';
import type { IfcFile, Line } from '../ifc-file.ts';
import { figure, isFalse, listIn, references, text, typeName } from '../step/attributes.ts';
import { advanced, distanceTo, polyline, reversed, straight, through, turnedBack, type Arc } from './arcs.ts';
import { axesOf, figuresFor, directionOf, pointOf, required, vectorOf } from './axes.ts';
import { readOnce } from './read-once.ts';
import { Unsupported } from './unsupported.ts';

const TURN = 2 * Math.PI;
/** Trims of a circle that differ by less than this share of a turn differ by rounding, and mean all of it. */
const SAME_TRIM = 1e-9;

/** Gives the arcs of a curve, by its line number. An IfcLine or IfcCircle is one arc with a `span` of 1 or a turn. */
export function arcReader(file: IfcFile, radians: number): (id: number) => Arc[] {
  function indexed(curve: Line): Arc[] {
    const points = (required(file, curve.Points, 'IfcIndexedPolyCurve').CoordList as unknown[]).map(vectorOf);
    if (!curve.Segments) return polyline(points);
    return listIn(curve.Segments).flatMap((segment) => {
      const corners = listIn(segment).map((index) => points.at((figure(index) || Infinity) - 1));
      if (!corners.every((corner) => corner !== undefined)) throw new Unsupported('IfcIndexedPolyCurve');
      return typeName(segment) === 'IFCARCINDEX' ? through(corners) : polyline(corners);
    });
  }

  function trimmed(curve: Line): Arc {
    const { expressID } = required(file, curve.BasisCurve, 'IfcTrimmedCurve');
    const basis = file.classOf(expressID);
    if (basis !== 'IfcLine' && basis !== 'IfcCircle') throw new Unsupported(basis);
    const [whole] = arcsAt(expressID);
    const [from, to] = [curve.Trim1, curve.Trim2].map((trim) => {
      const point = [trim].flat().find((item) => references(item).length > 0);
      const parameter = figure([trim].flat().find((item) => item !== point));
      if (point && (parameter === null || text(curve.MasterRepresentation) !== 'PARAMETER'))
        return distanceTo(whole, pointOf(file, point));
      return ((parameter ?? NaN) * whole.length) / (whole.span ?? NaN);
    });
    if (basis === 'IfcLine') return straight(advanced(whole, from).point, advanced(whole, to).point);
    const [start, backwards] = [advanced(whole, from), isFalse(curve.SenseAgreement)];
    const turns = (backwards ? from - to : to - from) / whole.length;
    const share = turns - Math.floor(turns);
    return {
      ...(backwards ? turnedBack(start) : start),
      length: whole.length * (share < SAME_TRIM ? 1 : share),
      span: undefined,
    };
  }

  const arcsAt = readOnce(file, (id): Arc[] => {
    const [curve, className] = [file.line(id), file.classOf(id)];
    switch (className) {
      case 'IfcPolyline':
        return polyline([curve.Points].flat().map((point) => pointOf(file, point)));
      case 'IfcIndexedPolyCurve':
        return indexed(curve);
      case 'IfcTrimmedCurve':
        return [trimmed(curve)];
      case 'IfcLine': {
        const [point, vector] = [pointOf(file, curve.Pnt), required(file, curve.Dir, className)];
        const tangent = directionOf(file, vector.Orientation);
        if (!tangent) throw new Unsupported(className);
        return [{ point, tangent, bend: [0, 0, 0], length: figure(vector.Magnitude) || 1, span: 1 }];
      }
      case 'IfcCircle': {
        const [axes, radius] = [axesOf(file, curve.Position), figure(curve.Radius) ?? NaN];
        const [x, tangent, centre] = [0, 1, 3].map((column) => figuresFor(axes, column));
        const point = add(centre, scale(x, radius));
        return [{ point, tangent, bend: scale(x, -1 / radius), length: TURN * radius, span: TURN / radians }];
      }
      case 'IfcCompositeCurve':
      case 'Ifc2DCompositeCurve': {
        const parts = references(curve.Segments).map(arcsAt);
        if (sumOf(parts, ({ length }) => length) > LIMITS.segments) throw new Unsupported(className);
        return parts.flat();
      }
      case 'IfcCompositeCurveSegment': {
        const arcs = arcsAt(required(file, curve.ParentCurve, className).expressID);
        return isFalse(curve.SameSense) ? reversed(arcs) : arcs;
      }
      default:
        throw new Unsupported(className);
    }
  });
  return arcsAt;
}
