/** The `diff` command: read two revisions, measure and match them, print what has changed. */
import { plural } from '../common/text.ts';
import { diffCsv } from '../exports/csv.ts';
import { diffJson } from '../exports/json.ts';
import { diffWorkbook } from '../exports/workbook/workbook.ts';
import type { Both } from '../geometry/maths/lists.ts';
import { InputError } from '../model/input-error.ts';
import type { SourceModel } from '../model/source.ts';
import { diffOnModels } from '../revisions/diff-on-models.ts';
import { diffNotes, revisionWarnings } from '../revisions/summary/sentences.ts';
import type { ReportFlags } from './options.ts';
import { renderDiffTable } from './printing/diff-table.ts';
import { checkOutput, failCheck, formatOf, jsonText, widthFor, writeOutput } from './printing/output.ts';
import { withInputs } from './read-models.ts';
import { say } from './terminal.ts';

export async function diff(paths: Both<string>, flags: ReportFlags): Promise<void> {
  await checkOutput(flags.output, [...paths, flags.densities, flags.template]);
  if (/\.ifc$/i.test(flags.output ?? ''))
    throw new InputError(`Cannot write ${flags.output}: name an .xlsx, .csv or .json file.`);
  const format = formatOf(paths, flags);
  const [result, options] = await withInputs(paths, flags, async (models, table, services) => {
    const options = { ...flags, table };
    return [await diffOnModels(models as Both<SourceModel>, options, services), options] as const;
  });
  const [notes, warnings] = [
    diffNotes(result, flags.units),
    revisionWarnings(result, { ...options, namesFlags: true }),
  ];
  const renderers = {
    table: () => renderDiffTable(result, flags.units, widthFor(flags), !flags.output && process.stdout.isTTY),
    csv: () => diffCsv(result, options),
    json: () => jsonText(diffJson(result, [...notes, ...warnings])),
    xlsx: () => diffWorkbook(result, options),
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
  ];
  failCheck(
    flags,
    causes,
    result.sides.map(({ surveys }) => surveys[0].model),
  );
}
