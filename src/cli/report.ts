/** The `report` command: read, measure, print. */
import { extname } from 'node:path';
import { plural } from '../common/text.ts';
import { IDENTITY } from '../geometry/maths/matrix.ts';
import { InputError } from '../model/input-error.ts';
import { datumPlacement, relocate } from '../report/datum.ts';
import { groupEntries } from '../report/groups.ts';
import { partText } from '../report/output/part-text.ts';
import type { Report } from '../report/report.ts';
import { totalsOf } from '../report/totals.ts';
import { countOverlapsOnce, measureModels } from './measure-models.ts';
import type { ReportOptions } from './options.ts';
import { checkOutput, writeOutput } from './printing/output.ts';
import { render } from './printing/render.ts';
import { warningsOf } from './printing/warnings.ts';
import { clearProgress, say } from './terminal.ts';

/** Returns the exit code. */
export async function report(paths: string[], options: ReportOptions): Promise<number> {
  await checkOutput(options.output, [...paths, options.densities]);
  const format = formatOf(options);
  const result = await buildReport(paths, options).finally(clearProgress);
  for (const warning of result.warnings) say(`Warning: ${warning}`);
  await writeOutput(render(result, format, options), options.output);

  const { verdicts, statuses } = result.totals;
  const causes = [
    verdicts.differs + statuses.failed > 0 &&
      `${plural(verdicts.differs, 'element')} off the host's volume, and ${statuses.failed} not measured`,
    ...result.damaged.map((name) => `${name} is damaged`),
  ].filter(Boolean);
  if (!options.check || causes.length === 0) return 0;
  say(`Check failed: ${causes.join('; ')}.`);
  return 1;
}

function formatOf({ format, output = '' }: ReportOptions): NonNullable<ReportOptions['format']> {
  const ending = extname(output).slice(1).toLowerCase();
  if (/^(xls[xmb]?|ods|pdf|docx?)$/.test(ending))
    throw new InputError(`Cannot write ${output}: reports are text. Name a .csv file, which Excel opens.`);
  return format ?? (ending === 'csv' || ending === 'json' ? ending : 'table');
}

async function buildReport(paths: string[], options: ReportOptions): Promise<Report & { damaged: string[] }> {
  const measured = await measureModels(paths, options, options.groupBy === 'assembly');
  const placement = datumPlacement(options.datum, measured.entries);
  const { entries: unplaced, whole } = await countOverlapsOnce(measured.entries, placement, options);
  const entries = unplaced.map((entry) => relocate(entry, placement));
  const totals = { ...totalsOf(entries), ...whole };
  const framing = { datum: options.datum, placement, together: () => IDENTITY };
  const groups = options.groupBy && groupEntries(entries, options.groupBy, framing, [...entries, ...measured.rest]);
  const parts = (groups ?? []).flatMap(({ part }) => (part ? partText(part, options.units) : []));
  const warnings = [...measured.warnings, ...warningsOf(entries, totals, measured.rules, options), ...parts];
  return {
    entries,
    totals,
    axes: placement.axes,
    groups,
    warnings,
    damaged: measured.damaged,
  };
}
