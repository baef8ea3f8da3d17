/** Densities, masses and lengths as people type them. */
import { halfWidth } from '../common/text.ts';
import { InputError } from '../model/input-error.ts';
import { DENSEST, METRES, parseLengthUnit, parseMassUnit } from '../model/units.ts';
import type { Unit } from './format.ts';

/** A density in a unit of `size` kg/m³. Throws an InputError whose message is a clause. */
export function parseDensity(text: string, { label, size }: Pick<Unit, 'label' | 'size'>): number {
  return parseFigure(
    text,
    size,
    'density',
    DENSEST,
    `above 0, up to ${Number((DENSEST / size).toPrecision(3))} ${label}`,
  );
}

/** A mass in a unit of `factor` kg. Throws an InputError whose message is a clause. */
export function parseMass(text: string, factor: number): number {
  return parseFigure(text, factor, 'mass', Number.MAX_VALUE, 'finite and above 0');
}

/** A number of either sign, in which a point or a comma is the decimal mark. */
export function parseNumber(typed: string): number {
  const text = halfWidth(typed).trim().replace('−', '-');
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(text)) throw new InputError(`"${typed}" is not a number`);
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text))
    throw new InputError(`"${typed}" is ambiguous: write ${text.replace(',', '')} or ${text.replace(',', '.')}`);
  return Number(text.replace(',', '.'));
}

/** kg. A bare figure is in a unit of `size` kg. */
export function parseMassWithUnit(typed: string, size: number): number {
  const [, figure, unit] = /^(.*\d)\s*(\p{L}+)$/u.exec(typed.trim()) ?? [];
  const own = unit && parseMassUnit(unit);
  return own ? parseMass(figure, own) : parseMass(typed, size);
}

/** Such as 5' 6 1/2", 5'-6" or 3/4 in. */
const FEET_AND_INCHES =
  /^(?:(?<feet>[\d.,]+) ?(?:['’′]|ft)[ -]*)?(?<inches>[\d.,]+(?![\d/]))?[ -]*(?:(?<top>\d+)[/⁄](?<bottom>[1-9]\d*))? ?(?<mark>["”]|['’′]{2}|in)?$/;

/** Metres. A bare figure is in a unit of `size` metres. */
export function parseLength(typed: string, size: number): number {
  // A half such as ½ would join the digit before it.
  const [, sign, text] = /^([-−]?)\s*(.*)$/.exec(
    typed
      .replace(/[¼-¾⅛-⅞]/, ' $&')
      .normalize('NFKC')
      .trim()
      .replace(/\s+/g, ' '),
  )!;
  const way = sign ? -1 : 1;
  const { feet, inches, top = 0, bottom = 1, mark } = FEET_AND_INCHES.exec(text)?.groups ?? {};
  if (feet || (mark && (inches || top)))
    return (
      way * METRES.in * (12 * parseNumber(feet ?? '0') + parseNumber(inches ?? '0') + Number(top) / Number(bottom))
    );
  const [, figure, unit] = /^([\d.,]+) ?([a-z]+)$/i.exec(text) ?? [];
  const own = unit && parseLengthUnit(unit);
  return own ? way * parseNumber(figure) * own : parseNumber(typed) * size;
}

function parseFigure(typed: string, factor: number, noun: string, most: number, limits: string): number {
  const text = halfWidth(typed).trim();
  // Rounded, or 7.9 g/cm³ would be 7899.999999999999 kg/m³.
  const readings = readingsOf(text).map((figure) => Number((figure * factor).toPrecision(15)));
  if (readings.length === 0)
    throw new InputError(text ? `"${text}" is not a number above zero` : `the ${noun} is missing`);
  const possible = readings.filter((figure) => figure > 0 && figure <= most);
  if (possible.length === 0) throw new InputError(`"${text}" is no possible ${noun} (${limits})`);
  if (possible.length === 1) return possible[0];
  const [whole, decimal] = [text.replace(/[.,]/, ''), `${text}0`];
  throw new InputError(`"${text}" is ambiguous: write ${whole} for thousands, or ${decimal} for a decimal`);
}

/** Every number that the text can mean, with either a point or a comma for decimals. */
function readingsOf(text: string): number[] {
  const forms = [
    /^\+?(\d+|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)?(?:\.(\d*))?(e[+-]?\d+)?$/i,
    /^\+?(\d+|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)?(?:,(\d*))?(e[+-]?\d+)?$/i,
  ];
  const figures = forms.flatMap((form) => {
    const [, whole = '', decimals = '', exponent = ''] = form.exec(text) ?? [];
    // Nobody groups thousands before an exponent, so 1.250E+03 has one reading.
    if (exponent && /\D/.test(whole)) return [];
    return whole || decimals ? [Number(`${whole.replace(/\D/g, '')}.${decimals}0${exponent}`)] : [];
  });
  return [...new Set(figures)];
}
