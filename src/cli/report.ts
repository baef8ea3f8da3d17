/** The `report` command: read, measure, print. */
import { listOf, plural } from '../common/text.ts';
import { InputError } from '../model/input-error.ts';
import { materialsByVolume } from '../report/by-material.ts';
import type { DensityTable } from '../report/output/density-rows.ts';
import { warningsOf } from '../report/output/warnings.ts';
import { reportOf, type Report, type Steering } from '../report/report.ts';
import { loadUniter, measure } from './measure.ts';
import type { ReportOptions } from './options.ts';
import { formatOf, render } from './printing/formats.ts';
import { checkOutput, writeOutput } from './printing/output.ts';
import { clearProgress, say, showProgress } from './terminal.ts';

const REMEDIES = { unit: " Set the model's unit with --model-units.", densities: ': see --densities' };

/** Returns the exit code. */
export async function report(paths: string[], options: ReportOptions): Promise<number> {
  await checkOutput(options.output, [...paths, options.densities]);
  const format = formatOf(paths, options);
  const { result, table } = await makeReport(paths, options, format === 'ifc').finally(clearProgress);
  const warningsWith = (remedies?: typeof REMEDIES): string[] => [
    ...table.warnings,
    ...warningsOf(result, { ...options, rules: table.rules, remedies }),
  ];
  const warnings = warningsWith(REMEDIES);
  for (const warning of warnings) say(`Warning: ${warning}`);
  await writeOutput(
    await render(result, format === 'xlsx' ? warningsWith() : warnings, format, paths, options),
    options.output,
  );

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

async function makeReport(
  paths: string[],
  options: ReportOptions,
  needsAssemblies: boolean,
): Promise<{ result: Report; table: DensityTable }> {
  const { datum, groupBy = [], material, net } = options;
  const { table, judgement, ...measured } = await measure(
    paths,
    options,
    needsAssemblies || groupBy.includes('assembly'),
  );
  const choices = { ...judgement, datum, groupBy, material, uniter: net ? await loadUniter() : undefined };
  const onProgress: Steering['onProgress'] = (done, total, stage) => showProgress(stage, done / total);
  const result = await reportOf(measured, choices, { onProgress });
  const [missing] = result.materials?.unfound ?? [];
  if (missing) {
    const known = materialsByVolume(result.all);
    const others = known.length > 0 ? `There is ${listOf(known)}.` : 'The model names no materials.';
    throw new InputError(`No element has "${missing}" in its material. ${others}`);
  }
  return { result, table };
}
