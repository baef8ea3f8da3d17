/** The `report` command: read, measure, print. */
import { plural } from '../common/text.ts';
import { reportCsv } from '../exports/csv.ts';
import { reportJson } from '../exports/json.ts';
import { InputError } from '../model/input-error.ts';
import { causeOf, readBytes } from '../node/disk.ts';
import { differsInSize } from '../report/labels.ts';
import { reportOnModels } from '../report/report-on-models.ts';
import type { Report } from '../report/report.ts';
import { warningsOf } from '../report/warnings.ts';
import type { ReportFlags } from './options.ts';
import { checkOutput, failCheck, formatOf, jsonText, widthFor, writeOutput } from './printing/output.ts';
import { renderTable } from './printing/table.ts';
import { withInputs } from './read-models.ts';
import { say } from './terminal.ts';

export async function report(paths: string[], flags: ReportFlags): Promise<void> {
  await checkOutput(flags.output, [...paths, flags.densities, flags.template]);
  const format = formatOf(paths, flags);
  if (format === 'ifc' && (flags.box || flags.cutAt))
    throw new InputError(
      'An IFC file gets the figures of whole elements, so it cannot be written with --box or --cut-at.',
    );
  const [result, options] = await withInputs(paths, flags, async (models, table, services) => {
    const options = { ...flags, table, withRest: format === 'ifc' };
    return [await reportOnModels(models, options, services), options] as const;
  });
  const warnings = warningsOf(result, { ...options, namesFlags: true });
  if (format === 'ifc' && result.entries.some(({ isPart }) => isPart))
    warnings.push(
      'The IFC gets the figures of whole elements, which add up to more than the take-off of this material.',
    );
  for (const warning of warnings) say(`Warning: ${warning}`);
  const renderers = {
    table: () => renderTable(result, flags.units, widthFor(flags)),
    csv: () => reportCsv(result, options),
    json: () => jsonText(reportJson(result, warnings)),
    xlsx: async () => (await import('../exports/workbook/workbook.ts')).reportWorkbook(result, options),
    ifc: () => copyWithResults(result, paths[0]),
  };
  await writeOutput(await renderers[format](), flags.output);

  const { verdicts, statuses, wholeDiffers } = result.totals;
  const off = verdicts.differs + wholeDiffers;
  const cause =
    off + statuses.failed > 0 && `${plural(off, 'element')} off the host's volume, and ${statuses.failed} not measured`;
  const offSize = result.entries.filter(differsInSize).length;
  failCheck(
    flags,
    [cause, offSize > 0 && `${plural(offSize, 'element')} off the host's length or area`],
    result.surveys.map(({ model }) => model),
  );
}

async function copyWithResults(report: Report, path: string): Promise<Uint8Array[]> {
  const { resultSetsOf } = await import('../exports/result-sets.ts');
  const { ifcWithResults } = await import('../exports/ifc/write-ifc.ts');
  try {
    return await ifcWithResults(await readBytes(path), resultSetsOf(report, report.surveys[0]));
  } catch (error) {
    throw new InputError(`Cannot copy ${path}: ${causeOf(error)}.`);
  }
}
