/** Entries for a part of an element: one of its layers, or all that it has of some materials. */
import { weightedCentre } from '../geometry/maths/integrals.ts';
import { sumOf } from '../geometry/maths/lists.ts';
import { rowLayersOf, type Entry } from './row.ts';
import { leastCertainOf } from '../weighing/densities.ts';
import type { WeighedPortion, Weighing } from '../weighing/weigh.ts';
import { combineWeights, massRangeOf, widened } from '../weighing/weight.ts';

/** What the host says of the whole, and its net figures, do not hold for a part. */
const OF_WHOLE = {
  ...{ hostVolume: null, deviation: null, verdict: null, cause: null, reason: null },
  ...{ hostMass: null, hostCentroid: null, centroidDistance: null, area: null },
  ...{ netVolume: null, netCentroid: null, netVolumeError: null },
};

/** A layered element as one entry for each layer. They share its error, so that they add up to it. */
export function splitIntoLayers(entry: Entry): Entry[] {
  const { row, portions } = entry;
  if (!row.layers) return [entry];
  return portions!.map((layer) => {
    const part = partOf(entry, [layer], weightOfAll([layer]));
    const volumeError = (row.volumeError! * layer.volume) / row.volume!;
    return { ...part, row: { ...part.row, volumeError, density: layer.density, layers: null } };
  });
}

/** The entry with only some of its portions. Any of them may hold all that is in doubt about the whole. */
export function withOnly(entry: Entry, kept: WeighedPortion[]): Entry {
  const whole = entry.weight;
  let weight = whole?.isSpreadEvenly ? null : weightOfAll(kept);
  const isLacking = kept.some(({ density }) => density === null);
  const isInDoubt =
    entry.row.volumeError || entry.row.notes.some((note) => /^(weight-differs|clipped|short-of-host)$/.test(note));
  if (weight && (isLacking || isInDoubt)) {
    const [own, all] = [weight, weightOfAll(entry.portions!)!].map(massRangeOf);
    const range = whole && massRangeOf(whole);
    weight = range && widened(weight, [own[0] + range[0] - all[0], own[1] + range[1] - all[1]]);
  }
  const part = partOf(entry, kept, weight);
  if (weight && isLacking) part.row.notes.push('unweighed-layers');
  part.row.notes.push('material-only');
  if (entry.row.verdict === 'differs') part.row.notes.push('whole-differs');
  return part;
}

/** The findings of the elements of which only a part counts. */
export const countedInPart = (entries: Entry[]): Set<Entry['finding']> =>
  new Set(entries.flatMap(({ finding, isPart }) => (isPart ? finding : [])));

function weightOfAll(portions: WeighedPortion[]): Weighing | null {
  const weights = portions.flatMap(({ weight }) => weight ?? []);
  if (weights.length === 0) return null;
  return {
    ...(combineWeights(weights) ?? weights[0]),
    source: leastCertainOf(weights),
    assumed: [...new Set(weights.flatMap(({ assumed }) => assumed))],
    densities: [],
    unweighedVolume: sumOf(portions, ({ density, volume }) => (density === null ? volume : 0)),
  };
}

function partOf({ row, finding }: Entry, portions: WeighedPortion[], weight: Weighing | null): Entry {
  const volume = sumOf(portions, (portion) => portion.volume);
  const names = portions.flatMap(({ material, density }) => material ?? (density === 0 ? 'Air' : []));
  const centroid = weightedCentre(
    portions,
    (portion) => portion.volume,
    (portion) => portion.centroid ?? row.centroid!,
  );
  return {
    finding,
    weight,
    portions,
    envelopeVolume: sumOf(portions, ({ envelopeVolume }) => envelopeVolume),
    isPart: true,
    row: {
      ...row,
      ...OF_WHOLE,
      notes: row.notes.filter(
        (note) => note !== 'unweighed-layers' && !(weight && note === 'envelope' && weight.source !== 'user'),
      ),
      material: [...new Set(names)].join(' + ') || null,
      volume,
      centroid: centroid ?? row.centroid,
      density: weight && Number((weight.mass / volume).toPrecision(12)),
      densitySource: weight && weight.source,
      mass: weight ? weight.mass : portions.every(({ density }) => density === 0) ? 0 : null,
      massRange: weight && massRangeOf(weight),
      centerOfGravity: weight && weight.centre,
      layers: row.layers && rowLayersOf(portions),
    },
  };
}
