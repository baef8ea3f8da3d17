/** The library's report, on what a viewer holds. */
import type { Control } from '../../common/time-slices.ts';
import { plainJson, reportJson, type JsonReport } from '../../exports/json.ts';
import { DEFAULTS } from '../../model/options.ts';
import type { Scope } from '../../model/panel-options.ts';
import { isCounted, type SourceElement } from '../../model/source.ts';
import { chooseElements } from '../../report/filter.ts';
import { checkFinds, judgementOf, readChoices, type ReportChoices } from '../../report/report-on-models.ts';
import { warningsOf } from '../../report/warnings.ts';
import type { Host, HostModel, Pick } from '../host.ts';
import type { Engine } from './engine.ts';
import { readingOf } from './reading.ts';

/** What is selected and hidden at one moment. An app may change both while its report is being made. */
export function momentOf(host: Host): { picks: Pick[]; hidden: Map<HostModel, ReturnType<Host['hiddenIn']>> } {
  return { picks: host.selection(), hidden: new Map(host.models().map((model) => [model, host.hiddenIn(model)])) };
}

export async function jsonReportOf(
  engine: Engine,
  { picks, hidden }: ReturnType<typeof momentOf>,
  choices: ReportChoices & Control & { scope: Scope },
): Promise<JsonReport> {
  const { host } = engine;
  const { scope, id, category, spaces } = choices;
  const surveys = await engine.surveys(host.models());
  const models = surveys.map(({ model }) => model);
  const { fields, onUnfound, warnings } = await readChoices(models, choices);
  const named = (id ?? category) && new Set(chooseElements(models, choices, onUnfound).flat());
  const isWanted = (element: SourceElement, model: HostModel): boolean =>
    !(scope === 'shown' && hidden.get(model)?.(element)) && (named?.has(element) ?? isCounted(element, spaces));
  const findings =
    scope === 'selection'
      ? (await engine.find(picks, choices)).filter(({ element }) => named?.has(element) ?? true)
      : await engine.findAll(isWanted, choices);
  const report = await readingOf(engine, findings, {
    ...choices,
    ...fields,
    ...judgementOf(choices),
    scope: scope === 'all' ? undefined : scope,
    withRest: fields.groupBy.includes('assembly'),
    ifNone: surveys,
  });
  checkFinds([report], onUnfound);
  return plainJson(reportJson(report, [...warnings, ...warningsOf(report, { ...DEFAULTS, ...choices })]));
}
