/** The entry for a piece of an element: its figures, and what it takes over of the doubts about the whole. */
import { hasNote, notesIf, type Note } from '../../common/notes.ts';
import { sumOf } from '../../geometry/maths/lists.ts';
import { joinBodies, times, type Body } from '../../geometry/moments/bodies.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { WeighedPortion, Weighing } from '../../weighing/weigh.ts';
import { massRangeOf, widened, type Doubt, type Range, type Weight } from '../../weighing/weight.ts';
import { materialTextIn, OF_WHOLE, sizesOfPortions, weighedRow, weightOfPortions } from '../pieces.ts';
import { rowLayersOf, type Entry, type Row } from '../row.ts';
import { fillingsAt, type Filling, type Spot } from '../spots.ts';

type Moments = Omit<Body, 'part'>;

/** What a piece has of one solid or cavity, within one slice. */
export type Lump = Moments & Spot;

/** Null for nothing, or for less than that by rounding. */
function joined(all: Moments[]): Moments | null {
  const isSome = sumOf(all, ({ volume }) => volume) > 1e-9 * sumOf(all, ({ volume }) => Math.abs(volume));
  return isSome ? joinBodies(all) : null;
}

const asWeight = ({ volume, centroid, spread }: Moments, doubts: Doubt[]): Weight => ({
  mass: volume,
  centre: centroid,
  spread,
  doubts,
});

/** `enclosed` is the volume within all its skins. Where rays have mended the volume, that is not the element's. A cut across its layers takes the same share of each. */
export function pieceOfSolid(entry: Entry, lumps: Lump[], enclosed: number, isAcrossLayers: boolean): Entry {
  const { row, finding } = entry;
  const factor = row.volume! / enclosed;
  const filled = lumps.flatMap((lump) =>
    fillingsAt(entry, lump).map((filling) => ({ ...filling, ...times(lump, factor * filling.share) })),
  );
  const { volume, centroid } = times(joinBodies(lumps), factor);
  const portions =
    entry.portions?.flatMap((portion) => {
      const own = joined(filled.filter((each) => each.portion === portion));
      return own && own.volume > 1e-9 * portion.volume ? cutPortion(portion, own) : [];
    }) ?? null;

  const mended = Math.abs(row.volume! - enclosed);
  const volumeError = row.volumeError! + (mended > 1e-6 * enclosed ? mended : 0);
  const isUnplaced = !isAcrossLayers && !!portions?.some(({ place }) => place.share);
  const areFewer = portions && portions.length < entry.portions!.length;
  const own = entry.weight && weightOfPiece(entry, filled, portions, volume / row.volume!, volumeError);
  // What kept the whole from having a mass may lie outside the piece.
  const weight = own
    ? widened(own, rangeIfUneven(entry, own, isUnplaced ? volume : null))
    : areFewer && !entry.weight
      ? weightOfPortions(entry, portions, 1)
      : null;
  const isShared = weight && hasNote(row, ...OF_GIVEN_MASS);
  return {
    finding,
    weight,
    portions,
    envelopeVolume: portions
      ? sumOf(portions, (each) => each.envelopeVolume)
      : (entry.envelopeVolume * volume) / row.volume!,
    hostShare: null,
    isPart: true,
    row: {
      ...rowOfPiece(row, weight, isShared && 'mass-shared', isUnplaced && 'layers-shared'),
      ...weighedRow(weight, volume, !!portions?.every(({ density }) => density === 0)),
      ...{ volume, centroid, volumeError },
      ...(areFewer && { material: materialTextIn(portions) }),
      layers: row.layers && rowLayersOf(portions!),
    },
  };
}

/** A `share` of its area. */
export function pieceOfSheet(entry: Entry, share: number, centroid: Vec3): Entry {
  const weight = entry.weight && { ...entry.weight, mass: share * entry.weight.mass, centre: centroid };
  const row = {
    ...rowOfPiece(entry.row, weight, weight && 'mass-shared'),
    ...weighedRow(weight, null, false),
    centroid,
  };
  return { ...entry, weight, hostShare: null, isPart: true, row };
}

