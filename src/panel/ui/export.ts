/** What leaves the page: downloads and the clipboard. */
import type { Survey } from '../../comparing/survey.ts';
import type { TableUnits } from '../../display/columns.ts';
import { diffCsv, reportCsv } from '../../exports/csv.ts';
import { resultSetsOf } from '../../exports/result-sets.ts';
import { diffWorkbook, reportWorkbook } from '../../exports/workbook/workbook.ts';
import type { SourceModel } from '../../model/source.ts';
import type { Filter } from '../../report/filter.ts';
import type { OutputOptions } from '../../report/warnings.ts';
import type { Diff } from '../../revisions/diff.ts';
import { XLSX_TYPE } from '../../spreadsheets/write-xlsx.ts';
import type { Controller } from '../state/controller.ts';
import type { Reading } from '../state/reading.ts';

const TYPES: Record<string, string> = {
  csv: 'text/csv;charset=utf-8',
  html: 'text/html;charset=utf-8',
  json: 'application/json',
  png: 'image/png',
  ifc: 'application/x-step',
  xlsx: XLSX_TYPE,
};

export function download(name: string, content: string | Blob | Uint8Array[]): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content].flat() as BlobPart[], { type: TYPES[name.split('.').at(-1)!] }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/** What chooses the rows on show, and the units that their table has. */
type OnShow = Filter & Omit<TableUnits, 'units'>;

function optionsOf({ units, settings }: Controller, onShow: OnShow): OutputOptions {
  return { ...settings, ...onShow, units, table: { rules: settings.densities, warnings: [] } };
}

export async function exportReport(
  controller: Controller,
  reading: Reading,
  name: string,
  onShow: OnShow = {},
): Promise<void> {
  const write = name.endsWith('.csv') ? reportCsv : reportWorkbook;
  download(fileName(reading.reference.model, name), await write(reading, optionsOf(controller, onShow)));
}

export async function exportDiff(controller: Controller, diff: Diff, name: string, onShow: OnShow): Promise<void> {
  const write = name.endsWith('.csv') ? diffCsv : diffWorkbook;
  download(fileName(diff.sides[1].surveys[0].model, name), await write(diff, optionsOf(controller, onShow)));
}

/** The models of a reading that results can be written into. */
export const copiableIn = ({ engine }: Controller, { surveys }: Reading): Survey[] =>
  surveys.filter((survey) => engine.hostModelOf(survey).copyWithResults);

export async function exportIfc(controller: Controller, reading: Reading): Promise<void> {
  for (const survey of copiableIn(controller, reading)) {
    const sets = resultSetsOf(reading, survey);
    if (sets.length === 0) continue;
    const copy = await controller.engine.hostModelOf(survey).copyWithResults!(sets);
    download(fileName(survey.model, `with results${reading.scope ? ` (${reading.scope})` : ''}.ifc`), copy);
  }
}

export const fileName = ({ title, name }: SourceModel, rest: string): string =>
  `${title ?? name.replace(/\.\w+$/, '')} ${rest}`;

/** Whether it worked. Pages without HTTPS, and most frames, have only the old way. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return copied;
  }
}
