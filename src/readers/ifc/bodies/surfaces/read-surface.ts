/** Reads IFC's curved surfaces. */
import { transformPoint, type Matrix } from '../../../../geometry/maths/matrix.ts';
import { add, normalize, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import type { IfcFile, Line } from '../../ifc-file.ts';
import { axesOf, buildAxes, figuresFor, directionOf, pointOf, required, Z } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure } from '../../step/attributes.ts';
import { arcOf, polyline, transformed, TURN, type Path } from '../curves/path.ts';
import { lineOf, pathOf, type Source } from '../curves/read-curve.ts';
import { regionsOf } from '../parametric/profiles.ts';
import { splineSurface } from './spline-surface.ts';
import type { Surface } from './surface.ts';
import { extruded, revolved } from './swept-surfaces.ts';

/** Far from the z axis and from each other. */
const OTHER_AXES: Vec3[] = [[1, 0, 0], [0, 1, 0], [1, 1, 1], [-1, 1, 1], [1, -1, 1], [-1, -1, 1]]; // prettier-ignore

/** The surface that a bounded one is a part of. A face has bounds of its own. */
export function unbounded(file: IfcFile, attribute: unknown): Line {
  const surface = required(file, attribute, 'IfcSurface');
  return surface.BasisSurface ? required(file, surface.BasisSurface, 'IfcSurface') : surface;
}

/** Any but a plane. */
export function surfaceOf(source: Source, line: Line): Surface {
  const { file } = source;
  const className = file.classOf(line.expressID);
  if (line.ControlPointsList) return splineSurface(file, line);

  const position = axesOf(file, line.Position);
  const [x, , z, origin] = [0, 1, 2, 3].map((column) => figuresFor(position, column));
  const turned = (direction: Vec3): Vec3 => normalize(subtract(transformPoint(position, direction), origin));
  const size = (attribute: unknown): number => {
    const value = figure(attribute) ?? 0;
    if (!(value > 0)) throw new Unsupported(className);
    return value;
  };
  switch (className) {
    case 'IfcCylindricalSurface': {
      const foot = add(origin, scale(x, size(line.Radius)));
      return revolved(polyline([foot, add(foot, scale(z, size(line.Radius)))]), origin, z);
    }
    case 'IfcSphericalSurface': {
      const ball = (axis: Vec3): Surface => circleTurned(buildAxes(origin, axis, x), 0, size(line.Radius));
      return { ...ball(z), otherMaps: () => OTHER_AXES.map(turned).map(ball) };
    }
    case 'IfcToroidalSurface':
      return circleTurned(position, size(line.MajorRadius), size(line.MinorRadius));
    case 'IfcSurfaceOfLinearExtrusion':
      return extruded(
        transformed(sweptPath(source, line), position),
        turned(directionOf(file, line.ExtrudedDirection) ?? Z),
      );
    case 'IfcSurfaceOfRevolution': {
      const { Location, Axis } = required(file, line.AxisPosition, className);
      const [through, axis] = [transformPoint(position, pointOf(file, Location)), turned(directionOf(file, Axis) ?? Z)];
      return revolved(transformed(sweptPath(source, line), position), through, axis);
    }
    default:
      throw new Unsupported(className);
  }
}

/** About the z axis, from which its centre is `major` away. */
function circleTurned(axes: Matrix, major: number, minor: number): Surface {
  const circle = arcOf({ centre: [major, 0, 0], u: [minor, 0, 0], v: [0, 0, minor] }, 0, TURN);
  return { ...revolved(transformed([circle], axes), figuresFor(axes, 3), figuresFor(axes, 2)), isClosed: true };
}

function sweptPath(source: Source, { SweptCurve }: Line): Path {
  const { file } = source;
  const profile = required(file, SweptCurve, 'IfcProfileDef');
  const curve = profile.Curve ?? profile.OuterCurve;
  if (!curve) return regionsOf(source, SweptCurve, { sag: Infinity })[0][0];
  const line = required(file, curve, 'IfcCurve');
  return line.Dir ? polyline([0, 1].map(lineOf(file, line))) : pathOf(source, curve);
}
