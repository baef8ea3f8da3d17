/** Units as hosts and users spell them, and their worth in SI. */

/** Metres in each length unit. */
export const METRES = { mm: 0.001, cm: 0.01, m: 1, in: 0.0254, ft: 0.3048 } as const;
export type LengthUnit = keyof typeof METRES;
export const LENGTH_UNITS = Object.keys(METRES) as LengthUnit[];

export const DISPLAY_UNITS = ['m', 'mm', 'ft', 'in'] as const;
export type DisplayUnit = (typeof DISPLAY_UNITS)[number];

export const POUND = 0.45359237;

/** kg/m³. Osmium, the densest material, has 22,590; a larger figure is in another unit. */
export const DENSEST = 25_000;

const LENGTHS: [RegExp, number][] = [
  [/^(mm|millimet(er|re)s?)$/, METRES.mm],
  [/^(cm|centimet(er|re)s?)$/, METRES.cm],
  [/^(dm|decimet(er|re)s?)$/, 0.1],
  [/^(m|met(er|re)s?|m-and-cm|meterscentimeters)$/, 1],
  [/^((decimal-|fractional-?)?in(ch|ches)?)$/, METRES.in],
  [/^((decimal-)?ft|foot|feet|(ft|feet)-?(and-)?(fractional|decimal)-?in(ches)?)$/, METRES.ft],
  [/^(yd|yards?)$/, 0.9144],
];
const MASSES: [RegExp, number][] = [
  [/^(kg|kilograms?)$/, 1],
  [/^(g|grams?)$/, 0.001],
  [/^(t|tonnes?)$/, 1000],
  [/^(lbm?|lbs|lbmass|pounds?(mass)?)$/, POUND],
  [/^(oz|ounces?(mass)?)$/, POUND / 16],
];
/** m/s² */
export const STANDARD_GRAVITY = 9.80665;
/** The kilograms that weigh one of each. */
const FORCES: [RegExp, number][] = [
  [/^(n|newtons?)$/, 1 / STANDARD_GRAVITY],
  [/^(dan|de[ck]anewtons?)$/, 10 / STANDARD_GRAVITY],
  [/^(kn|kilonewtons?)$/, 1000 / STANDARD_GRAVITY],
  [/^(kgf|kilograms?-?force)$/, 1],
  [/^(tonnes?-?force)$/, 1000],
  [/^(lbf|pounds?-?force)$/, POUND],
  [/^kips?$/, 1000 * POUND],
];
const LIQUID_VOLUMES: [RegExp, number][] = [
  [/^(l|lit(er|re)s?)$/, 0.001],
  [/^(gal|(us)?gallons?)$/, 231 * METRES.in ** 3],
];
const ABBREVIATIONS: Record<string, string> = {
  sf: 'ft2',
  cf: 'ft3',
  cy: 'yd3',
  pcf: 'lb/ft3',
  plf: 'lb/ft',
  psf: 'lb/ft2',
};

/** "autodesk.unit.unit:cubicMeters-1.0.1" is "cubicmeters", and "m^3" and "m³" are "m3". */
function plain(text: string): string {
  const bare = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^autodesk\.unit\.unit:|-\d+(\.\d+)*$|[\s^]/g, '');
  return Object.hasOwn(ABBREVIATIONS, bare) ? ABBREVIATIONS[bare] : bare;
}

function lookUp(table: [RegExp, number][], text: string): number | null {
  return table.find(([pattern]) => pattern.test(text))?.[1] ?? null;
}

/** Metres in a length unit; null if it is not understood. */
export function parseLengthUnit(text: string): number | null {
  return lookUp(LENGTHS, plain(text));
}

export function isLiquidUnit(text: string): boolean {
  return lookUp(LIQUID_VOLUMES, plain(text)) !== null;
}

/** Square metres in an area unit; null if it is not understood. */
export function parseAreaUnit(text: string): number | null {
  const squared = /^(?:square|sq\.?)(.+)$|^(.+)2$/.exec(plain(text));
  const length = squared && lookUp(LENGTHS, squared[1] ?? squared[2]);
  return length && length ** 2;
}

/** Cubic metres in a volume unit; null if it is not understood. */
export function parseVolumeUnit(text: string): number | null {
  const bare = plain(text);
  const cubed = /^(?:cubic|cu\.?)(.+)$|^(.+)3$/.exec(bare);
  const length = cubed && lookUp(LENGTHS, cubed[1] ?? cubed[2]);
  return length ? length ** 3 : lookUp(LIQUID_VOLUMES, bare);
}

/** Kilograms in a mass unit; null if it is not understood. A "ton" is not, since there are three of them. */
export function parseMassUnit(text: string): number | null {
  return lookUp(MASSES, plain(text));
}

/** The kilograms that weigh one of a unit of force; null if it is not understood. */
export function parseWeightForceUnit(text: string): number | null {
  return lookUp(FORCES, plain(text));
}

/** kg/m³ in a density unit; null if it is not understood. */
export function parseDensityUnit(text: string): number | null {
  const [top, bottom = '', ...rest] = plain(text).split(/\/|per/);
  const mass = lookUp(MASSES, top);
  const volume = parseVolumeUnit(bottom);
  return mass && volume && rest.length === 0 ? mass / volume : null;
}

/** The worth in SI of a mass per length or per area, such as "lb/ft" or "kg/m²"; null if it is neither. */
export function parseMassPerUnit(text: string): { per: 'length' | 'area'; size: number } | null {
  const [top, bottom = '', ...rest] = plain(text).split(/\/|per/);
  const [mass, length, area] = [lookUp(MASSES, top), lookUp(LENGTHS, bottom), parseAreaUnit(bottom)];
  if (!mass || rest.length > 0) return null;
  return area ? { per: 'area', size: mass / area } : length ? { per: 'length', size: mass / length } : null;
}

/** The listed unit that is nearest to so many metres. */
export function nearestLengthUnit(metres: number): LengthUnit {
  const distance = (unit: LengthUnit): number => Math.abs(Math.log(METRES[unit] / metres));
  return LENGTH_UNITS.reduce((best, unit) => (distance(unit) < distance(best) ? unit : best));
}

export const UNIT_NAMES: Record<LengthUnit, string> = {
  mm: 'millimetres',
  cm: 'centimetres',
  m: 'metres',
  in: 'inches',
  ft: 'feet',
};
