/** From models that are read in full to a report, for the command and the library. A viewer's models arrive by and by: see `Engine`. */
import type { Control } from '../common/time-slices.ts';
import type { Runner } from '../comparing/examine.ts';
import { Survey, type Finding } from '../comparing/survey.ts';
import {
  DEFAULTS,
  type Checked,
  type CUT_OPTIONS,
  type Datum,
  type REPORT_OPTIONS,
  type SOURCE_OPTIONS,
} from '../model/options.ts';
import type { SourceElement, SourceModel } from '../model/source.ts';
import { densityLookup } from '../weighing/densities.ts';
import type { DensityTable } from '../weighing/table/density-rows.ts';
import { restOfAssemblies } from './assemblies.ts';
import { unfoundText } from './by-material.ts';
import { STATED_NAMES, statedSizesIn } from './dimensions.ts';
import { chooseElements, filterEntries, refuse, type Unfound } from './filter.ts';
import { readFields, type ChosenFields } from './properties/chosen-fields.ts';
import { unmetConditions } from './properties/field-warnings.ts';
import { namedAmong, readProperties } from './properties/field.ts';
import { reportOf, type Measured, type Report } from './report.ts';
import type { Judgement } from './row.ts';

export interface ReportChoices extends Checked<typeof REPORT_OPTIONS & typeof CUT_OPTIONS & typeof SOURCE_OPTIONS> {
  tolerance: number;
  datum: Datum;
  table: DensityTable;
  /** Also measures what the filter leaves out of the assemblies that it touches. */
  withRest?: boolean;
  /** The options that a template has set. Where one of those finds nothing, that is a warning and no error. */
  fromTemplate?: string[];
}

export interface Services {
  run: Runner;
  onProgress?: Control['onProgress'];
}

export async function reportOnModels(
  models: SourceModel[],
  choices: ReportChoices,
  services: Services,
): Promise<Report> {
  const { fields, chosen, onUnfound, warnings } = await choose(models, choices);
  const withRest = choices.withRest || fields.groupBy.includes('assembly');
  const measured = await measureModels(models, chosen, { ...choices, withRest }, services);
  const report = await reportOnMeasured(measured, choices, fields, services);
  checkFinds([report], onUnfound);
  return { ...report, warnings: [...warnings, ...report.warnings] };
}

/** What the options ask for, as far as that is known before measuring. */
interface Asked {
  fields: ChosenFields;
  onUnfound: Unfound;
  /** Gets what a template does not find. */
  warnings: string[];
}

export async function choose(
  models: SourceModel[],
  choices: ReportChoices,
): Promise<Asked & { chosen: SourceElement[][] }> {
  const asked = await readChoices(models, choices);
  return { ...asked, chosen: chooseElements(models, choices, asked.onUnfound) };
}

/** It touches no geometry, which a viewer has to copy. */
export async function readChoices(models: SourceModel[], choices: ReportChoices): Promise<Asked> {
  const warnings: string[] = [];
  const onUnfound: Unfound = (option, sentence) => {
    if (!choices.fromTemplate?.includes(option)) refuse(option, sentence);
    // A report warns of its own fields.
    if (!['column', 'where', 'groupBy'].includes(option)) warnings.push(sentence);
  };
  const fields = await readFields(models, choices, choices.units ?? DEFAULTS.units);
  for (const fault of fields.faults) onUnfound(...fault);
  for (const text of choices.priority ?? []) {
    const holds = ({ category }: SourceElement): unknown => category?.toLowerCase().includes(text.trim().toLowerCase());
    if (!models.some(({ elements }) => elements.some(holds)))
      onUnfound('priority', `No element has "${text}" in its category.`);
  }
  return { fields, onUnfound, warnings };
}

/** Tells of the conditions and the materials that none of the reports has found. */
export function checkFinds(reports: Report[], onUnfound: Unfound): void {
  const [{ conditions, materials }, all] = [reports[0], reports.flatMap((report) => report.pieces ?? report.all)];
  if (all.length === 0) return;
  for (const sentence of unmetConditions({ conditions, all })) onUnfound('where', sentence);
  const meeting = filterEntries(all, { conditions }).entries;
  for (const text of meeting.length > 0 ? (materials?.unfound ?? []) : [])
    if (reports.every((report) => report.materials!.unfound.includes(text)))
      onUnfound('material', unfoundText(text, meeting));
}

/** `chosen` has the elements of each model. */
export async function measureModels(
  models: SourceModel[],
  chosen: SourceElement[][],
  choices: ReportChoices,
  { run, onProgress }: Services,
): Promise<Measured> {
  const surveys = models.map((model) => new Survey(model, run, choices.modelUnits, choices.tolerance / 100));
  const [findings, rest]: Finding[][][] = [[], []];
  for (const [i, survey] of surveys.entries()) {
    const control: Control = {
      onProgress: (done, total) => onProgress?.(done, total, `Measuring ${survey.model.name}`),
    };
    findings.push(await survey.measure(chosen[i], control));
    if (choices.withRest) rest.push(await survey.measure(restOfAssemblies(survey.model, chosen[i]), control));
  }
  return { surveys, findings: findings.flat(), rest: rest.flat() };
}

export const judgementOf = ({ tolerance, table }: ReportChoices): Judgement => ({
  tolerance: tolerance / 100,
  densities: densityLookup(table.rules),
});

export async function reportOnMeasured(
  measured: Measured,
  choices: ReportChoices,
  fields: ChosenFields,
  { onProgress }: Services,
): Promise<Report> {
  const models = measured.surveys.map(({ model }) => model);
  const statedSizes = choices.dimensions
    ? statedSizesIn(await readProperties(models, namedAmong(STATED_NAMES)))
    : undefined;
  return reportOf(measured, { ...choices, ...fields, ...judgementOf(choices), statedSizes }, { onProgress });
}
