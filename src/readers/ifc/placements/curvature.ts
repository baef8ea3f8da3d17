/** The curvature of a line, a circle or a spiral by the length along it, positive to the left. */
import type { Line } from '../ifc-file.ts';
import { figure } from '../step/attributes.ts';
import type { Real } from './calculus.ts';
import { Unsupported } from './unsupported.ts';

/** By the power of the length that they multiply. */
const TERMS = ['Constant', 'Linear', 'Quadratic', 'Cubic', 'Quartic', 'Quintic', 'Sextic', 'Septic'];

const CURVES = /^Ifc(Line|Circle|Clothoid|(Sine|Cosine|(Second|Third|Seventh)OrderPolynomial)Spiral)$/;

/** A term A is a length, and stands for the factor ±1 / |A| ^ (power + 1). One that is unset or 0 adds nothing. */
function factorOf(attribute: unknown, power: number): number {
  const term = figure(attribute);
  return term ? Math.sign(term) / Math.abs(term) ** (power + 1) : 0;
}

export const polynomial =
  (factors: number[]): Real =>
  (x) =>
    factors.reduceRight((sum, factor) => sum * x + factor, 0);

/** The waves of sine and cosine spirals are fitted to the `length` of the segment that uses them. */
export function curvatureOf(curve: Line, className: string, length: number): Real {
  if (!CURVES.test(className)) throw new Unsupported(className);
  const terms = TERMS.map((name) => curve[`${name}Term`]);
  terms[0] ??= curve.Radius;
  terms[1] ??= curve.ClothoidConstant;
  const powers = polynomial(terms.map(factorOf));
  const [sine, cosine] = [factorOf(curve.SineTerm, 0), factorOf(curve.CosineTerm, 0)];
  if (!sine && !cosine) return powers;
  return (s) => powers(s) + sine * Math.sin((2 * Math.PI * s) / length) + cosine * Math.cos((Math.PI * s) / length);
}
