/** Entries for some materials of an element: one of its layers, or all that it has of some materials. */
import { describeNote, hasNote, isAtLeast, notesIf } from '../common/notes.ts';
import { weightedCentre } from '../geometry/maths/integrals.ts';
import { sumOf } from '../geometry/maths/lists.ts';
import { hasLayers } from '../model/source.ts';
import { leastCertainOf } from '../weighing/material-density.ts';
import type { WeighedPortion, Weighing } from '../weighing/weigh.ts';
import { combineWeights, massRangeOf, widened } from '../weighing/weight.ts';
import { withLosses } from './net/losses.ts';
import { NO_SIZES, rowLayersOf, type Entry, type Row, type Sizes } from './row.ts';

/** What the host says of the whole, and its net figures, do not hold for a part. */
export const OF_WHOLE = {
  ...{ hostVolume: null, deviation: null, verdict: null, cause: null, reason: null },
  ...{ hostMass: null, hostCentroid: null, centroidDistance: null, area: null },
  ...{ netVolume: null, netCentroid: null, netVolumeError: null },
};

/** A layered element as one entry for each layer. They share its error and the host's volume, so that they add up to it. */
export function splitIntoLayers(entry: Entry): Entry[] {
  const { row, portions, hostShare } = entry;
  if (!row.layers) return [entry];
  const { deviation, verdict, cause, reason } = row;
  return portions!.map((layer) => {
    const ofMaterial = sumOf(portions!, ({ material, volume }) => (material === layer.material ? volume : 0));
    const piece = pieceOf(entry, [layer], layer.volume / (ofMaterial || 1));
    const share = (whole: number | null): number | null => whole && (whole * layer.volume) / row.volume!;
    const compared = { hostVolume: share(row.hostVolume), deviation, verdict, cause, reason };
    const own = { volumeError: share(row.volumeError), density: layer.density, layers: null };
    const isPart = entry.isPart || portions!.some(({ material }) => material !== layer.material);
    const part = { ...piece, isPart, hostShare: share(hostShare), row: { ...piece.row, ...compared, ...own } };
    return entry.losses
      ? withLosses(
          part,
          entry.losses.filter(({ place }) => place === layer.place),
        )
      : part;
  });
}

/** The entry with only some of its portions, for a take-off of their materials. */
export function withOnly(entry: Entry, kept: WeighedPortion[]): Entry {
  const piece = pieceOf(entry, kept, 1);
  piece.row.notes.push(...notesIf('material-only', entry.row.verdict === 'differs' && 'whole-differs'));
  return piece;
}

/** Any one material may hold all that is in doubt about the whole. The portions are a `share` of theirs. */
export function weightOfPortions(
  { row, weight: whole, portions }: Entry,
  kept: WeighedPortion[],
  share: number,
): Weighing | null {
  const weight = weightOfAll(kept);
  const isInDoubt = row.volumeError || row.notes.some((note) => isAtLeast(describeNote(note), 'doubt'));
  if (weight && hasNote(row, 'layers-shared'))
    return widened(weight, [0, (massRangeOf(weight)[1] * row.volume!) / sumOf(kept, ({ volume }) => volume)]);
  if (!weight || !(isInDoubt || weight.unweighedVolume > 0)) return weight;
  if (!whole) return null;
  const [own, all, range] = [weight, weightOfAll(portions!)!, whole].map(massRangeOf);
  return widened(weight, [own[0] + share * (range[0] - all[0]), own[1] + share * (range[1] - all[1])]);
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

/** In a take-off by material, an element that counts whole still has the face of each layer, or none if those are not known. */
export function withFacesOfLayers(entry: Entry): Entry {
  const { row, portions, finding } = entry;
  if (row.length === undefined || !hasLayers(finding.element.makeup)) return entry;
  const { faceArea, faceAreaReason } = sizesOfPortions(row.layers ? portions! : []);
  return {
    ...entry,
    row: { ...row, faceArea, faceAreaReason, hostFaceArea: null, faceAreaVerdict: null, faceAreaCause: null },
  };
}

/** Two boards on one wall are twice its face. */
export function sizesOfPortions(portions: WeighedPortion[]): Sizes {
  const reason = 'It is known only for the whole element.';
  const areas = portions.flatMap(({ faceArea }) => faceArea ?? []);
  const faceArea = areas.length > 0 && areas.length === portions.length ? sumOf(areas, Number) : null;
  return {
    ...NO_SIZES,
    faceArea,
    thickness: faceArea && portions.length === 1 ? portions[0].thickness : null,
    lengthReason: reason,
    outerAreaReason: reason,
    faceAreaReason:
      faceArea === null ? reason : portions.length > 1 ? `It is the sum of ${portions.length} layers.` : null,
  };
}

function pieceOf(entry: Entry, portions: WeighedPortion[], share: number): Entry {
  const { row, finding } = entry;
  const weight = weightOfPortions(entry, portions, share);
  // A piece may be all of these layers, or none.
  const isUnplaced = hasNote(row, 'layers-shared');
  const isAir = portions.every(({ density }) => density === 0);
  const volume = sumOf(portions, (portion) => portion.volume);
  const centroid = weightedCentre(
    portions,
    (portion) => portion.volume,
    (portion) => portion.centroid ?? row.centroid!,
  );
  return {
    finding,
    band: entry.band,
    weight,
    portions,
    envelopeVolume: sumOf(portions, ({ envelopeVolume }) => envelopeVolume),
    hostShare: null,
    isPart: true,
    row: {
      ...row,
      ...OF_WHOLE,
      ...(row.length !== undefined && sizesOfPortions(portions)),
      notes: [
        ...row.notes.filter(
          (note) => note !== 'unweighed-layers' && !(weight && note === 'envelope' && weight.source !== 'user'),
        ),
        ...notesIf(
          !!weight?.unweighedVolume && 'unweighed-layers',
          !weight && !isAir && entry.weight?.isSpreadEvenly && 'mass-of-whole',
        ),
      ],
      material: materialTextIn(portions),
      volume,
      centroid: centroid ?? row.centroid,
      ...weighedRow(weight, volume, isAir),
      ...(isUnplaced && { volumeError: Math.max(row.volumeError!, volume, row.volume! - volume) }),
      layers: row.layers && rowLayersOf(portions),
    },
  };
}

/** The fields of a part's row that its weight gives. */
export function weighedRow(weight: Weighing | null, volume: number | null, isAir: boolean): Partial<Row> {
  return {
    density: weight && volume && Number((weight.mass / volume).toPrecision(12)),
    densitySource: weight && weight.source,
    mass: weight ? weight.mass : isAir ? 0 : null,
    massRange: weight && massRangeOf(weight),
    centerOfGravity: weight && weight.centre,
  };
}

export function materialTextIn(portions: WeighedPortion[]): string | null {
  return (
    [...new Set(portions.flatMap(({ material, density }) => material ?? (density === 0 ? 'Air' : [])))].join(' + ') ||
    null
  );
}
