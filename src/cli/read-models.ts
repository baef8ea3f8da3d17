/** Reads the models of a command, with progress on the terminal. Those of the same name get their path as a name. */
import { InputError } from '../model/input-error.ts';
import type { SourceModel } from '../model/source.ts';
import { readModel } from '../readers/read-model.ts';
import type { ReadOptions } from '../readers/reader.ts';
import { isCloudModel } from './cloud/address.ts';
import { confirm } from './confirm.ts';
import { say, showProgress } from './terminal.ts';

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
  return models.map((model, i) =>
    models.some((other) => other !== model && other.name === model.name) ? { ...model, name: paths[i] } : model,
  );
}
