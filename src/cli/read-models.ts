/** Reads the models and the density table of a command, with progress on the terminal. */
import { InputError } from '../model/input-error.ts';
import type { SourceModel } from '../model/source.ts';
import { causeOf, readBytes } from '../node/disk.ts';
import { readModel } from '../node/read-path.ts';
import { withDistinctNames } from '../readers/read-model.ts';
import type { ReadOptions } from '../readers/reader.ts';
import type { DensityTable } from '../weighing/table/density-rows.ts';
import { isCloudModel } from './cloud/address.ts';
import type { MeasuringOptions } from './options.ts';
import { confirm, say, showProgress } from './terminal.ts';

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

export async function readInputs(
  paths: string[],
  options: MeasuringOptions,
): Promise<{ models: SourceModel[]; table: DensityTable }> {
  const models = await readModels(paths, { ...options, colours: false });
  if (options.densities === undefined) return { models, table: { rules: [], warnings: [] } };
  const { namesIn, parseDensities } = await import('../weighing/table/density-file.ts');
  try {
    return { models, table: parseDensities(await readBytes(options.densities), namesIn(models)) };
  } catch (error) {
    throw new InputError(`Cannot use the densities in ${options.densities}: ${causeOf(error)}.`);
  }
}
