/** CSV that Excel opens correctly by a double click. */

/** Text, a number, a number that is already spelled (with a point), or nothing. */
type CsvCell = string | number | { figure: string } | null | undefined;

/** Text that a spreadsheet would run as a formula, or turn into a number or a date. */
const NOT_LEFT_AS_TEXT = /^\s*['=+\-@＝＋－＠]|^[\t\r]|^[\d.,][\d\s.,:/%-]*(e[+-]?\d+)?$/i;

const BOM = '\uFEFF';

export function writeCsv(table: CsvCell[][], semicolons: boolean): string {
  return BOM + table.map(lineWriter(semicolons)).join('');
}

/** Text that must be quoted. Both separators are, so that a name cannot start a cell where the other one is expected. */
const NEEDS_QUOTES = { ',': /[",;\t\r\n\uFEFF]|^ | $/, ';': /[";\t\r\n\uFEFF]|^ | $|,\s*[=+\-@]/ };

export function lineWriter(semicolons: boolean): (cells: CsvCell[]) => string {
  const separator = semicolons ? ';' : ',';
  const spell = (cell: CsvCell): string => {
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
