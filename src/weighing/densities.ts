/** Finds the rows of the user's table that fit an element or a material. */
import { hasLayers, type Material, type SourceElement, type SourceModel } from '../model/source.ts';
import { fold, type DensityRule, type RuleField } from './density-rules.ts';
import { densityOfMaterial, type Density } from './material-density.ts';
import { textFinder } from './text-finder.ts';

/** The text with which a rule names this one element. */
export const keyOf = (element: SourceElement, { name, fileName = name }: SourceModel): string =>
  element.externalId ?? `${fileName} #${element.id}`;

/** A row that may speak of a whole element. A loose one only fits its category or its name. */
export interface Fit {
  rule: DensityRule;
  isLoose: boolean;
  /** It is a mass that fits only one of several materials, and so is not that of the whole. */
  isOfPart: boolean;
}

export interface DensityLookup {
  /** With the `thickness` of one of several layers, a mass per area counts too. */
  densityOf(material: Material | undefined, thickness?: number): Density | null;
  /** The narrowest first. */
  fitsOf(element: SourceElement, model: SourceModel): Fit[];
}

class RuleIndex {
  private readonly byText: Record<'type' | 'material' | 'any', Map<string, DensityRule>>;
  private readonly found = new Map<string, DensityRule | undefined>();
  private readonly loose: DensityRule[];
  private readonly findLoose: (name: string) => number[];

  /** Of several that fit one field, the longest wins: "reinforced concrete" over "concrete". */
  constructor(rules: DensityRule[]) {
    const longestFirst = rules.toSorted((a, b) => b.match.length - a.match.length);
    const only = (field?: RuleField): Map<string, DensityRule> =>
      new Map(longestFirst.filter(({ by }) => by === field).map((rule) => [fold(rule.match), rule]));
    this.byText = { type: only('type'), material: only('material'), any: only() };
    this.loose = [...this.byText.any.values()];
    this.findLoose = textFinder([...this.byText.any.keys()]);
  }

  ofType(type: string | null): DensityRule | undefined {
    return type ? (this.byText.type.get(fold(type)) ?? this.byText.any.get(fold(type))) : undefined;
  }

  ofMaterial({ name }: Material): DensityRule | undefined {
    return this.byText.material.get(fold(name)) ?? this.within(name);
  }

  within(text: string | null): DensityRule | undefined {
    if (!text || this.byText.any.size === 0) return undefined;
    if (!this.found.has(text)) this.found.set(text, this.loose[Math.min(...this.findLoose(fold(text)))]);
    return this.found.get(text);
  }
}

const exactNames = new WeakMap<SourceModel, Set<string>>();

/** A row that equals a type or an id of the model is meant for that, and not for the names that happen to hold it. */
function exactNamesIn(model: SourceModel): Set<string> {
  if (!exactNames.has(model)) {
    const texts = new Set(model.elements.flatMap(({ type, hostId }) => [type ?? '', hostId ?? '']));
    exactNames.set(model, new Set([...texts].map(fold)));
  }
  return exactNames.get(model)!;
}

export function densityLookup(rules: DensityRule[]): DensityLookup {
  // The ids of IFC differ by case alone, so these are not folded.
  const byKey = new Map(rules.filter(({ by }) => !by || by === 'id').map((rule) => [rule.match, rule]));
  const densities = new RuleIndex(rules.filter((rule) => rule.density));
  const masses = new RuleIndex(rules.filter((rule) => !rule.density));
  const ruleOf = (material: Material, thickness?: number): DensityRule | undefined => {
    const { match, massPerArea } = (thickness && masses.ofMaterial(material)) || {};
    return massPerArea ? { match: match!, density: massPerArea / thickness! } : densities.ofMaterial(material);
  };
  return {
    densityOf: (material, thickness) =>
      material ? densityOfMaterial(material, rules.length > 0 ? ruleOf(material, thickness) : undefined) : null,
    fitsOf(element, model) {
      if (rules.length === 0) return [];
      const { hostId, type, makeup, category, name } = element;
      const ofMaterials = makeup.materials.map((material) => masses.ofMaterial(material));
      const ofLayers = hasLayers(makeup) ? ofMaterials.filter((rule) => rule?.massPerArea) : [];
      const isOfAll = !hasLayers(makeup) && !makeup.hasFinishes && new Set(ofMaterials).size === 1;
      const narrow = [
        byKey.get(keyOf(element, model)),
        hostId ? byKey.get(hostId) : undefined,
        masses.ofType(type),
        densities.ofType(type),
        isOfAll ? ofMaterials[0] : undefined,
      ];
      const loose = [masses, densities]
        .flatMap((index) => [index.within(category), index.within(name)])
        .filter((rule) => rule && !exactNamesIn(model).has(fold(rule.match)));
      return [...new Set([...narrow, ...loose, ...ofMaterials])].flatMap((rule) => {
        const isLoose = !narrow.includes(rule);
        return rule && !ofLayers.includes(rule) ? { rule, isLoose, isOfPart: isLoose && !loose.includes(rule) } : [];
      });
    },
  };
}

/** The rules that fit no element of some models. */
export function unmatchedRules(rules: DensityRule[], models: SourceModel[]): DensityRule[] {
  if (rules.length === 0) return [];
  const subjects = models.flatMap((model) => model.elements.map((element) => ({ element, model })));
  const keys = new Set(subjects.flatMap(({ element, model }) => [keyOf(element, model), element.hostId]));
  const folded = (textsOf: (element: SourceElement) => (string | null)[]): Set<string> =>
    new Set([...new Set(subjects.flatMap(({ element }) => textsOf(element)))].map((text) => fold(text ?? '')));
  const types = folded(({ type }) => [type]);
  const materials = folded(({ makeup }) => makeup.materials.map(({ name }) => name));
  const open = rules.filter(({ match, by }) => {
    const fits = { id: keys.has(match), type: types.has(fold(match)), material: materials.has(fold(match)) };
    return !(by ? fits[by] : fits.id || fits.type);
  });
  const matches = open.map(({ match }) => fold(match));
  const names = [...materials, ...folded(({ category, name }) => [category, name])];
  const held = new Set(names.flatMap(textFinder(matches)).map((place) => matches[place]));
  return open.filter(({ match, by }) => by || !held.has(fold(match)));
}
