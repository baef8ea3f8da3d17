/** A lift for each assembly of a model. Alike units of one mark share theirs. */
import { listOf } from '../common/text.ts';
import { pause, type Control } from '../common/time-slices.ts';
import { append, groupBy } from '../geometry/maths/lists.ts';
import { InputError } from '../model/input-error.ts';
import { bareName } from '../model/source.ts';
import { byAssembly, markOf } from '../report/assemblies.ts';
import { compareNames } from '../report/sorting.ts';
import type { Entry } from '../report/row.ts';
import { areAlike, likenessOf, type Likeness } from './alike.ts';
import type { LiftPlan } from './rigging.ts';

/** What one page shows: the lift of the first of some alike units, or the sentence that says why there is none. */
export type UnitLift = { title: string; units: Entry[][] } & (
  { plan: LiftPlan; refusal?: undefined } | { plan?: undefined; refusal: string }
);

export const liftOf = (plan: LiftPlan, units = [plan.load.entries]): UnitLift => ({
  title: plan.load.title,
  units,
  plan,
});

/** In the order of their marks. `planOf` throws an InputError for a unit that has no lift. */
export async function liftsOfUnits(
  entries: Entry[],
  planOf: (members: Entry[]) => LiftPlan | Promise<LiftPlan>,
  { signal, onProgress }: Control = {},
): Promise<UnitLift[]> {
  const units = [...byAssembly(entries)].flatMap(([assembly, members]) => (assembly ? { assembly, members } : []));
  if (units.length === 0) throw new InputError('There are no assemblies or cast units.');
  const byTitle = new Map<string, { lift: UnitLift; likeness: Likeness }[]>();
  for (const [done, { assembly, members }] of units.entries()) {
    onProgress?.(done, units.length);
    await pause(signal);
    let lift: UnitLift;
    try {
      lift = liftOf(await planOf(members), [members]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      lift = { title: markOf(assembly), units: [members], refusal: error.message };
    }
    const likeness = likenessOf(members, lift.plan);
    const twin = byTitle
      .get(lift.title)
      ?.find((other) => !other.lift.plan === !lift.plan && areAlike(other.likeness, likeness));
    if (twin) twin.lift.units.push(members);
    else append(byTitle, lift.title, { lift, likeness });
  }
  return [...byTitle].sort(([a], [b]) => compareNames(a, b)).flatMap(([, some]) => some.map(({ lift }) => lift));
}

/** What is in no assembly, and so has no page. */
export const looseAmong = (entries: Entry[]): Entry[] => byAssembly(entries).get(null) ?? [];

/** A line for each lot of alike ones, such as "3 × Brace (IfcMember): 12, 15, 18". The most come first. */
export function looseLines(loose: Entry[]): string[] {
  const lots = [
    ...groupBy(loose, ({ finding, row }) => bareName(finding.element) + (row.category ? ` (${row.category})` : '')),
  ];
  return lots
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, some]) => `${some.length} × ${name}: ${listOf(some.map(({ row }) => row.hostId ?? row.id))}`);
}
