/** A material's density: the user's, the model's or that of its name, each held against the others. */
import type { Material } from '../model/source.ts';
import { DENSEST } from '../model/units.ts';
import { assumedDensity, hollowForm, isAir, type AssumedDensity } from './assumed/assumed-density.ts';
import type { DensityRule } from './density-rules.ts';
import { covering, isWithin, type Range } from './weight.ts';

export type DensitySource = 'user' | 'model' | 'assumed';

export interface Density {
  /** kg/m³ */
  value: number;
  range: Range;
  source: DensitySource;
  /** What another witness says, where that contradicts it. */
  rival?: Range;
  /** The entries of the built-in table that were taken. */
  assumed: AssumedDensity[];
}

export const exactly = (value: number, source: DensitySource): Density => ({
  value,
  range: [value, value],
  source,
  assumed: [],
});

export const densityOfRule = ({ density, range }: DensityRule): Density => ({
  ...exactly(density!, 'user'),
  ...(range && { range: covering(density!, ...range) }),
});

const assuming = (entry: AssumedDensity | null | undefined): Density | null =>
  entry ? { value: entry.value, range: entry.range, source: 'assumed', assumed: [entry] } : null;

/** kg/m³. Foams have this much or more, so a lower figure is likely in t/m³. */
export const LIGHTEST_SOLID = 10;

/** The share outside a range from which a figure is in another unit, or of another material. */
export const FAR_OFF = 0.5;

/** The share outside the range of its name up to which a stated density is only an unusual grade. */
const UNUSUAL = 0.05;

/** Whether the model states a density that nothing of the kind can have. */
export function hasImpossibleDensity({ name, density }: Material): boolean {
  if (!density || isAir(name)) return false;
  return density > DENSEST || density < Math.min(LIGHTEST_SOLID, assumedDensity(name)?.range[0] ?? Infinity);
}

/** kg/m³ that the model states, where that is possible. */
export const statedDensityOf = (material: Material): number | null =>
  hasImpossibleDensity(material) ? null : material.density;

/** By the model alone. */
function densityInModel(material: Material): Density | null {
  const named = assuming(assumedDensity(material.name));
  if (!statedDensityOf(material)) return named;
  const stated = exactly(material.density!, 'model');
  if (!named || isWithin(stated.value, named.range, UNUSUAL)) return stated;
  return isWithin(stated.value, named.range, FAR_OFF)
    ? { ...stated, rival: named.range }
    : { ...named, rival: stated.range };
}

/** The user's `rule` for the material stands, whatever the model says. */
export function densityOfMaterial(material: Material, rule?: DensityRule): Density | null {
  const inModel = densityInModel(material);
  if (!rule) return inModel;
  const own = densityOfRule(rule);
  const said = inModel && covering(...inModel.range, ...(inModel.rival ?? []));
  return said && !isWithin(own.value, said, FAR_OFF) ? { ...own, rival: said } : own;
}

/** That of the solid material in a name such as "Steel deck". A sandwich weighs more than its core. */
export function densityIfSolid({ name }: Material): Density | null {
  const solid = hollowForm(name)?.ifSolid;
  return assuming(solid?.family === 'insulation' ? null : solid);
}

const LEAST_CERTAIN_FIRST: DensitySource[] = ['assumed', 'model', 'user'];

export const leastCertainOf = (densities: Pick<Density, 'source'>[]): DensitySource =>
  LEAST_CERTAIN_FIRST.find((source) => densities.some((density) => density.source === source))!;
