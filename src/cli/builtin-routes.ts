/** The built-in viewer's page, and the models that the command was given. */
import { readFile, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { sumOf } from '../geometry/maths/lists.ts';
import { InputError, messageOf } from '../model/input-error.ts';
import { encodeMessage, encodeModels, encodeProperties } from '../model/model-bytes.ts';
import { isIfcName } from '../model/result-sets.ts';
import type { ElementId, SourceModel } from '../model/source.ts';
import { causeOf, readBytes } from '../node/disk.ts';
import { distPath } from '../node/dist-path.ts';
import { isAddress, readModel } from '../node/read-path.ts';
import { NODE } from '../node/runtime.ts';
import { stepsOf } from '../readers/file-names.ts';
import { checkLimit } from '../readers/limits.ts';
import { modelsAmong, readNamed, type NamedFile } from '../readers/named-files.ts';
import type { ViewFlags } from './options.ts';
import { readModels } from './read-models.ts';
import { distRoutes, send, type Handler, type Routes } from './server.ts';

export async function builtinRoutes(paths: string[], options: ViewFlags): Promise<Routes> {
  const own = paths.length > 0 ? paths : [distPath('sample.ifc')];
  const sendIfc = await ifcRoute(own);
  const models = await readModels(own, options);
  const modelsFor = modelsReader(own, models, options);
  const page = await servedPage();
  // The page asks for the property of its settings. An empty one stands for the usual names.
  const propertyOf = ({ url }: IncomingMessage): string | undefined =>
    (new URL(url!, 'http://localhost').searchParams.get('volumeProperty') ?? options.volumeProperty) || undefined;
  return distRoutes('page/viewer.js', 'page/viewer.css')
    .set('GET /', (_, response) => response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(page))
    .set('GET /settings', (_, response) => response.end(JSON.stringify({ volumeProperty: options.volumeProperty })))
    .set('GET /models', async (request, response) => send(response, await modelsFor(propertyOf(request), response)))
    .set('POST /models', (request, response) => openUpload(request, response, propertyOf(request)))
    .set('POST /properties', async (request, response) =>
      response.end(await encodeProperties(models[placeIn(request)], (await json(request)) as ElementId[])),
    )
    .set('GET /ifc', sendIfc);
}

/** Of a model among those of the command. */
const placeIn = ({ url }: IncomingMessage): number =>
  Number(new URL(url!, 'http://localhost').searchParams.get('model'));

/** The file that people open from disk, but told that it has a server, and allowed to ask that alone. */
async function servedPage(): Promise<string> {
  const page = await readFile(distPath('bim-centroid.html'), 'utf8');
  return page.replace("connect-src 'none'", "connect-src 'self'").replace('<body>', '<body data-served>');
}

type ModelsFor = (volumeProperty: string | undefined, response: ServerResponse) => Promise<Uint8Array[]>;

/** Reads the command's models, and reads them again when another property is asked for than the last time. */
function modelsReader(paths: string[], first: SourceModel[], options: ViewFlags): ModelsFor {
  let last = { volumeProperty: options.volumeProperty, pieces: encodeModels(first, options.modelUnits) };
  // An Onshape tab has no such property, and reading it again would spend API calls.
  const sources = paths.map((path, i) => ({ path, name: first[i].name, kept: isAddress(path) && first[i] }));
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

/** For programs. The page reads the files that it is given by itself. */
async function openUpload(request: IncomingMessage, response: ServerResponse, volumeProperty?: string): Promise<void> {
  try {
    const files = await receiveFiles(request);
    const options = { volumeProperty, onProgress: progressTo(response, 0, 1) };
    send(response, encodeModels(await readNamed(modelsAmong(files), files, options, NODE)));
  } catch (error) {
    send(response, [encodeMessage({ error: messageOf(error) })]);
  }
}

const stampOf = (path: string): Promise<string> =>
  stat(path).then(
    ({ size, mtimeMs }) => `${size} ${mtimeMs}`,
    () => '',
  );

/** Sends one of the command's IFC files, for the page to copy. `?model=` gives its place among the `paths`. */
async function ifcRoute(paths: string[]): Promise<Handler> {
  const stamps = await Promise.all(paths.map(stampOf));
  return async (request, response) => {
    const index = placeIn(request);
    try {
      if (!isIfcName(paths[index] ?? '')) throw new InputError('it is no IFC file');
      if ((await stampOf(paths[index])) !== stamps[index])
        throw new InputError('it has changed since it was measured, so run the command again');
      response.end(await readBytes(paths[index]));
    } catch (error) {
      response
        .writeHead(400, { 'Content-Type': 'text/plain; charset=utf-8' })
        .end(`Cannot copy the model: ${causeOf(error)}.`);
    }
  };
}

/** Bytes of the list that an upload begins with. */
const LONGEST_LIST = 2 ** 22;

/** The body is a line of JSON that lists each file's path and size, then their bytes. */
async function receiveFiles(request: IncomingMessage): Promise<NamedFile[]> {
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

  if (list.length === 0 || !list.every(({ path, size }) => stepsOf(path)[0] !== '..' && size >= 0))
    throw new InputError('The upload does not list its files properly.');
  try {
    checkLimit(
      'fileSize',
      sumOf(list, ({ size }) => size),
    );
  } catch (error) {
    throw new InputError(`Cannot read ${list[0].path}: ${messageOf(error)}.`);
  }
  const files = list.map(({ path, size }) => ({ name: path, bytes: new Uint8Array(size) }));
  for (const { bytes } of files) {
    for (let filled = 0; filled < bytes.length;) {
      if (pending.length === 0) pending = await next();
      const copied = pending.copy(bytes, filled);
      [pending, filled] = [pending.subarray(copied), filled + copied];
    }
  }
  return files;
}
