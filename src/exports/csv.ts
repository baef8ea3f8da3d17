/** CSV that Excel opens correctly by a double click. */
import { datumLabel, type Datum } from '../report/datum.ts';
import type { Row } from '../report/row.ts';
import { unitOf, type DisplayUnit, type Quantity } from '../display/format.ts';

export interface CsvOptions {
  /** Metres by default. */
  units?: DisplayUnit;
  /** Semicolons between cells and decimal commas, as Excel expects in much of the world. */
  semicolons?: boolean;
}

/** Text, a number, a number that is already spelled (with a point), or nothing. */
type Cell = string | number | { figure: string } | null | undefined;

/** A row, or the part of one that a subtotal has. */
export type CsvRow = Partial<Omit<Row, 'status' | 'massRange'>> & {
  status: string;
  massRange?: [least: number, most: number | null] | null;
};

type Column = [heading: string, cell: (row: CsvRow) => Cell];

/** Text that a spreadsheet would run as a formula, or turn into a number or a date. */
const NOT_LEFT_AS_TEXT = /^\s*['=+\-@＝＋－＠]|^[\t\r]|^[\d.,][\d\s.,:/%-]*(e[+-]?\d+)?$/i;

const BOM = '\uFEFF';

export function writeCsv(table: Cell[][], semicolons: boolean): string {
  return BOM + table.map(lineWriter(semicolons)).join('');
}

/** Text that must be quoted. Both separators are, so that a name cannot start a cell where the other one is expected. */
const NEEDS_QUOTES = { ',': /[",;\t\r\n\uFEFF]|^ | $/, ';': /[";\t\r\n\uFEFF]|^ | $|,\s*[=+\-@]/ };

function lineWriter(semicolons: boolean): (cells: Cell[]) => string {
  const separator = semicolons ? ';' : ',';
  const spell = (cell: Cell): string => {
    if (cell === null || cell === undefined) return '';
    if (typeof cell === 'string') {
      const text = NOT_LEFT_AS_TEXT.test(cell) ? `'${cell}` : cell;
      return NEEDS_QUOTES[separator].test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    }
    const figure = typeof cell === 'number' ? String(cell) : cell.figure;
    return semicolons ? figure.replace('.', ',') : figure;
  };
  return (cells) => `${cells.map(spell).join(separator)}\r\n`;
}

/** The header, and a function that writes rows, for callers that write a long table in pieces. */
export function csvWriter(options: CsvOptions, datum: Datum): { header: string; lines(rows: CsvRow[]): string } {
  const { units = 'm', semicolons = false } = options;
  const columns = columnsFor(units, datum);
  const cells = columns.map(([, cell]) => cell);
  const lineOf = lineWriter(semicolons);
  return {
    header: writeCsv([columns.map(([heading]) => heading)], semicolons),
    lines: (rows) => rows.map((row) => lineOf(cells.map((cell) => cell(row)))).join(''),
  };
}

export function rowsToCsv(rows: CsvRow[], options: CsvOptions = {}, datum: Datum = 'model'): string {
  const { header, lines } = csvWriter(options, datum);
  return header + lines(rows);
}

function columnsFor(display: DisplayUnit, datum: Datum): Column[] {
  type Keys<T> = { [K in keyof Row]: Row[K] extends T | null ? K : never }[keyof Row];
  const plain = (heading: string, key: Keys<string | number>): Column => [heading, (row) => row[key]];
  const scaled = (
    heading: string,
    quantity: Quantity,
    valueOf: (row: CsvRow) => number | null | undefined,
    remark = '',
  ): Column => {
    const { label, size } = unitOf(quantity, display);
    return [
      `${heading} (${label}${remark})`,
      (row) => {
        const value = valueOf(row);
        return value && value / size;
      },
    ];
  };
  const figure = (heading: string, quantity: Quantity, key: Keys<number>): Column =>
    scaled(heading, quantity, (row) => row[key]);
  const point = (heading: string, key: Keys<number[]>): Column[] =>
    ['X', 'Y', 'Z'].map((axis, i) =>
      scaled(`${heading} ${axis}`, 'length', (row) => row[key]?.[i], datum === 'model' ? '' : ` ${datumLabel(datum)}`),
    );
  return [
    plain('Model', 'model'),
    plain('Id', 'id'),
    plain('External id', 'externalId'),
    plain('Name', 'name'),
    plain('Category', 'category'),
    plain('Level', 'level'),
    plain('Material', 'material'),
    plain('Status', 'status'),
    figure('Volume', 'volume', 'volume'),
    figure('Volume error', 'volume', 'volumeError'),
    figure('Area', 'area', 'area'),
    ...point('Centroid', 'centroid'),
    figure('Host volume', 'volume', 'hostVolume'),
    ['Deviation (%)', ({ deviation }) => deviation && 100 * deviation],
    plain('Verdict', 'verdict'),
    plain('Cause', 'cause'),
    plain('Reason', 'reason'),
    figure('Density', 'density', 'density'),
    plain('Density source', 'densitySource'),
    figure('Mass', 'mass', 'mass'),
    ...point('Centre of gravity', 'centerOfGravity'),
    figure('Net volume', 'volume', 'netVolume'),
    ...point('Net centroid', 'netCentroid'),
    ...point('Host centroid', 'hostCentroid'),
    figure('Centroid distance', 'length', 'centroidDistance'),
    plain('Solids', 'solids'),
    plain('Triangles', 'triangles'),
    ['Notes', ({ notes }) => notes?.join(' ')],
    figure('Net volume error', 'volume', 'netVolumeError'),
    figure('Host mass', 'mass', 'hostMass'),
    scaled('Least mass', 'mass', (row) => row.massRange?.[0]),
    scaled('Most mass', 'mass', (row) => row.massRange?.[1]),
    plain('Type', 'type'),
  ];
}
