/** Which format a report is to have, and the report in that format. */
import { extname } from 'node:path';
import { InputError } from '../../model/input-error.ts';
import { isIfcName } from '../../model/result-sets.ts';
import { causeOf, readBytes } from '../../node/disk.ts';
import { reportJson } from '../../exports/json.ts';
import { reportCsv } from '../../exports/report-csv.ts';
import type { Occasion } from '../../exports/workbook/summary.ts';
import type { Report } from '../../report/report.ts';
import { REPORT_FORMATS, type ReportOptions } from '../options.ts';
import { renderTable } from './table.ts';

type Format = (typeof REPORT_FORMATS)[number];

/** Characters of a table that goes to a file or a pipe, and the fewest that one can have. */
const [USUAL_WIDTH, LEAST_WIDTH] = [120, 80];

/** Refuses, before any work is done, what cannot be written. */
export function formatOf(paths: string[], { format, output }: ReportOptions): Format {
  const ending = extname(output ?? '')
    .slice(1)
    .toLowerCase();
  const chosen = format ?? REPORT_FORMATS.find((each) => each === ending) ?? 'table';
  if (/^(xls[mb]?|ods|pdf|docx?|ifczip)$/.test(ending))
    throw new InputError(`Cannot write ${output}: name an .xlsx, .csv, .json or .ifc file.`);
  if (ending === 'xlsx' && chosen !== 'xlsx')
    throw new InputError(`Cannot write ${output} as ${chosen}: Excel would not open it.`);
  if (chosen === 'xlsx' && !output && process.stdout.isTTY)
    throw new InputError('A workbook needs a file: add -o report.xlsx.');
  if (chosen === 'ifc' && !(paths.length === 1 && isIfcName(paths[0])))
    throw new InputError('Results are written into a copy of one IFC file, so name just one .ifc or .ifczip model.');
  return chosen;
}

export async function render(
  report: Report,
  warnings: string[],
  format: Format,
  paths: string[],
  options: ReportOptions,
): Promise<string | Uint8Array[]> {
  switch (format) {
    case 'table':
      return renderTable(report, options.units, widthFor(options));
    case 'csv':
      return reportCsv(report, options);
    case 'json':
      return jsonText(reportJson(report, warnings));
    case 'xlsx': {
      const { workbookOf } = await import('../../exports/workbook/workbook.ts');
      return workbookOf(report, occasionOf(options, warnings));
    }
    case 'ifc':
      return copyWithResults(report, paths[0]);
  }
}

export const widthFor = ({ output }: ReportOptions): number =>
  Math.max(LEAST_WIDTH, (!output && process.stdout.columns) || USUAL_WIDTH);

export const jsonText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

export function occasionOf({ id, category, units, tolerance }: ReportOptions, warnings: string[]): Occasion {
  const phrases = [
    id && `the ids or marks ${id.join(', ')}`,
    category && `categories with "${category.join('" or "')}"`,
  ];
  const filters = phrases.filter((phrase) => phrase !== undefined);
  return { units, date: new Date(), tolerance: tolerance / 100, filters, warnings };
}

async function copyWithResults(report: Report, path: string): Promise<Uint8Array[]> {
  const { resultSetsOf } = await import('../../exports/result-sets.ts');
  const { ifcWithResults } = await import('../../exports/ifc/write-ifc.ts');
  try {
    return ifcWithResults(await readBytes(path), resultSetsOf(report, report.surveys[0]));
  } catch (error) {
    throw new InputError(`Cannot copy ${path}: ${causeOf(error)}.`);
  }
}
