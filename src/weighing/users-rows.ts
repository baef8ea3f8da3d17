/** Holds the user's rows for a whole element against what its materials allow. */
import type { Note } from '../common/notes.ts';
import type { Examination } from '../comparing/examine.ts';
import type { Finding } from '../comparing/survey.ts';
import { isNear, sumOf } from '../geometry/maths/lists.ts';
import { DENSEST } from '../model/units.ts';
import type { Fit } from './densities.ts';
import { amountOf, fold, type DensityRule } from './density-rules.ts';
import { faceAreaOf, lengthOf } from '../comparing/dimensions/dimensions.ts';
import { densityOfRule, FAR_OFF } from './material-density.ts';
import type { Portion } from './portions.ts';
import { SLACK } from './stated-weight.ts';
import { covering, isWithin, type Range } from './weight.ts';

export interface UsersWord {
  /** With the row's density, where it gives each of them that. */
  portions: Portion[];
  /** The row that was taken. */
  fit?: Fit;
  /** kg of the whole, where it gives that, and what the range must cover. */
  given?: { mass: number; range: Range };
  /** kg of a loose row that is heavier than the materials allow. The range covers it, in case the row is right. */
  passedOver?: number;
  /** It cannot be applied, and nothing else may take its place. */
  isBarred?: boolean;
  notes: Note[];
}

/** A section's mass per metre includes fillets that are not drawn, so a loose one may be off by this share. */
const AS_LISTED = 0.1;

/** The share by which one shape differs between two exports or two meshings. */
const SAME_SHAPE = 0.005;

export const shapeOf = ({ volume, area }: Examination): DensityRule['shape'] =>
  [volume, area].map((figure) => Number((figure ?? 0).toPrecision(5))) as DensityRule['shape'];

/** The first row that holds. A loose row gives way to the materials, and any other stands, in doubt if they contradict it. */
export function usersWordOn(finding: Finding, fits: Fit[], portions: Portion[]): UsersWord {
  const notes = new Set<Note>();
  let passedOver: number | undefined;
  for (const fit of fits) {
    const { rule, isLoose } = fit;
    const isOtherShape = rule.shape?.some((figure, i) => !isNear(shapeOf(finding.examination)![i], figure, SAME_SHAPE));
    const word: UsersWord = isOtherShape
      ? { portions, notes: ['row-of-other-shape'] }
      : (!rule.density ? byMass : isLoose ? byLooseDensity : byDensity)(finding, fit, portions);
    for (const note of word.notes) notes.add(note);
    if (word.passedOver) passedOver = Math.max(passedOver ?? 0, word.passedOver);
    if (word.fit || word.isBarred) return { ...word, passedOver, notes: [...notes] };
  }
  return { portions, passedOver, notes: [...notes] };
}

const isSolid = ({ isAir }: Portion): boolean => !isAir;

/**
 * kg/m³ that are not contradicted. A density of the user's does not make solid what is only modelled so. Only a row that is meant for
 * the element may know of layers that the model does not name.
 */
function allowedOf({ density, could, isEnvelope, ofNamed }: Portion, isLoose: boolean): Range {
  if (isEnvelope) return could;
  return ofNamed ? (isLoose ? ofNamed : could) : (density?.range ?? could);
}

/** kg that the materials allow, where a mass is too far from that. What is of no known material may stand for anything. */
function rivalOf(mass: number, portions: Portion[], isLoose: boolean): Range | undefined {
  const solid = portions.filter(isSolid);
  const [least, most] = [0, 1].map((end) => sumOf(solid, (each) => each.volume * allowedOf(each, isLoose)[end]));
  const isKnown = solid.some((portion) => allowedOf(portion, isLoose)[1] < DENSEST);
  return isWithin(mass, [least, isKnown ? most : Infinity], isLoose ? AS_LISTED : FAR_OFF) ? undefined : [least, most];
}

/** A rule by length or by area gives no mass to a shape that has no such measure. */
function byMass(finding: Finding, fit: Fit, portions: Portion[]): UsersWord {
  const { quantity, value } = amountOf(fit.rule);
  const size = quantity === 'massPerArea' ? faceAreaOf(finding) : quantity === 'massPerLength' ? lengthOf(finding) : 1;
  if (!size)
    return { portions, isBarred: !fit.isLoose, notes: [quantity === 'massPerLength' ? 'no-length' : 'no-face'] };
  const mass = value * size;
  const rival = rivalOf(mass, portions, fit.isLoose);
  const passedOver = rival && mass > rival[1] ? mass : undefined;
  if (fit.isOfPart) return { portions, passedOver, notes: ['row-of-one-material'] };
  if (rival && fit.isLoose) return { portions, passedOver, notes: ['row-passed-over'] };
  const given = { mass, range: covering(mass, ...(rival ?? [])) };
  return { portions, fit, given, notes: rival ? ['given-mass', 'row-differs'] : ['given-mass'] };
}

/** It is the mean of the element as modelled, so several materials share the mass that it gives. */
function byDensity({ examination }: Finding, fit: Fit, portions: Portion[]): UsersWord {
  const { volume, volumeError } = examination;
  if (volume === null) return { portions, notes: [] };
  const density = densityOfRule(fit.rule);
  const mass = density.value * volume;
  const rival = rivalOf(mass, portions, false);
  if (portions.every((portion) => isSolid(portion) && portion.materials === portions[0].materials)) {
    density.rival = rival && covering(rival[0] / volume, rival[1] / volume, ...(portions[0].density?.rival ?? []));
    return { portions: portions.map((portion) => ({ ...portion, density })), fit, notes: [] };
  }
  const ends = density.range.map((end, i) => end * (volume + (i ? 1 : -1) * (volumeError ?? 0)));
  return {
    portions,
    fit,
    given: { mass, range: covering(...ends, ...(rival ?? [])) },
    notes: rival ? ['row-differs'] : [],
  };
}

/** It goes to all that has no row of its own, or to none of it. One that fits a material of the element is meant for that alone. */
function byLooseDensity({ element }: Finding, fit: Fit, portions: Portion[]): UsersWord {
  const density = densityOfRule(fit.rule);
  const open = portions.filter((portion) => portion.density?.source !== 'user');
  if (open.length === 0) return { portions, notes: [] };
  const solid = open.filter(isSolid);
  const isOfMaterial = element.makeup.materials.some(({ name }) => fold(name).includes(fold(fit.rule.match)));
  if (
    isOfMaterial ||
    solid.length === 0 ||
    solid.some(({ unplaced }) => unplaced) ||
    !solid.every((portion) => isWithin(density.value, allowedOf(portion, true), SLACK))
  )
    return { portions, notes: ['row-passed-over'] };
  return {
    portions: portions.map((portion) =>
      solid.includes(portion) ? { ...portion, density: { ...density, rival: portion.density?.rival } } : portion,
    ),
    fit,
    notes: [],
  };
}
