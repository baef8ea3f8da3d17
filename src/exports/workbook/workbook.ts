/** A report as a workbook that can be handed over. */
import { pauseIfDue } from '../../common/time-slices.ts';
import type { Report } from '../../report/report.ts';
import { writeXlsx } from '../../spreadsheets/write-xlsx.ts';
import { densitiesSheet } from './densities.ts';
import { differencesSheet, elementsSheet } from './elements.ts';
import { summarySheet, type Occasion } from './summary.ts';

/** The pieces of an .xlsx file. */
export async function workbookOf(report: Report, occasion: Occasion): Promise<Uint8Array[]> {
  const sheets = [summarySheet(report, occasion)];
  for (const sheetOf of [elementsSheet, differencesSheet, densitiesSheet]) {
    await pauseIfDue();
    sheets.push(sheetOf(report, occasion.units));
  }
  return writeXlsx(sheets);
}
