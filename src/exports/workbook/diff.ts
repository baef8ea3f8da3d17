/** The changes as a workbook: a summary with the subtotals, and a sheet of the changes whose columns can be summed. */
import { capitalised } from '../../common/text.ts';
import { datumLabel } from '../../report/datum.ts';
import { allGroups, pathOf } from '../../report/groups.ts';
import { subtotalsOf, type Diff } from '../../revisions/diff.ts';
import { unitOf, type DisplayUnit } from '../../display/format.ts';
import { groupName, tallyText } from '../../report/labels.ts';
import {
  countCell,
  figureCell,
  figureColumns,
  filledColumns,
  headingsOf,
  tableSheet,
  textColumn,
  type Column,
} from './columns.ts';
import { heading, inBold, paragraphRows, scopeRows, type Occasion } from './summary.ts';
import type { Cell, Sheet } from '../../spreadsheets/sheet.ts';
import { writeXlsx } from '../../spreadsheets/write-xlsx.ts';
import {
  AMOUNT_COLUMNS,
  CHANGE_COLUMNS,
  changeLines,
  remainderLines,
  totalLine,
  type Line,
  type LineColumn,
} from '../../revisions/summary/columns.ts';
import { countsOf, materialsIn, totalsOfSides } from '../../revisions/summary/figures.ts';
import { headlinesOf } from '../../revisions/summary/headlines.ts';
import { revisionNames } from '../../revisions/summary/sentences.ts';

/** The pieces of an .xlsx file. */
export async function diffWorkbook(diff: Diff, occasion: Occasion): Promise<Uint8Array[]> {
  const { units } = occasion;
  const lines = [...(await changeLines(diff, units)), ...remainderLines(diff)];
  const changes = tableSheet('Changes', columnsOf(CHANGE_COLUMNS, units), lines, 'No element has changed.');
  return writeXlsx([summarySheet(diff, occasion), changes]);
}

function columnsOf(columns: LineColumn[], units: DisplayUnit): Column<Line>[] {
  const { figure } = figureColumns<Line>(units);
  return columns.map(([name, cell, quantity]) => (quantity ? figure(name, quantity, cell) : textColumn(name, cell)));
}

function summarySheet(diff: Diff, occasion: Occasion): Sheet {
  const [before, after] = revisionNames(diff);
  const { materials, datum } = diff.sides[1];
  const { warnings } = occasion;
  const rows = [
    [{ value: 'What has changed', look: 'title' } as const],
    ['Before', before],
    ['After', after],
    ...scopeRows(occasion, materials && { ...materials, names: materialsIn(diff)! }, 2),
    ['Points are', datumLabel(datum)],
    ...heading('Totals'),
    ...totalRows(diff, occasion.units),
    // To say "Nothing." here would contradict an "assumed" beside a figure.
    ...(warnings.length > 0
      ? [...heading('What the figures leave out, or are in doubt over'), ...paragraphRows(warnings)]
      : []),
    ...heading('Subtotals'),
    ...subtotalRows(diff, occasion.units),
  ];
  return { name: 'Summary', widths: [44, ...Array<number>(12).fill(18)], rows };
}

function totalRows(diff: Diff, units: DisplayUnit): Cell[][] {
  const remark = (...phrases: (string | null | undefined)[]): Cell => {
    return { value: phrases.filter(Boolean).join('; ') || null, look: 'muted', indent: 1 };
  };
  const [was, is] = totalsOfSides(diff).map(({ elements }) => elements);
  return [
    ['', 'Before', 'After', 'Change'].map((value) => ({ value, look: 'column', align: 'right' })),
    ['Elements', ...[was, is, is - was].map(countCell), remark(tallyText(countsOf(diff)))],
    ...headlinesOf(diff, units).map(({ label, quantity, figures, gain, doubt, remarks, figuresAre }): Cell[] => [
      `${label} (${unitOf(quantity, units).label})`,
      ...figures.map((figure) => figureCell(figure, quantity, units)),
      gain === null ? { value: 'unknown', align: 'right' } : inBold(figureCell(gain, quantity, units)),
      remark(doubt, ...remarks, figuresAre && `before and after are ${figuresAre}`),
    ]),
  ];
}

/** By category where the diff is not grouped. */
function subtotalRows(diff: Diff, units: DisplayUnit): Cell[][] {
  const keys = diff.groups ? diff.groupBy : (['category'] as const);
  const groups = allGroups(diff.groups ?? subtotalsOf(diff.sides, [...keys]));
  const lines = groups.map((group) => totalLine('subtotal', group));
  const moved: LineColumn = ['Centre of gravity moved', (line) => line.moved, 'length'];
  const columns = filledColumns(
    columnsOf([...AMOUNT_COLUMNS, moved, ['Left out', ({ what }) => what?.[0]]], units),
    lines,
  );
  const rows = groups.map((group, i): Cell[] => {
    const cells = [
      { value: groupName(group), indent: pathOf(group).length - 1 },
      ...columns.map(({ cell }) => cell(lines[i])),
    ];
    return group.subgroups ? cells.map(inBold) : cells;
  });
  return [[{ value: capitalised(keys.join(', ')), look: 'column' }, ...headingsOf(columns)], ...rows];
}
