/** SI figures in the units and digits that people read. */
import type { Vec3 } from '../geometry/types.ts';
import { METRES, POUND, STANDARD_GRAVITY, type DisplayUnit, type LengthUnit } from '../model/units.ts';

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

const AREA_DECIMALS = { m: 2, mm: 0, ft: 1, in: 1 };

/** Of a length or an area, with the same decimals for every value. One that is too small for them is never zero. */
export function sizeFigure(value: number | null, quantity: Quantity, units: DisplayUnit): string {
  if (value === null) return '–';
  const decimals = (quantity === 'area' ? AREA_DECIMALS : TAPE_DECIMALS)[units];
  const text = fixed(value / unitOf(quantity, units).size, decimals);
  return Number(text) === 0 && value > 1e-9 ? `< ${fixed(10 ** -decimals, decimals)}` : text;
}

type Step = [label: string, size: number, below: number];

/** For each display unit, the smaller ones. Each takes over `below` a value, and both that and its `size` are in the display unit. */
const SMALLER: Record<string, Step[]> = {
  'm³': [
    ['L', 1e-3, 0.01],
    ['cm³', 1e-6, 1e-3],
    ['mm³', 1e-9, 1e-8],
  ],
  'm²': [['cm²', 1e-4, 0.01]],
  kg: [['g', 1e-3, 0.1]],
  'kg·m²': [
    ['kg·cm²', 1e-4, 0.01],
    ['g·cm²', 1e-7, 1e-5],
  ],
  'ft³': [['in³', 12 ** -3, 0.1]],
  'ft²': [['in²', 12 ** -2, 0.1]],
  'lb·ft²': [['lb·in²', 12 ** -2, 0.1]],
};

/** For each small display unit, the larger one. It takes over `from` a value. Both figures are in the display unit. */
const LARGER: Record<string, [label: string, size: number, from: number]> = {
  'mm³': ['m³', 1e9, 1e7],
  'mm²': ['m²', 1e6, 1e6],
  'kg·mm²': ['kg·m²', 1e6, 1e6],
  'in³': ['ft³', 12 ** 3, 1e4],
  'in²': ['ft²', 12 ** 2, 1e5],
  'lb·in²': ['lb·ft²', 12 ** 2, 1e6],
};

/** So that what is drawn as just 0.01 m³ is in one unit, whichever way it was rounded. */
const ROUNDING = 1e-6;

/** The display unit, or a smaller one in which the value has fewer leading zeros. */
export function smallerUnit(value: number | null, quantity: Quantity, display: DisplayUnit): Unit {
  const unit = unitOf(quantity, display);
  const figure = (Math.abs(value ?? 0) / unit.size) * (1 + ROUNDING);
  const step = SMALLER[unit.label]?.findLast(([, , below]) => figure > 0 && figure < below);
  return step ? { ...unit, label: step[0], size: step[1] * unit.size } : unit;
}

/** The display unit, or another in which the value has neither many leading zeros nor more digits than can be read. */
export function readableUnit(value: number | null, quantity: Quantity, display: DisplayUnit): Unit {
  const unit = unitOf(quantity, display);
  const [label, size, from] = LARGER[unit.label] ?? [];
  const isLarge = (Math.abs(value ?? 0) / unit.size) * (1 + ROUNDING) >= from;
  return isLarge ? { ...unit, label, size: size * unit.size } : smallerUnit(value, quantity, display);
}

export function readableQuantity(value: number | null, quantity: Quantity, display: DisplayUnit): string {
  return quantityIn(value, readableUnit(value, quantity, display));
}

export interface Figures {
  unit: Unit;
  /** With the same decimals for every value. One that is too small for them is "< 0.001", and never zero. */
  figure(value: number | null): string;
}

/** The digits of a column's largest figure: at least, and at most. Between them, the smallest figure gets three. */
const DIGITS = { least: 4, most: 7, ofSmallest: 3 };

/** One unit and one number of decimals for all of `values`, so that they line up and compare at a glance. */
export function figuresFor(values: (number | null)[], quantity: Quantity, display: DisplayUnit): Figures {
  let [smallest, largest] = [Infinity, 0];
  for (const value of values) {
    if (!value) continue;
    smallest = Math.min(smallest, Math.abs(value));
    largest = Math.max(largest, Math.abs(value));
  }
  // Most of a column is far below its largest value.
  const unit = readableUnit(largest / 10, quantity, display);
  const whole = (value: number): number => Math.floor(Math.log10((value / unit.size) * (1 + ROUNDING))) + 1;
  const wanted = Math.max(DIGITS.least - whole(largest), DIGITS.ofSmallest - whole(smallest));
  const decimals = largest ? Math.max(0, Math.min(wanted, DIGITS.most - Math.max(1, whole(largest)))) : 0;
  const figure = (value: number | null): string => {
    if (value === null) return '–';
    const text = fixed(value / unit.size, decimals);
    if (value === 0 || Number(text) !== 0) return text;
    return `${value > 0 ? '< ' : '> -'}${fixed(10 ** -decimals, decimals)}`;
  };
  return { unit, figure };
}

/** In kg, without the digits that its range makes meaningless in that unit. Two always stay. */
export function shownMass(
  { mass, massRange }: { mass: number | null; massRange?: number[] | null },
  { size }: Unit,
): number | null {
  if (!mass || !massRange || massRange[0] === massRange[1]) return mass;
  const step = size * 10 ** Math.floor(Math.log10(Math.min((massRange[1] - massRange[0]) / 2, mass / 10) / size));
  // It is not rounded out of its range, as it would be where it lies at one end.
  const rounded = [step, step / 10].map((each) => Math.round(mass / each) * each);
  return rounded.find((each) => each >= massRange[0] && each <= massRange[1]) ?? mass;
}
