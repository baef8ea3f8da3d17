/** The `diff` command: read two revisions, measure and match them, print what has changed. */
import { plural } from '../common/text.ts';
import { InputError } from '../model/input-error.ts';
import type { SourceModel } from '../model/source.ts';
import { NODE } from '../node/runtime.ts';
import { onThreads } from '../node/threads/thread-pool.ts';
import { diffCsv } from '../exports/diff-csv.ts';
import { diffJson } from '../exports/json.ts';
import { diffNotes, revisionWarnings } from '../revisions/summary/sentences.ts';
import { diffWorkbook } from '../exports/workbook/diff.ts';
import { COMMAND_REMEDIES } from '../report/warnings.ts';
import type { Both } from '../revisions/classes.ts';
import { diffOnModels } from '../revisions/diff-on-models.ts';
import type { ReportOptions } from './options.ts';
import { renderDiffTable } from './printing/diff-table.ts';
import { formatOf, jsonText, occasionOf, widthFor } from './printing/formats.ts';
import { checkOutput, writeOutput } from './printing/output.ts';
import { readInputs } from './read-models.ts';
import { clearProgress, say, showProgress } from './terminal.ts';

/** Returns the exit code. */
export async function diff(paths: Both<string>, options: ReportOptions): Promise<number> {
  await checkOutput(options.output, [...paths, options.densities]);
  if (/\.ifc$/i.test(options.output ?? ''))
    throw new InputError(`Cannot write ${options.output}: name an .xlsx, .csv or .json file.`);
  const format = formatOf(paths, options);

  const { models, table } = await readInputs(paths, options).finally(clearProgress);
  const choices = { ...options, tolerance: options.tolerance / 100 };
  const means = { loadManifold: NODE.loadManifold, onStep: showProgress };
  const result = await onThreads((run) =>
    diffOnModels(models as Both<SourceModel>, table.rules, choices, { ...means, run }),
  ).finally(clearProgress);

  const warningsWith = (remedies?: typeof COMMAND_REMEDIES): string[] => [
    ...table.warnings,
    ...revisionWarnings(result, { ...options, rules: table.rules, remedies }),
  ];
  const [notes, warnings] = [diffNotes(result, options.units), warningsWith(COMMAND_REMEDIES)];
  const renderers = {
    table: () => renderDiffTable(result, options.units, widthFor(options), !options.output && process.stdout.isTTY),
    csv: () => diffCsv(result, options),
    json: () => jsonText(diffJson(result, [...notes, ...warnings])),
    xlsx: () => diffWorkbook(result, occasionOf(options, [...notes, ...warningsWith()])),
  };
  // A table has the notes under its totals.
  const isNoted = format === 'table' && !options.output;
  for (const warning of isNoted ? warnings : [...notes, ...warnings]) say(`Warning: ${warning}`);
  await writeOutput(await renderers[format as keyof typeof renderers](), options.output);

  const causes = [
    result.changes.length > 0 && plural(result.changes.length, 'change'),
    result.shift && 'the whole model has shifted',
    result.isRemapped && 'the shared coordinates have changed',
    result.restated.length > 0 && 'the stated weight of an assembly has changed',
    ...models.map(({ name, isDamaged }) => isDamaged && `${name} is damaged`),
  ].filter(Boolean);
  if (!options.check || causes.length === 0) return 0;
  say(`Check failed: ${causes.join('; ')}.`);
  return 1;
}
