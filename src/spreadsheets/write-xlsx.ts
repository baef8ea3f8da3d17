/** Writes sheets as an .xlsx file, some rows at a time, so that a page stays responsive and memory stays small. */
import { Zip, ZipDeflate } from 'fflate';
import { pauseIfDue } from '../common/time-slices.ts';
import { InputError } from '../model/input-error.ts';
import { columnName, escapeXml, MAIN, styled, type Cell, type Look, type Sheet } from './sheet.ts';
import { Styles } from './styles.ts';

export const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** Excel's limits. */
const [MOST_ROWS, LONGEST_TEXT] = [1_048_576, 32_767];

/** Points, by the look of a row's first cell. Not every program fits a row to its text. */
const HEIGHTS: Partial<Record<Look, number>> = { title: 28, heading: 20, column: 32 };

/** Characters of XML that are packed at once. */
const CHUNK = 2 ** 16;

/**
 * Bit 3 of a ZIP entry's flags, as fflate counts them: its sizes follow its data. fflate 0.8.4 sets it in the local header
 * alone, and LibreOffice and 7-Zip refuse an entry whose two headers disagree.
 */
const SIZES_FOLLOW = 4;

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export async function writeXlsx(sheets: Sheet[]): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((_, piece) => pieces.push(piece));
  const encoder = new TextEncoder();
  const add = async (name: string, texts: Iterable<string>): Promise<void> => {
    const file = new ZipDeflate(name, { level: 2 });
    file.flag |= SIZES_FOLLOW;
    // Or else each header has the time at which it was written.
    file.mtime = Date.now();
    zip.add(file);
    let pending = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
    for (const text of texts) {
      if ((pending += text).length < CHUNK) continue;
      file.push(encoder.encode(pending));
      pending = '';
      await pauseIfDue();
    }
    file.push(encoder.encode(pending), true);
  };

  const styles = new Styles();
  const paths = sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  await add('[Content_Types].xml', [contentTypes(paths)]);
  await add('_rels/.rels', [relations([['officeDocument', 'xl/workbook.xml']])]);
  const rowCounts: number[] = [];
  for (const [i, sheet] of sheets.entries())
    await add(
      `xl/${paths[i]}`,
      sheetXml(sheet, styles, (count) => rowCounts.push(count)),
    );
  await add('xl/workbook.xml', [workbookXml(sheets, rowCounts)]);
  await add('xl/_rels/workbook.xml.rels', [
    relations([...paths.map((path) => ['worksheet', path]), ['styles', 'styles.xml']]),
  ]);
  await add('xl/styles.xml', [styles.toXml()]);
  zip.end();
  return pieces;
}

function contentTypes(sheetPaths: string[]): string {
  const part = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  return (
    `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
    `<Default Extension="xml" ContentType="application/xml"/>${part('workbook.xml', 'sheet.main')}${part('styles.xml', 'styles')}` +
    `${sheetPaths.map((path) => part(path, 'worksheet')).join('')}</Types>`
  );
}

function relations(targets: string[][]): string {
  const each = targets.map(
    ([type, path], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${each.join('')}</Relationships>`;
}

function workbookXml(sheets: Sheet[], rowCounts: number[]): string {
  const list = sheets.map(({ name }, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  // Excel expects a filter's range under the first name too. The second repeats the header on each printed page.
  const names = sheets.flatMap(({ name, isTable, widths }, i) =>
    isTable
      ? [
          `<definedName name="_xlnm._FilterDatabase" localSheetId="${i}" hidden="1">'${name}'!$A$1:$${columnName(widths.length - 1)}$${rowCounts[i]}</definedName>`,
          `<definedName name="_xlnm.Print_Titles" localSheetId="${i}">'${name}'!$1:$1</definedName>`,
        ]
      : [],
  );
  const defined = names.length > 0 ? `<definedNames>${names.join('')}</definedNames>` : '';
  return `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${list.join('')}</sheets>${defined}</workbook>`;
}

function* sheetXml({ widths, rows, isTable }: Sheet, styles: Styles, onEnd: (rows: number) => void): Generator<string> {
  const view = isTable
    ? '<sheetView workbookViewId="0"><pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/></sheetView>'
    : '<sheetView showGridLines="0" workbookViewId="0"/>';
  const columns = widths.map((width, i) => `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`);
  yield `<worksheet xmlns="${MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews>${view}</sheetViews><cols>${columns.join('')}</cols><sheetData>`;
  let count = 0;
  for (const cells of rows) {
    if (++count > MOST_ROWS)
      throw new InputError('A workbook holds about a million rows, and this report has more. Export CSV.');
    const height = HEIGHTS[styled(cells[0] ?? null).look!];
    yield `<row r="${count}"${height ? ` ht="${height}" customHeight="1"` : ''}>${cells.map((cell, i) => cellXml(cell, columnName(i) + count, styles)).join('')}</row>`;
  }
  const filter = isTable ? `<autoFilter ref="A1:${columnName(widths.length - 1)}${count}"/>` : '';
  yield `</sheetData>${filter}<pageMargins left="0.4" right="0.4" top="0.5" bottom="0.5" header="0.3" footer="0.3"/><pageSetup orientation="landscape" fitToHeight="0"/></worksheet>`;
  onEnd(count);
}

function cellXml(cell: Cell, name: string, styles: Styles): string {
  const { value } = styled(cell);
  if (value === null || (typeof value === 'number' && !Number.isFinite(value))) return '';
  const start = `<c r="${name}" s="${styles.numberOf(styled(cell))}"`;
  if (typeof value === 'number') return `${start}><v>${value}</v></c>`;
  return `${start} t="inlineStr"><is><t xml:space="preserve">${escapeXml(value.slice(0, LONGEST_TEXT))}</t></is></c>`;
}
