/** Where an element's density or mass comes from: the user's table, then the model, then common materials. */
import type { Material, SourceElement, SourceModel } from '../model/source.ts';
import { assumedDensity, hollowForm, type AssumedDensity } from './assumed/assumed-density.ts';
import { fold, type DensityRule } from './density-rules.ts';
import type { Range } from './weight.ts';

export type DensitySource = 'user' | 'model' | 'assumed';

export interface Density {
  /** kg/m³ */
  value: number;
  range: Range;
  source: DensitySource;
  /** The rule speaks of the element, whatever it is made of. */
  wholeElement?: boolean;
  /** The model states one that the material's name contradicts. */
  isContradicted?: boolean;
  /** The entries of the built-in table that were taken. */
  assumed: AssumedDensity[];
}

export const exactly = (value: number, source: DensitySource): Density => ({
  value,
  range: [value, value],
  source,
  assumed: [],
});

const assuming = (entry: AssumedDensity | null | undefined): Density | null =>
  entry ? { value: entry.value, range: entry.range, source: 'assumed', assumed: [entry] } : null;

/** A stated density that is further than this factor outside the range of its name is in another unit, or of another material. */
const FAR_OFF = 1.5;

/** Of two that contradict each other, the heavier is the safer. */
function ofMaterial({ name, density }: Material): Density | null {
  const named = assuming(assumedDensity(name));
  if (!density) return named;
  const [stated, [least, most]] = [exactly(density, 'model'), named?.range ?? [density, density]];
  if (density > least / FAR_OFF && density < most * FAR_OFF) return stated;
  return {
    ...(density > most ? stated : named!),
    range: [Math.min(least, density), Math.max(most, density)],
    isContradicted: true,
  };
}

/** A sandwich weighs more than its core. */
function solidOf({ name }: Material): AssumedDensity | null {
  const solid = hollowForm(name)?.ifSolid;
  return solid && solid.family !== 'insulation' ? solid : null;
}

const LEAST_CERTAIN_FIRST: DensitySource[] = ['assumed', 'model', 'user'];

export const leastCertainOf = (densities: Pick<Density, 'source'>[]): DensitySource =>
  LEAST_CERTAIN_FIRST.find((source) => densities.some((density) => density.source === source))!;

/** An element, and the model that it is in. */
export interface Subject {
  element: SourceElement;
  modelName: string;
}

/** The text with which a rule names this one element. */
export const keyOf = ({ element, modelName }: Subject): string => element.externalId ?? `${modelName} #${element.id}`;

export interface DensityLookup {
  densityOf(subject: Subject, material: Material | undefined): Density | null;
  /** The same, or else that of the solid material in a name such as "Steel deck". */
  densityIfSolid(subject: Subject, material: Material | undefined): Density | null;
  /** The user's rule that gives its mass, as a whole, by length or by area. */
  massRuleOf(subject: Subject): DensityRule | null;
}

/** Finds rules. An id and a type must equal a rule's text, and other fields need only hold it. */
class RuleIndex {
  private readonly byText: Map<string, DensityRule>;
  private readonly found = new Map<string, DensityRule | undefined>();

  /** Of several that fit one field, the longest wins: "reinforced concrete" over "concrete". */
  constructor(rules: DensityRule[]) {
    const longestFirst = rules.toSorted((a, b) => b.match.length - a.match.length);
    this.byText = new Map(longestFirst.map((rule) => [fold(rule.match), rule]));
  }

  equalTo(text: string | null): DensityRule | undefined {
    return text && this.byText.size > 0 ? this.byText.get(fold(text)) : undefined;
  }

  within(text: string | null | undefined): DensityRule | undefined {
    if (!text || this.byText.size === 0) return undefined;
    if (!this.found.has(text)) {
      const folded = fold(text);
      this.found.set(text, [...this.byText].find(([match]) => folded.includes(match))?.[1]);
    }
    return this.found.get(text);
  }
}

export function densityLookup(rules: DensityRule[]): DensityLookup {
  // The ids of IFC differ by case alone, so these are not folded.
  const byKey = new Map(rules.map((rule) => [rule.match, rule]));
  const densities = new RuleIndex(rules.filter((rule) => rule.density));
  const masses = new RuleIndex(rules.filter((rule) => !rule.density));
  const densityOf: DensityLookup['densityOf'] = (subject, material) => {
    if (rules.length === 0) return material ? ofMaterial(material) : null;
    const { type, category, name } = subject.element;
    const named = byKey.get(keyOf(subject)) ?? densities.equalTo(type);
    const own = named ? undefined : densities.within(material?.name);
    const value = (named ?? own ?? densities.within(category) ?? densities.within(name))?.density;
    if (value) return { ...exactly(value, 'user'), wholeElement: !own };
    return material ? ofMaterial(material) : null;
  };
  return {
    densityOf,
    densityIfSolid: (subject, material) => densityOf(subject, material) ?? assuming(material && solidOf(material)),
    massRuleOf(subject) {
      if (rules.length === 0) return null;
      const { type, makeup, category, name } = subject.element;
      const fields = [...makeup.materials.map((material) => material.name), category, name];
      const rule =
        byKey.get(keyOf(subject)) ?? masses.equalTo(type) ?? fields.map((field) => masses.within(field)).find(Boolean);
      return rule && !rule.density ? rule : null;
    },
  };
}

/** The rules that fit no element of some models. */
export function unmatchedRules(rules: DensityRule[], models: SourceModel[]): DensityRule[] {
  if (rules.length === 0) return [];
  const subjects = models.flatMap(({ name, elements }) => elements.map((element) => ({ element, modelName: name })));
  const keys = new Set(subjects.map(keyOf));
  const types = new Set(subjects.map(({ element }) => fold(element.type ?? '')));
  const fields = subjects.flatMap(({ element: { makeup, category, name } }) => [
    ...makeup.materials.map((material) => material.name),
    category,
    name,
  ]);
  const texts = [...new Set(fields)].map((field) => fold(field ?? '')).join('\n');
  return rules.filter(({ match }) => !keys.has(match) && !types.has(fold(match)) && !texts.includes(fold(match)));
}
