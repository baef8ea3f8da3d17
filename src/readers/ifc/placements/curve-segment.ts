/** An IfcCurveSegment: a piece cut from a plane curve, and laid so that it leaves its placement along x. */
import { invert, transformPoint, type Matrix } from '../../../geometry/maths/matrix.ts';
import { add, length, normalize, scale } from '../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../geometry/types.ts';
import type { IfcFile, Line } from '../ifc-file.ts';
import { figure, typeName } from '../step/attributes.ts';
import { advanced } from './arcs.ts';
import { axesOf, buildAxes, figuresFor, required, X, Z } from './axes.ts';
import { integral, root, type Real } from './calculus.ts';
import type { Course, Stretch } from './stretch.ts';
import { Unsupported } from './unsupported.ts';

/** `curvature` is by the distance from the segment's start; a polynomial curve has none. */
export type Segment = Stretch & { axes: Matrix; curvature?: Real };

type Shape = Omit<Segment, 'axes'>;

/** Any other measure is a length. */
export const isParameter = (measure: unknown): boolean => typeName(measure) === 'IFCPARAMETERVALUE';

function moved(course: Course, axes: Matrix): Course {
  const [x, y] = [figuresFor(axes, 0), figuresFor(axes, 1)];
  return (s) => {
    const { point, tangent } = course(s);
    return { point: transformPoint(axes, point), tangent: add(scale(x, tangent[0]), scale(y, tangent[1])) };
  };
}

/** The length of one unit of a curve's parameter. Writers mean a spiral's as a length, though the schema scales it. */
function paceOf(file: IfcFile, curve: Line, className: string, radians: number): number {
  if (className === 'IfcLine') return figure(required(file, curve.Dir, className).Magnitude) ?? NaN;
  if (className === 'IfcCircle') return (figure(curve.Radius) ?? NaN) * radians;
  return 1;
}

/** Curvature sums to a heading, and the heading to a position. */
function spiral(curvature: Real, length: number): Course {
  const heading = integral(curvature, 0, length);
  const [x, y] = [Math.cos, Math.sin].map((part) => integral((s) => part(heading(s)), 0, length));
  return (s) => ({ point: [x(s), y(s), 0], tangent: [Math.cos(heading(s)), Math.sin(heading(s)), 0] });
}

function curvedShape(curve: Line, className: string, start: number, run: number): Shape {
  const [length, sense] = [Math.abs(run), run < 0 ? -1 : 1];
  const parent = curvatureOf(curve, className, length);
  const curvature: Real = (s) => sense * parent(start + sense * s);
  if (className !== 'IfcLine' && className !== 'IfcCircle') return { length, curvature, at: spiral(curvature, length) };
  return {
    length,
    curvature,
    at: (s) => advanced({ point: [0, 0, 0], tangent: X, bend: [0, curvature(0), 0], length }, s),
  };
}

function polynomialShape(curve: Line, start: number, run: number, byParameter: boolean): Shape {
  const factors = [curve.CoefficientsX, curve.CoefficientsY, curve.CoefficientsZ].map((list) =>
    [list].flat().map((factor) => figure(factor) ?? 0),
  );
  if (factors[2].some(Boolean)) throw new Unsupported('IfcPolynomialCurve');
  const [x, y] = factors.map(polynomial);
  const [dx, dy] = factors.map((list) => polynomial(list.map((factor, power) => factor * power).slice(1)));
  const velocity = (t: number): Vec3 => [dx(t), dy(t), 0];
  const speed: Real = (t) => length(velocity(t));
  const reach = (Math.abs(start) + Math.abs(run)) / (byParameter ? 1 : speed(0));
  const sum = integral(speed, -reach, reach);
  const zero = sum(0);
  const [from, to] = [start, start + run].map((end) => (byParameter ? sum(end) : zero + end));
  const sense = run < 0 ? -1 : 1;
  const course: Course = (s) => {
    const t = root((t) => [sum(t) - from - sense * s, speed(t)], reach);
    return { point: [x(t), y(t), 0], tangent: scale(normalize(velocity(t)), sense) };
  };
  const first = course(0);
  return { length: Math.abs(to - from), at: moved(course, invert(buildAxes(first.point, Z, first.tangent))) };
}

function shapeOf(file: IfcFile, segment: Line, radians: number): Shape {
  const [start, run] = [figure(segment.SegmentStart), figure(segment.SegmentLength)];
  if (start === null || run === null) throw new Unsupported(file.classOf(segment.expressID));
  // A curve closes with a segment of no length, which only marks its end.
  if (run === 0) return { length: 0, span: 0, at: () => ({ point: [0, 0, 0], tangent: X }) };
  const byParameter = isParameter(segment.SegmentLength);
  const curve = required(file, segment.ParentCurve, 'IfcCurveSegment');
  const className = file.classOf(curve.expressID);
  const span = Math.abs(run);
  if (className === 'IfcPolynomialCurve')
    return { ...polynomialShape(curve, start, run, byParameter), span: byParameter ? undefined : span };
  // The start matters only on a spiral, where both measures are the same.
  const pace = byParameter ? paceOf(file, curve, className, radians) : 1;
  return { ...curvedShape(curve, className, start, run * pace), span };
}

export function segmentOf(file: IfcFile, segment: Line, radians: number): Segment {
  const [shape, axes] = [shapeOf(file, segment, radians), axesOf(file, segment.Placement)];
  return { ...shape, axes, at: moved(shape.at, axes) };
}

/** By the power of the length that they multiply. */
const TERMS = ['Constant', 'Linear', 'Quadratic', 'Cubic', 'Quartic', 'Quintic', 'Sextic', 'Septic'];

const CURVES = /^Ifc(Line|Circle|Clothoid|(Sine|Cosine|(Second|Third|Seventh)OrderPolynomial)Spiral)$/;

/** A term A is a length, and stands for the factor ±1 / |A| ^ (power + 1). One that is unset or 0 adds nothing. */
function factorOf(attribute: unknown, power: number): number {
  const term = figure(attribute);
  return term ? Math.sign(term) / Math.abs(term) ** (power + 1) : 0;
}

const polynomial =
  (factors: number[]): Real =>
  (x) =>
    factors.reduceRight((sum, factor) => sum * x + factor, 0);

/** The waves of sine and cosine spirals are fitted to the `length` of the segment that uses them. */
function curvatureOf(curve: Line, className: string, length: number): Real {
  if (!CURVES.test(className)) throw new Unsupported(className);
  const terms = TERMS.map((name) => curve[`${name}Term`]);
  terms[0] ??= curve.Radius;
  terms[1] ??= curve.ClothoidConstant;
  const powers = polynomial(terms.map(factorOf));
  const [sine, cosine] = [factorOf(curve.SineTerm, 0), factorOf(curve.CosineTerm, 0)];
  if (!sine && !cosine) return powers;
  return (s) => powers(s) + sine * Math.sin((2 * Math.PI * s) / length) + cosine * Math.cos((Math.PI * s) / length);
}
