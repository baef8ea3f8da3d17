/** An IfcLinearPlacement: a product that stands at a distance along a curve. */
import { IDENTITY, transformPoint, type Matrix } from '../../../geometry/maths/matrix.ts';
import { add, cross, length, normalize, scale } from '../../../geometry/maths/vector.ts';
import type { IfcFile } from '../ifc-file.ts';
import { figure, references } from '../step/attributes.ts';
import { axesOf, buildAxes, directionOf, frame, required, vectorOf, Z } from './axes.ts';
import { basisCurveReader } from './basis-curve.ts';
import { isParameter } from './curve-segment.ts';
import type { Relative } from './grid-placement.ts';
import { Unsupported } from './unsupported.ts';

const PLACEMENT = 'IfcLinearPlacement';
/** Of the class in IFC 4X3. It has four in 4X1, which lacks PlacementRelTo, and five in 4X2. */
const ATTRIBUTES = 3;
/** A matrix this near the identity differs from it by the rounding of written directions. */
const UNMOVED = 1e-9;

const isIdentity = (m: Matrix): boolean => Array.from(m).every((value, i) => Math.abs(value - IDENTITY[i]) < UNMOVED);

/** The curve governs. CartesianPosition stands in where we cannot follow it, or where writers read it differently. */
export function linearPlacementReader(
  file: IfcFile,
  radians: number,
  placementOf: (attribute: unknown) => Matrix,
): (id: number) => Relative {
  const curveAt = basisCurveReader(file, radians);

  function alongCurve(attribute: unknown, stated: Matrix | null): Matrix {
    const axes = required(file, attribute, PLACEMENT);
    const location = required(file, axes.Location, 'IfcAxis2PlacementLinear');
    const curve = curveAt(required(file, location.BasisCurve, 'IfcPointByDistanceExpression').expressID);
    const along = figure(location.DistanceAlong) ?? NaN;
    const {
      point,
      tangent,
      roll = 0,
    } = curve.at(isParameter(location.DistanceAlong) ? curve.distanceAt(along) : along);
    const offsets = vectorOf([location.OffsetLongitudinal, location.OffsetLateral, location.OffsetVertical]);
    const [axis, refDirection] = [directionOf(file, axes.Axis), directionOf(file, axes.RefDirection)];
    // The schema leaves room for two readings of set axes, and of offsets from a canted track.
    if (stated && (axis || refDirection || (roll !== 0 && length(offsets) > 0))) return stated;

    // Offsets lean with the gradient, but not with the cant. Unset axes lean with both.
    const left = normalize(cross(Z, tangent));
    const up = cross(tangent, left);
    const origin = transformPoint(frame(tangent, left, up, point), offsets);
    const normal = add(scale(up, Math.cos(roll)), scale(left, -Math.sin(roll)));
    if (!(length(left) > 0) || !origin.every(Number.isFinite)) throw new Unsupported(PLACEMENT);
    // Writers give set axes in the coordinates that the curve is drawn in, not relative to its tangent.
    return buildAxes(origin, axis ?? normal, refDirection ?? tangent);
  }

  return (id) => {
    const attributes = file.attributesOf(id);
    const parent = attributes.length === ATTRIBUTES + 1 ? null : attributes[0];
    // Some writers state it relative to the parent and some in the world, so it serves only where both are the same.
    const position = attributes.at(-1);
    const stated = references(position).length > 0 && isIdentity(placementOf(parent)) ? axesOf(file, position) : null;
    try {
      // Moving a curve by a point on another would count both positions.
      const chained = references(parent).some((other) => file.classOf(other) === PLACEMENT);
      if (chained || attributes.length !== ATTRIBUTES) throw new Unsupported(PLACEMENT);
      return { parent, axes: alongCurve(attributes[1], stated) };
    } catch (error) {
      if (stated && error instanceof Unsupported) return { parent, axes: stated };
      throw error;
    }
  };
}
