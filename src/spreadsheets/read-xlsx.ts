/** Reads the values of a small .xlsx file, such as a table that someone has typed. */
import { unzipSync } from 'fflate';
import { Parser } from 'saxen';
import { InputError } from '../model/input-error.ts';
import { columnIndex, unescapeCell } from './sheet.ts';

/** A formula gives its stored result. `format` is the code of a number's format, where it has one of its own. */
export type ReadCell = { value: string | number; format?: string };

export interface ReadSheet {
  name: string;
  isHidden: boolean;
  /** Those that hold anything. Empty cells are missing from their lists. */
  rows: { number: number; cells: (ReadCell | undefined)[] }[];
}

/** Bytes of XML. */
const MOST_UNPACKED = 2 ** 27;

const NO_WORKBOOK = 'it is no .xlsx workbook, or is cut off or damaged';

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;

const COLUMNS = 16_384;

/** Throws an InputError whose message is a clause. */
export function readXlsx(bytes: Uint8Array): ReadSheet[] {
  try {
    let total = 0;
    const files = unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        if (!/\.(xml|rels)$/.test(name)) return false;
        if ((total += originalSize) > MOST_UNPACKED) throw new InputError('the workbook is too large for a table');
        return true;
      },
    });
    return sheetsIn((path) => new TextDecoder().decode(files[path]));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(NO_WORKBOOK);
  }
}

function sheetsIn(file: (path: string) => string): ReadSheet[] {
  const targets = new Map(
    tagsIn(file('xl/_rels/workbook.xml.rels'), 'Relationship').map(({ Id, Target }) => [Id, Target]),
  );
  const sheets = tagsIn(file('xl/workbook.xml'), 'sheet');
  if (sheets.length === 0) throw new InputError(NO_WORKBOOK);
  const [strings, formats] = [stringsIn(file('xl/sharedStrings.xml')), formatsIn(file('xl/styles.xml'))];
  return sheets.map(({ name, state = 'visible', id }) => {
    const target = targets.get(id)!;
    const xml = file(target.startsWith('/') ? target.slice(1) : `xl/${target}`);
    return { name, isHidden: state !== 'visible', rows: rowsIn(xml, strings, formats) };
  });
}

type Attributes = Record<string, string>;

/** Visits tags and their text, without the prefixes of namespaces. `path` ends in the tag itself. */
function walk(
  xml: string,
  onTag: (path: string[], attributes: Attributes) => void,
  onText?: (path: string[], text: string) => void,
): void {
  if (!xml) return;
  const path: string[] = [];
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  new Parser()
    .on('openTag', (name, attributes, decode) => {
      path.push(local(name));
      onTag(path, Object.fromEntries(Object.entries(attributes()).map(([key, value]) => [local(key), decode(value)])));
    })
    .on('closeTag', () => path.pop())
    .on('text', (text, decode) => onText?.(path, decode(text)))
    .parse(xml);
}

function tagsIn(xml: string, tag: string, parent?: string): Attributes[] {
  const found: Attributes[] = [];
  walk(xml, (path, attributes) => path.at(-1) === tag && (!parent || path.at(-2) === parent) && found.push(attributes));
  return found;
}

/** A run of a cell's text, and not the reading that Japanese Excel keeps beside it. */
const isText = (path: string[]): boolean => path.at(-1) === 't' && path.at(-2) !== 'rPh';

function stringsIn(xml: string): string[] {
  const strings: string[] = [];
  walk(
    xml,
    (path) => path.at(-1) === 'si' && strings.push(''),
    (path, text) => isText(path) && (strings[strings.length - 1] += text),
  );
  return strings;
}

/** Excel's own formats for dates and times, which a file names by number alone. */
const isDateId = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

/** By the number of a style. */
function formatsIn(xml: string): (string | undefined)[] {
  const codes = new Map(tagsIn(xml, 'numFmt', 'numFmts').map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  return tagsIn(xml, 'xf', 'cellXfs').map(
    ({ numFmtId }) => codes.get(numFmtId) ?? (isDateId(Number(numFmtId)) ? 'dd-mm' : undefined),
  );
}

function rowsIn(xml: string, strings: string[], formats: (string | undefined)[]): ReadSheet['rows'] {
  const rows: ReadSheet['rows'] = [];
  let [number, column, type, style, text] = [0, 0, '', 0, ''];
  const onTag = (path: string[], { r, t = 'n', s, ref }: Attributes): void => {
    if (path.at(-1) === 'mergeCell') fillDown(rows, ref);
    if (path.at(-1) === 'row') [number, column] = [r ? Number(r) : number + 1, -1];
    if (path.at(-1) === 'c') [column, type, style, text] = [r ? columnIndex(r) : column + 1, t, Number(s ?? 0), ''];
  };
  walk(xml, onTag, (path, more) => {
    if (!path.includes('c') || !(path.at(-1) === 'v' || isText(path))) return;
    if (column >= COLUMNS) throw new InputError(`row ${number} has a cell beyond the last column that Excel has`);
    text += more;
    if (rows.at(-1)?.number !== number) rows.push({ number, cells: [] });
    const word = type === 's' ? strings[Number(text)] : type === 'b' ? (text === '1' ? 'TRUE' : 'FALSE') : text;
    rows.at(-1)!.cells[column] =
      type === 'n' ? { value: Number(text), format: formats[style] } : { value: unescapeCell(word) };
  });
  return rows;
}

/** A cell that is merged over several rows, as in "C2:C5", is stored in the first, and shown in all. */
function fillDown(rows: ReadSheet['rows'], range: string): void {
  const corners = range.split(':');
  const [first, last] = corners.map((cell) => Number(cell.replace(/\D/g, '')));
  const [column, start] = [columnIndex(corners[0]), rows.findIndex(({ number }) => number === first)];
  for (let i = start + 1; start >= 0 && column < COLUMNS && rows[i]?.number <= last; i++)
    rows[i].cells[column] = rows[start].cells[column];
}
