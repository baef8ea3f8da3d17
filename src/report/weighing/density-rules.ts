/** The rows of the user's table. */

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
