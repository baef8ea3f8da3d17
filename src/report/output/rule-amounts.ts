/** The figure of a row of the user's table: what it is called, its unit, and how it is typed. */
import { METRES, POUND } from '../../model/units.ts';
import type { DensityRule, RuleQuantity } from '../weighing/density-rules.ts';
import { unitOf, type DisplayUnit, type Unit } from './format.ts';
import { parseDensity, parseMass } from './typed-figures.ts';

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
