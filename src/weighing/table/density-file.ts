/** The user's density table as a file, in whatever way a spreadsheet has saved it. */
import Papa from 'papaparse';
import { decode, encodingsOf } from '../../common/encodings.ts';
import { listOf } from '../../common/text.ts';
import { InputError } from '../../model/input-error.ts';
import type { SourceModel } from '../../model/source.ts';
import { isZip } from '../../spreadsheets/read-xlsx.ts';
import { writeCsv } from '../../spreadsheets/write-csv.ts';
import { unmatchedRules } from '../densities.ts';
import { amountOf, ruleUnitOf, type DensityRule } from '../density-rules.ts';
import { COLUMN_NAMES, columnsIn, LIMIT_COLUMNS, readRows, type DensityTable, type TableRow } from './density-rows.ts';
import { densitiesInWorkbook } from './density-workbook.ts';

export function densitiesToCsv(rules: DensityRule[], semicolons = false): string {
  // A fourth decimal keeps a figure such as 1.225 from reading as 1,225.
  const cell = (figure?: number): number | { figure: string } | undefined =>
    /^\d{1,3}\.\d{3}$/.test(String(figure)) ? { figure: `${figure}0` } : figure;
  const table = [
    ['match', 'density', 'unit', 'mass', ...LIMIT_COLUMNS],
    ...rules.map((rule) => {
      const { quantity, value } = amountOf(rule);
      const mass = quantity === 'density' ? undefined : value;
      return [
        rule.match,
        cell(rule.density),
        ruleUnitOf(quantity, 'm').label,
        cell(mass),
        rule.by,
        rule.range?.join(' '),
        rule.shape?.join(' '),
      ];
    }),
  ];
  const isLimited = rules.some(({ by, range, shape }) => by || range || shape);
  const width = isLimited ? Infinity : rules.every(({ density }) => density) ? 3 : 4;
  return writeCsv(
    table.map((row) => row.slice(0, width)),
    semicolons,
  );
}

/**
 * A file that is not Unicode is read in the encoding in which it is a table, and in which most of its rows fit the `models`.
 * Throws an InputError whose message is a clause that names the line.
 */
export async function parseDensities(bytes: Uint8Array, models: SourceModel[] = []): Promise<DensityTable> {
  if (isZip(bytes)) return densitiesInWorkbook(bytes);
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11 && bytes[3] === 0xe0)
    throw new InputError('it is an old .xls workbook or has a password, so save it as a plain .xlsx');
  const encodings = await encodingsOf(bytes);
  const faults: string[] = [];
  const readings = encodings.flatMap((encoding) => {
    try {
      const table = readTable(decode(bytes, encoding).replace(/\r\n?/g, '\n'));
      const guessed = encoding.startsWith('UTF') ? [] : table.rules.filter(({ match }) => /\P{ASCII}/u.test(match));
      return { table, encoding, unconfirmed: unmatchedRules(guessed, models) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
      return [];
    }
  });
  const [best] = readings.sort((a, b) => a.unconfirmed.length - b.unconfirmed.length);
  if (!best) {
    const advice = encodings[0].startsWith('UTF')
      ? ''
      : `; the file was read as ${encodings[0]}, so save it as "CSV UTF-8"`;
    throw new InputError(faults[0] + advice);
  }
  const { table, encoding, unconfirmed } = best;
  const names = listOf(unconfirmed.map(({ match }) => `"${match}"`));
  if (names)
    table.warnings.unshift(
      `The density table is not Unicode, and was read as ${encoding}. If it does not say ${names}, save it as "CSV UTF-8".`,
    );
  return table;
}

function readTable(text: string): DensityTable {
  for (const delimiter of [',', ';', '\t', '|']) {
    const rows = splitRows(text, delimiter);
    const start = rows.findIndex(({ cells }) => columnsIn(cells));
    if (start >= 0) return readRows(rows.slice(start + 1), columnsIn(rows[start].cells)!, 'line', delimiter === ',');
  }
  throw new InputError(`no line of it has ${COLUMN_NAMES}`);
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
    const fault = errors.some((error) => error.row === row) ? 'a quotation mark is not closed' : undefined;
    return { cells: parts.map((cell) => cell.trim()), line, fault };
  });
}
