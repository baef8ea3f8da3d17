/** Adds rows up, and counts those that a sum leaves out or is in doubt over. */
import { plural } from '../common/text.ts';
import { comparedHostVolume, FAR_OFF, isHostFarOff, type Verdict } from '../comparing/verdict.ts';
import { weightedCentre } from '../geometry/maths/integrals.ts';
import { inertiaOf, type Inertia } from '../geometry/moments/inertia.ts';
import type { Status, Vec3 } from '../geometry/types.ts';
import { centreErrorOf, combineWeights, massRangeOf } from '../weighing/weight.ts';
import type { Entry, Row } from './row.ts';

const noted =
  (note: string) =>
  (row: Row): boolean =>
    row.notes.includes(note);

/** What makes a sum less than whole or less than sure: which rows it is true of, and how to say so. */
export const CAVEATS = {
  withoutVolume: { applies: (row: Row) => row.volume === null, text: 'without a volume, left out' },
  withoutMass: {
    applies: (row: Row) => row.volume !== null && row.mass === null,
    text: 'without a mass, not weighed',
  },
  envelopes: { applies: noted('envelope'), text: 'drawn solid, though such things are not' },
  estimated: { applies: (row: Row) => row.status === 'estimated', text: 'with an estimated volume' },
  clipped: { applies: noted('clipped'), text: "cut by the view's crop" },
  overlap: { applies: noted('overlap'), text: 'with overlapping solids, partly counted twice' },
  assumedDensity: { applies: (row: Row) => row.densitySource === 'assumed', text: 'with an assumed density' },
  severalMaterials: {
    applies: (row: Row) => row.mass !== null && row.notes.includes('several-materials'),
    text: 'of several materials, weighed as one',
  },
  unweighedLayers: { applies: noted('unweighed-layers'), text: 'with layers that are not weighed' },
  weightDiffers: { applies: noted('weight-differs'), text: 'whose stated weight is not volume times density' },
  withGaps: { applies: noted('no-geometry'), text: 'with a piece for which the Viewer has no geometry' },
  shortOfHost: {
    applies: noted('short-of-host'),
    text: "short of the host's volume for no known cause, and so perhaps heavier",
  },
  otherMaterials: {
    applies: noted('other-materials'),
    text: 'counted whole, though perhaps partly of other materials',
  },
  wholeDiffers: { applies: noted('whole-differs'), text: "counted in part, and off the host's volume as a whole" },
  hostFarOff: { applies: isHostFarOff, text: `off the host by a factor of ${FAR_OFF} or more, not in the comparison` },
};
export type Caveat = keyof typeof CAVEATS;

type OrNull<T> = { [K in keyof T]: T[K] | null };

/** In SI. docs/report.md describes each field. */
export interface Totals extends OrNull<Inertia>, Record<Caveat, number> {
  elements: number;
  statuses: Record<Status, number>;
  verdicts: Record<Verdict, number>;
  volume: number | null;
  volumeError: number | null;
  centroid: Vec3 | null;
  /** These two are over the rows that have a `comparedHostVolume`. */
  comparedVolume: number | null;
  hostVolume: number | null;
  mass: number | null;
  centerOfGravity: Vec3 | null;
  netVolume: number | null;
  netCentroid: Vec3 | null;
  netVolumeError: number | null;
  massRange: Row['massRange'];
  centerOfGravityError: number | null;
  netMass: number | null;
  netCenterOfGravity: Vec3 | null;
  weighedShare: number | null;
}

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
  const caveats = Object.entries(CAVEATS).map(([name, { applies }]) => ({ name, applies, count: 0 }));
  const solids: Row[] = [];
  let [volume, volumeError, comparedVolume, hostVolume, weighedVolume] = [0, 0, 0, 0, 0];
  for (const { row, weight, finding } of entries) {
    yield;
    statuses[row.status]++;
    if (row.verdict) verdicts[row.verdict]++;
    for (const caveat of caveats) if (caveat.applies(row)) caveat.count++;
    if (row.volume === null) continue;
    solids.push(row);
    volume += row.volume;
    if (row.mass !== null) weighedVolume += row.volume - (weight?.unweighedVolume ?? 0);
    volumeError += row.volumeError ?? 0;
    const host = comparedHostVolume(row, finding.split);
    comparedVolume += host ? row.volume : 0;
    hostVolume += host ?? 0;
  }
  const centroid = weightedCentre(
    solids,
    (row) => row.volume!,
    (row) => row.centroid!,
  );
  yield;
  const weight = combineWeights(entries.map((entry) => entry.weight).filter((item) => item !== null));
  const weighedShare = volume ? weighedVolume / volume : null;
  return {
    elements: entries.length,
    statuses,
    verdicts,
    volume: volume || null,
    volumeError: volume ? volumeError : null,
    centroid,
    comparedVolume: comparedVolume || null,
    hostVolume: hostVolume || null,
    mass: weight && weight.mass,
    centerOfGravity: weight && weight.centre,
    ...(weight ? inertiaOf(weight.spread) : { inertia: null, principalMoments: null, principalAxes: null }),
    netVolume: null,
    netCentroid: null,
    ...(Object.fromEntries(caveats.map(({ name, count }) => [name, count])) as Record<Caveat, number>),
    netVolumeError: null,
    massRange: weight && massRangeOf(weight),
    centerOfGravityError: weight && (weighedShare ?? 1) >= MOSTLY_WEIGHED ? centreErrorOf(weight) : null,
    netMass: null,
    netCenterOfGravity: null,
    weighedShare,
  };
}

export const deviationOf = ({ comparedVolume, hostVolume }: Totals): number | null =>
  hostVolume && comparedVolume! / hostVolume - 1;

/** The caveats that hold, each with words such as "2 elements without a mass, not weighed". */
export function caveatsOf(totals: Totals): { caveat: Caveat; text: string }[] {
  return (Object.keys(CAVEATS) as Caveat[])
    .filter((caveat) => totals[caveat] > 0)
    .map((caveat) => ({ caveat, text: `${plural(totals[caveat], 'element')} ${CAVEATS[caveat].text}` }));
}
