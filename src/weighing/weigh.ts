/** Weighs an element: gathers what its materials, the user and the model say, chooses, and holds the choice against the rest. */
import { notesIf, type Note } from '../common/notes.ts';
import type { Finding } from '../comparing/survey.ts';
import type { Tensor } from '../geometry/maths/integrals.ts';
import { groupBy, sumOf } from '../geometry/maths/lists.ts';
import { scale } from '../geometry/maths/vector.ts';
import { joinBodies, unpackBodies } from '../geometry/moments/bodies.ts';
import type { Vec3 } from '../geometry/types.ts';
import type { Material } from '../model/source.ts';
import type { AssumedDensity } from './assumed/known-material.ts';
import type { DensityLookup } from './densities.ts';
import { fold } from './density-rules.ts';
import { asMade, isNamedByInsulation } from './envelopes/as-made.ts';
import { natureOf } from './envelopes/kinds.ts';
import { isTooLight } from './envelopes/too-light.ts';
import { estimate, weightOf, type Estimate } from './estimate.ts';
import {
  densityIfSolid,
  exactly,
  hasImpossibleDensity,
  leastCertainOf,
  type Density,
  type DensitySource,
} from './material-density.ts';
import { portionsOf, type Place, type Portion } from './portions.ts';
import { judgeStatedWeight, massOfOwnUnit, SLACK, type Ruling } from './stated-weight.ts';
import { usersWordOn, type UsersWord } from './users-rows.ts';
import { combineWeights, covering, massRangeOf, widened, type Range, type Weight } from './weight.ts';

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
  /** The same object in every copy of it. */
  place: Place;
  volume: number;
  centroid: Vec3 | null;
  envelopeVolume: number;
  /** Of a layer: metres, and with dimensions m². */
  thickness: number | null;
  faceArea?: number | null;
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
  const fits = examination.centroid ? lookUp.fitsOf(element, survey.model) : [];
  if (examination.volume === null) return weighSheet(examination.centroid, usersWordOn(finding, fits, []));

  const { portions: drawn, isLayered, isMixed, misfit } = portionsOf(finding, lookUp.densityOf);
  const made = asMade(finding, drawn);
  const user = usersWordOn(finding, fits, made.portions);
  const solid = user.portions.filter(({ isAir }) => !isAir);
  const known = solid.flatMap(({ density }) => density ?? []);
  const estimated = estimate(solid, examination, isMixed && !user.fit);
  const ruling = choose(finding, user, estimated, known);

  // The portions with the densities that they end up with.
  const isSpread = ruling.mass !== null && solid.length > 0;
  const ruled = isSpread ? spreadOver(user.portions, ruling.mass!, ruling.source) : user.portions;
  const isDropped = isTooLight(element, ruled);
  const portions = isDropped ? ruled.map((portion) => ({ ...portion, density: null })) : ruled;
  const chosen =
    isDropped || user.isBarred ? null : isSpread ? weightOfSpread(portions, ruling.mass!) : estimated.weight;
  const isSpreadEvenly = isSpread && known.length < solid.length;
  const each = isLayered ? portions.map((layer) => joined([layer], examination.slices !== null)) : byMaterial(portions);
  const own = each && (isSpread ? asShares(each, isSpreadEvenly) : each);

  const isUsers = !isSpread || ruling.source === 'user';
  const isByVolume = !isSpread || (isUsers && !!user.fit?.rule.density);
  const isByMaterials = !isSpread && !user.fit;
  // A weight does not settle a dispute over a density, since it is mostly worked out from that.
  const disputed = solid
    .flatMap((portion) => [portion, ...(portion.unplaced ?? [])])
    .flatMap(({ density }) => (density?.rival ? density : []));
  const unweighed = portions.filter(({ density, isAir }) => !density && !isAir);
  const centre = chosen && element.stated.override?.centre && scale(element.stated.override.centre, survey.scale);
  const hasRow = (material: Material): boolean => lookUp.densityOf(material)?.source === 'user';
  const notes = notesIf(
    ...user.notes.filter((note) => note !== 'given-mass' || ruling.source === 'user'),
    ...(isDropped ? (['too-light'] as const) : ruling.notes),
    isByVolume && solid.some(({ isEnvelope, density }) => isEnvelope && (density || !chosen || isSpread)) && 'envelope',
    drawn.some(({ materials }) => materials.some(hasImpossibleDensity)) && 'density-impossible',
    disputed.some(({ source }) => source !== 'user') && 'density-differs',
    (disputed.some(({ source }) => source === 'user') || (chosen && user.passedOver)) && 'row-differs',
    !chosen && !isLayered && !user.isBarred && element.makeup.materials.some(hasRow) && 'row-of-one-material',
    isUsers && user.fit?.isLoose && fold(user.fit.rule.match) !== fold(element.name) && 'loose-row',
    isByVolume && (user.fit?.rule.range || known.some(isSuggested)) && 'suggested',
    isByMaterials && made.isByDiameters && 'from-diameters',
    isByMaterials && isMixed && (chosen || !isLayered) && 'several-materials',
    misfit?.note,
    isByVolume && chosen && shortOf && 'short-of-host',
    chosen && unweighed.length > 0 && 'unweighed-layers',
    centre && !ruling.notes.includes('mass-override') && 'mass-override',
  );
  const weighed = { portions: own, isLayered, envelopeVolume: envelopeVolumeOf(portions), notes: [...new Set(notes)] };
  if (!chosen) return { ...weighed, weight: null };

  const rivals = [ruling.range, user.passedOver, disputed.length > 0 && rivalRangeOf(solid, estimated.range)];
  const [least, most] = covering(...massRangeOf(chosen), ...rivals.flatMap((rival) => rival || []));
  // The host's volume tells how much the view's crop has cut off.
  const full = isByVolume && (shortOf ?? (finding.cutArea > 0 && element.stated.volume?.value));
  const used = portions.flatMap(({ density }) => density ?? []);
  const weight: Weighing = {
    ...widened(chosen, [least, full ? Math.max(most, (most * full) / examination.volume) : most]),
    centre: centre ?? chosen.centre,
    source: leastCertainOf(used),
    assumed: [...new Set(used.flatMap(({ assumed }) => assumed))],
    densities: isLayered
      ? unpackBodies(examination.bodies).map(() => chosen.mass / examination.volume!)
      : portions.map(({ density }) => density?.value ?? 0),
    unweighedVolume: sumOf(unweighed, ({ volume }) => volume),
    isSpreadEvenly,
  };
  const unitMass = massOfOwnUnit(finding);
  return unitMass > Math.max(massRangeOf(weight)[1], (1 + SLACK) * weight.mass)
    ? { ...weighed, weight: widened(weight, [weight.mass, unitMass]), notes: [...weighed.notes, 'heavier-unit'] }
    : { ...weighed, weight };
}

