/** From models that are read in full, and the command's options, to a report. The library takes the same way. */
import type { ManifoldToplevel } from 'manifold-3d';
import { InputError } from '../model/input-error.ts';
import type { SourceModel } from '../model/source.ts';
import { unfoundText } from './by-material.ts';
import type { Runner } from '../comparing/examine.ts';
import type { Datum } from './datum.ts';
import type { GroupKey } from './groups.ts';
import { measureModels, type Measured, type Measuring } from './measure-models.ts';
import { reportOf, type Report, type Steering } from './report.ts';
import { densityLookup } from '../weighing/densities.ts';
import type { DensityRule } from '../weighing/density-rules.ts';

/** A Boolean union of this many triangles takes several seconds. More are sampled. */
export const MOST_UNITED = 200_000;

export interface ReportChoices extends Measuring {
  datum: Datum;
  groupBy?: GroupKey[];
  material?: string[];
  net?: boolean;
}

export interface Means {
  run: Runner;
  loadManifold(): Promise<ManifoldToplevel>;
  onStep?(label: string, share: number): void;
}

export async function reportOnModels(
  models: SourceModel[],
  rules: DensityRule[],
  choices: ReportChoices,
  means: Means,
): Promise<Report> {
  const withRest = choices.withRest || choices.groupBy?.includes('assembly');
  const measured = await measureModels(models, { ...choices, withRest }, means.run, means.onStep);
  const report = await reportOnMeasured(measured, rules, choices, means);
  const [missing] = report.materials?.unfound ?? [];
  if (missing) throw new InputError(unfoundText(missing, report.all));
  return report;
}

export async function reportOnMeasured(
  measured: Measured,
  rules: DensityRule[],
  { tolerance, datum, groupBy, material, net }: ReportChoices,
  { loadManifold, onStep }: Means,
): Promise<Report> {
  const uniter = net ? { library: await loadManifold(), mostTriangles: MOST_UNITED } : undefined;
  const onProgress: Steering['onProgress'] = (done, total, stage) => onStep?.(stage, done / total);
  const densities = densityLookup(rules);
  return reportOf(measured, { tolerance, densities, datum, groupBy, material, uniter }, { onProgress });
}
