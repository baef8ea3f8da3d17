/** How much volume and mass a change brings, and how the changes add up to the change in the totals. */
import { describeNote, isAtLeast } from '../common/notes.ts';
import { sumOf, type Both } from '../geometry/maths/lists.ts';
import type { Row } from '../report/row.ts';
import type { Totals } from '../report/sum.ts';
import type { Range } from '../weighing/weight.ts';
import type { Change } from './changes.ts';

export const AMOUNTS = ['volume', 'mass'] as const;
export type Amount = (typeof AMOUNTS)[number];

/** Whether it is a change of this amount, and not only of a place or a label. */
export function altersAmount({ before, after, aspects }: Change, amount: Amount): boolean {
  const causes: unknown[] = [
    'volume',
    'shape',
    ...(amount === 'mass' ? ['material', 'mass', 'massRange', 'hostMass'] : []),
  ];
  return !before || !after || aspects.some((aspect) => causes.includes(aspect));
}

/** Null where a revision has the element but not that figure, and 0 for a difference within the error bounds. */
export function gainOf(change: Change, amount: Amount): number | null {
  const [was, is] = [change.before, change.after].map((entry) => (entry ? entry.row[amount] : 0));
  return was === null || is === null ? null : altersAmount(change, amount) ? denoised(is - was, is) : 0;
}

/** The share of a total by which rounded coordinates may change it. */
const ROUNDING = 1e-8;

const denoised = (gain: number, total: number): number => (Math.abs(gain) > ROUNDING * total ? gain : 0);

/** Null where a revision has elements but not that figure. */
export function totalGainOf(totals: Both<Totals>, amount: Amount): number | null {
  const [was, is] = totals.map((each) => (each.elements > 0 ? each[amount] : 0));
  return was === null || is === null ? null : denoised(is - was, is);
}

/** Its volume has changed and its mass has not, since that is given or stated as one figure. */
export function isMassStuck({ before, after, aspects }: Change): boolean {
  if (!before?.row.mass || !after?.row.mass || aspects.includes('mass') || !aspects.includes('volume')) return false;
  return Math.abs(after.row.volume! / before.row.volume! - 1) > 0.01;
}

/** m³ by which to rank it: its gain, or as much of it as the gain in mass stands for. */
export function sizeOf(change: Change): number {
  const rows = [change.before, change.after].flatMap((entry) => entry?.row ?? []);
  const [volume, mass] = AMOUNTS.map((amount) => (altersAmount(change, amount) ? gainOf(change, amount) : 0));
  const most = (key: 'volume' | 'density'): number => Math.max(...rows.map((row) => row[key] ?? 0));
  // What is weighed or measured in one revision only counts whole.
  if (volume === null || (mass === null && change.aspects.includes('mass'))) return most('volume');
  return Math.max(Math.abs(volume), Math.abs(mass ?? 0) / (most('density') || Infinity));
}

/** The change in a total, and what is in it besides the gains of the changes. */
export interface Balance {
  gain: number | null;
  /** The least and the most that the changes may truly bring. */
  range: Range;
  /** What it holds of elements that have the figure in one revision only, and their number. */
  oneSided: { gain: number; count: number };
  /** Of the elements whose figures differ only within their error bounds. */
  withinBounds: number;
  /** The number of changes that it leaves out, since they have the figure in neither revision. */
  leftOut: number;
}

export function balanceOf(changes: Change[], totals: Both<Totals>, amount: Amount): Balance {
  const figureOf = (row: Row | Totals | undefined): number => row?.[amount] ?? 0;
  const rawGainOf = ({ before, after }: Change): number => figureOf(after?.row) - figureOf(before?.row);
  const altering = changes.filter((change) => altersAmount(change, amount));
  const unknown = altering.filter((change) => gainOf(change, amount) === null);
  const oneSided = unknown.filter(rawGainOf);
  const ranges = altering.flatMap((change) => (gainOf(change, amount) === null ? [] : [rangeOf(change, amount)]));
  const [was, is] = totals.map(figureOf);
  return {
    gain: totalGainOf(totals, amount),
    range: [0, 1].map((end) => is - was + sumOf(ranges, (range) => range[end])) as Range,
    oneSided: { gain: sumOf(oneSided, rawGainOf), count: oneSided.length },
    withinBounds: denoised(is - was - sumOf(altering, rawGainOf), was + is),
    leftOut: unknown.length - oneSided.length,
  };
}

/** The share by which the mean density of the same layers differs where an opening or an end has moved. */
const SAME_MIX = 0.01;

/** How much less and how much more than its gain a change may bring. */
function rangeOf({ before, after, aspects }: Change, amount: Amount): Range {
  const [was, is] = [before, after].map((entry): Range => {
    if (!entry) return [0, 0];
    const { volumeError, mass, massRange } = entry.row;
    return amount === 'volume'
      ? [-volumeError!, volumeError!]
      : ((massRange?.map((end) => end - mass!) ?? [0, 0]) as Range);
  });
  // An element of the same materials has one density in both revisions, whatever that truly is.
  const isOneDensity =
    before &&
    after &&
    !aspects.includes('material') &&
    Math.abs(before.row.density! / after.row.density! - 1) < SAME_MIX &&
    `${before.row.notes}` === `${after.row.notes}` &&
    [before, after].every(
      ({ row }) => !row.volumeError && !row.notes.some((note) => isAtLeast(describeNote(note), 'doubt')),
    );
  if (!isOneDensity) return [is[0] - was[1], is[1] - was[0]];
  return [Math.min(is[0] - was[0], is[1] - was[1]), Math.max(is[0] - was[0], is[1] - was[1])];
}
