/** Columns as cells of a workbook: figures in the display units with formats that suit them, and no column that is empty. */
import { capitalised } from '../../common/text.ts';
import { spread } from '../../comparing/evidence.ts';
import { headingIn, unitIn, type Column, type TableUnits, type Value } from '../../display/columns.ts';
import type { Quantity } from '../../display/format.ts';
import { allGroups, pathOf, type Heading } from '../../report/groups.ts';
import { groupName } from '../../report/labels.ts';
import { keyName } from '../../report/properties/chosen-fields.ts';
import type { Cell, Sheet, StyledCell } from '../../spreadsheets/sheet.ts';

/** Decimals, unless the unit is a millimetre or its square or cube. */
const DECIMALS: Partial<Record<Quantity, number>> = { length: 3, area: 2, volume: 3 };

/** More digits than this are noise of the arithmetic. */
const DIGITS = 12;

/** Characters. */
const WIDTH = { least: 10, most: 60, ofFigure: 14 };

/** Rows that are looked at for the widths of the columns. */
const SAMPLE = 500;

type Kind = Pick<Column<never>, 'quantity' | 'isError'>;

export function cellOf(si: Value, { quantity, isError }: Kind, units: TableUnits): StyledCell {
  if (!quantity || typeof si !== 'number') return { value: String(si ?? '') || null };
  if (isError && !si) return { value: null };
  if (quantity === 'property') return { value: si };
  if (quantity === 'count') return { value: si, format: '#,##0' };
  if (quantity === 'deviation') return { value: Number(si.toFixed(4)), format: '+0.00%;-0.00%;0.00%' };
  // Rounded down, so that a part never reads as 100 %.
  if (quantity === 'share') return { value: Math.floor(1000 * si + 1e-6) / 1000, format: '0.0%' };
  const { size, label } = unitIn(units, quantity);
  const value = Number((si / size).toPrecision(DIGITS));
  const usual = label.startsWith('mm') ? 0 : (DECIMALS[quantity] ?? 0);
  // A small amount gets as many more decimals as show two digits, so that none reads as zero.
  const needed = quantity === 'length' || value === 0 ? 0 : 1 - Math.floor(Math.log10(Math.abs(value)));
  const decimals = Math.min(Math.max(usual, needed), DIGITS);
  return { value, format: `#,##0${decimals > 0 ? '.' : ''}${'0'.repeat(decimals)}` };
}

/** Of the columns that are not empty, and those that the user has chosen. `aside` leaves room for the buttons of a filter. */
function tableOf<T>(
  all: Column<T>[],
  items: T[],
  units: TableUnits,
  aside = 0,
): [StyledCell[], (item: T) => StyledCell[]] {
  const columns = all.filter(
    (column) =>
      column.quantity === 'property' || items.some((item) => cellOf(column.value(item), column, units).value !== null),
  );
  const areFigures = columns.map(({ quantity, value }) =>
    quantity === 'property' ? items.some((item) => typeof value(item) === 'number') : !!quantity,
  );
  // Text that follows a figure is indented, so that the two do not touch.
  const indents = areFigures.map((isFigure, i) => (!isFigure && areFigures[i - 1] ? 1 : 0));
  const header = columns.map((column, i): StyledCell => {
    const place = areFigures[i] ? { align: 'right' as const, indent: aside } : { indent: indents[i] };
    return { value: headingIn(column.heading, column, units), look: 'column', ...place };
  });
  return [
    header,
    (item) => columns.map((column, i) => ({ ...cellOf(column.value(item), column, units), indent: indents[i] })),
  ];
}

/** A sheet that is one table, or that says `ifNone`. */
export function tableSheet<T>(
  name: string,
  columns: Column<T>[],
  items: T[],
  units: TableUnits,
  ifNone: string,
): Sheet {
  if (items.length === 0) return { name, widths: [WIDTH.most], rows: [[ifNone]] };
  const [header, rowOf] = tableOf(columns, items, units, 2);
  const sample = spread(items, SAMPLE).map(rowOf);
  const lengthOf = ({ value }: StyledCell): number =>
    typeof value === 'number' ? Math.round(value).toFixed().length * 1.4 + 5 : (value ?? '').length;
  const widths = header.map((heading, i) => {
    // A heading may take two lines, beside the button of its filter.
    const least = Math.max(heading.align ? WIDTH.ofFigure : WIDTH.least, lengthOf(heading) / 2 + 8);
    return Math.ceil(Math.min(WIDTH.most, Math.max(least, ...sample.map((row) => lengthOf(row[i]) + 4))));
  });
  function* rows(): Generator<Cell[]> {
    yield header;
    for (const item of items) yield rowOf(item);
  }
  return { name, widths, rows: rows(), isTable: true };
}

export const heading = (value: string): Cell[][] => [[], [{ value, look: 'heading' }]];

export const inBold = (cell: StyledCell): Cell => ({ ...cell, look: 'bold' });

/** Each group under its name, and before those within it. `itemOf` gives what the columns take. */
export function subtotalRows<G extends Heading, T>(
  outermost: G[],
  itemOf: (group: G) => T,
  columns: Column<T>[],
  units: TableUnits,
): Cell[][] {
  const groups = allGroups(outermost);
  if (groups.length === 0) return [];
  const items = groups.map(itemOf);
  const [header, rowOf] = tableOf(columns, items, units);
  const keys = capitalised(
    pathOf(groups.at(-1)!)
      .map(({ by }) => keyName(by))
      .join(', '),
  );
  const rows = groups.map((group, i) => {
    const cells = [{ value: groupName(group), indent: pathOf(group).length - 1 }, ...rowOf(items[i])];
    return group.subgroups ? cells.map(inBold) : cells;
  });
  return [...heading('Subtotals'), [{ value: keys, look: 'column' }, ...header], ...rows];
}
