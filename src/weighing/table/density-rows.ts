/** Makes rules of the rows of the user's density table, whatever file they are from. */
import { halfWidth, listOf } from '../../common/text.ts';
import { InputError } from '../../model/input-error.ts';
import { parseDensityUnit, parseMassPerUnit, parseMassUnit } from '../../model/units.ts';
import {
  amountOf,
  fold,
  isPair,
  matchKey,
  QUANTITY_NAMES,
  RULE_FIELDS,
  typedRule,
  type DensityRule,
  type RuleQuantity,
} from '../density-rules.ts';

export interface DensityTable {
  rules: DensityRule[];
  /** Sentences. */
  warnings: string[];
}

export interface TableRow {
  cells: string[];
  line: number;
  /** Why it cannot be used, as a clause. */
  fault?: string;
}

/** What the panel adds to a row, to keep it to what it was typed for. Their figures are in SI, with a space between them. */
export const LIMIT_COLUMNS = ['match by', 'range (kg/m3)', 'only for (m3 m2)'];

export const COLUMN_NAMES = 'the column names "match" and "density", or "match" and "mass"';

/** `place` is what the file calls a row. Where commas part the cells, a number may have been split at one. */
export function readRows(rows: TableRow[], columns: Columns, place: 'line' | 'row', isByCommas = false): DensityTable {
  const rules = new Map<string, { rule: DensityRule; line: number }>();
  const withNeither: string[] = [];
  const [withBoth, withoutUnit]: number[][] = [[], []];
  const lastUnits = new Map<ValueColumn, string>();
  for (const { cells, line, fault } of rows) {
    try {
      if (fault) throw new InputError(fault);
      if (cells.every((cell) => !cell)) continue;
      const rule = readRule(cells, columns);
      if (!rule) {
        withNeither.push(`"${cells[columns.match]}" (${place} ${line})`);
        continue;
      }
      const column = rule.density ? columns.density : columns.mass;
      if (rule.density && cells[columns.mass.index]) withBoth.push(line);
      if (isByCommas) refuseSplitNumber(cells, column);
      // A cell that was merged over several rows is saved in the first of them alone.
      if (cells[column.unit]) lastUnits.set(column, cells[column.unit]);
      else if (isOtherUnit(lastUnits.get(column) ?? '', column.defaultUnit)) withoutUnit.push(line);
      const key = `${rule.by} ${matchKey(rule.match)}`;
      const earlier = rules.get(key);
      if (earlier && earlier.rule[amountOf(rule).quantity] !== amountOf(rule).value) {
        throw new InputError(`"${rule.match}" has ${clash(earlier.rule, rule)} in ${place} ${earlier.line}`);
      }
      rules.set(key, { rule, line });
    } catch (error) {
      throw error instanceof InputError ? new InputError(`in ${place} ${line}, ${error.message}`) : error;
    }
  }
  const named = (lines: number[]): string => `${place}${lines.length > 1 ? 's' : ''} ${listOf(lines)}`;
  const warnings = [
    rules.size + withNeither.length === 0 && 'The density table has no rows below its column names.',
    withNeither.length > 0 && `Rows of the density table without a value are passed over: ${listOf(withNeither)}.`,
    withBoth.length > 0 &&
      `The density table has both a density and a mass in ${named(withBoth)}. The density is used; empty it to use the mass.`,
    withoutUnit.length > 0 &&
      `The density table has no unit in ${named(withoutUnit)}, so ${columns.density.defaultUnit} or ${columns.mass.defaultUnit} is taken, and not that of the ${place} above.`,
  ].filter((warning) => warning !== false);
  return { rules: [...rules.values()].map(({ rule }) => rule), warnings };
}

const sizeOf = (unit: string): string =>
  `${[parseDensityUnit(unit), parseMassUnit(unit), parseMassPerUnit(unit)?.size]}`;

/** Whether a text is a unit of a density or a mass, and not worth the same as `unit`. */
export const isOtherUnit = (text: string, unit: string): boolean =>
  sizeOf(text) !== sizeOf('') && sizeOf(text) !== sizeOf(unit);

function clash(earlier: DensityRule, later: DensityRule): string {
  const { quantity } = amountOf(earlier);
  return `${later[quantity] ? 'another' : 'a'} ${QUANTITY_NAMES[quantity].toLowerCase()}`;
}

interface ValueColumn {
  /** -1 if the table has no such column. */
  index: number;
  /** The column of its units, or -1. */
  unit: number;
  /** From a heading such as "Density (lb/ft³)". */
  defaultUnit: string;
  /** What can stand before a thousands separator. */
  thousands: RegExp;
}

export interface Columns {
  match: number;
  density: ValueColumn;
  mass: ValueColumn;
  /** Where the columns of `LIMIT_COLUMNS` are. */
  limits: number[];
  headings: string[];
  count: number;
}

