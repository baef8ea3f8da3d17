/** A condition on a field, such as `Phase Created=Existing` or `Width>=200mm`. */
import { parseLength, parseNumber } from '../../display/typed-figures.ts';
import type { Operator, Written } from '../../model/conditions.ts';
import { InputError, messageOf } from '../../model/input-error.ts';
import { parseMeasure } from '../../model/measures.ts';
import type { PropertyValue } from '../../model/properties.ts';
import { shortCategory } from '../../model/source.ts';
import { METRES } from '../../model/units.ts';
import { fold } from '../../weighing/density-rules.ts';
import type { Entry } from '../row.ts';
import { NO_UNIT, valueText, type Field } from './field.ts';

export interface Condition {
  /** As the user has written it. */
  text: string;
  field: Field;
  operator: Operator;
  /** Each value that it names, with the test of an element's values against that one. */
  tests: [typed: string, fits: (values: PropertyValue[]) => boolean][];
  /** A clause, where a value cannot be read. No element then meets the condition. */
  fault?: string;
}

export function meets(entry: Entry, { field, operator, tests, fault }: Condition): boolean {
  const values = field.valuesOf(entry);
  return !fault && !field.isMissing && tests.some(([, fits]) => fits(values)) !== (operator === '!=');
}

export const isOrdering = (operator: Operator): boolean => /[<>]/.test(operator);

export function conditionOn(field: Field, text: string, { operator, values }: Written): Condition {
  const testOf = (typed: string): Condition['tests'][0] => {
    const fits = typed && valueTest(field, operator, typed);
    return [typed, fits ? (own) => own.some(fits) : (own) => own.length === 0];
  };
  try {
    return { text, field, operator, tests: values.map(testOf) };
  } catch (error) {
    return { text, field, operator, tests: [], fault: messageOf(error) };
  }
}

const TRUTHS = new Map([
  ...['yes', 'true', 't', '1'].map((word) => [word, true] as const),
  ...['no', 'false', 'f', '0'].map((word) => [word, false] as const),
]);

const ORDERS: Partial<Record<Operator, (a: number, b: number) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** A measure is compared as it reads in the unit that was typed, so that 200 mm is no less than 200 mm after a trip through feet. */
const DIGITS = 6;

function valueTest(field: Field, operator: Operator, typed: string): (value: PropertyValue) => boolean {
  const plain = fold(typed);
  if (operator === '~') return (value) => fold(valueText(value, field.unit)).includes(plain);
  const order = ORDERS[operator];
  const target =
    order || (field.unit && /^[-+−]?[\d.,]/.test(typed) && !typed.endsWith(NO_UNIT)) ? figureIn(typed, field) : null;
  const rounded = (figure: number): number => (field.unit ? Number(figure.toPrecision(DIGITS)) : figure);
  return (value) => {
    const number = numberOf(value, field);
    if (target && number !== null)
      return (order ?? Object.is)(rounded(number / target.size) + 0, rounded(target.figure) + 0);
    if (order) return false;
    if (typeof value === 'boolean') return value === TRUTHS.get(plain);
    return (
      fold(valueText(value, null)) === plain ||
      (field.own === 'category' && fold(shortCategory(String(value))) === plain) ||
      (typeof value === 'number' && value === Number(typed.replace(/,(?!\d{3}$)/, '.')))
    );
  };
}

/** Text counts as a number only if that is all of it: "2 h" is no less than "90 min". */
export function numberOf(value: PropertyValue, { unit }: Field): number | null {
  if (typeof value === 'number') return value;
  return !unit && typeof value === 'string' && /^[-+]?\d+(\.\d+)?$/.test(value) ? Number(value) : null;
}

/** With the worth of its unit in SI. Throws an InputError whose message is a clause. */
function figureIn(typed: string, { text, unit }: Field): { figure: number; size: number } {
  if (!unit) return { figure: parseNumber(typed), size: 1 };
  if (unit.si === 'm' && /['"’”′″/¼-¾⅛-⅞]/.test(typed))
    return { figure: parseLength(typed, NaN) / METRES.in, size: METRES.in };
  const [, digits = typed, written = ''] = /^([-+−]?[\d.,]+)\s*(.*)$/.exec(typed) ?? [];
  const figure = parseNumber(digits);
  if (!written && figure === 0) return { figure, size: 1 };
  if (!written) throw new InputError(`${typed} needs a unit, such as ${unit.label === 'm' ? 'mm or m' : unit.label}`);
  const measure = parseMeasure(written);
  if (measure?.si !== unit.si) throw new InputError(`"${written}" is no unit of ${text}, as ${unit.label} is`);
  return { figure, size: measure.size };
}
