/** From models that are read in full to a report, for the command and the library. A viewer's models arrive by and by: see `Engine`. */
import type { ManifoldToplevel } from 'manifold-3d';
import type { Control } from '../common/time-slices.ts';
import type { Runner } from '../comparing/examine.ts';
import { Survey, type Finding } from '../comparing/survey.ts';
import { InputError } from '../model/input-error.ts';
import type { Checked, Datum, REPORT_OPTIONS, SOURCE_OPTIONS } from '../model/options.ts';
import type { SourceModel } from '../model/source.ts';
import { densityLookup } from '../weighing/densities.ts';
import type { DensityTable } from '../weighing/table/density-rows.ts';
import { restOfAssemblies } from './assemblies.ts';
import { unfoundText } from './by-material.ts';
import { chooseElements } from './filter.ts';
import { reportOf, type Measured, type Report } from './report.ts';

/** A Boolean union of this many triangles takes several seconds. More are sampled. */
export const MOST_UNITED = 200_000;

export interface ReportChoices extends Checked<typeof REPORT_OPTIONS & typeof SOURCE_OPTIONS> {
  tolerance: number;
  datum: Datum;
  table: DensityTable;
  /** Also measures what the filter leaves out of the assemblies that it touches. */
  withRest?: boolean;
}

export interface Services {
  run: Runner;
  loadManifold(): Promise<ManifoldToplevel>;
  onProgress?: Control['onProgress'];
}

export async function reportOnModels(
  models: SourceModel[],
  choices: ReportChoices,
  services: Services,
): Promise<Report> {
  const report = await reportOnMeasured(await measureModels(models, choices, services), choices, services);
  const [missing] = report.materials?.unfound ?? [];
  if (missing) throw new InputError(unfoundText(missing, report.all));
  return report;
}

/** `chosen` has the elements of each model, where they are not just those that the filter leaves. */
export async function measureModels(
  models: SourceModel[],
  choices: ReportChoices,
  { run, onProgress }: Services,
  chosen = chooseElements(models, choices),
): Promise<Measured> {
  const surveys = models.map((model) => new Survey(model, run, choices.modelUnits, choices.tolerance / 100));
  const [findings, rest]: Finding[][][] = [[], []];
  for (const [i, survey] of surveys.entries()) {
    const control: Control = {
      onProgress: (done, total) => onProgress?.(done, total, `Measuring ${survey.model.name}`),
    };
    findings.push(await survey.measure(chosen[i], control));
    if (choices.withRest || choices.groupBy?.includes('assembly'))
      rest.push(await survey.measure(restOfAssemblies(survey.model, chosen[i]), control));
  }
  return { surveys, findings: findings.flat(), rest: rest.flat() };
}

export async function reportOnMeasured(
  measured: Measured,
  choices: ReportChoices,
  { loadManifold, onProgress }: Services,
): Promise<Report> {
  const uniter = choices.net ? { library: await loadManifold(), mostTriangles: MOST_UNITED } : undefined;
  const judgement = { tolerance: choices.tolerance / 100, densities: densityLookup(choices.table.rules) };
  return reportOf(measured, { ...choices, ...judgement, uniter }, { onProgress });
}
