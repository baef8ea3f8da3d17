/** Adds rows up, and counts those that a sum leaves out or is in doubt over. */
import { weightedCentre } from '../geometry/maths/integrals.ts';
import { sumOf } from '../geometry/maths/lists.ts';
import { inertiaOf } from '../geometry/moments/inertia.ts';
import { centreErrorOf, combineWeights, massRangeOf } from '../weighing/weight.ts';
import { TERMS } from './fields.ts';
import { netTotalsOf } from './net/losses.ts';
import { hasSizes, type Entry, type Sizes } from './row.ts';
import { COUNTED, SUMMED_SIZES, type SizeTotals, type Totals } from './sum.ts';
import { trustOf } from './trust.ts';

/** With less of the volume weighed, how far the centre of gravity may be off is not known. */
const MOSTLY_WEIGHED = 0.95;

export function totalsOf(entries: Entry[]): Totals {
  const work = addUp(entries);
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

/** The same, with a yield now and then. */
export function* addUp(entries: Entry[]): Generator<void, Totals> {
  const statuses = { closed: 0, repaired: 0, estimated: 0, surface: 0, empty: 0, failed: 0 };
  const verdicts = { match: 0, explained: 0, differs: 0 };
  const solids: Entry[] = [];
  const findings = new Set<Entry['finding']>();
  let weighedVolume = 0;
  for (const entry of entries) {
    yield;
    const { row, weight, finding } = entry;
    if (row.volume !== null) solids.push(entry);
    if (row.volume !== null && row.mass !== null) weighedVolume += row.volume - (weight?.unweighedVolume ?? 0);
    // The layers or pieces of an element count as one.
    if (findings.has(finding)) continue;
    findings.add(finding);
    statuses[row.status]++;
    if (row.verdict) verdicts[row.verdict]++;
  }
  const added = Object.fromEntries(
    TERMS.map(([key, termOf]) => [key, sumOf(solids, (entry) => termOf(entry) ?? 0) || null]),
  );
  const { volume, volumeError } = added;
  yield;
  const { caveats, statedExcess } = trustOf(entries);
  const countOf = (codes: string[]): number =>
    sumOf(caveats, ({ code, entries }) => (codes.includes(code) ? entries.length : 0));
  yield;
  const weight = combineWeights(entries.map((entry) => entry.weight).filter((item) => item !== null));
  const range = weight && massRangeOf(weight);
  const weighedShare = volume && weighedVolume / volume;
  const totals = {
    elements: findings.size,
    statuses,
    verdicts,
    ...added,
    volumeError: volume && (volumeError ?? 0),
    centroid: weightedCentre(
      solids,
      ({ row }) => row.volume!,
      ({ row }) => row.centroid!,
    ),
    mass: weight && weight.mass,
    centerOfGravity: weight && weight.centre,
    ...(weight ? inertiaOf(weight.spread) : { inertia: null, principalMoments: null, principalAxes: null }),
    netVolume: null,
    netCentroid: null,
    ...Object.fromEntries(Object.entries(COUNTED).map(([name, codes]) => [name, countOf(codes)])),
    netVolumeError: null,
    massRange: range && [range[0], range[1] + statedExcess],
    centerOfGravityError: weight && (weighedShare ?? 1) >= MOSTLY_WEIGHED ? centreErrorOf(weight) : null,
    netMass: null,
    netCenterOfGravity: null,
    weighedShare,
    ...(hasSizes({ entries }) && sizeTotalsOf(entries)),
  } as Totals;
  return entries.every(({ losses }) => losses) ? { ...totals, ...netTotalsOf(entries, totals) } : totals;
}

function sizeTotalsOf(entries: Entry[]): SizeTotals {
  const sums = SUMMED_SIZES.map((key) => {
    const known = entries.filter(({ row }) => row[key] !== null);
    return [key, known.length > 0 ? sumOf(known, ({ row }) => row[key]!) : null];
  });
  const without = (key: keyof Sizes): number =>
    new Set(entries.flatMap(({ row, finding }) => (row[key] === null ? finding : []))).size;
  return {
    ...Object.fromEntries(sums),
    withoutLength: without('length'),
    withoutFaceArea: without('faceArea'),
    withoutOuterArea: without('topArea'),
  };
}
