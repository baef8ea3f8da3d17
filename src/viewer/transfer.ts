/** Gets models from the server: those that it was started with, or what it reads from the user's files. */
import { decodeModels, type Message } from '../model/model-bytes.ts';
import type { SourceModel } from '../model/source.ts';
import type { LengthUnit } from '../model/units.ts';
import type { HostModel } from '../panel/host.ts';
import type { Settings } from '../panel/state/settings.ts';

export interface Upload {
  /** Relative, since a model finds its companions by where they lie. */
  path: string;
  file: File;
}

interface Received {
  models: SourceModel[];
  modelUnits?: LengthUnit;
}

const NEWLINE = 10;

/** The server has stopped before a costly read. The message is a clause and a sentence that tell the cost. */
export class CostlyRead extends Error {}

/** What the command's options put in the place of remembered settings. A server that is gone shows when models are fetched. */
export function fetchSettings(): Promise<Partial<Settings>> {
  return askServer('/settings').then(
    (response) => response.json(),
    () => ({}),
  );
}

export async function fetchModels(
  uploads: Upload[] | null,
  volumeProperty: string,
  onProgress: (share: number) => void,
): Promise<Received> {
  const body = uploads && (await bodyOf(uploads));
  const address = `/models?${new URLSearchParams({ volumeProperty })}`;
  return receiveModels(await askServer(address, body ? { method: 'POST', body } : {}), onProgress);
}

/** What makes a copy of the model at `index` with results in it, if that is an IFC file. */
export function ifcCopier(
  uploads: Upload[] | null,
  models: SourceModel[],
  index: number,
): HostModel['copyWithResults'] {
  const isIfc = (name: string): boolean => /\.ifc(zip)?$/i.test(name);
  if (!isIfc(models[index].name)) return undefined;
  const rank = models.slice(0, index).filter(({ name }) => isIfc(name)).length;
  const own = uploads?.filter(({ path }) => isIfc(path)).slice(rank, rank + 1) ?? [];
  return async (sets) => {
    const results = { path: 'results.json', file: new File([JSON.stringify(sets)], '') };
    return (await askServer(`/ifc?model=${index}`, { method: 'POST', body: await bodyOf([results, ...own]) })).blob();
  };
}

async function bodyOf(uploads: Upload[]): Promise<Blob> {
  await Promise.all(uploads.map(checkReadable));
  const list = uploads.map(({ path, file }) => ({ path, size: file.size }));
  return new Blob([`${JSON.stringify(list)}\n`, ...uploads.map(({ file }) => file)]);
}

/** A browser refuses a file that has changed since it was chosen, and sending that fails as if the server were gone. */
async function checkReadable({ path, file }: Upload): Promise<void> {
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch((cause) => {
      throw new Error(`${path} has changed or moved since you chose it. Open it again.`, { cause });
    });
}

export async function askServer(path: string, request?: RequestInit): Promise<Response> {
  const response = await fetch(path, request).catch(() => null);
  if (!response) throw new Error('The bim-centroid server does not answer. Is it still running?');
  if (!response.ok) throw new Error(`The bim-centroid server says: ${await response.text()}`);
  return response;
}

export async function receiveModels(response: Response, onProgress: (share: number) => void): Promise<Received> {
  const reader = response.body!.getReader();
  let line: BlobPart[] = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    let chunk = part.value;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE)) {
      const message = JSON.parse(await new Blob([...line, chunk.subarray(0, end)]).text()) as Message;
      [line, chunk] = [[], chunk.subarray(end + 1)];
      if ('error' in message) throw new Error(message.error);
      if ('cost' in message) throw new CostlyRead(message.cost);
      if ('progress' in message) {
        onProgress(message.progress);
        continue;
      }
      const rest = [chunk];
      for (let more = await reader.read(); !more.done; more = await reader.read()) rest.push(more.value);
      return { models: decodeModels(message, await new Blob(rest).arrayBuffer()), modelUnits: message.modelUnits };
    }
    line.push(chunk);
  }
  throw new Error('The server stopped before the model was read.');
}

export function uploadsOf(files: FileList): Upload[] {
  return Array.from(files, (file) => ({ path: file.webkitRelativePath || file.name, file }));
}

/** The files that were dropped, and all those in folders that were. Call it while the event lasts. */
export async function droppedUploads({ items, files }: DataTransfer): Promise<Upload[]> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (!entries.some(({ isDirectory }) => isDirectory)) return uploadsOf(files);
  const uploads: Upload[] = [];
  for (const entry of entries) {
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      uploads.push({ path: entry.fullPath.slice(1), file });
      continue;
    }
    // A folder gives its entries some at a time.
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const next = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let some = await next(); some.length > 0; some = await next()) entries.push(...some);
  }
  return uploads;
}
