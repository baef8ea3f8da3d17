/** The `report` command: read, measure, print. */
import { plural } from '../common/text.ts';
import { NODE } from '../node/runtime.ts';
import { onThreads } from '../node/threads/thread-pool.ts';
import type { DensityTable } from '../weighing/table/density-rows.ts';
import { COMMAND_REMEDIES, warningsOf } from '../report/warnings.ts';
import { reportOnModels } from '../report/report-on-models.ts';
import type { Report } from '../report/report.ts';
import type { ReportOptions } from './options.ts';
import { formatOf, render } from './printing/formats.ts';
import { checkOutput, writeOutput } from './printing/output.ts';
import { readInputs } from './read-models.ts';
import { clearProgress, say, showProgress } from './terminal.ts';

/** Returns the exit code. */
export async function report(paths: string[], options: ReportOptions): Promise<number> {
  await checkOutput(options.output, [...paths, options.densities]);
  const format = formatOf(paths, options);
  const { result, table } = await makeReport(paths, options, format === 'ifc').finally(clearProgress);
  const warningsWith = (remedies?: typeof COMMAND_REMEDIES): string[] => [
    ...table.warnings,
    ...warningsOf(result, { ...options, rules: table.rules, remedies }),
  ];
  const warnings = warningsWith(COMMAND_REMEDIES);
  if (format === 'ifc' && result.entries.some(({ isPart }) => isPart))
    warnings.push(
      'The IFC gets the figures of whole elements, which add up to more than the take-off of this material.',
    );
  for (const warning of warnings) say(`Warning: ${warning}`);
  await writeOutput(
    await render(result, format === 'xlsx' ? warningsWith() : warnings, format, paths, options),
    options.output,
  );

  const { verdicts, statuses, wholeDiffers } = result.totals;
  const off = verdicts.differs + wholeDiffers;
  const causes = [
    off + statuses.failed > 0 && `${plural(off, 'element')} off the host's volume, and ${statuses.failed} not measured`,
    ...result.surveys.map(({ model }) => model.isDamaged && `${model.name} is damaged`),
  ].filter(Boolean);
  if (!options.check || causes.length === 0) return 0;
  say(`Check failed: ${causes.join('; ')}.`);
  return 1;
}

async function makeReport(
  paths: string[],
  options: ReportOptions,
  needsAssemblies: boolean,
): Promise<{ result: Report; table: DensityTable }> {
  const { models, table } = await readInputs(paths, options);
  const choices = { ...options, tolerance: options.tolerance / 100, withRest: needsAssemblies };
  const means = { loadManifold: NODE.loadManifold, onStep: showProgress };
  return { result: await onThreads((run) => reportOnModels(models, table.rules, choices, { ...means, run })), table };
}
