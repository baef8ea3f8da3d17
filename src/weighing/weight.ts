/** A mass with its centre and its doubt, and the sum of several. */
import { addPointMass, addTensor, transformTensor, weightedCentre, type Tensor } from '../geometry/maths/integrals.ts';
import { sumOf } from '../geometry/maths/lists.ts';
import { determinant, transformPoint, type Matrix } from '../geometry/maths/matrix.ts';
import { subtract } from '../geometry/maths/vector.ts';
import type { Vec3 } from '../geometry/types.ts';

export interface Weight {
  /** kg */
  mass: number;
  centre: Vec3;
  /** ∫ x xᵀ dm about the centre, in kg·m². */
  spread: Tensor;
  doubts: Doubt[];
}

/** There may be so many kg `less` or `more`, somewhere within `reach` of a point. */
export interface Doubt {
  less: number;
  more: number;
  at: Vec3;
  reach: number;
}

export function combineWeights(weights: Weight[]): Weight | null {
  if (weights.length === 1) return weights[0];
  const centre = weightedCentre(
    weights,
    ({ mass }) => mass,
    (weight) => weight.centre,
  );
  if (!centre) return null;
  const sum: Weight = { mass: 0, centre, spread: [0, 0, 0, 0, 0, 0], doubts: weights.flatMap(({ doubts }) => doubts) };
  for (const weight of weights) {
    sum.mass += weight.mass;
    addTensor(sum.spread, weight.spread, 1);
    addPointMass(sum.spread, subtract(weight.centre, centre), weight.mass);
  }
  return sum;
}

/** In other coordinates. Its mass stays as it is. */
export function moveWeight<T extends Weight>(weight: T, m: Matrix): T {
  return {
    ...weight,
    centre: transformPoint(m, weight.centre),
    spread: transformTensor(m, weight.spread, Math.abs(determinant(m)) ** (-2 / 3)),
    doubts: weight.doubts.map((doubt) => ({ ...doubt, at: transformPoint(m, doubt.at) })),
  };
}

export type Range = [least: number, most: number];

export const covering = (...figures: number[]): Range => [Math.min(...figures), Math.max(...figures)];

/** Or outside it by no more than a share of the smaller of the two. */
export const isWithin = (figure: number, [least, most]: Range, slack: number): boolean =>
  figure * (1 + slack) >= least && figure <= most * (1 + slack);

export function massRangeOf({ mass, doubts }: Weight): Range {
  return [Math.max(0, mass - sumOf(doubts, ({ less }) => less)), mass + sumOf(doubts, ({ more }) => more)];
}

/** With a range that covers this one too. */
export function widened<T extends Weight>(weight: T, [least, most]: Range): T {
  const range = massRangeOf(weight);
  const [less, more] = [Math.max(0, range[0] - least), Math.max(0, most - range[1])];
  if (less + more === 0) return weight;
  return { ...weight, doubts: [...weight.doubts, { less, more, at: weight.centre, reach: 0 }] };
}

/** The search below ends within a few rounds. */
const MOST_ROUNDS = 30;

/** Metres: the diagonal of the farthest that the doubts, each on its own, can move the centre along each axis. */
export function centreErrorOf({ mass, centre, doubts }: Weight): number {
  const farthest = (axis: number, way: number): number => {
    const limit = doubts.reduce((most, { at, reach }) => Math.max(most, Math.abs(at[axis] - centre[axis]) + reach), 0);
    // Mass that is added beyond the centre moves it on, and so does mass that is taken from behind it.
    let shift = 0;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      let [moment, total] = [0, mass];
      for (const { less, more, at, reach } of doubts) {
        const x = way * (at[axis] - centre[axis]);
        const isAdded = more * (x + reach - shift) > less * (shift - x + reach);
        moment += isAdded ? more * (x + reach) : less * (reach - x);
        total += isAdded ? more : -less;
      }
      if (!(total > 0)) return limit;
      if (!(moment / total > shift)) break;
      shift = moment / total;
    }
    // Where nearly all the mass may be lacking, the search overshoots.
    return Math.min(shift, limit);
  };
  return Math.hypot(...[0, 1, 2].map((axis) => Math.max(farthest(axis, 1), farthest(axis, -1))));
}
