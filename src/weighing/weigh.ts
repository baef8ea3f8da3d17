/** Weighs an element: by the user's mass, or by volume times density and the weight that it states, each checking the other. */
import { notesIf, type Note } from '../common/notes.ts';
import type { Finding } from '../comparing/survey.ts';
import { groupBy, sumOf } from '../geometry/maths/lists.ts';
import { scale } from '../geometry/maths/vector.ts';
import { joinBodies, unpackBodies } from '../geometry/moments/bodies.ts';
import type { Vec3 } from '../geometry/types.ts';
import type { AssumedDensity } from './assumed/known-material.ts';
import { exactly, leastCertainOf, type Density, type DensityLookup, type DensitySource } from './densities.ts';
import { amountOf, type DensityRule } from './density-rules.ts';
import { faceAreaOf, lengthOf } from './dimensions.ts';
import { asMade } from './envelopes/as-made.ts';
import { estimate, weightOf } from './estimate.ts';
import { portionsOf, type Portion } from './portions.ts';
import { judgeStatedWeight, type Ruling } from './stated-weight.ts';
import { combineWeights, massRangeOf, widened, type Weight } from './weight.ts';

export interface Weighing extends Weight {
  /** The least certain of its sources. */
  source: DensitySource;
  /** The entries of the built-in table that were taken. */
  assumed: AssumedDensity[];
  /** kg/m³ of each solid and cavity. That of a layered one is its mean. */
  densities: number[];
  /** m³ of layers or solids that are not in the mass. */
  unweighedVolume: number;
  /** The mass is given for the whole, and nothing tells how its layers or solids share it. */
  isSpreadEvenly?: boolean;
}

/** A layer, or all solids of one material, with its weight. */
export interface WeighedPortion {
  material: string | null;
  /** Of all materials that it may be of. */
  names: string[];
  volume: number;
  centroid: Vec3 | null;
  envelopeVolume: number;
  /** 0 for air. */
  density: number | null;
  weight: (Weight & Pick<Weighing, 'source' | 'assumed'>) | null;
}

export interface Weighed {
  weight: Weighing | null;
  /** Its layers, or else its materials where solids have different ones. */
  portions: WeighedPortion[] | null;
  isLayered: boolean;
  /** m³ of it that are modelled solid but probably hollow or framed, whatever it is weighed by. */
  envelopeVolume: number;
  notes: Note[];
}

/** `shortOf` is the host's volume, where the mesh is smaller for no known cause and so may lack something. */
export function weigh(finding: Finding, lookUp: DensityLookup, shortOf: number | null): Weighed {
  const { element, examination, survey } = finding;
  const subject = { element, modelName: survey.model.name };
  const given = givenMassOf(finding, lookUp.massRuleOf(subject));
  if (examination.volume === null) return weighSheet(examination.centroid, given);

  const drawn = portionsOf(finding, (material) => lookUp.densityOf(subject, material));
  const { portions: all, isByDiameters } = asMade(finding, drawn.portions);
  const envelopes = all.filter(({ isEnvelope }) => isEnvelope);
  const envelopeVolume = envelopeVolumeOf(all);
  const solid = all.filter(({ isAir }) => !isAir);
  const known = solid.map(({ density }) => density).filter((density) => density !== null);
  const estimated = estimate(solid, examination, drawn.isMixed);
  const hasUsers = known.some(({ source }) => source === 'user');
  const override = hasUsers ? null : (element.stated.override?.mass ?? null);
  const ruling: Ruling =
    given ??
    (override !== null
      ? { mass: override, range: null, notes: ['mass-override'] }
      : judgeStatedWeight(finding, estimated, known.length > 0 ? leastCertainOf(known) : null));

  // The portions with the densities that they end up with.
  const isSpread = ruling.mass !== null && solid.length > 0;
  const portions = isSpread ? spreadOver(all, ruling.mass!, given ? 'user' : 'model') : all;
  const weight = isSpread ? weightOfSpread(portions, ruling.mass!) : given ? null : estimated.weight;
  const { isLayered } = drawn;
  const isSpreadEvenly = isSpread && known.length < solid.length;
  const each = isLayered ? portions.map((layer) => joined([layer], examination.slices !== null)) : byMaterial(portions);
  const own = each && (isSpreadEvenly ? withoutShares(each) : each);

  const unweighed = portions.filter(({ density, isAir }) => !density && !isAir);
  const centre = weight && element.stated.override?.centre && scale(element.stated.override.centre, survey.scale);
  const notes = notesIf(
    ...ruling.notes,
    !isSpread && envelopes.some(({ density }) => density || !weight) && 'envelope',
    !isSpread && known.some(({ isContradicted }) => isContradicted) && 'density-differs',
    !isSpread && isByDiameters && 'from-diameters',
    !isSpread && drawn.isMixed && (weight || !isLayered) && 'several-materials',
    !isSpread && weight && shortOf && 'short-of-host',
    weight && unweighed.length > 0 && 'unweighed-layers',
    centre && !ruling.notes.includes('mass-override') && 'mass-override',
  );
  if (!weight) return { weight, portions: own, isLayered, envelopeVolume, notes };

  const ruled = ruling.range ? widened(weight, ruling.range) : weight;
  // The host's volume tells how much the view's crop has cut off.
  const full = shortOf ?? (finding.cutArea > 0 ? element.stated.volume?.value : null);
  const [least, most] = massRangeOf(weight);
  const used = portions.flatMap(({ density }) => density ?? []);
  return {
    weight: {
      ...(full && !isSpread ? widened(ruled, [least, (most * full) / examination.volume]) : ruled),
      centre: centre ?? weight.centre,
      source: leastCertainOf(used),
      assumed: [...new Set(used.flatMap(({ assumed }) => assumed))],
      densities: isLayered
        ? unpackBodies(examination.bodies).map(() => weight.mass / examination.volume!)
        : portions.map(({ density }) => density?.value ?? 0),
      unweighedVolume: sumOf(unweighed, ({ volume }) => volume),
      isSpreadEvenly,
    },
    portions: own,
    isLayered,
    envelopeVolume,
    notes,
  };
}

