/** A page with the Autodesk Viewer and the extension, and what it needs to show SVF files or a cloud model. */
import { readdir, stat } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { basename, join, posix, resolve, sep } from 'node:path';
import type { CloudModel, PageModels, PageToken } from '../model/autodesk/page.ts';
import { InputError, messageOf } from '../model/input-error.ts';
import { causeOf, companionPath, modelFileAt, modelPathOf } from '../node/disk.ts';
import { NODE } from '../node/runtime.ts';
import { adviceFor } from '../readers/read-model.ts';
import { foldersUpTo, isEmbedded, openSvf } from '../readers/svf/svf-package.ts';
import { isCloudModel } from './cloud/address.ts';
import { openCloudModel } from './cloud/open-model.ts';
import { baseUrl } from './cloud/settings.ts';
import type { ViewFlags } from './options.ts';
import { distRoutes, fileHandler, type Routes } from './server.ts';

const VIEWER_PATH = '/modelderivative/v2/viewers/7.*';

export function needsAutodeskViewer(paths: string[], { viewer, upload }: ViewFlags): boolean {
  return viewer === 'aps' || upload || paths.some(isCloudModel);
}

export async function apsRoutes(
  paths: string[],
  { volumeProperty, modelUnits, up, upload, open }: ViewFlags,
): Promise<Routes> {
  const isCloud = upload || paths.some(isCloudModel);
  if (paths.length === 0) {
    throw new InputError(
      upload
        ? '--upload needs a file to upload.'
        : 'The Autodesk Viewer needs a model: name an .svf file or its folder.',
    );
  }
  if (isCloud && paths.length > 1) throw new InputError('A cloud model or an upload opens alone: name only one model.');
  if (modelUnits) throw new InputError("In the Autodesk Viewer, set the model's unit in the panel, under Settings.");
  if (up) throw new InputError('In the Autodesk Viewer, set which axis is up in the panel, under Settings.');
  const routes = distRoutes('BimCentroid.js', 'jschardet.js', 'page/aps.js', 'page/aps.css');
  // The Viewer comes first, so that a fault in its settings costs no translation.
  // A local copy is for tests: Autodesk wants its Viewer served from its own hosts.
  const local = process.env.APS_VIEWER_DIR;
  if (local) await addViewer(routes, local);
  const page = pageWith(local ? '/aps' : baseUrl() + VIEWER_PATH);
  const shown: PageModels = { models: [], options: { volumeProperty } };
  if (isCloud) shown.cloud = await addCloudModel(routes, paths[0], open);
  else shown.models = await addModels(routes, paths);
  return routes
    .set('GET /', (_, response) => response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(page))
    .set('GET /models', (_, response) => sendJson(response, shown));
}

function pageWith(viewer: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>bim-centroid</title>
<link rel="icon" href="/page/icon.svg">
<link rel="stylesheet" href="${viewer}/style.min.css">
<link rel="stylesheet" href="/page/aps.css">
<body>
<div id="viewer"></div>
<script src="${viewer}/viewer3D.min.js"></script>
<script src="/BimCentroid.js"></script>
<script src="/page/aps.js"></script>
`;
}

function sendJson(response: ServerResponse, body: PageModels | PageToken, status = 200): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
}

async function addCloudModel(routes: Routes, source: string, opensBrowser: boolean): Promise<CloudModel> {
  const { model, pageToken } = await openCloudModel(source, opensBrowser);
  routes.set('GET /token', (_, response) =>
    pageToken().then(
      ({ value, end }) => sendJson(response, { token: value, seconds: Math.floor((end - Date.now()) / 1000) }),
      (error) => sendJson(response, { error: `Cannot sign in: ${messageOf(error)}.` }, 502),
    ),
  );
  return model;
}

async function addModels(routes: Routes, paths: string[]): Promise<string[]> {
  const addresses: string[] = [];
  for (const [index, path] of paths.entries()) {
    try {
      // Deep enough for the property database that lies some folders up.
      addresses.push(await addModel(routes, path, `/models/${index}/a/b/c/d`));
    } catch (error) {
      throw new InputError(`Cannot show ${path} in the Autodesk Viewer: ${adviceFor(path) ?? causeOf(error)}.`);
    }
  }
  return addresses;
}

/** Serves the .svf file and what its manifest lists, and returns its address. */
async function addModel(routes: Routes, path: string, base: string): Promise<string> {
  const svfPath = await modelPathOf(path);
  const { assets } = openSvf(await modelFileAt(svfPath), NODE);
  // The Viewer encodes some characters of an address twice, so the name keeps to plain ones.
  const address = `${base}/${basename(resolve(path))
    .replace(/\.svf$/i, '')
    .replace(/[^\w.-]+/g, '_')}.svf`;
  routes.set(`GET ${address}`, fileHandler(svfPath));
  for (const asset of assets.filter((each) => !isEmbedded(each))) {
    const file = await companionPath(svfPath, asset.URI, foldersUpTo(asset)).catch((error) => {
      // Textures and the like may be missing.
      if (/\.(pf|pack)$/.test(asset.URI)) throw error;
    });
    if (file) routes.set(`GET ${posix.join(base, asset.URI.replaceAll('\\', '/'))}`, fileHandler(file));
  }
  return address;
}

async function addViewer(routes: Routes, folder: string): Promise<void> {
  const names = await readdir(folder, { recursive: true }).catch((): string[] => []);
  if (!names.includes('viewer3D.min.js')) throw new InputError(`APS_VIEWER_DIR (${folder}) holds no viewer3D.min.js.`);
  for (const name of names) {
    const isFile = await stat(join(folder, name)).then(
      (found) => found.isFile(),
      () => false,
    );
    if (isFile && !/(^|[\\/])\./.test(name))
      routes.set(`GET /aps/${name.replaceAll(sep, '/')}`, fileHandler(join(folder, name)));
  }
}
