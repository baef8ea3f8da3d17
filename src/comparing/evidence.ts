/** What only the model as a whole can tell about a difference: a wrong unit, a crop, a split element. */
import { mapSliced } from '../common/time-slices.ts';
import { append, sumOf } from '../geometry/maths/lists.ts';
import { boxesMeet, boxSize, joinBoxes } from '../geometry/maths/vector.ts';
import { roughBoundsOf } from '../geometry/outlines/extent.ts';
import type { Box, Part } from '../geometry/types.ts';
import type { SourceElement, SourceModel } from '../model/source.ts';
import { METRES } from '../model/units.ts';
import { ON_PLANE, type Examination } from './examine.ts';

/** A model whose elements can be examined on demand. */
export interface Examinable {
  model: SourceModel;
  /** The user's unit over the one that the source took. */
  scale: number;
  viewBox: Box | null;
  /** m³ that the host's volumes are rounded to. */
  roundingStep: number;
  examine(elements: SourceElement[]): Promise<Examination[]>;
  partsOf(element: SourceElement): Part[];
}

/** Every factor by which a volume is off when one length unit is taken for another. */
const UNIT_FACTORS = Object.values(METRES)
  .flatMap((a) => Object.values(METRES).map((b) => (a / b) ** 3))
  .filter((factor) => factor !== 1);

/** Elements that are tried, the share of them that must agree on a factor, and how well (facets may cost 5 %). */
const SAMPLE = 32;
const MAJORITY = 0.7;
const FACTOR_FIT = 0.06;

/** Fewer elements than this may each have a fault of their own, and so cannot speak against a cause. */
const FEWEST_DENIALS = 5;

/** A solid that is cut by nothing agrees with its host to this share. */
export const EXACT = 1e-3;

/** An explanation that is a plain equation must hold this well, however wide the user's tolerance is. */
export const EQUAL = 0.01;

/** To witness a crop, it must be short by this share beyond what facets and rounding could cost. */
export const CLEARLY_SHORT = 0.01;

/** More pieces than this with one volume are repeats of a type, not a split. */
const MOST_PIECES = 64;

/** So are equal pieces that are spread along any axis over this many times their own extent, laid end to end. */
const SCATTERED = 2;

/** A measured solid with a host volume. */
interface Witness {
  element: SourceElement;
  examination: Examination;
  /** Host volume over mesh volume. */
  ratio: number;
}

/** At most `count` of the items, evenly apart. */
export function spread<T>(items: T[], count: number): T[] {
  return items.filter((_, i) => i % Math.ceil(items.length / count) === 0);
}

/** Whether enough of the votes, and more than half, are against. */
export function mostDeny(votes: boolean[]): boolean {
  const denials = votes.filter((vote) => !vote).length;
  return denials >= FEWEST_DENIALS && denials > votes.length / 2;
}

/** m³ by which an element's host volume may have been rounded: half a step, and a hair for a tie. */
export function slackOf({ stated }: SourceElement, { roundingStep }: Pick<Examinable, 'roundingStep'>): number {
  return 0.5001 * Math.min(stated.volume!.step, roundingStep);
}

async function witnessesAmong(elements: SourceElement[], survey: Examinable): Promise<Witness[]> {
  return (await survey.examine(elements)).flatMap((examination, i) => {
    const [element, { volume }] = [elements[i], examination];
    return volume && element.stated.volume
      ? [{ element, examination, ratio: element.stated.volume.value / volume }]
      : [];
  });
}

function sampleOf(survey: Examinable): Promise<Witness[]> {
  const stating = survey.model.elements.filter(({ stated }) => stated.volume);
  return witnessesAmong(spread(stating, SAMPLE), survey);
}

function mostAreOffBy(factor: number, witnesses: Witness[]): boolean {
  return (
    witnesses.filter(({ ratio }) => Math.abs(ratio / factor - 1) < FACTOR_FIT).length > MAJORITY * witnesses.length
  );
}

/** Host volume over mesh volume, where most of the model is off by one unit factor. */
export async function findUnitFactor(survey: Examinable): Promise<number | null> {
  const sample = await sampleOf(survey);
  return UNIT_FACTORS.find((factor) => mostAreOffBy(factor, sample)) ?? null;
}

/**
 * The sides of the view's box that are crops. Every model touches its box somewhere, so it takes two witnesses, one of
 * them a solid that falls short of its host volume, and no solid with a face there that is whole. To fall short proves
 * nothing where most solids away from the box are off as well.
 */
export async function findCrops(survey: Examinable): Promise<Set<number>> {
  const { viewBox, model } = survey;
  const away = (await sampleOf(survey)).filter(({ examination }) => examination.contacts.length === 0);
  const agrees = ({ element, examination }: Witness): boolean =>
    Math.abs(element.stated.volume!.value - examination.volume!) <= leewayOf(element, examination, survey);
  if (mostDeny(away.map(agrees))) return new Set();

  const reaches = await mapSliced(model.elements, (element) => {
    const box = roughBoundsOf(survey.partsOf(element));
    return viewBox!.some((level, side) => (side < 3 ? box[side] - level : level - box[side]) <= ON_PLANE);
  });
  const near = model.elements.filter((_, i) => reaches[i]);
  const results = await survey.examine(near);
  const isCrop = (side: number): boolean => {
    let [short, sheets, whole] = [0, 0, 0];
    results.forEach(({ contacts, volume, status }, i) => {
      const contact = contacts.find((candidate) => candidate.side === side);
      const host = near[i].stated.volume?.value;
      if (contact && status === 'surface' && contact.area === 0) sheets++;
      if (!contact?.area || !volume || !host) return;
      if (host - volume > leewayOf(near[i], results[i], survey)) short++;
      else if (volume / host > 1 - EXACT) whole++;
    });
    return short > 0 && short + sheets > 1 && whole === 0;
  };
  return new Set([0, 1, 2, 3, 4, 5].filter(isCrop));
}

