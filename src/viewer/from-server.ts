/** Gets from the `view` server the models and the settings that it was started with. */
import { decodeModels, type Message, type PropertyFetcher } from '../model/model-bytes.ts';
import type { SourceModel } from '../model/source.ts';
import type { LengthUnit } from '../model/units.ts';
import type { Settings } from '../panel/state/settings.ts';

export interface Received {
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
  volumeProperty: string,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<Received> {
  const fetchProperties: PropertyFetcher = async (place, ids, signal) =>
    (await askServer(`/properties?model=${place}`, { method: 'POST', body: JSON.stringify(ids), signal })).blob();
  const response = await askServer(`/models?${new URLSearchParams({ volumeProperty })}`, { signal });
  return receiveModels(response, onProgress, fetchProperties);
}

export async function askServer(path: string, request?: RequestInit): Promise<Response> {
  const response = await fetch(path, request).catch(() => null);
  if (!response) throw new Error('The bim-centroid server does not answer. Is it still running?');
  if (!response.ok) throw new Error(`The bim-centroid server says: ${await response.text()}`);
  return response;
}

export async function receiveModels(
  response: Response,
  onProgress: (share: number) => void,
  fetchProperties?: PropertyFetcher,
): Promise<Received> {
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
      return {
        models: decodeModels(message, await new Blob(rest).arrayBuffer(), fetchProperties),
        modelUnits: message.modelUnits,
      };
    }
    line.push(chunk);
  }
  throw new Error('The server stopped before the model was read.');
}
