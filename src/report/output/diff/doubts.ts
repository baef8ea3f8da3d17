/** The word that stands beside a change in mass or volume, where it is less than sure. */
import { altersAmount, isMassStuck, type Amount } from '../../revisions/amounts.ts';
import type { Change } from '../../revisions/changes.ts';
import type { Diff, Sides } from '../../revisions/diff.ts';
import { massDoubt, massDoubtOf, type MassDoubt } from '../labels.ts';

const gravest = (doubts: (MassDoubt | null)[]): MassDoubt | null =>
  (['in doubt', 'in part', 'assumed'] as const).find((doubt) => doubts.includes(doubt)) ?? null;

/** What to say beside a difference of two masses. */
export function doubtOfSides({ sides }: Sides): MassDoubt | null {
  const [before, after] = sides;
  return before.totals.weightDiffers === after.totals.weightDiffers ? gravest(sides.map(massDoubt)) : 'in doubt';
}

export const doubtOfChange = (change: Change): MassDoubt | null =>
  isMassStuck(change) ? 'in doubt' : gravest([change.before, change.after].map((entry) => entry && massDoubtOf(entry)));

/** Of the change in a total, which does not depend on what is unknown about the unchanged elements. */
export function doubtOfGain({ balances, changes }: Diff, amount: Amount): MassDoubt | null {
  const { gain, oneSided, leftOut } = balances[amount];
  if (gain === null) return null;
  const ofChanges = amount === 'mass' ? changes.filter((each) => altersAmount(each, amount)).map(doubtOfChange) : [];
  return gravest([oneSided.count > 0 ? 'in doubt' : null, leftOut > 0 ? 'in part' : null, ...ofChanges]);
}
