/** The built-in viewer's page, its models, and the files that are dropped on it. */
import { mkdir, mkdtemp, open, rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { InputError, messageOf } from '../model/input-error.ts';
import { encodeMessage, encodeModels } from '../model/model-bytes.ts';
import type { SourceModel } from '../model/source.ts';
import { distPath } from '../readers/dist-path.ts';
import { isInside } from '../readers/files.ts';
import { checkLimit } from '../readers/limits.ts';
import { isModelFile, readModel } from '../readers/read-model.ts';
import type { ViewOptions } from './options.ts';
import { readModels } from './read-models.ts';
import { distRoutes, fileHandler, type Routes } from './server.ts';

/** The page loads nothing from elsewhere. manifold-3d's bindings need eval. */
export const POLICY =
  "default-src 'self'; script-src 'self' 'unsafe-eval'; worker-src blob:; base-uri 'none'; form-action 'none'";

/** Bytes of the list that an upload begins with. */
const LONGEST_LIST = 2 ** 22;

export async function builtinRoutes(paths: string[], options: ViewOptions): Promise<Routes> {
  const modelsFor = await modelsReader(paths.length > 0 ? paths : [distPath('sample.ifc')], options);
  const page = fileHandler(distPath('page/index.html'));
  // The page asks for the property of its settings. An empty one stands for the usual names.
  const propertyOf = ({ url }: IncomingMessage): string | undefined =>
    (new URL(url!, 'http://localhost').searchParams.get('volumeProperty') ?? options.volumeProperty) || undefined;
  return distRoutes('page/viewer.js', 'page/viewer.css')
    .set('GET /', (request, response) => page(request, response.setHeader('Content-Security-Policy', POLICY)))
    .set('GET /settings', (_, response) => response.end(JSON.stringify({ volumeProperty: options.volumeProperty })))
    .set('GET /models', async (request, response) => send(response, await modelsFor(propertyOf(request), response)))
    .set('POST /models', (request, response) => openUpload(request, response, propertyOf(request)));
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

export function send(response: ServerResponse, pieces: Uint8Array[]): void {
  for (const piece of pieces) response.write(piece);
  response.end();
}

/** The files go into a folder of their own, are read as `report` would read them, and are removed again. */
async function openUpload(request: IncomingMessage, response: ServerResponse, volumeProperty?: string): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'bim-centroid-'));
  let pieces: Uint8Array[];
  try {
    const files = await receive(request, folder);
    const known = files.filter(isModelFile);
    const chosen = known.length > 0 ? known : files.slice(0, 1);
    const models: SourceModel[] = [];
    for (const path of chosen) {
      const onProgress = progressTo(response, models.length, chosen.length);
      models.push(await readModel(path, { volumeProperty, onProgress }));
    }
    pieces = encodeModels(models);
  } catch (error) {
    pieces = [encodeMessage({ error: messageOf(error).replaceAll(folder + sep, '') })];
  }
  await rm(folder, { recursive: true, force: true });
  send(response, pieces);
}

/** The body is a line of JSON that lists each file's path and size, then their bytes. Returns where they now are. */
async function receive(request: IncomingMessage, folder: string): Promise<string[]> {
  const chunks = request.iterator({ destroyOnReturn: false }) as AsyncIterator<Buffer>;
  const next = async (): Promise<Buffer> => {
    const { done, value } = await chunks.next();
    if (done) throw new InputError('The upload was cut off.');
    return value;
  };
  let pending = await next();
  while (!pending.includes('\n') && pending.length < LONGEST_LIST) pending = Buffer.concat([pending, await next()]);
  const list = JSON.parse(pending.toString('utf8', 0, pending.indexOf('\n'))) as { path: string; size: number }[];
  pending = pending.subarray(pending.indexOf('\n') + 1);

  const paths = list.map(({ path }) => join(folder, path));
  if (list.length === 0 || !paths.every((path) => isInside(folder, path)) || !list.every(({ size }) => size >= 0)) {
    throw new InputError('The upload does not list its files properly.');
  }
  try {
    checkLimit(
      'fileSize',
      list.reduce((sum, { size }) => sum + size, 0),
    );
  } catch (error) {
    throw new InputError(`Cannot read ${list[0].path}: ${messageOf(error)}.`);
  }
  for (const [index, path] of paths.entries()) {
    await mkdir(dirname(path), { recursive: true });
    const file = await open(path, 'wx');
    try {
      for (let left = list[index].size; left > 0;) {
        if (pending.length === 0) pending = await next();
        const { bytesWritten } = await file.write(pending.subarray(0, Math.ceil(left)));
        [pending, left] = [pending.subarray(bytesWritten), left - bytesWritten];
      }
    } finally {
      await file.close();
    }
  }
  return paths;
}
