/** Reads the models and the density table of a command, with progress on the terminal. */
import { InputError } from '../model/input-error.ts';
import type { SourceModel } from '../model/source.ts';
import { causeOf, readBytes } from '../node/disk.ts';
import { readModel } from '../node/read-path.ts';
import { onThreads } from '../node/threads/thread-pool.ts';
import { withDistinctNames } from '../readers/read-model.ts';
import type { ReadOptions } from '../readers/reader.ts';
import type { Services } from '../report/report-on-models.ts';
import type { DensityTable } from '../weighing/table/density-rows.ts';
import { isCloudModel } from './cloud/address.ts';
import { clearProgress, confirm, say, showProgress } from './terminal.ts';

export async function readModels(paths: string[], options: ReadOptions): Promise<SourceModel[]> {
  const cloud = paths.find(isCloudModel);
  if (cloud) {
    throw new InputError(
      `Cannot read ${cloud}: a model in Autodesk's cloud is measured in the Autodesk Viewer, so open it with "bim-centroid view" and export from the panel.`,
    );
  }
  const models: SourceModel[] = [];
  for (const path of paths) {
    const onProgress = (share: number): void => showProgress(`Reading ${path}`, share);
    onProgress(0);
    models.push(await readModel(path, { ...options, onProgress, onMessage: say, confirm: () => confirm('Go on?') }));
  }
  return withDistinctNames(models, paths);
}

/** Reads the models and the density table, and does the work on them with threads and a line of progress. */
export async function withInputs<T>(
  paths: string[],
  flags: ReadOptions & { densities?: string },
  work: (models: SourceModel[], table: DensityTable, services: Services) => Promise<T>,
): Promise<T> {
  try {
    const models = await readModels(paths, { ...flags, colours: false });
    const table = await readTable(flags.densities, models);
    const onProgress: Services['onProgress'] = (done, total, stage = '') => showProgress(stage, done / total);
    return await onThreads((run) => work(models, table, { run, onProgress }));
  } finally {
    clearProgress();
  }
}

async function readTable(path: string | undefined, models: SourceModel[]): Promise<DensityTable> {
  if (path === undefined) return { rules: [], warnings: [] };
  const { parseDensities } = await import('../weighing/table/density-file.ts');
  try {
    return await parseDensities(await readBytes(path), models);
  } catch (error) {
    throw new InputError(`Cannot use the densities in ${path}: ${causeOf(error)}.`);
  }
}
