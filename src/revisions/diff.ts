/** Sets the reports on two revisions side by side: totals, subtotals, and the changes that add up to them. */
import { mapSliced } from '../common/time-slices.ts';
import type { Survey } from '../comparing/survey.ts';
import { mapBoth, type Both } from '../geometry/maths/lists.ts';
import { IDENTITY, invert, multiply, type Matrix } from '../geometry/maths/matrix.ts';
import type { Datum } from '../model/options.ts';
import { bareName, type SourceGroup } from '../model/source.ts';
import { assemblyOf } from '../report/assemblies.ts';
import { byGroupName, headingOf, nestedGroups, storeysUpwards, type Heading } from '../report/groups.ts';
import type { GroupKey } from '../report/properties/chosen-fields.ts';
import type { Report } from '../report/report.ts';
import type { Entry } from '../report/row.ts';
import type { Sum } from '../report/sum.ts';
import { totalsOf } from '../report/totals.ts';
import { balanceOf, sizeOf, type Amount, type Balance } from './amounts.ts';
import { changeOf, MASS_ROUNDING, type Change } from './changes.ts';
import type { Matching } from './match.ts';

/** Some elements of each revision. */
export interface Sides {
  sides: Both<Sum>;
}

export interface Subtotal extends Heading, Sides {}

export interface Diff extends Sides, Omit<Matching, 'pairs' | 'frames'> {
  sides: Both<Report>;
  /** The largest first. */
  changes: Change[];
  /** As the later revision has them. */
  unchanged: Entry[];
  balances: Record<Amount, Balance>;
  /** The number of elements that both revisions have, but that fit the filters in only one. */
  filteredOnce: number;
  /** The assemblies that state another weight than they did. */
  restated: Both<SourceGroup>[];
  /** They state different shared coordinates, and are compared in their own. */
  isRemapped: boolean;
  groupBy: GroupKey[];
  groups?: Subtotal[];
}

/** Revisions are matched in their own coordinates, wherever a viewer has put them, or else in the shared ones. */
export const framesOf = (surveys: Both<Survey>, datum: Datum): Both<Matrix> =>
  mapBoth(surveys, ({ sharedTransform }) => (datum === 'shared' && sharedTransform) || IDENTITY);

/** `matching` is of the whole revisions, so that no filter changes what is paired. */
export async function diffOf(
  reports: Both<Report>,
  { pairs, frames, ...found }: Matching,
  groupBy: GroupKey[] = [],
  signal?: AbortSignal,
): Promise<Diff> {
  const left = mapBoth(reports, ({ entries }) => new Map(entries.map((entry) => [entry.finding, entry])));
  const [changes, unchanged]: [Change[], Entry[]] = [[], []];
  const toFrames = mapBoth(reports, ({ placement, surveys }, side) => {
    const toDatum = placement(surveys[0]);
    return toDatum === IDENTITY ? frames[side] : multiply(frames[side], invert(toDatum));
  });
  const inPlace = frames.every((frame) => frame === IDENTITY) ? IDENTITY : multiply(invert(frames[1]), frames[0]);
  const ways = { toFrames, inPlace, toDatum: reports[1].placement(reports[1].surveys[0]) };
  const units = new Map<SourceGroup | null, SourceGroup | null>();
  let filteredOnce = 0;
  await mapSliced(
    pairs,
    (pair) => {
      const [before, after] = pair.findings.map((finding, side) => left[side].get(finding));
      if (!before !== !after) filteredOnce++;
      if (!before || !after) return;
      pair.findings.forEach((finding, side) => left[side].delete(finding));
      units.set(assemblyOf(after.finding), assemblyOf(before.finding));
      const change = changeOf(pair, [before, after], [...groupBy, ...reports[1].columns], ways);
      if (change) changes.push(change);
      else unchanged.push(after);
    },
    signal,
  );
  const alone = { matchedBy: null, before: null, after: null, aspects: [], move: null, places: [] };
  for (const before of left[0].values()) changes.push({ ...alone, change: 'removed', before });
  for (const after of left[1].values()) changes.push({ ...alone, change: 'added', after });

  const totals = mapBoth(reports, (report) => report.totals);
  return {
    ...found,
    sides: reports,
    changes: largestFirst(changes),
    unchanged,
    balances: { volume: balanceOf(changes, totals, 'volume'), mass: balanceOf(changes, totals, 'mass') },
    filteredOnce,
    restated: [...units].flatMap(([is, was]) =>
      was && is && isRestated(was, is) ? [[was, is] as Both<SourceGroup>] : [],
    ),
    isRemapped: isRemapped(reports),
    groupBy,
    groups: groupBy.length > 0 ? subtotalsOf(reports, groupBy) : undefined,
  };
}

const isRestated = (was: SourceGroup, is: SourceGroup): boolean =>
  (was.mark ?? bareName(was)) === (is.mark ?? bareName(is)) &&
  !!(was.hostMass && is.hostMass) &&
  Math.abs(is.hostMass / was.hostMass - 1) > MASS_ROUNDING;

/** Metres or radians by which two ways into shared coordinates may differ, and be the same. */
const SAME_MAPPING = 1e-4;

function isRemapped(reports: Both<Report>): boolean {
  const [was, is] = reports.map(({ surveys }) => surveys[0].sharedTransform);
  return reports[0].datum !== 'shared' && !!is && !!was?.some((value, i) => Math.abs(value - is[i]) > SAME_MAPPING);
}

/** The element as it is now, or as it last was. */
export const latestOf = ({ before, after }: Change): Entry => (after ?? before)!;

function largestFirst(changes: Change[]): Change[] {
  return changes
    .map((change) => ({
      change,
      size: Math.fround(sizeOf(change)),
      volume: Math.fround(latestOf(change).row.volume ?? 0),
    }))
    .sort((a, b) => b.size - a.size || b.volume - a.volume)
    .map(({ change }) => change);
}

/** Groups are known by their names, so assemblies of one mark are one group. */
export function subtotalsOf(reports: Both<Report>, keys: GroupKey[]): Subtotal[] {
  const storeys = keys.includes('level') ? storeysUpwards([...reports[1].all, ...reports[0].all], () => IDENTITY) : [];
  return nestedGroups<Subtotal>(keys, storeys, (by, outer) => {
    const named = mapBoth(outer?.sides ?? reports, ({ entries }) => byGroupName(entries, by));
    return [...new Set(named.flatMap((groups) => [...groups.keys()]))].map((name) => {
      const members = mapBoth(named, (groups) => groups.get(name) ?? []);
      return {
        ...headingOf(by, name, members.flat()[0]),
        sides: mapBoth(members, (entries) => ({ entries, totals: totalsOf(entries) })),
      };
    });
  });
}
