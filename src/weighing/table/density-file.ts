/** The user's density table as a file, in whatever way a spreadsheet has saved it. */
import Papa from 'papaparse';
import { decodeByScore } from '../../common/text.ts';
import { writeCsv } from '../../exports/csv.ts';
import { InputError } from '../../model/input-error.ts';
import type { SourceModel } from '../../model/source.ts';
import { isZip } from '../../spreadsheets/read-xlsx.ts';
import { amountOf, fold, ruleUnitOf, type DensityRule } from '../density-rules.ts';
import { COLUMN_NAMES, columnsOf, readRows, type DensityTable, type TableRow } from './density-rows.ts';
import { densitiesInWorkbook } from './density-workbook.ts';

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
    elements.flatMap(({ name, category, makeup }) => [
      name,
      category ?? '',
      ...makeup.materials.map((material) => material.name),
    ]),
  );
}

const ENCODING_DOUBT = 'may be in an encoding such as GBK, Shift-JIS or Windows-1251';

/**
 * A file that is not Unicode is read in the code page in which most of its cells are found in `names`, the model's names of
 * materials, categories and elements. Throws an InputError whose message is a clause that names the line.
 */
export function parseDensities(bytes: Uint8Array, names: string[] = []): DensityTable {
  if (isZip(bytes)) return densitiesInWorkbook(bytes);
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11 && bytes[3] === 0xe0)
    throw new InputError('it is an old .xls workbook or has a password, so save it as a plain .xlsx');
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
    if (start >= 0) return readRows(rows.slice(start + 1), columnsOf(rows[start].cells)!, 'line', delimiter === ',');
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
