/** Volume times density, with a range that holds what the portions without a density could weigh. */
import type { Tensor } from '../geometry/maths/integrals.ts';
import { groupBy, sumOf } from '../geometry/maths/lists.ts';
import { boxMiddle, boxSize } from '../geometry/maths/vector.ts';
import type { Examination } from '../comparing/examine.ts';
import type { Density } from './material-density.ts';
import type { Portion } from './portions.ts';
import { combineWeights, massRangeOf, type Doubt, type Range, type Weight } from './weight.ts';

export interface Estimate {
  /** Null where so much is unknown that the figure is of no use. */
  weight: Weight | null;
  /** kg that it could weigh, even so. */
  range: Range;
}

/** What has no density may add no more than this share to the mass of the rest. */
const MOST_UNKNOWN = 1 / 3;

/** With `isMixed`, the heavier material may lie anywhere. */
export function estimate(portions: Portion[], examination: Examination, isMixed = false): Estimate {
  const known = portions.filter(({ density }) => density);
  const unknown = portions.filter(({ density }) => !density);
  const [least, most] = [0, 1].map((end) => sumOf(unknown, ({ volume, could }) => volume * could[end]));
  // What is of one material has one density, wherever in its range that lies.
  const alike = groupBy(known, ({ density }) => density!.assumed[0] ?? `${density!.value} ${density!.range}`);
  const sum = combineWeights([...alike.values()].map((group) => weightOf(group, group[0].density!)));
  if (!sum) return { weight: null, range: [least, most] };

  const anywhere = (): Pick<Doubt, 'at' | 'reach'> => ({
    at: boxMiddle(examination.bounds!),
    reach: Math.max(...boxSize(examination.bounds!)) / 2,
  });
  const doubts = sum.doubts.map((doubt) => (isMixed && !known[0].thickness ? { ...doubt, ...anywhere() } : doubt));
  for (const { volume, could, centroid } of unknown)
    if (volume > 0) doubts.push({ less: 0, more: volume * could[1], at: centroid, reach: 0 });
  if (examination.volumeError) {
    // What an estimated volume has too much or too little may be of its densest material.
    const more = examination.volumeError * Math.max(...new Set(known.map(({ density }) => density!.range[1])));
    doubts.push({ less: Math.min(more, sum.mass - sumOf(doubts, ({ less }) => less)), more, ...anywhere() });
  }
  const weight = { ...sum, doubts };
  const range = massRangeOf(weight);
  return { weight: most <= MOST_UNKNOWN * sum.mass ? weight : null, range: [range[0] + least, range[1]] };
}

export function weightOf(portions: Portion[], { value, range }: Density): Weight {
  const each = portions.map(({ volume, centroid, spread }): Weight => {
    return {
      mass: volume * value,
      centre: centroid,
      spread: spread.map((entry) => entry * value) as Tensor,
      doubts: [],
    };
  });
  const weight = combineWeights(each) ?? each[0];
  if (range[0] === range[1]) return weight;
  const [least, most] = range.map((density) => (weight.mass * density) / value);
  return { ...weight, doubts: [{ less: weight.mass - least, more: most - weight.mass, at: weight.centre, reach: 0 }] };
}
