/** The rows of the user's table: what each gives, in which unit, and how it is typed. */
import { unitOf, type Unit } from '../display/format.ts';
import { parseDensity, parseMass } from '../display/typed-figures.ts';
import { METRES, POUND, type DisplayUnit } from '../model/units.ts';

/** kg/m³; kg of each element; kg for each metre of its length; kg for each m² of one face. */
export const RULE_QUANTITIES = ['density', 'mass', 'massPerLength', 'massPerArea'] as const;
export type RuleQuantity = (typeof RULE_QUANTITIES)[number];

/** It gives one of the quantities for the elements that it matches. */
export type DensityRule = { match: string } & Partial<Record<RuleQuantity, number>>;

export function amountOf(rule: DensityRule): { quantity: RuleQuantity; value: number } {
  const quantity = RULE_QUANTITIES.find((each) => rule[each])!;
  return { quantity, value: rule[quantity]! };
}

/** Case, and the kind and number of spaces, make no difference to a match. */
export const fold = (text: string): string => text.normalize('NFC').toLowerCase().replace(/\s+/g, ' ');

/** The table with a rule in the place of the one that has its text, or else at the end. */
export function withRule(rules: DensityRule[], rule: DensityRule): DensityRule[] {
  const index = rules.findIndex((other) => isSameMatch(other.match, rule.match));
  return index < 0 ? [...rules, rule] : rules.with(index, rule);
}

/** Two of IFC's ids may differ by case alone. */
const IFC_ID = /^[0-3][\w$]{21}$/;

export const isSameMatch = (a: string, b: string): boolean => a === b || (fold(a) === fold(b) && !IFC_ID.test(a));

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

/** `factor` is the worth of the typed figure's unit in SI. Throws an InputError whose message is a clause. */
export function typedRule(match: string, quantity: RuleQuantity, text: string, factor: number): DensityRule {
  return { match, [quantity]: (quantity === 'density' ? parseDensity : parseMass)(text, factor) };
}