/** Between the user's word, the author's override, the `known` densities and a stated weight. */
function choose(
  finding: Finding,
  user: UsersWord,
  estimated: Estimate,
  known: Density[],
): Ruling & { source: DensitySource } {
  const { fit, given, isBarred } = user;
  if (isBarred) return { mass: null, range: null, notes: [], source: 'user' };
  const override = finding.element.stated.override?.mass ?? null;
  if (override !== null && !fit && !known.some(({ source }) => source === 'user'))
    return { mass: override, range: null, notes: ['mass-override'], source: 'model' };

  const source = given ? 'user' : estimated.weight && leastCertainOf(known);
  const standing = source === 'user' && !fit?.isLoose ? 'given' : source === 'assumed' ? source : source && 'exact';
  const stated = judgeStatedWeight(finding, given ? [given.mass, given.mass] : estimated.range, standing);
  if (!given || stated.mass !== null) return { ...stated, source: 'model' };
  return {
    mass: given.mass,
    range: covering(...given.range, ...(stated.range ?? [])),
    notes: stated.notes,
    source: 'user',
  };
}

const isSuggested = ({ source, range }: Density): boolean => source === 'user' && range[0] < range[1];

/** The estimate's `range`, if each rival may be right too. */
function rivalRangeOf(portions: Portion[], range: Range): Range {
  const gainOf = ({ volume, density }: Portion, end: number): number =>
    density?.rival ? volume * (covering(...density.range, ...density.rival)[end] - density.range[end]) : 0;
  return range.map((mass, end) => mass + sumOf(portions, (portion) => gainOf(portion, end))) as Range;
}

const envelopeVolumeOf = (portions: Portion[]): number =>
  sumOf(portions, ({ isEnvelope, volume }) => (isEnvelope ? volume : 0));

/** What has no inside has a mass only if the user gives it one, at the centroid of its area. */
function weighSheet(centre: Vec3 | null, { given, notes }: UsersWord): Weighed {
  const weight = centre && given && { mass: given.mass, centre, spread: [0, 0, 0, 0, 0, 0] as Tensor, doubts: [] };
  return {
    weight: weight ? { ...weight, source: 'user', assumed: [], densities: [], unweighedVolume: 0 } : null,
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

/** An even spread says nothing of what each of several materials weighs. Another is as sure as the densities that it goes by. */
function asShares(portions: WeighedPortion[], isEven: boolean): WeighedPortion[] {
  if (portions.filter(({ weight }) => weight).length < 2) return portions;
  return portions.map((portion): WeighedPortion => {
    if (!portion.weight) return portion;
    if (isEven) return { ...portion, density: null, weight: null };
    return portion.weight.doubts.length > 0
      ? { ...portion, weight: { ...portion.weight, source: 'assumed' } }
      : portion;
  });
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
    place: portions.length > 1 ? { bodies: portions.flatMap(({ place }) => place.bodies!) } : portions[0].place,
    volume,
    centroid: isPlaced && volume > 0 ? centroid : null,
    envelopeVolume: envelopeVolumeOf(portions),
    thickness: portions[0].thickness ?? null,
    density: isAir ? 0 : weight && (portions.length > 1 ? weight.mass / volume : densities[0].value),
    weight: weight && { ...weight, source: leastCertainOf(densities), assumed: densities[0].assumed },
  };
}

/** kg/m³ if it were solid, and of its named materials throughout. Null where that is not known, or would be less than it weighs. */
export function densityIfAsModelled(finding: Finding, lookUp: DensityLookup): Pick<Density, 'value' | 'range'> | null {
  const { element, examination } = finding;
  const bare = { ...finding, element: { ...element, makeup: { ...element.makeup, hasFinishes: false } } };
  const { portions } = portionsOf(
    bare,
    (material) => lookUp.densityOf(material) ?? (material ? densityIfSolid(material) : null),
  );
  const solid = portions.filter(({ isAir }) => !isAir);
  const { kind } = natureOf(element);
  if (solid.some((portion) => !portion.density || isNamedByInsulation(kind, portion))) return null;
  const mean = (figureOf: (density: Density) => number): number =>
    Number((sumOf(solid, ({ volume, density }) => volume * figureOf(density!)) / examination.volume!).toPrecision(5));
  return { value: mean(({ value }) => value), range: [mean(({ range }) => range[0]), mean(({ range }) => range[1])] };
}
