/** The built-in viewer's page, its models, and the files that are dropped on it. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import { messageOf } from '../model/input-error.ts';
import { encodeMessage, encodeModels } from '../model/model-bytes.ts';
import type { SourceModel } from '../model/source.ts';
import { distPath } from '../readers/dist-path.ts';
import { isModelFile, readModel } from '../readers/read-model.ts';
import { ifcCopyRoute } from './ifc-copy-route.ts';
import type { ViewOptions } from './options.ts';
import { readModels } from './read-models.ts';
import { distRoutes, fileHandler, send, type Routes } from './server.ts';
import { withUpload } from './uploads.ts';

/** The page loads nothing from elsewhere. manifold-3d's bindings need eval. */
export const POLICY =
  "default-src 'self'; script-src 'self' 'unsafe-eval'; worker-src blob:; base-uri 'none'; form-action 'none'";

export async function builtinRoutes(paths: string[], options: ViewOptions): Promise<Routes> {
  const own = paths.length > 0 ? paths : [distPath('sample.ifc')];
  const copyIfc = await ifcCopyRoute(own);
  const modelsFor = await modelsReader(own, options);
  const page = fileHandler(distPath('page/index.html'));
  // The page asks for the property of its settings. An empty one stands for the usual names.
  const propertyOf = ({ url }: IncomingMessage): string | undefined =>
    (new URL(url!, 'http://localhost').searchParams.get('volumeProperty') ?? options.volumeProperty) || undefined;
  return distRoutes('page/viewer.js', 'page/viewer.css')
    .set('GET /', (request, response) => page(request, response.setHeader('Content-Security-Policy', POLICY)))
    .set('GET /settings', (_, response) => response.end(JSON.stringify({ volumeProperty: options.volumeProperty })))
    .set('GET /models', async (request, response) => send(response, await modelsFor(propertyOf(request), response)))
    .set('POST /models', (request, response) => openUpload(request, response, propertyOf(request)))
    .set('POST /ifc', copyIfc);
}

type ModelsFor = (volumeProperty: string | undefined, response: ServerResponse) => Promise<Uint8Array[]>;

/** Reads the command's models, and reads them again when another property is asked for than the last time. */
async function modelsReader(paths: string[], options: ViewOptions): Promise<ModelsFor> {
  const first = await readModels(paths, options);
  let last = { volumeProperty: options.volumeProperty, pieces: encodeModels(first, options.modelUnits) };
  // An Onshape tab has no such property, and reading it again would spend API calls.
  const sources = paths.map((path, i) => ({ path, name: first[i].name, kept: /^https?:/i.test(path) && first[i] }));
  return async (volumeProperty, response) => {
    if (volumeProperty === last.volumeProperty) return last.pieces;
    try {
      const models: SourceModel[] = [];
      for (const [i, { path, name, kept }] of sources.entries()) {
        const onProgress = progressTo(response, i, sources.length);
        models.push(kept || { ...(await readModel(path, { volumeProperty, up: options.up, onProgress })), name });
      }
      last = { volumeProperty, pieces: encodeModels(models, options.modelUnits) };
      return last.pieces;
    } catch (error) {
      return [encodeMessage({ error: messageOf(error) })];
    }
  };
}

/** Tells the page how far the reading is, during the model of that `index` among `count`. */
function progressTo(response: ServerResponse, index: number, count: number): (share: number) => void {
  return (share) => response.write(encodeMessage({ progress: (index + share) / count }));
}

/** The files are read as `report` would read them. */
async function openUpload(request: IncomingMessage, response: ServerResponse, volumeProperty?: string): Promise<void> {
  const read = async (files: string[]): Promise<Uint8Array[]> => {
    const known = files.filter(isModelFile);
    const chosen = known.length > 0 ? known : files.slice(0, 1);
    const models: SourceModel[] = [];
    for (const path of chosen) {
      const onProgress = progressTo(response, models.length, chosen.length);
      models.push(await readModel(path, { volumeProperty, onProgress }));
    }
    return encodeModels(models);
  };
  send(response, await withUpload(request, read).catch((error) => [encodeMessage({ error: messageOf(error) })]));
}