const envelopeVolumeOf = (portions: Portion[]): number =>
  sumOf(portions, ({ isEnvelope, volume }) => (isEnvelope ? volume : 0));

/** A rule by length or by area gives no mass to a shape that has no such measure. */
function givenMassOf(finding: Finding, rule: DensityRule | null): Ruling | null {
  if (!rule || !finding.examination.centroid) return null;
  const { quantity, value } = amountOf(rule);
  const size = quantity === 'massPerArea' ? faceAreaOf(finding) : quantity === 'massPerLength' ? lengthOf(finding) : 1;
  if (size) return { mass: value * size, range: null, notes: ['given-mass'] };
  return { mass: null, range: null, notes: [quantity === 'massPerLength' ? 'no-length' : 'no-face'] };
}

/** What has no inside has a mass only if the user gives it one, at the centroid of its area. */
function weighSheet(centre: Vec3 | null, given: Ruling | null): Weighed {
  const notes = given?.notes ?? [];
  if (!centre || !given?.mass) return { weight: null, portions: null, isLayered: false, envelopeVolume: 0, notes };
  const weight: Weight = { mass: given.mass, centre, spread: [0, 0, 0, 0, 0, 0], doubts: [] };
  return {
    weight: { ...weight, source: 'user', assumed: [], densities: [], unweighedVolume: 0 },
    portions: null,
    isLayered: false,
    envelopeVolume: 0,
    notes,
  };
}

/** In proportion to their densities where all are known, and else evenly. A share is as uncertain as those densities. */
function spreadOver(portions: Portion[], mass: number, source: DensitySource): Portion[] {
  const solid = portions.filter(({ isAir }) => !isAir);
  const isKnown = solid.every(({ density }) => density);
  const priorOf = ({ density }: Portion): Density => (isKnown ? density! : exactly(1, source));
  const massAt = (densityOf: (prior: Density) => number): number =>
    sumOf(solid, (portion) => portion.volume * densityOf(priorOf(portion)));
  const factor = mass / massAt(({ value }) => value);
  const densityOf = (portion: Portion): Density => {
    const { value, range, assumed } = priorOf(portion);
    // Its share is least where its own material is lightest and all others are heaviest, and the reverse.
    const endOf = (end: number): number =>
      (mass * range[end]) / massAt((other) => other.range[other.assumed[0] === assumed[0] ? end : 1 - end]);
    const density = exactly(factor * value, source);
    return solid.every((other) => priorOf(other).assumed[0] === assumed[0])
      ? density
      : { ...density, range: [endOf(0), endOf(1)] };
  };
  return portions.map((portion) => (portion.isAir ? portion : { ...portion, density: densityOf(portion) }));
}

function weightOfSpread(portions: Portion[], mass: number): Weight {
  const each = portions.flatMap((portion) => (portion.density ? weightOf([portion], portion.density) : []));
  return { ...(combineWeights(each) ?? each[0]), mass, doubts: [] };
}

/** An even spread says nothing of what each of several materials weighs. */
function withoutShares(portions: WeighedPortion[]): WeighedPortion[] {
  if (portions.filter(({ weight }) => weight).length < 2) return portions;
  return portions.map((portion) => (portion.weight ? { ...portion, density: null, weight: null } : portion));
}

function byMaterial(solids: Portion[]): WeighedPortion[] | null {
  if (solids.every(({ materials }) => materials === solids[0].materials)) return null;
  const alike = groupBy(solids, ({ materials }) => materials.map(({ name }) => name).join('\n'));
  return alike.size > 1 ? [...alike.values()].map((some) => joined(some, true)) : null;
}

/** A layer, or some solids of one material. A cavity counts with the solids of its own material. */
function joined(portions: Portion[], isPlaced: boolean): WeighedPortion {
  const [{ materials, isAir }] = portions;
  const { volume, centroid } = portions.length > 1 ? joinBodies(portions) : portions[0];
  const names = materials.map(({ name }) => name).filter(Boolean);
  const densities = portions.flatMap(({ density }) => density ?? []);
  const weights = densities.length === portions.length ? portions.map((each) => weightOf([each], each.density!)) : [];
  const weight = combineWeights(weights);
  return {
    material: names.join(' + ') || null,
    names,
    volume,
    centroid: isPlaced && volume > 0 ? centroid : null,
    envelopeVolume: envelopeVolumeOf(portions),
    density: isAir ? 0 : weight && (portions.length > 1 ? weight.mass / volume : densities[0].value),
    weight: weight && { ...weight, source: leastCertainOf(densities), assumed: densities[0].assumed },
  };
}

/** kg if it were solid, and of its named materials throughout. Null where that is not known, or would be less than it weighs. */
export function massIfSolid(finding: Finding, lookUp: DensityLookup): number | null {
  const { element, survey } = finding;
  const subject = { element, modelName: survey.model.name };
  const bare = { ...finding, element: { ...element, makeup: { ...element.makeup, hasFinishes: false } } };
  const { portions } = portionsOf(bare, (material) => lookUp.densityIfSolid(subject, material));
  const solid = portions.filter(({ isAir }) => !isAir);
  return solid.every(({ density }) => density) ? sumOf(solid, ({ volume, density }) => volume * density!.value) : null;
}
