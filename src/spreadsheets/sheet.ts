/** A sheet of a workbook as plain data, the names of its cells, and its text as XML holds it. */

export type Look = 'title' | 'heading' | 'column' | 'bold' | 'muted';

export interface StyledCell {
  value: string | number | null;
  /** One of Excel's number formats, such as "#,##0.000". */
  format?: string;
  look?: Look;
  indent?: number;
  /** Where it is not the usual one, which is left for text and right for numbers. */
  align?: 'left' | 'right';
}

/** Text is never taken for a formula, a number or a date. */
export type Cell = StyledCell | string | number | null;

export const styled = (cell: Cell): StyledCell => (cell !== null && typeof cell === 'object' ? cell : { value: cell });

export interface Sheet {
  name: string;
  /** In characters. */
  widths: number[];
  rows: Iterable<Cell[]>;
  /** Its first row names its columns. That row and the first column stay in sight, and each column gets a filter. */
  isTable?: boolean;
}

/** "A" for 0, and "AA" for 26. */
export const columnName = (index: number): string =>
  (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

/** 0 for "A7", and 26 for "AA1". */
export const columnIndex = (cell: string): number =>
  [...cell.replace(/\d+$/, '')].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;

export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** What XML cannot hold, and the underscore of text that looks like the escape for that. */
const UNFIT = /(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]|_(?=x[\da-fA-F]{4}_)/gu;

export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"]/g, (sign) => ENTITIES[sign])
    .replace(UNFIT, (letter) => `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);
}

export const unescapeCell = (text: string): string =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