/** m³ by which a solid that nothing has cut may be off its host volume. */
function leewayOf(element: SourceElement, { faceting }: Examination, survey: Examinable): number {
  const otherCauses = Math.max(0, ...(faceting ?? []).map(Math.abs)) + slackOf(element, survey);
  return CLEARLY_SHORT * element.stated.volume!.value + 2 * otherCauses;
}

export interface Split {
  pieces: number;
  /** m³ of all the pieces. */
  volume: number;
}

/** Of more elements with one stated volume, it is not looked into which of them touch. */
const MOST_SEARCHED = 2000;

/** Metres between the boxes of pieces that touch. */
const TOUCH = 0.002;

/** What the pieces of one element may have in common, besides the volume that they state. The surest comes first. */
const TIES: ((element: SourceElement) => unknown)[] = [
  ({ links }) => links.tag,
  ({ category, level }) => `${category}|${level}`,
];

/** Returns a function that finds the elements which state the very same volume as a given one, and add up to it. */
export function splitFinder(survey: Examinable): (element: SourceElement) => Promise<Split | null> {
  let peers: Promise<Map<number, SourceElement[]>> | undefined;
  let sample: Promise<Witness[]> | undefined;
  const index = async (): Promise<Map<number, SourceElement[]>> => {
    const byVolume = new Map<number, SourceElement[]>();
    await mapSliced(
      survey.model.elements,
      (each) => each.stated.volume && append(byVolume, each.stated.volume.value, each),
    );
    return byVolume;
  };
  const splitInto = async (pieces: SourceElement[]): Promise<Split | null> => {
    if (pieces.length < 2 || pieces.length > MOST_PIECES) return null;
    const results = await survey.examine(pieces);
    const volume = sumOf(results, (result) => result.volume ?? NaN);
    if (!(Math.abs(volume / pieces[0].stated.volume!.value - 1) <= EQUAL) || areRepeats(results)) return null;
    // Any two repeats add up where the host's figures are twice too large throughout, and likewise three or more.
    const others = (await (sample ??= sampleOf(survey))).filter((other) => !pieces.includes(other.element));
    return mostAreOffBy(pieces.length, others) ? null : { pieces: pieces.length, volume };
  };
  return async (element) => {
    const all = (await (peers ??= index())).get(element.stated.volume!.value)!;
    if (all.length < 2) return null;
    for (const tieOf of TIES) {
      const tie = tieOf(element);
      const split = tie !== null && tie !== undefined && (await splitInto(all.filter((other) => tieOf(other) === tie)));
      if (split) return split;
    }
    if (all.length > MOST_SEARCHED) return null;
    // A stair's flights and landings have one parent.
    const [parent] = element.links.groups;
    const siblings = parent === undefined ? [] : all.filter(({ links }) => links.groups[0] === parent);
    const chain = touching(element, all, await survey.examine(all));
    const isStack = new Set(chain.map(({ level }) => level)).size === chain.length;
    for (const pieces of [siblings, chain]) {
      // So weak a tie does not tell equal pieces from repeats, unless they touch and each has a storey of its own.
      const isTold = (pieces === chain && isStack) || !areEqual(await survey.examine(pieces));
      const split = isTold && (await splitInto(pieces));
      if (split) return split;
    }
    return null;
  };
}

/** Those that touch it, or touch one that does. The search ends once they are too many for a split. */
function touching(element: SourceElement, all: SourceElement[], results: Examination[]): SourceElement[] {
  const reached = new Set([all.indexOf(element)]);
  for (const i of reached) {
    if (reached.size > MOST_PIECES) break;
    results.forEach(({ bounds }, k) => bounds && boxesMeet(results[i].bounds!, bounds, TOUCH) && reached.add(k));
  }
  return [...reached].map((i) => all[i]);
}

const areEqual = (pieces: Examination[]): boolean =>
  pieces.every(({ volume }) => volume && Math.abs(volume / pieces[0].volume! - 1) < EXACT);

function areRepeats(pieces: Examination[]): boolean {
  if (!areEqual(pieces)) return false;
  const boxes = pieces.map(({ bounds }) => bounds!);
  const endToEnd = (axis: number): number => boxes.reduce((sum, box) => sum + boxSize(box)[axis], 0);
  return boxSize(joinBoxes(boxes)).some((extent, axis) => extent > SCATTERED * endToEnd(axis));
}

/** Whether a row is short enough of its host volume to be a piece of it. */
export function mayBePiece({ stated }: SourceElement, { volume }: Examination): boolean {
  return stated.volume !== null && volume !== null && volume / stated.volume.value < 1 - 5 * EXACT;
}

/** m³: the step that the model's host volumes are rounded to. One short figure among long ones is simply exact. */
export function roundingStep(elements: SourceElement[]): number {
  const steps = Float64Array.from(elements.flatMap(({ stated }) => stated.volume?.step ?? [])).sort();
  return steps[Math.floor(steps.length / 4)] ?? 0;
}
