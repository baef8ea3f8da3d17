/** Lays columns of text out in a given width. */
import widthOf from 'string-width';
import { wrap } from '../../common/text.ts';
import { groupBy } from '../../geometry/maths/lists.ts';
import { printable } from '../terminal.ts';

export interface TextColumn<T> {
  heading: string;
  cell(line: T): string;
  /** Fewer words, which are taken before any column is left out. */
  brief?(line: T): string;
  /** Flush left. Otherwise it holds figures. */
  isText?: boolean;
  /** It may be shortened to so many characters. */
  least?: number;
  /** Where room is short, those with this name are left out together. */
  optional?: string;
}

/** A row's `label` takes the place of its first columns of text. Null is an empty line. */
export type TextLine<T> = (T & { label?: string }) | null;

const GAP = '  ';

/** `sacrifices` names the optional columns in the order in which they go. */
export function layOut<T>(
  all: TextColumn<T>[],
  lines: TextLine<T>[],
  width: number,
  sacrifices: string[] = [],
): string {
  const filled = (
    column: TextColumn<T>,
    cell: (line: T) => string,
  ): TextColumn<T> & { cells: string[]; longest: number; width: number } => {
    const cells = lines.map((line) => (line ? printable(cell(line)) : ''));
    const longest = cells.reduce((most, text) => Math.max(most, widthOf(text)), widthOf(column.heading));
    return { ...column, cells, longest, width: Math.min(longest, column.least ?? longest) };
  };
  let columns = all
    .map((column) => filled(column, column.cell))
    .filter(({ heading, longest }) => heading || longest > 0);
  const room = (): number => width + GAP.length - columns.reduce((sum, column) => sum + column.width + GAP.length, 0);
  if (room() < 0) columns = columns.map((column) => (column.brief ? filled(column, column.brief) : column));
  const leftOut: string[] = [];
  for (const name of sacrifices) {
    if (room() >= 0 || !columns.some(({ optional }) => optional === name)) continue;
    columns = columns.filter(({ optional }) => optional !== name);
    leftOut.push(name);
  }
  // What is left over goes to the shortened columns in turn.
  for (let turn = 0; turn < width; turn++)
    for (const column of columns) if (room() > 0 && column.width < column.longest) column.width++;

  const firstFigure = columns.findIndex(({ isText }) => !isText);
  const labelWidth = columns
    .slice(0, firstFigure)
    .reduce((sum, column) => sum + column.width + GAP.length, -GAP.length);
  for (const column of columns) if (column.width < column.longest) column.cells = toldApart(column.cells, column.width);
  const labels = toldApart(
    lines.map((line) => printable(line?.label ?? '')),
    labelWidth,
  );
  const row = (cells: string[], label?: string): string => {
    const fitted = cells.map((cell, i) => fit(cell, columns[i].width, columns[i].isText));
    return (label ? [fit(label, labelWidth, true), ...fitted.slice(firstFigure)] : fitted).join(GAP).trimEnd();
  };
  const table = [
    row(columns.map(({ heading }) => heading)),
    row(columns.map((column) => '-'.repeat(column.width))),
    ...lines.map((_, i) =>
      row(
        columns.map(({ cells }) => cells[i]),
        labels[i],
      ),
    ),
  ].join('\n');
  const rest = leftOut.length > 0 ? `\n\nNo room for: ${leftOut.join(', ')}. Use -o report.xlsx for all columns.` : '';
  return table.trimEnd() + rest;
}

/** Each text after its label, and wrapped under itself. A line without a text is left out. */
export function labelledLines(
  lines: [label: string, text: string | null | false | undefined][],
  width: number,
): string {
  const indent = Math.max(...lines.map(([label]) => label.length)) + GAP.length;
  return lines
    .flatMap(([label, text]) =>
      text ? label.padEnd(indent) + wrap(printable(text), width - indent).join(`\n${' '.repeat(indent)}`) : [],
    )
    .join('\n');
}

/** Texts that `fit` would make the same keep the place where they differ instead of their end. */
function toldApart(texts: string[], width: number): string[] {
  const start = Math.floor(width / 3);
  const own = new Map<string, string>();
  for (const alike of groupBy(new Set(texts.filter(Boolean)), (text) => fit(text, width)).values()) {
    if (alike.length < 2) continue;
    let same = 0;
    while (same < alike[0].length && alike.every((text) => text[same] === alike[0][same])) same++;
    // From the start of the word or number.
    const from = alike[0].slice(0, same).search(/[\p{L}\d.]{0,4}$/u);
    for (const text of from > start ? alike : []) {
      const rest = `${text.slice(0, start)}…${text.slice(from)}`;
      own.set(text, rest.length > width ? `${rest.slice(0, width - 1)}…` : rest);
    }
  }
  return texts.map((text) => own.get(text) ?? text);
}

/** The end of a name often holds the number that tells it from its neighbours, so the middle goes. */
function fit(text: string, width: number, isText = false): string {
  if (widthOf(text) > width) {
    const letters = [...text];
    const end = letters.slice(-Math.min(9, Math.floor(width / 2.5)));
    const start = letters.slice(0, width - 1 - end.length);
    while (widthOf([...start, ...end].join('')) >= width) (start.length > 0 ? start : end).pop();
    text = `${start.join('')}…${end.join('')}`;
  }
  const padding = ' '.repeat(width - widthOf(text));
  return isText ? text + padding : padding + text;
}

/** A column of text. Without a heading, it is a remark on the one before. */
export const plainColumn = <T>(
  heading: string,
  textOf: (line: T) => unknown,
  more: Partial<TextColumn<T>> = {},
): TextColumn<T> => {
  return { heading, cell: (line) => String(textOf(line) ?? ''), isText: true, ...more };
};