const OF_GIVEN_MASS: Note[] = ['stated-weight', 'given-mass', 'weight-per-bar', 'weight-per-metre', 'mass-override'];

function rowOfPiece(row: Row, weight: Weighing | null, ...more: Parameters<typeof notesIf>): Row {
  const notes = row.notes.filter((note) => note !== 'unweighed-layers' || weight?.unweighedVolume);
  return {
    ...row,
    ...OF_WHOLE,
    ...(row.length !== undefined && sizesOfPortions([])),
    notes: [...notes, ...notesIf('piece', row.verdict === 'differs' && 'whole-differs', ...more)],
  };
}

function cutPortion(portion: WeighedPortion, own: Moments): WeighedPortion {
  const share = own.volume / portion.volume;
  const { weight } = portion;
  const doubts = weight?.doubts.map(({ less, more }) => ({
    less: share * less,
    more: share * more,
    at: own.centroid,
    reach: 0,
  }));
  return {
    ...portion,
    volume: own.volume,
    centroid: portion.centroid && own.centroid,
    envelopeVolume: share * portion.envelopeVolume,
    ...(portion.faceArea !== undefined && { faceArea: null }),
    weight: weight && { ...weight, ...asWeight(times(own, portion.density!), doubts!) },
  };
}

/** Each portion brings its share of its own doubt, and any other doubt goes by the portion of which the piece has the most. */
function weightOfPiece(
  entry: Entry,
  filled: (Filling & Moments)[],
  portions: WeighedPortion[] | null,
  share: number,
  volumeError: number,
): Weighing | null {
  const whole = entry.weight!;
  const masses = joined(filled.map((each) => times(each, each.density)));
  if (!masses) return null;
  const doubtsOf = (some: WeighedPortion[] | null): Doubt[] =>
    some?.flatMap(({ weight }) => weight?.doubts ?? []) ?? [];
  const ofWhole = (portion: WeighedPortion): number =>
    entry.portions!.find(({ place }) => place === portion.place)!.volume;
  const most = Math.max(portions ? 0 : share, ...(portions ?? []).map((portion) => portion.volume / ofWhole(portion)));
  // What an estimate has too much or too little may all be in this piece.
  const anywhere = (1 - most) * volumeError * Math.max(...filled.map(({ density }) => density));
  const [less, more] = (['less', 'more'] as const).map((way) => {
    const beyond = sumOf(whole.doubts, (doubt) => doubt[way]) - sumOf(doubtsOf(entry.portions), (doubt) => doubt[way]);
    return most * Math.max(0, beyond) + Math.max(0, anywhere);
  });
  const reach = whole.doubts.reduce((furthest, doubt) => Math.max(furthest, doubt.reach), 0);
  const doubts = [...doubtsOf(portions), ...(less + more > 0 ? [{ less, more, at: masses.centroid, reach }] : [])];
  const unweighed = filled.filter(({ portion, density }) => !density && portion?.density !== 0);
  return {
    ...whole,
    ...asWeight(masses, doubts),
    unweighedVolume: whole.unweighedVolume && sumOf(unweighed, ({ volume }) => volume),
  };
}

/** Where the model does not tell how the mass lies in the element, a piece may hold any of it. `unplaced` is its volume, if that may be of any layer. */
function rangeIfUneven({ row, weight, portions, envelopeVolume }: Entry, own: Weight, unplaced: number | null): Range {
  const [, most] = massRangeOf(weight!);
  const isGiven = hasNote(row, ...OF_GIVEN_MASS);
  if (hasNote(row, 'mass-override') || (isGiven && envelopeVolume > 0) || (weight!.isSpreadEvenly && portions))
    return [0, most];
  if (unplaced === null) return [own.mass, own.mass];
  const ranges = portions!.flatMap((layer) =>
    layer.weight
      ? massRangeOf(layer.weight).map((mass) => (mass * unplaced) / layer.volume)
      : layer.density === 0
        ? [0]
        : [0, most],
  );
  return [Math.min(...ranges), Math.min(most, Math.max(...ranges))];
}
