/** The user's density table as a file, in whatever way a spreadsheet has saved it. */
import Papa from 'papaparse';
import { decodeByScore, halfWidth, listOf } from '../../common/text.ts';
import { InputError } from '../../model/input-error.ts';
import type { SourceModel } from '../../model/source.ts';
import { parseDensityUnit, parseMassPerUnit, parseMassUnit } from '../../model/units.ts';
import { amountOf, fold, type DensityRule } from '../weighing/density-rules.ts';
import { writeCsv } from './csv.ts';
import { QUANTITY_NAMES, ruleUnitOf, typedRule } from './rule-amounts.ts';

export interface DensityTable {
  rules: DensityRule[];
  /** Sentences. */
  warnings: string[];
}

export function densitiesToCsv(rules: DensityRule[], semicolons = false): string {
  // A fourth decimal keeps a figure such as 1.225 from reading as 1,225.
  const cell = (figure?: number): number | { figure: string } | undefined =>
    /^\d{1,3}\.\d{3}$/.test(String(figure)) ? { figure: `${figure}0` } : figure;
  const table = [
    ['match', 'density', 'unit', 'mass'],
    ...rules.map((rule) => {
      const { quantity, value } = amountOf(rule);
      const mass = quantity === 'density' ? undefined : value;
      return [rule.match, cell(rule.density), ruleUnitOf(quantity, 'm').label, cell(mass)];
    }),
  ];
  const width = rules.every(({ density }) => density) ? 3 : 4;
  return writeCsv(
    table.map((row) => row.slice(0, width)),
    semicolons,
  );
}

/** All that a row's `match` is looked for in. */
export function namesIn(models: SourceModel[]): string[] {
  return models.flatMap(({ elements }) =>
    elements.flatMap(({ name, category, materials }) => [
      name,
      category ?? '',
      ...materials.map((material) => material.name),
    ]),
  );
}

const ENCODING_DOUBT = 'may be in an encoding such as GBK, Shift-JIS or Windows-1251';

/**
 * A file that is not Unicode is read in the code page in which most of its cells are found in `names`, the model's names of
 * materials, categories and elements. Throws an InputError whose message is a clause that names the line.
 */
export function parseDensities(bytes: Uint8Array, names: string[] = []): DensityTable {
  const known = fold([...new Set(names)].join('\0'));
  const { text, doubtful } = decodeByScore(bytes, (reading) => countCellsIn(known, reading));
  try {
    const table = readTable(text.replace(/\r\n?/g, '\n'));
    if (doubtful) {
      table.warnings.unshift(
        `The density table was read as Windows-1252, but ${ENCODING_DOUBT}, so its names may match nothing. Save it as "CSV UTF-8".`,
      );
    }
    return table;
  } catch (error) {
    if (!doubtful || !(error instanceof InputError)) throw error;
    throw new InputError(`${error.message}; the file ${ENCODING_DOUBT}, so save it as "CSV UTF-8"`);
  }
}

function countCellsIn(known: string, text: string): number {
  const cells = text.split(/[,;，；\t|"\r\n]/).map((cell) => fold(cell).trim());
  return cells.filter((cell) => /\P{ASCII}/u.test(cell) && known.includes(cell)).length;
}

function readTable(text: string): DensityTable {
  for (const delimiter of [',', ';', '\t', '|']) {
    const rows = splitRows(text, delimiter);
    const start = rows.findIndex(({ cells }) => columnsOf(cells));
    if (start >= 0) return readRows(rows.slice(start + 1), columnsOf(rows[start].cells)!, delimiter);
  }
  throw new InputError('no line of it has the column names "match" and "density", or "match" and "mass"');
}

interface TableRow {
  cells: string[];
  line: number;
  broken: boolean;
}

/** What an East Asian keyboard types. They part only a line without plain separators, since a name may hold them. */
const FULL_WIDTH: Record<string, string> = { ',': '，', ';': '；' };

function splitRows(text: string, delimiter: string): TableRow[] {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  let next = 1;
  return data.map((cells, row) => {
    const line = next;
    next += cells.join('').split('\n').length;
    const parts = cells.length === 1 && delimiter in FULL_WIDTH ? cells[0].split(FULL_WIDTH[delimiter]) : cells;
    return { cells: parts.map((cell) => cell.trim()), line, broken: errors.some((error) => error.row === row) };
  });
}

function readRows(rows: TableRow[], columns: Columns, delimiter: string): DensityTable {
  const rules = new Map<string, { rule: DensityRule; line: number }>();
  const withNeither: string[] = [];
  const withBoth: number[] = [];
  for (const { cells, line, broken } of rows) {
    try {
      if (broken) throw new InputError('a quotation mark is not closed');
      if (cells.every((cell) => !cell)) continue;
      const rule = readRule(cells, columns);
      if (!rule) {
        withNeither.push(`"${cells[columns.match]}" (line ${line})`);
        continue;
      }
      if (rule.density && cells[columns.mass.index]) withBoth.push(line);
      if (delimiter === ',') refuseSplitNumber(cells, rule.density ? columns.density : columns.mass);
      const earlier = rules.get(fold(rule.match));
      if (earlier && earlier.rule[amountOf(rule).quantity] !== amountOf(rule).value) {
        throw new InputError(`"${rule.match}" has ${clash(earlier.rule, rule)} in line ${earlier.line}`);
      }
      rules.set(fold(rule.match), { rule, line });
    } catch (error) {
      throw error instanceof InputError ? new InputError(`in line ${line}, ${error.message}`) : error;
    }
  }
  const warnings: string[] = [];
  if (rules.size + withNeither.length === 0) warnings.push('The density table has no rows below its column names.');
  if (withNeither.length > 0)
    warnings.push(`Rows of the density table without a value are passed over: ${listOf(withNeither)}.`);
  if (withBoth.length > 0) {
    const lines = `line${withBoth.length > 1 ? 's' : ''} ${listOf(withBoth)}`;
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

interface Columns {
  match: number;
  density: ValueColumn;
  mass: ValueColumn;
  unit: number;
  count: number;
}

function columnsOf(cells: string[]): Columns | null {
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
