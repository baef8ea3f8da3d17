/** The columns of a workbook's tables: figures in the display units with formats that suit them, and no column that is empty. */
import { spread } from '../../comparing/evidence.ts';
import { unitOf, type DisplayUnit, type Quantity } from '../../display/format.ts';
import { styled, type Cell, type Sheet, type StyledCell } from '../../spreadsheets/sheet.ts';

export interface Column<T> {
  heading: string;
  cell(item: T): Cell;
  isFigure?: boolean;
  indent?: number;
}

type Maybe = number | null | undefined;
type Measured = Exclude<Quantity, 'inertia' | 'force'>;

/** Decimals, unless the unit is a millimetre or its square or cube. */
const DECIMALS: Record<Measured, number> = { length: 3, area: 2, volume: 3, mass: 0, density: 0 };

/** More digits than this are noise of the arithmetic. */
const DIGITS = 12;

/** Characters. */
const WIDTH = { least: 10, most: 60, ofFigure: 14 };

/** A small amount gets as many more decimals as show two digits, so that none reads as zero. */
export function figureCell(si: Maybe, quantity: Measured, units: DisplayUnit): StyledCell {
  if (si === null || si === undefined) return { value: null };
  const { size, label } = unitOf(quantity, units);
  const value = Number((si / size).toPrecision(DIGITS));
  const usual = label.startsWith('mm') ? 0 : DECIMALS[quantity];
  const needed = quantity === 'length' || value === 0 ? 0 : 1 - Math.floor(Math.log10(Math.abs(value)));
  const decimals = Math.min(Math.max(usual, needed), DIGITS);
  return { value, format: `#,##0${decimals > 0 ? '.' : ''}${'0'.repeat(decimals)}` };
}

export const countCell = (count: number): StyledCell => ({ value: count, format: '#,##0' });

export const deviationCell = (share: Maybe): StyledCell => ({
  value: share === null || share === undefined ? null : Number(share.toFixed(4)),
  format: '+0.00%;-0.00%;0.00%',
});

/** Rounded down, so that a part never reads as 100 %. */
export const shareCell = (share: Maybe): StyledCell => ({
  value: share === null || share === undefined ? null : Math.floor(1000 * share + 1e-6) / 1000,
  format: '0.0%',
});

export const textColumn = <T>(heading: string, textOf: (item: T) => string | number | null | undefined): Column<T> => ({
  heading,
  cell: (item) => String(textOf(item) ?? '') || null,
});

/** Returns what makes the columns of figures in these units. */
export function figureColumns<T>(units: DisplayUnit): {
  figure(heading: string, quantity: Measured, valueOf: (item: T) => Maybe): Column<T>;
  point(heading: string, pointOf: (item: T) => number[] | null | undefined): Column<T>[];
} {
  const figure = (heading: string, quantity: Measured, valueOf: (item: T) => Maybe): Column<T> => ({
    heading: `${heading} (${unitOf(quantity, units).label})`,
    cell: (item) => figureCell(valueOf(item), quantity, units),
    isFigure: true,
  });
  return {
    figure,
    point: (heading, pointOf) =>
      ['X', 'Y', 'Z'].map((axis, i) => figure(`${heading} ${axis}`, 'length', (item) => pointOf(item)?.[i])),
  };
}

/** Those that are not empty. Text that follows a figure is indented, so that the two do not touch. */
export function filledColumns<T>(all: (Column<T> | false)[], items: T[]): Column<T>[] {
  const columns = all.filter(
    (column): column is Column<T> => column && items.some((item) => styled(column.cell(item)).value !== null),
  );
  return columns.map((column, i) =>
    !column.isFigure && columns[i - 1]?.isFigure
      ? { ...column, indent: 1, cell: (item) => ({ ...styled(column.cell(item)), indent: 1 }) }
      : column,
  );
}

/** `aside` leaves room for the buttons of a filter. */
export const headingsOf = <T>(columns: Column<T>[], aside = 0): Cell[] =>
  columns.map(({ heading, isFigure, indent }) => ({
    value: heading,
    look: 'column',
    align: isFigure ? 'right' : undefined,
    indent: isFigure ? aside : indent,
  }));

/** Rows that are looked at for the widths of the columns. */
const SAMPLE = 500;

/** A sheet that is one table, or that says `ifNone`. */
export function tableSheet<T>(name: string, all: (Column<T> | false)[], items: T[], ifNone: string): Sheet {
  if (items.length === 0) return { name, widths: [WIDTH.most], rows: [[ifNone]] };
  const columns = filledColumns(all, items);
  const sample = spread(items, SAMPLE);
  const widths = columns.map(({ heading, cell, isFigure }) => {
    const lengthOf = (item: T): number => {
      const value = styled(cell(item)).value ?? '';
      return typeof value === 'number' ? Math.round(value).toFixed().length * 1.4 + 5 : value.length;
    };
    // A heading may take two lines, beside the button of its filter.
    const least = Math.max(isFigure ? WIDTH.ofFigure : WIDTH.least, heading.length / 2 + 8);
    return Math.ceil(Math.min(WIDTH.most, Math.max(least, ...sample.map((item) => lengthOf(item) + 4))));
  });
  function* rows(): Generator<Cell[]> {
    yield headingsOf(columns, 2);
    for (const item of items) yield columns.map(({ cell }) => cell(item));
  }
  return { name, widths, rows: rows(), isTable: true };
}
