/** SI figures in the units and digits that people read. */
import type { Vec3 } from '../geometry/types.ts';
import { METRES, POUND, STANDARD_GRAVITY, type LengthUnit } from '../model/units.ts';

export const DISPLAY_UNITS = ['m', 'mm', 'ft', 'in'] as const;
export type DisplayUnit = (typeof DISPLAY_UNITS)[number];

export type Quantity = 'length' | 'area' | 'volume' | 'mass' | 'density' | 'inertia' | 'force';

export interface Unit {
  label: string;
  /** Its worth in SI. */
  size: number;
  /** The significant digits that figures in it are shown with, if fewer than six. */
  digits?: number;
}

/** Decimals that resolve about a tenth of a millimetre, or finer in the units of small things. */
const LENGTH_DECIMALS = { m: 4, mm: 2, ft: 4, in: 3 };
const SIGNIFICANT = 6;

/** Buildings that are drawn in millimetres are measured in metres and m³. */
export function displayUnitFor(modelUnit: LengthUnit): DisplayUnit {
  return modelUnit === 'ft' || modelUnit === 'in' ? modelUnit : 'm';
}

/** For a short distance: millimetres or inches. */
export const smallUnitOf = (units: DisplayUnit): DisplayUnit => (units === 'm' ? 'mm' : units === 'ft' ? 'in' : units);

export function unitOf(quantity: Quantity, display: DisplayUnit): Unit {
  const metres = METRES[display];
  const imperial = display === 'ft' || display === 'in';
  const mass = imperial ? { label: 'lb', size: POUND } : { label: 'kg', size: 1 };
  switch (quantity) {
    case 'length':
      return { label: display, size: metres };
    case 'area':
      return { label: `${display}²`, size: metres ** 2 };
    case 'volume':
      return { label: `${display}³`, size: metres ** 3 };
    case 'mass':
      return { ...mass, digits: 5 };
    case 'density':
      return imperial
        ? { label: 'lb/ft³', size: POUND / METRES.ft ** 3, digits: 5 }
        : { label: 'kg/m³', size: 1, digits: 5 };
    case 'force':
      return imperial
        ? { label: 'lbf', size: POUND * STANDARD_GRAVITY, digits: 4 }
        : { label: 'kN', size: 1000, digits: 4 };
    case 'inertia':
      return { label: `${mass.label}·${display}²`, size: mass.size * metres ** 2 };
  }
}

/** Without thousands separators, so that it can be pasted. A dash stands for what is unknown. */
export function formatFigure(value: number | null, quantity: Quantity, display: DisplayUnit): string {
  if (value === null) return '–';
  const unit = unitOf(quantity, display);
  return quantity === 'length' ? fixed(value / unit.size, LENGTH_DECIMALS[display]) : figureIn(value, unit);
}

export function figureIn(value: number | null, { size, digits = SIGNIFICANT }: Unit): string {
  return value === null ? '–' : significant(value / size, digits);
}

export function quantityIn(value: number | null, unit: Unit): string {
  return value === null ? '–' : `${figureIn(value, unit)} ${unit.label}`;
}

export function formatQuantity(value: number | null, quantity: Quantity, display: DisplayUnit): string {
  return value === null ? '–' : `${formatFigure(value, quantity, display)} ${unitOf(quantity, display).label}`;
}

/** Two digits, for what is only sampled. */
export function aboutIn(value: number, { label, size }: Unit): string {
  return `${significant(Number((value / size).toPrecision(2)), 2)} ${label}`;
}

export function formatAbout(value: number, quantity: Quantity, display: DisplayUnit): string {
  return aboutIn(value, unitOf(quantity, display));
}

/** Such as "± 0.012": two digits, rounded up. */
export function formatError(error: number, unit: Unit): string {
  const figure = error / unit.size;
  const step = 10 ** (Math.floor(Math.log10(figure || 1)) - 1);
  return `± ${significant(Math.ceil(figure / step) * step, 2)}`;
}

export function formatDeviation(deviation: number | null): string {
  if (deviation === null) return '–';
  if (deviation >= 10) return `× ${significant(deviation + 1, 3)}`;
  const text = fixed(100 * deviation, 2);
  return `${Number(text) > 0 ? '+' : ''}${text} %`;
}

/** Never "-0.00". */
export function fixed(figure: number, decimals: number): string {
  return figure.toFixed(decimals).replace(/^-(?=[0.]*$)/, '');
}

/** Never with an exponent, and never with whole digits rounded away. */
function significant(figure: number, digits: number): string {
  if (Math.abs(figure) >= 10 ** digits) return figure.toFixed(0);
  const shortest = String(Number(figure.toPrecision(digits)));
  const [, sign, first, rest, exponent] = /^(-?)(\d)\.?(\d*)e-(\d+)$/.exec(shortest) ?? [];
  return exponent ? `${sign}0.${'0'.repeat(Number(exponent) - 1)}${first}${rest}` : shortest;
}

/** Inches are spelt out, since words such as "in the model" follow. */
export function pointText(point: Vec3, units: DisplayUnit): string {
  return `(${point.map((value) => formatFigure(value, 'length', units)).join(', ')}) ${units === 'in' ? 'inches' : units}`;
}

/** Along X, Y and Z, as coordinates are shown, whichever is up: "2.000 × 1.600 × 1.800 m". */
export function sizeText({ size, up }: { size: Vec3; up: 1 | 2 }, units: DisplayUnit): string {
  return `${[size[0], size[3 - up], size[up]].map((value) => tapeFigure(value, units)).join(' × ')} ${units}`;
}

/** No finer than the millimetre that a tape shows. */
const TAPE_DECIMALS = { m: 3, mm: 0, ft: 2, in: 1 };

export const tapeFigure = (metres: number, units: DisplayUnit): string =>
  fixed(metres / unitOf('length', units).size, TAPE_DECIMALS[units]);
