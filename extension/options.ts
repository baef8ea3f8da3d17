/** Checks what an app passes to the extension and to its `report`. */
import * as v from 'valibot';
import { capitalised } from '../src/common/text.ts';
import type { ReportOptions } from '../src/library/extension.ts';
import { InputError, messageOf } from '../src/model/input-error.ts';
import { checkedOptions, CUT_OPTIONS, oneOf, REPORT_OPTIONS, SOURCE_OPTIONS } from '../src/model/options.ts';
import { SCOPES, TABS, type Tab } from '../src/model/panel-options.ts';
import type { SourceModel } from '../src/model/source.ts';
import { parseTemplate, underTemplate } from '../src/model/template.ts';
import type { jsonReportOf } from '../src/panel/state/json-report.ts';
import { checkedSettings, refusal, SETTING_NAMES, type Settings } from '../src/panel/state/settings.ts';
import { parseDensities } from '../src/weighing/table/density-file.ts';

const TAB = v.pipe(v.string(), v.transform(capitalised), v.picklist(TABS));
const OF_PANEL = {
  tabs: { schema: v.pipe(v.array(TAB), v.nonEmpty()), must: `a list of some of ${TABS.join(', ')}`, help: '' },
};

const OF_REPORT = { ...REPORT_OPTIONS, ...CUT_OPTIONS, ...SOURCE_OPTIONS, scope: oneOf(SCOPES, '') };

/** Returns the sentences that it has put on the console. */
function warnOfUnknown(given: object, known: string[], passed: string[] = []): string[] {
  const unknown = Object.keys(given).filter((name) => ![...known, ...passed].includes(name));
  const warnings = unknown.map((name) => `There is no option "${name}", so it is ignored.`);
  for (const warning of warnings) console.warn(`BimCentroid: ${warning} The options are ${known.join(', ')}.`);
  return warnings;
}

/** The Viewer gives its whole `config` to the extensions that are listed in it. */
export function checkedPanelOptions(given: object, config: object): { settings: Partial<Settings>; tabs?: Tab[] } {
  warnOfUnknown(given, [...SETTING_NAMES, 'tabs'], ['manifoldUrl', ...Object.keys(config)]);
  return { settings: checkedSettings(given), ...checkedOptions(OF_PANEL, given, refusal) };
}

async function parseFile<T>(
  option: string,
  file: NonNullable<ReportOptions['template']>,
  parse: (bytes: Uint8Array) => Promise<T>,
): Promise<T> {
  if (!file.bytes) throw refusal(option, '{ name, bytes }', file);
  try {
    return await parse(new Uint8Array(await new Blob([file.bytes as BlobPart]).arrayBuffer()));
  } catch (cause) {
    throw new InputError(`Cannot use ${file.name}: ${messageOf(cause)}.`, { cause });
  }
}

/** What is not given is the template's, or else the panel's setting. */
export async function checkedReportOptions(
  given: ReportOptions,
  settings: Settings,
  modelsOf: () => Promise<SourceModel[]>,
): Promise<Parameters<typeof jsonReportOf>[2]> {
  const { signal, onProgress, template, densities = settings.densities } = given;
  const warnings = warnOfUnknown(given, [...Object.keys(OF_REPORT), 'densities', 'template', 'signal', 'onProgress']);
  const own = checkedOptions(OF_REPORT, given, refusal);
  const saved = template ? (await parseFile('template', template, parseTemplate)).options : {};
  if (saved.densities && !given.densities)
    throw new InputError(`The template names the densities in ${saved.densities}, so pass that file as "densities".`);
  const table = Array.isArray(densities)
    ? { rules: checkedSettings({ densities }).densities!, warnings: [] }
    : await parseFile('densities', densities, async (bytes) => parseDensities(bytes, await modelsOf()));
  const { tolerance, spaces } = settings;
  return {
    ...{ tolerance, spaces, datum: 'model', scope: 'all', signal, onProgress },
    ...underTemplate(saved, own),
    table: { ...table, warnings: [...warnings, ...table.warnings] },
  };
}
