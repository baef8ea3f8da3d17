/** Gets models from the server or from files, each with the way to a copy that has results in it. */
import type { NamedFile, Opened } from '../../browser/file-tasks.ts';
import type { PropertyFetcher } from '../../model/model-bytes.ts';
import { isIfcName } from '../../model/result-sets.ts';
import type { SourceModel } from '../../model/source.ts';
import type { HostModel } from '../../panel/host.ts';
import { askServer, fetchModels, receiveModels } from '../from-server.ts';
import type { Preview } from '../preview.ts';
import { inWorker } from './in-worker.ts';

/** `server` stands for the models that the command was given. */
export type Source = Opened | 'server';

export interface Read {
  models: SourceModel[];
  saidOf(index: number): Partial<HostModel>;
  /** Sentences on the files that were not read. */
  unread?: string[];
}

export async function readSource(
  source: Source,
  volumeProperty: string,
  onProgress: (share: number) => void,
  signal: AbortSignal,
  preview?: Preview,
): Promise<Read> {
  if (source === 'server') {
    const { models, modelUnits } = await fetchModels(volumeProperty, onProgress, signal);
    const fetchIfc = async (index: number): Promise<Blob> => (await askServer(`/ifc?model=${index}`)).blob();
    return { models, saidOf: (i) => ({ modelUnits, copyWithResults: copier(models[i].name, () => fetchIfc(i)) }) };
  }
  const onPreview = (some: Blob): void =>
    preview?.add(receiveModels(new Response(some), () => {}).then(({ models }) => models));
  const { bytes, places, unread } = await inWorker({ ...source, volumeProperty }, { onProgress, onPreview, signal });
  const fetchProperties: PropertyFetcher = async (i, ids, signal) =>
    (await inWorker({ files: source.files, place: places[i], ids }, { signal })).bytes;
  const { models } = await receiveModels(new Response(bytes), onProgress, fetchProperties);
  const own = places.map((place) => source.files[place]);
  return { models, unread, saidOf: (i) => ({ copyWithResults: copier(own[i].name, async () => own[i].bytes) }) };
}

function copier(name: string, getBytes: () => Promise<NamedFile['bytes']>): HostModel['copyWithResults'] {
  if (!isIfcName(name)) return undefined;
  return async (sets) => (await inWorker({ ifc: { name, bytes: await getBytes() }, sets })).bytes;
}
