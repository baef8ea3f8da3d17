/** Any unit that a property may be stated in, such as "ft^3/minute", with its worth in SI. */
import {
  METRES,
  parseAreaUnit,
  parseDensityUnit,
  parseLengthUnit,
  parseMassUnit,
  parseVolumeUnit,
  POUND,
  STANDARD_GRAVITY,
} from './units.ts';

export interface Measure {
  /** The SI unit, such as "m³/s". Values with the same can be compared. */
  si: string;
  /** The unit as it is stated, and its worth in that one. */
  label: string;
  size: number;
}

/** A size, and the powers of the metre, kilogram, second, ampere, kelvin and radian. */
type Term = [size: number, ...powers: number[]];

const POUND_FORCE = POUND * STANDARD_GRAVITY;

/** Pascals under a metre of water. */
const WATER = 1000 * STANDARD_GRAVITY;

/** As Autodesk's translators and people write them, in lower case. Lengths, volumes and masses are in units.ts. */
const TERMS: [names: string, ...Term][] = [
  ['s|sec|second', 1, 0, 0, 1],
  ['min|minute', 60, 0, 0, 1],
  ['h|hr|hour', 3600, 0, 0, 1],
  ['hz|hertz', 1, 0, 0, -1],
  ['cfm', METRES.ft ** 3 / 60, 3, 0, -1],
  ['a|ampere', 1, 0, 0, 0, 1],
  ['k|kelvin|degc|°c', 1, 0, 0, 0, 0, 1],
  ['degf|°f', 5 / 9, 0, 0, 0, 0, 1],
  ['rad|radian', 1, 0, 0, 0, 0, 0, 1],
  ['°|deg|degree', Math.PI / 180, 0, 0, 0, 0, 0, 1],
  ['n|newton', 1, 1, 1, -2],
  ['kn|kilonewton', 1e3, 1, 1, -2],
  ['lbf|poundforce', POUND_FORCE, 1, 1, -2],
  ['kip', 1e3 * POUND_FORCE, 1, 1, -2],
  ['pa|pascal', 1, -1, 1, -2],
  ['kpa|kpascal|kilopascal', 1e3, -1, 1, -2],
  ['mpa|mpascal|megapascal', 1e6, -1, 1, -2],
  ['bar', 1e5, -1, 1, -2],
  ['psi', POUND_FORCE / METRES.in ** 2, -1, 1, -2],
  ['water', WATER, -2, 1, -2],
  ['j|joule', 1, 2, 1, -2],
  ['kj|kjoule|kilojoule', 1e3, 2, 1, -2],
  ['btu', 1055.05585262, 2, 1, -2],
  ['w|watt|va', 1, 2, 1, -3],
  ['kw|kwatt|kilowatt|kva', 1e3, 2, 1, -3],
  ['v|volt', 1, 2, 1, -3, -1],
];

/** By the power of the metre and the kilogram. */
const PARSERS: [(text: string) => number | null, ...number[]][] = [
  [parseLengthUnit, 1],
  [parseAreaUnit, 2],
  [parseVolumeUnit, 3],
  [parseMassUnit, 0, 1],
  [parseDensityUnit, -3, 1],
];

function termOf(word: string): Term | undefined {
  const named = TERMS.find(([names]) =>
    [word, word.replace(/(?<=\w{3})s$/, '')].some((each) => names.split('|').includes(each)),
  );
  if (named) return named.slice(1) as Term;
  const [parse, ...powers] = PARSERS.find(([parse]) => parse(word)) ?? [];
  return parse && [parse(word)!, ...powers];
}

/** Words multiply, and all after the first "/" or "per" divide. */
function productOf(text: string): Term | null {
  const product: Term = [1, 0, 0, 0, 0, 0, 0];
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(square|cubic|pounds?(?= force)) /g, '$1');
  for (const [side, words] of plain.split(/\/| per /).entries()) {
    for (const word of words.split(/[\s()·*]+/).filter(Boolean)) {
      const [, name, exponent] = /^(.*?)\^?(\d?)$/.exec(word)!;
      const term = /^\d+$/.test(word) ? [Number(word)] : termOf(name);
      if (!term) return null;
      const power = (side > 0 ? -1 : 1) * (term.length > 1 ? Number(exponent || 1) : 1);
      term.forEach((value, i) => (product[i] = i === 0 ? product[0] * value ** power : product[i] + power * value));
    }
  }
  return product;
}

const SI_UNITS =
  'm m² m³ m⁴ kg kg/m³ kg/m kg/m² rad s Hz m/s m³/s kg/s N N/m N/m³ Pa J W W/m² V A K 1/K W/(m·K) W/(m²·K) m²·K/W J/K J/(kg·K)';

const powersOf = (term: Term | null): string | undefined =>
  term
    ?.slice(1)
    .join()
    .replace(/(,0)+$/, '');

/** A temperature's scale has a zero of its own, so it is not converted. */
const TEMPERATURE = /^(?:(?:deg|°) ?([cf])|(c)elsius|(f)ahrenheit)$/i;

/** Null if it is not understood. */
export function parseMeasure(written: string): Measure | null {
  const label = unitLabel(written);
  const scale = TEMPERATURE.exec(label)?.slice(1).join('').toUpperCase();
  const own = scale ? `°${scale}` : /^(%|percent(age)?)$/.test(label) && '%';
  if (own) return { si: own, label: own, size: 1 };
  const term = termOf(written.toLowerCase()) ?? productOf(label);
  const si = SI_UNITS.split(' ').find((unit) => powersOf(productOf(unit)) === powersOf(term));
  return si ? { si, label: si === 'rad' && term![0] !== 1 ? '°' : label, size: term![0] } : null;
}

/** "autodesk.unit.unit:litersPerSecond-1.0.1" is "liters per second", and "ft^2" is "ft²". */
export function unitLabel(written: string): string {
  const [, name] = /^autodesk\.unit\.unit:(\w+)/.exec(written) ?? [];
  if (name) return name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return written
    .replace(/\^([23])/g, (_, power) => '²³'[power - 2])
    .replace(/ ?\/ ?/g, '/')
    .trim();
}
