/** The `report` command: read, measure, print. */
import { extname } from 'node:path';
import { plural } from '../common/text.ts';
import { InputError } from '../model/input-error.ts';
import { reportJson } from '../report/output/json.ts';
import { reportCsv } from '../report/output/report-csv.ts';
import { warningsOf } from '../report/output/warnings.ts';
import { reportOf, type Report, type Steering } from '../report/report.ts';
import { loadUniter, measure } from './measure.ts';
import type { ReportOptions } from './options.ts';
import { checkOutput, writeOutput } from './printing/output.ts';
import { renderTable } from './printing/table.ts';
import { clearProgress, say, showProgress } from './terminal.ts';

type Format = NonNullable<ReportOptions['format']>;

const REMEDIES = { unit: "Set the model's unit with --model-units.", densities: '--densities' };

/** Returns the exit code. */
export async function report(paths: string[], options: ReportOptions): Promise<number> {
  await checkOutput(options.output, [...paths, options.densities]);
  const format = formatOf(options);
  const { result, warnings } = await makeReport(paths, options).finally(clearProgress);
  for (const warning of warnings) say(`Warning: ${warning}`);
  await writeOutput(await render(result, warnings, format, options), options.output);

  const { verdicts, statuses } = result.totals;
  const causes = [
    verdicts.differs + statuses.failed > 0 &&
      `${plural(verdicts.differs, 'element')} off the host's volume, and ${statuses.failed} not measured`,
    ...result.surveys.map(({ model }) => model.isDamaged && `${model.name} is damaged`),
  ].filter(Boolean);
  if (!options.check || causes.length === 0) return 0;
  say(`Check failed: ${causes.join('; ')}.`);
  return 1;
}

function formatOf({ format, output = '' }: ReportOptions): Format {
  const ending = extname(output).slice(1).toLowerCase();
  if (/^(xls[xmb]?|ods|pdf|docx?)$/.test(ending))
    throw new InputError(`Cannot write ${output}: reports are text. Name a .csv file, which Excel opens.`);
  return format ?? (ending === 'csv' || ending === 'json' ? ending : 'table');
}

async function makeReport(paths: string[], options: ReportOptions): Promise<{ result: Report; warnings: string[] }> {
  const groupBy = options.groupBy ? [options.groupBy] : [];
  const { table, judgement, ...measured } = await measure(paths, options, groupBy.includes('assembly'));
  const choices = { ...judgement, datum: options.datum, groupBy, uniter: options.net ? await loadUniter() : undefined };
  const onProgress: Steering['onProgress'] = (done, total, stage) => showProgress(stage, done / total);
  const result = await reportOf(measured, choices, { onProgress });
  const warnings = warningsOf(result, { ...options, rules: table.rules, remedies: REMEDIES });
  return { result, warnings: [...table.warnings, ...warnings] };
}

async function render(result: Report, warnings: string[], format: Format, options: ReportOptions): Promise<string> {
  if (format === 'json') return `${JSON.stringify(reportJson(result, warnings), null, 2)}\n`;
  return format === 'csv' ? reportCsv(result, options) : renderTable(result, options);
}
