/** The units that the panel shows small and large things in, and the one unit and notation of a column of figures. */
import { fixed, quantityIn, unitOf, type DisplayUnit, type Quantity, type Unit } from './format.ts';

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

export interface Column {
  unit: Unit;
  /** With the same decimals for every value. One that is too small for them is "< 0.001", and never zero. */
  figure(value: number | null): string;
}

/** The digits of a column's largest figure: at least, and at most. Between them, the smallest figure gets three. */
const DIGITS = { least: 4, most: 7, ofSmallest: 3 };

/** One unit and one number of decimals for all of `values`, so that they line up and compare at a glance. */
export function columnOf(values: (number | null)[], quantity: Quantity, display: DisplayUnit): Column {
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