export function columnsIn(cells: string[]): Columns | null {
  const headings = cells.map(halfWidth);
  const find = (name: RegExp): number => headings.findIndex((heading) => name.test(heading));
  const valueColumn = (word: string, unit: string, thousands: RegExp): ValueColumn => {
    const name = new RegExp(`^${word}(?:\\s*[([](.+)[)\\]])?$`, 'i');
    const [index, own] = [find(name), find(new RegExp(`^(${word}[ _-]?units?|units? of ${word})$`, 'i'))];
    return {
      index,
      unit: own < 0 ? find(/^units?$/i) : own,
      defaultUnit: name.exec(headings[index] ?? '')?.[1] ?? unit,
      thousands,
    };
  };
  const match = find(/^match$/i);
  const density = valueColumn('density', 'kg/m3', /^\d{1,2}$/);
  const mass = valueColumn('mass', 'kg', /^\d{1,3}$/);
  if (match < 0 || (density.index < 0 && mass.index < 0)) return null;
  return {
    match,
    density,
    mass,
    limits: LIMIT_COLUMNS.map((name) => headings.findIndex((heading) => fold(heading) === name)),
    headings,
    count: cells.findLastIndex(Boolean) + 1,
  };
}

/** Null if the row has no value. */
function readRule(cells: string[], columns: Columns): DensityRule | null {
  if (cells.slice(columns.count).some(Boolean)) {
    throw new InputError('there are more cells than column names (a comma in a number or name needs quotation marks)');
  }
  // The apostrophe is the one that an export puts before text which a spreadsheet would compute.
  const match = (cells[columns.match] ?? '').replace(/^'(?=['=+\-@\d.,])/, '');
  if (!match) throw new InputError('"match" is empty');
  const column = cells[columns.density.index] ? columns.density : columns.mass;
  const figure = cells[column.index];
  if (!figure) return null;
  const label = cells[column.unit] || column.defaultUnit;
  const { quantity, size } = (column === columns.density ? densityUnit : massUnit)(label);
  const isUnitOfIt = (cell: string): boolean =>
    quantity === 'density' ? !!parseDensityUnit(cell) : !parseDensityUnit(cell);
  const stray = cells.findIndex((cell, i) => i !== columns.match && isOtherUnit(cell, label) && isUnitOfIt(cell));
  if (stray >= 0 && !cells[column.unit]) {
    const place = columns.headings[stray] ? `under "${columns.headings[stray]}"` : 'in a column without a name';
    throw new InputError(`"${cells[stray]}" ${place} looks like the unit of the figure, so name that column "unit"`);
  }
  return {
    ...typedRule(match, quantity, figure, { label, size }),
    ...limitsIn(columns.limits.map((index) => cells[index])),
  };
}

type RuleUnit = { quantity: RuleQuantity; size: number };

function densityUnit(unit: string): RuleUnit {
  const size = parseDensityUnit(unit);
  if (size) return { quantity: 'density', size };
  const advice = parseMassPerUnit(unit)
    ? 'put the figure in the column "mass"'
    : 'use kg/m3, g/cm3, t/m3, lb/ft3 or lb/in3';
  throw new InputError(`the unit "${unit}" is not known for a density (${advice})`);
}

function massUnit(unit: string): RuleUnit {
  const [rate, size] = [parseMassPerUnit(unit), parseMassUnit(unit)];
  if (rate) return { quantity: rate.per === 'length' ? 'massPerLength' : 'massPerArea', size: rate.size };
  if (size) return { quantity: 'mass', size };
  throw new InputError(`the unit "${unit}" is not known for a mass (use kg, g, t, lb, kg/m, lb/ft, kg/m2 or lb/ft2)`);
}

function limitsIn([field, range, shape]: (string | undefined)[]): Partial<DensityRule> {
  const by = RULE_FIELDS.find((each) => each === field?.toLowerCase());
  if (field && !by)
    throw new InputError(`"${LIMIT_COLUMNS[0]}" is "${field}", and must be empty, id, type or material`);
  const pairIn = (cell: string): [number, number] => {
    const pair = cell.replace(/^'/, '').split(/\s+/).map(Number);
    if (!isPair(pair)) throw new InputError(`"${cell}" is not two numbers with a space between them`);
    return pair;
  };
  return { ...(by && { by }), ...(range && { range: pairIn(range) }), ...(shape && { shape: pairIn(shape) }) };
}

/** An unquoted 2,400 spills into the next column, which may be one for remarks. */
function refuseSplitNumber(cells: string[], { index, thousands }: ValueColumn): void {
  const [value, next = ''] = cells.slice(index).map(halfWidth);
  if (/^\d$/.test(value) && /^\d+e[+-]?\d+$/i.test(next))
    throw new InputError(`"${value},${next}" may be one number: write ${value}.${next}, or ${value}.0 if it is not`);
  if (thousands.test(value) && /^\d{3}(\.\d+)?$/.test(next)) {
    throw new InputError(`"${value},${next}" may be one number: write ${value}${next}, or ${value}.0 if it is not`);
  }
}
