/** Points, directions, axis placements and transformation operators, with unset axes derived as the schema does. */
import { IDENTITY, type Matrix } from '../../../geometry/maths/matrix.ts';
import { cross, dot, length, normalize, scale, subtract } from '../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../geometry/types.ts';
import type { IfcFile, Line } from '../ifc-file.ts';
import { figure, listIn } from '../step/attributes.ts';
import { Unsupported } from './unsupported.ts';

export const X: Vec3 = [1, 0, 0];
export const Y: Vec3 = [0, 1, 0];
export const Z: Vec3 = [0, 0, 1];

/** The sine under which two directions are parallel: above the rounding of a written direction, below any real tilt. */
const PARALLEL = 1e-9;

/** The matrix with these axes and this origin. */
// prettier-ignore
export const frame = (x: Vec3, y: Vec3, z: Vec3, at: Vec3): Matrix =>
  [x[0], x[1], x[2], 0, y[0], y[1], y[2], 0, z[0], z[1], z[2], 0, at[0], at[1], at[2], 1];

/** An axis (0 to 2) or the origin (3) of a matrix. */
export const figuresFor = (m: Matrix, column: number): Vec3 => [m[4 * column], m[4 * column + 1], m[4 * column + 2]];

/** The line that a required attribute of `className` refers to. */
export function required(file: IfcFile, attribute: unknown, className: string): Line {
  const [line] = file.follow(attribute);
  if (!line) throw new Unsupported(className);
  return line;
}

/** Up to three numbers; those that are left out are 0. One that is damaged is NaN, which fails its row. */
export function vectorOf(list: unknown): Vec3 {
  const items = listIn(list);
  return [figure(items[0] ?? 0) ?? NaN, figure(items[1] ?? 0) ?? NaN, figure(items[2] ?? 0) ?? NaN];
}

/** An IfcCartesianPoint; z is 0 in 2D. An unset one is the origin. */
export function pointOf(file: IfcFile, attribute: unknown): Vec3 {
  const [point] = file.follow(attribute);
  if (point && !point.Coordinates) throw new Unsupported(file.classOf(point.expressID));
  return vectorOf(point?.Coordinates);
}

/** An IfcDirection at unit length; null if it is unset or zero. */
export function directionOf(file: IfcFile, attribute: unknown): Vec3 | null {
  const ratios = vectorOf(file.follow(attribute)[0]?.DirectionRatios);
  return length(ratios) > 0 ? normalize(ratios) : null;
}

/** The direction of what is left of `wanted` at right angles to `axes`; null if nothing is. */
function projected(wanted: Vec3, ...axes: Vec3[]): Vec3 | null {
  const reject = (from: Vec3): Vec3 => axes.reduce((v, axis) => subtract(v, scale(axis, dot(v, axis))), from);
  const rest = reject(wanted);
  // A short rest is mostly rounding, and needs a second pass to stand at right angles.
  return length(rest) > PARALLEL ? normalize(reject(rest)) : null;
}

/** The schema's IfcFirstProjAxis. Where that has no answer, `wanted` counts as unset. */
function firstAxis(z: Vec3, wanted: Vec3 | null): Vec3 {
  return projected(wanted ?? X, z) ?? projected(X, z) ?? projected(Y, z) ?? Y;
}

/** The schema's IfcBuildAxes, for directions of unit length. */
export function buildAxes(origin: Vec3, axis: Vec3 | null, refDirection: Vec3 | null): Matrix {
  const z = axis ?? Z;
  const x = firstAxis(z, refDirection);
  return frame(x, cross(z, x), z, origin);
}

/** An IfcAxis2Placement2D or 3D; the identity if it is unset. */
export function axesOf(file: IfcFile, attribute: unknown): Matrix {
  const [axes] = file.follow(attribute);
  if (!axes) return IDENTITY;
  if (!('Location' in axes)) throw new Unsupported(file.classOf(axes.expressID));
  return buildAxes(pointOf(file, axes.Location), directionOf(file, axes.Axis), directionOf(file, axes.RefDirection));
}

/** An IfcCartesianTransformationOperator, by the schema's IfcBaseAxis; the identity if it is unset. 2D leaves z alone. */
export function operatorOf(file: IfcFile, attribute: unknown): Matrix {
  const [operator] = file.follow(attribute);
  if (!operator) return IDENTITY;
  const flat = !('Axis3' in operator);
  const [axis1, axis2, axis3] = [operator.Axis1, operator.Axis2, operator.Axis3].map((axis) => directionOf(file, axis));
  const z = axis3 ?? Z;
  const x = firstAxis(z, axis1 ?? (flat && axis2 ? cross(axis2, Z) : null));
  // In 3D an unset Axis2 stands for Y, even where that makes a mirror. In 2D it is a quarter turn from Axis1.
  const y = projected(axis2 ?? (flat ? cross(z, x) : Y), z, x) ?? cross(z, x);
  const size = figure(operator.Scale) ?? 1;
  return frame(
    scale(x, size),
    scale(y, figure(operator.Scale2) ?? size),
    scale(z, flat ? 1 : (figure(operator.Scale3) ?? size)),
    pointOf(file, operator.LocalOrigin),
  );
}
