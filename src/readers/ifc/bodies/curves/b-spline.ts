/** B-splines, rational or not: their basis functions, and the points of their curves. */
import { countBelow, sumOf } from '../../../../geometry/maths/lists.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import type { IfcFile, Line } from '../../ifc-file.ts';
import { pointOf } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure, figuresIn, listIn } from '../../step/attributes.ts';

/** Programs write up to 25. A point takes its square in steps. */
const HIGHEST_DEGREE = 32;

/** How much each of a row of control points counts, along one parameter. */
export class Basis {
  readonly from: number;
  readonly to: number;
  /** What the shares start as. */
  private readonly ones: number[];

  /** Each knot stands as often as it counts. Where they ask for more than `count` control points, those start over. */
  private constructor(
    private readonly degree: number,
    private readonly knots: number[],
    readonly count: number,
  ) {
    [this.from, this.to] = [knots[degree], knots.at(-1 - degree)!];
    this.ones = Array.from({ length: degree + 1 }, () => 1);
  }

  /** Null if the figures do not fit together. */
  static of(degree: number, values: number[], repeats: number[], count: number): Basis | null {
    const total = sumOf(repeats, (each) => each);
    const isPeriodic = total === count + repeats[0] && repeats[0] === repeats.at(-1) && repeats[0] <= degree;
    const fits =
      [degree, ...repeats].every((each) => Number.isInteger(each) && each > 0) &&
      degree <= HIGHEST_DEGREE &&
      values.length === repeats.length &&
      values.every((value, i) => value >= (values[i - 1] ?? -Infinity)) &&
      (isPeriodic ? count >= degree : total === count + degree + 1 && count > degree);
    if (!fits) return null;
    const knots = values.flatMap((value, i) => Array<number>(repeats[i]).fill(value));
    const basis = new Basis(degree, isPeriodic ? overPeriod(knots, degree, repeats[0]) : knots, count);
    return basis.to > basis.from ? basis : null;
  }

  /** The knots between its ends, each once. */
  get joints(): number[] {
    return [...new Set(this.knots)].filter((knot) => knot > this.from && knot < this.to);
  }

  /** Those at which it may have a corner. */
  get corners(): number[] {
    const { knots, degree } = this;
    return this.joints.filter((knot) => knots[countBelow(knots, knot) + degree - 1] === knot);
  }

  /** The shares of the control points that count at a parameter, from the `first` on, by the recurrence of Cox and de Boor. */
  at(parameter: number): { first: number; shares: number[] } {
    const { knots, degree, from, to } = this;
    const t = Math.min(to, Math.max(from, parameter));
    let span = Math.max(degree, countBelow(knots, t) - 1);
    while (knots[span + 1] === knots[span]) span++;
    const shares = this.ones.slice();
    for (let order = 1; order <= degree; order++) {
      let carried = 0;
      for (let i = 0; i < order; i++) {
        const low = knots[span + 1 - order + i], high = knots[span + 1 + i]; // prettier-ignore
        const part = shares[i] / (high - low);
        shares[i] = carried + (high - t) * part;
        carried = (t - low) * part;
      }
      shares[order] = carried;
    }
    return { first: span - degree, shares };
  }
}

/** Some exporters list the knots of a closed spline for one period only. They go on at both ends. */
function overPeriod(knots: number[], degree: number, atEnds: number): number[] {
  const [period, more] = [knots.at(-1)! - knots[0], degree + 1 - atEnds];
  return [
    ...knots.slice(-atEnds - more, -atEnds).map((knot) => knot - period),
    ...knots,
    ...knots.slice(atEnds, atEnds + more).map((knot) => knot + period),
  ];
}

/** A control point's coordinates times its weight, and that weight. */
export type Weighted = [number, number, number, number];

export function controlPoints(file: IfcFile, points: unknown, weights: unknown): Weighted[] {
  const stated = figuresIn(weights);
  return listIn(points).map((point, i) => {
    const [[x, y, z], weight] = [pointOf(file, point), weights ? stated[i] : 1];
    return [weight * x, weight * y, weight * z, weight];
  });
}

export const isValid = (points: Weighted[]): boolean =>
  points.every((point) => point[3] > 0 && point.every(Number.isFinite));

/** Of the `count` points that `pointAt` gives, which start over after the last. */
export function blend(
  { first, shares }: ReturnType<Basis['at']>,
  count: number,
  pointAt: (place: number) => Weighted,
): Weighted {
  let x = 0, y = 0, z = 0, weight = 0; // prettier-ignore
  for (let i = 0; i < shares.length; i++) {
    const point = pointAt((first + i) % count);
    x += shares[i] * point[0];
    y += shares[i] * point[1];
    z += shares[i] * point[2];
    weight += shares[i] * point[3];
  }
  return [x, y, z, weight];
}

export const unweighted = (point: Weighted): Vec3 => [point[0] / point[3], point[1] / point[3], point[2] / point[3]];

export function splineOf(file: IfcFile, curve: Line): { basis: Basis; at: (parameter: number) => Vec3 } {
  const points = controlPoints(file, curve.ControlPointsList, curve.WeightsData);
  const degree = figure(curve.Degree) ?? NaN;
  const [values, repeats] = curve.Knots
    ? [figuresIn(curve.Knots), figuresIn(curve.KnotMultiplicities)]
    : bezierKnots(degree, points.length);
  const basis = Basis.of(degree, values, repeats, points.length);
  if (!basis || !isValid(points)) throw new Unsupported(file.classOf(curve.expressID));
  const pointAt = (place: number): Weighted => points[place];
  return { basis, at: (parameter) => unweighted(blend(basis.at(parameter), basis.count, pointAt)) };
}

/** IFC 2X3 has only chains of Bézier curves, each of which takes 1 of the parameter. */
function bezierKnots(degree: number, count: number): number[][] {
  const pieces = degree >= 1 ? Math.floor((count - 1) / degree) : 0;
  const values = Array.from({ length: pieces + 1 }, (_, i) => i);
  return [values, values.map((i) => (i === 0 || i === pieces ? degree + 1 : degree))];
}
