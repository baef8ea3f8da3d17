/** The user's density table in a workbook. */
import { listOf } from '../../common/text.ts';
import { InputError } from '../../model/input-error.ts';
import {
  COLUMN_NAMES,
  columnsIn,
  isOtherUnit,
  readRows,
  type Columns,
  type DensityTable,
  type TableRow,
} from './density-rows.ts';
import { readXlsx, type ReadCell, type ReadSheet } from '../../spreadsheets/read-xlsx.ts';

/** The first sheet that has the column names is the table, and a hidden one only if no other has them. */
export function densitiesInWorkbook(bytes: Uint8Array): DensityTable {
  const [table, ...others] = readXlsx(bytes)
    .sort((a, b) => Number(a.isHidden) - Number(b.isHidden))
    .flatMap(({ name, rows }) => {
      const start = rows.findIndex(({ cells }) => columnsIn(textsOf(cells)));
      return start < 0 ? [] : { name, columns: columnsIn(textsOf(rows[start].cells))!, rows: rows.slice(start + 1) };
    });
  if (!table) throw new InputError(`no sheet of it has a row with ${COLUMN_NAMES}`);
  const rows = table.rows.map((row) => tableRow(row, table.columns));
  // A cell beside the table is a remark, and no sign of a split number.
  const { rules, warnings } = readRows(rows, { ...table.columns, count: Infinity }, 'row');
  if (others.length > 0) {
    const names = listOf(others.map(({ name }) => `"${name}"`));
    warnings.unshift(`The densities are those of the sheet "${table.name}". The table in ${names} is not read.`);
  }
  return { rules, warnings };
}

const textsOf = (cells: ReadSheet['rows'][0]['cells']): string[] =>
  Array.from(cells, (cell) => String(cell?.value ?? '').trim());

function tableRow({ number, cells }: ReadSheet['rows'][0], { match, density, mass }: Columns): TableRow {
  const texts = textsOf(cells);
  if (![match, density.index, mass.index].some((index) => texts[index])) return { cells: [], line: number };
  const column = texts[density.index] ? density : mass;
  const cell = cells[column.index];
  if (typeof cell?.value !== 'number') return { cells: texts, line: number };
  // A number has one reading, where the text "7.850" has two.
  texts[column.index] = Number(cell.value.toPrecision(15)).toExponential();
  return { cells: texts, line: number, fault: faultOf(cell, texts[column.unit] || column.defaultUnit) };
}

/** A cell may show something else than its value says. */
function faultOf({ value, format = '' }: ReadCell, unit: string): string | undefined {
  if (!(Number(value) > 0)) return `${value} is not a number above zero`;
  if (/[dmy]/i.test(format.replace(/"[^"]*"|\\.|\[[^\]]*\]|[_*]./g, '')))
    return 'the figure has become a date, so format its cell as a number and type it again';
  const shown = Array.from(format.split(';')[0].matchAll(/"([^"]*)"|\\(.)/g), ([, text, sign]) => text ?? sign)
    .join('')
    .trim();
  return isOtherUnit(shown, unit)
    ? `the cell's format shows "${shown}", and its unit is ${unit}, so write the unit in a column "unit"`
    : undefined;
}
