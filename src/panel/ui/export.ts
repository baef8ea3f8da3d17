/** What leaves the page: downloads and the clipboard. */
import type { SourceModel } from '../../model/source.ts';
import type { Survey } from '../../comparing/survey.ts';
import { diffCsv } from '../../exports/diff-csv.ts';
import { diffNotes, revisionWarnings } from '../../revisions/summary/sentences.ts';
import { diffWorkbook } from '../../exports/workbook/diff.ts';
import { reportCsv } from '../../exports/report-csv.ts';
import { resultSetsOf } from '../../exports/result-sets.ts';
import { warningsOf } from '../../report/warnings.ts';
import { workbookOf } from '../../exports/workbook/workbook.ts';
import { XLSX_TYPE } from '../../spreadsheets/write-xlsx.ts';
import type { Diff } from '../../revisions/diff.ts';
import type { Controller } from '../state/controller.ts';
import type { Reading } from '../state/reading.ts';

export function download(name: string, pieces: (string | Uint8Array | Blob)[], type = 'text/csv;charset=utf-8'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(pieces as BlobPart[], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

export async function exportCsv({ units, state }: Controller, reading: Reading, what: string): Promise<void> {
  const text = await reportCsv(reading, { units, semicolons: state.settings.semicolons });
  download(fileName(reading.reference.model, `${what}.csv`), [text]);
}

export async function exportWorkbook(
  { units, state }: Controller,
  reading: Reading,
  what: string,
  filters: string[],
): Promise<void> {
  const { densities: rules, volumeProperty, tolerance } = state.settings;
  const warnings = warningsOf(reading, { units, rules, volumeProperty });
  const pieces = await workbookOf(reading, { units, date: new Date(), tolerance: tolerance / 100, filters, warnings });
  download(fileName(reading.reference.model, `${what}.xlsx`), pieces, XLSX_TYPE);
}

export async function exportDiffCsv({ units, state }: Controller, diff: Diff): Promise<void> {
  const text = await diffCsv(diff, { units, semicolons: state.settings.semicolons });
  download(fileName(diff.sides[1].surveys[0].model, 'changes.csv'), [text]);
}

export async function exportDiffWorkbook({ units, state }: Controller, diff: Diff): Promise<void> {
  const { densities: rules, volumeProperty, tolerance } = state.settings;
  const warnings = [...diffNotes(diff, units), ...revisionWarnings(diff, { units, rules, volumeProperty })];
  const pieces = await diffWorkbook(diff, {
    units,
    date: new Date(),
    tolerance: tolerance / 100,
    filters: [],
    warnings,
  });
  download(fileName(diff.sides[1].surveys[0].model, 'changes.xlsx'), pieces, XLSX_TYPE);
}

/** The models of a reading that results can be written into. */
export const copiableIn = ({ engine }: Controller, { surveys }: Reading): Survey[] =>
  surveys.filter((survey) => engine.hostModelOf(survey).copyWithResults);

export async function exportIfc(controller: Controller, reading: Reading): Promise<void> {
  for (const survey of copiableIn(controller, reading)) {
    const sets = resultSetsOf(reading, survey);
    if (sets.length === 0) continue;
    const copy = await controller.engine.hostModelOf(survey).copyWithResults!(sets);
    download(fileName(survey.model, 'with results.ifc'), [copy], 'application/x-step');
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
