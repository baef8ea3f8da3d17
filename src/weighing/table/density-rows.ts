/** Makes rules of the rows of the user's density table, whatever file they are from. */
import { halfWidth, listOf } from '../../common/text.ts';
import { InputError } from '../../model/input-error.ts';
import { parseDensityUnit, parseMassPerUnit, parseMassUnit } from '../../model/units.ts';
import { amountOf, fold, QUANTITY_NAMES, typedRule, type DensityRule } from '../density-rules.ts';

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

export const COLUMN_NAMES = 'the column names "match" and "density", or "match" and "mass"';

/** `place` is what the file calls a row. Where commas part the cells, a number may have been split at one. */
export function readRows(rows: TableRow[], columns: Columns, place: 'line' | 'row', isByCommas = false): DensityTable {
  const rules = new Map<string, { rule: DensityRule; line: number }>();
  const withNeither: string[] = [];
  const withBoth: number[] = [];
  for (const { cells, line, fault } of rows) {
    try {
      if (fault) throw new InputError(fault);
      if (cells.every((cell) => !cell)) continue;
      const rule = readRule(cells, columns);
      if (!rule) {
        withNeither.push(`"${cells[columns.match]}" (${place} ${line})`);
        continue;
      }
      if (rule.density && cells[columns.mass.index]) withBoth.push(line);
      if (isByCommas) refuseSplitNumber(cells, rule.density ? columns.density : columns.mass);
      const earlier = rules.get(fold(rule.match));
      if (earlier && earlier.rule[amountOf(rule).quantity] !== amountOf(rule).value) {
        throw new InputError(`"${rule.match}" has ${clash(earlier.rule, rule)} in ${place} ${earlier.line}`);
      }
      rules.set(fold(rule.match), { rule, line });
    } catch (error) {
      throw error instanceof InputError ? new InputError(`in ${place} ${line}, ${error.message}`) : error;
    }
  }
  const warnings: string[] = [];
  if (rules.size + withNeither.length === 0) warnings.push('The density table has no rows below its column names.');
  if (withNeither.length > 0)
    warnings.push(`Rows of the density table without a value are passed over: ${listOf(withNeither)}.`);
  if (withBoth.length > 0) {
    const lines = `${place}${withBoth.length > 1 ? 's' : ''} ${listOf(withBoth)}`;
    warnings.push(
      `The density table has both a density and a mass in ${lines}. The density is used; empty it to use the mass.`,
    );
  }
  return { rules: [...rules.values()].map(({ rule }) => rule), warnings };
}

function clash(earlier: DensityRule, later: DensityRule): string {
  const { quantity } = amountOf(earlier);
  return `${later[quantity] ? 'another' : 'a'} ${QUANTITY_NAMES[quantity].toLowerCase()}`;
}

interface ValueColumn {
  /** -1 if the table has no such column. */
  index: number;
  /** From a heading such as "Density (lb/ft³)". */
  defaultUnit: string;
  /** What can stand before a thousands separator. */
  thousands: RegExp;
}

export interface Columns {
  match: number;
  density: ValueColumn;
  mass: ValueColumn;
  unit: number;
  count: number;
}

export function columnsIn(cells: string[]): Columns | null {
  const headings = cells.map(halfWidth);
  const find = (name: RegExp): number => headings.findIndex((heading) => name.test(heading));
  const valueColumn = (name: RegExp, unit: string, thousands: RegExp): ValueColumn => {
    const index = find(name);
    return { index, defaultUnit: name.exec(headings[index] ?? '')?.[1] ?? unit, thousands };
  };
  const match = find(/^match$/i);
  const density = valueColumn(/^density(?:\s*[([](.+)[)\]])?$/i, 'kg/m3', /^\d{1,2}$/);
  const mass = valueColumn(/^mass(?:\s*[([](.+)[)\]])?$/i, 'kg', /^\d{1,3}$/);
  if (match < 0 || (density.index < 0 && mass.index < 0)) return null;
  return { match, density, mass, unit: find(/^units?$/i), count: cells.findLastIndex(Boolean) + 1 };
}

/** Null if the row has no value. */
function readRule(cells: string[], columns: Columns): DensityRule | null {
  if (cells.slice(columns.count).some(Boolean)) {
    throw new InputError('there are more cells than column names (a comma in a number or name needs quotation marks)');
  }
  // The apostrophe is the one that an export puts before text which a spreadsheet would compute.
  const match = (cells[columns.match] ?? '').replace(/^'(?=['=+\-@\d.,])/, '');
  if (!match) throw new InputError('"match" is empty');
  const [density, mass] = [cells[columns.density.index], cells[columns.mass.index]];
  if (density) {
    const unit = cells[columns.unit] || columns.density.defaultUnit;
    const factor = parseDensityUnit(unit);
    if (!factor) {
      const advice = parseMassPerUnit(unit)
        ? 'put the figure in the column "mass"'
        : 'use kg/m3, g/cm3, t/m3, lb/ft3 or lb/in3';
      throw new InputError(`the unit "${unit}" is not known for a density (${advice})`);
    }
    return typedRule(match, 'density', density, factor);
  }
  if (!mass) return null;
  const unit = cells[columns.unit] || columns.mass.defaultUnit;
  const rate = parseMassPerUnit(unit);
  if (rate) return typedRule(match, rate.per === 'length' ? 'massPerLength' : 'massPerArea', mass, rate.size);
  const factor = parseMassUnit(unit);
  if (!factor)
    throw new InputError(`the unit "${unit}" is not known for a mass (use kg, g, t, lb, kg/m, lb/ft, kg/m2 or lb/ft2)`);
  return typedRule(match, 'mass', mass, factor);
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
