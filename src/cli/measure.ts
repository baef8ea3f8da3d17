/** What `report` and `lift` share: from the paths of models and a density table to findings, on the command's threads. */
import { InputError } from '../model/input-error.ts';
import type { SourceModel } from '../model/source.ts';
import { readBytes } from '../readers/files.ts';
import { causeOf } from '../readers/read-model.ts';
import { DEFAULT_TOLERANCE } from '../report/comparing/verdict.ts';
import { measureModels, type Measured } from '../report/measure-models.ts';
import type { Uniter } from '../report/net/choose-union.ts';
import type { DensityTable } from '../report/output/density-rows.ts';
import type { Judgement } from '../report/row.ts';
import { densityLookup } from '../report/weighing/densities.ts';
import type { MeasuringOptions } from './options.ts';
import { readModels } from './read-models.ts';
import { showProgress } from './terminal.ts';
import { createThreadPool } from './threads/thread-pool.ts';

/** A Boolean union of this many triangles takes several seconds. More are sampled. */
const MOST_UNITED = 200_000;

export async function measure(
  paths: string[],
  options: MeasuringOptions,
  withRest: boolean,
): Promise<Measured & { table: DensityTable; judgement: Judgement }> {
  const models = await readModels(paths, { ...options, colours: false });
  const table = await readDensities(options.densities, models);
  const tolerance = (options.tolerance ?? 100 * DEFAULT_TOLERANCE) / 100;
  const pool = createThreadPool();
  try {
    const measured = await measureModels(models, { ...options, tolerance, withRest }, pool.run, showProgress);
    return { ...measured, table, judgement: { tolerance, densities: densityLookup(table.rules) } };
  } finally {
    pool.close();
  }
}

export async function loadUniter(): Promise<Uniter> {
  const library = await (await import('manifold-3d')).default();
  library.setup();
  return { library, mostTriangles: MOST_UNITED };
}

async function readDensities(path: string | undefined, models: SourceModel[]): Promise<DensityTable> {
  if (path === undefined) return { rules: [], warnings: [] };
  const { namesIn, parseDensities } = await import('../report/output/density-csv.ts');
  try {
    return parseDensities(await readBytes(path), namesIn(models));
  } catch (error) {
    throw new InputError(`Cannot use the densities in ${path}: ${causeOf(error)}.`);
  }
}
