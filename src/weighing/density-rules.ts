/** The rows of the user's table: what each gives, in which unit, and how it is typed. */
import { unitOf, type Unit } from '../display/format.ts';
import { parseDensity, parseMass } from '../display/typed-figures.ts';
import { METRES, POUND, type DisplayUnit } from '../model/units.ts';

/** kg/m³; kg of each element; kg for each metre of its length; kg for each m² of one face. */
export const RULE_QUANTITIES = ['density', 'mass', 'massPerLength', 'massPerArea'] as const;
export type RuleQuantity = (typeof RULE_QUANTITIES)[number];

/** It gives one of the quantities for the elements that it matches. */
export interface DensityRule extends Partial<Record<RuleQuantity, number>> {
  match: string;
  /** The one field that `match` must equal. Without it, it may also be a part of a material, a category or a name. */
  by?: RuleField;
  /** kg/m³ that a density may be, where it is a suggestion that was taken. */
  range?: [least: number, most: number];
  /** m³ and m² of the element that it was typed for. It does not hold for another shape under that id. */
  shape?: [volume: number, area: number];
}

export const RULE_FIELDS = ['id', 'type', 'material'] as const;
export type RuleField = (typeof RULE_FIELDS)[number];

export const isPair = (given: unknown): given is [number, number] =>
  Array.isArray(given) && given.length === 2 && given.every((figure) => Number.isFinite(figure) && figure >= 0);

export function amountOf(rule: DensityRule): { quantity: RuleQuantity; value: number } {
  const quantity = RULE_QUANTITIES.find((each) => rule[each])!;
  return { quantity, value: rule[quantity]! };
}

/** Case, and the kind and number of spaces, make no difference to a match. */
export const fold = (text: string): string => text.normalize('NFC').toLowerCase().replace(/\s+/g, ' ');

/** The table's rule with this text, for that field or for any. */
export const ruleFor = (rules: DensityRule[], { match, by }: DensityRule): DensityRule | undefined =>
  rules.find((other) => matchKey(other.match) === matchKey(match) && (!other.by || other.by === by));

/** The table with a rule in the place of that one, whose reach it keeps, or else at the end. */
export function withRule(rules: DensityRule[], rule: DensityRule): DensityRule[] {
  const earlier = ruleFor(rules, rule);
  return earlier ? rules.with(rules.indexOf(earlier), { ...rule, by: earlier.by }) : [...rules, rule];
}

/** Two of IFC's ids may differ by case alone. */
const IFC_ID = /^[0-3][\w$]{21}$/;

/** Equal for the texts that mean the same. */
export const matchKey = (match: string): string => (IFC_ID.test(match) ? match : fold(match));

export const QUANTITY_NAMES: Record<RuleQuantity, string> = {
  density: 'Density',
  mass: 'Mass',
  massPerLength: 'Mass per length',
  massPerArea: 'Mass per area',
};

/** Per metre or per foot, also where lengths are shown in millimetres or inches. */
export function ruleUnitOf(quantity: RuleQuantity, display: DisplayUnit): Unit {
  if (quantity === 'density' || quantity === 'mass') return unitOf(quantity, display);
  const { label, size, digits } = unitOf('mass', display);
  const length = size === POUND ? 'ft' : 'm';
  return quantity === 'massPerLength'
    ? { label: `${label}/${length}`, size: size / METRES[length], digits }
    : { label: `${label}/${length}²`, size: size / METRES[length] ** 2, digits };
}

/** Throws an InputError whose message is a clause. */
export function typedRule(
  match: string,
  quantity: RuleQuantity,
  text: string,
  unit: Pick<Unit, 'label' | 'size'>,
): DensityRule {
  return { match, [quantity]: quantity === 'density' ? parseDensity(text, unit) : parseMass(text, unit.size) };
}
