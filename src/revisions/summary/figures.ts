/** The gains, ways and counts of a comparison, in the units and digits that people read. */
import { formatCount } from '../../common/text.ts';
import {
  figureIn,
  figuresFor,
  quantityIn,
  readableUnit,
  smallUnitOf,
  unitOf,
  type Figures,
  type Unit,
} from '../../display/format.ts';
import { mapBoth, type Both } from '../../geometry/maths/lists.ts';
import { length } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { DisplayUnit } from '../../model/units.ts';
import type { Totals } from '../../report/sum.ts';
import { massLabel, trustOf, type Label } from '../../report/trust.ts';
import { altersAmount, isMassStuck, type Amount } from '../amounts.ts';
import { CHANGE_KINDS, type Change } from '../changes.ts';
import type { Diff, Sides } from '../diff.ts';

export const totalsOfSides = ({ sides }: Sides): Both<Totals> => mapBoth(sides, ({ totals }) => totals);

/** With a filter by material, the names that it has found in either revision. */
export const materialsIn = ({ sides }: Diff): string[] | undefined =>
  sides[0].materials && [...new Set(sides.flatMap(({ materials }) => materials!.names))];

/** Puts a plus before a figure above zero. */
export const signed = (figure: string): string => (/^[\d.]*[1-9]/.test(figure) ? `+${figure}` : figure);

/** Metres. A shorter way is not worth a word. */
export const STILL = 5e-5;

/** In millimetres or inches where it is short, and else to about a millimetre. */
export function distanceText(metres: number, units: DisplayUnit): string {
  const unit = unitOf('length', metres < 1 ? smallUnitOf(units) : units);
  const digits = metres < 1 ? 3 : 4 + Math.floor(Math.log10(metres));
  return quantityIn(metres < STILL ? 0 : metres, { ...unit, digits });
}

/** Such as "X +2 m, Z -40 mm", without the axes along which it is next to nothing. */
export function wayText(way: Vec3, units: DisplayUnit): string {
  const least = Math.min(10 * STILL, Math.max(STILL, length(way) / 1000));
  const steps = way.flatMap((metres, axis) =>
    Math.abs(metres) < least ? [] : `${'XYZ'[axis]} ${metres < 0 ? '-' : '+'}${distanceText(Math.abs(metres), units)}`,
  );
  return steps.join(', ');
}

export const gainText = (gain: number | null, unit: Unit, digits = 4): string =>
  gain === null ? 'unknown' : `${signed(figureIn(gain, { ...unit, digits }))} ${unit.label}`;

export const unitOfTotals = (diff: Diff, amount: Amount, units: DisplayUnit): Unit =>
  readableUnit(Math.max(...totalsOfSides(diff).map((totals) => totals[amount] ?? 0)), amount, units);

/** One unit and notation for some gains. Masses are known to fewer digits than volumes, so small ones get no more decimals. */
export function gainColumn(gains: (number | null)[], amount: Amount, units: DisplayUnit): Figures {
  const largest = gains.reduce<number>((most, gain) => Math.max(most, Math.abs(gain ?? 0)), 0);
  return figuresFor(amount === 'mass' ? [largest] : gains, amount, units);
}

export function countsOf({ changes, unchanged }: Diff): Record<Change['change'] | 'unchanged', number> {
  const counts = CHANGE_KINDS.map((kind) => [kind, changes.filter(({ change }) => change === kind).length]);
  return { ...Object.fromEntries(counts), unchanged: unchanged.length };
}

/** Such as "90 → 93". */
export const elementsText = (diff: Sides): string =>
  totalsOfSides(diff)
    .map(({ elements }) => formatCount(elements))
    .join(' → ');

const gravest = (doubts: (Label | null)[]): Label | null =>
  (['in doubt', 'in part', 'assumed'] as const).find((doubt) => doubts.includes(doubt)) ?? null;

/** What to say beside a difference of two masses. */
export function doubtOfSides({ sides }: Sides): Label | null {
  const [before, after] = sides;
  return before.totals.weightDiffers === after.totals.weightDiffers ? gravest(sides.map(massLabel)) : 'in doubt';
}

export const doubtOfChange = (change: Change): Label | null =>
  isMassStuck(change)
    ? 'in doubt'
    : gravest([change.before, change.after].map((entry) => entry && trustOf([entry]).mass));

/** Of the change in a total, which does not depend on what is unknown about the unchanged elements. */
export function doubtOfGain({ balances, changes }: Diff, amount: Amount): Label | null {
  const { gain, oneSided, leftOut } = balances[amount];
  if (gain === null) return null;
  const ofChanges = amount === 'mass' ? changes.filter((each) => altersAmount(each, amount)).map(doubtOfChange) : [];
  return gravest([oneSided.count > 0 ? 'in doubt' : null, leftOut > 0 ? 'in part' : null, ...ofChanges]);
}
