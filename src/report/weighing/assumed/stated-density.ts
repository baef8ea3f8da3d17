/** Reads a density that is written in a material's name. */
import { STANDARD_GRAVITY } from '../../../model/units.ts';

/** Each unit as `simplify` leaves it, and its size in kg/m³. */
const UNITS: [unit: RegExp, size: number][] = [
  [/^(kg|кг) ?(\/|per|pro)? ?(m\^?3|m-3|м3|cbm|mc|cu\.? ?m|куб)/, 1],
  [/^(t\/m|т\/м|g\/cm|г\/см|kg\/dm)\^?3/, 1000],
  [/^(kn\/m|кн\/м)\^?3/, 1000 / STANDARD_GRAVITY],
  [/^(pcf|lbs?\/(ft\^?3|cf|cu\.? ?ft))/, 16.0185],
];

/** A figure with a mark between its thousands, as "1.800" and "1 800", or one with or without decimals. */
const FIGURE = /(?<!\d[.,]?)(?:([1-9][ .,']\d{3})(?!\d)|\d+(?:[.,]\d+)?) ?/g;

const decimal = (figure: string): number => Number(figure.replace(',', '.'));

/**
 * In kg/m³. Of a span, it is the upper end.
 * @example statedDensity('beton 1.800 kg/m3') // 1800
 */
export function statedDensity(simplified: string, densityClass?: RegExp): number | undefined {
  for (const { 0: figure, 1: thousands, index } of simplified.matchAll(FIGURE)) {
    const size = UNITS.find(([unit]) => unit.test(simplified.slice(index + figure.length)))?.[1];
    if (size === 1 && thousands) return Number(thousands.replace(/\D/, ''));
    if (size) return Math.round(size * decimal(figure.trim().replace(/^\d[ ']/, '')));
  }
  const figure = densityClass?.exec(simplified)?.[0];
  return figure ? Math.round(decimal(figure) * (/[.,]/.test(figure) ? 1000 : 1)) : undefined;
}
