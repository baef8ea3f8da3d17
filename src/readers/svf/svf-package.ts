/** An .svf file is a zip with a manifest. Most of what that lists lies in companion files beside it. */
import { readdir, stat } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import type { Metadata } from '../../model/autodesk-tree.ts';
import { InputError } from '../../model/input-error.ts';
import { companionPath, gunzip, readBytes, unzip } from '../files.ts';

export interface Asset {
  id: string;
  type: string;
  URI: string;
}

export interface SvfPackage {
  path: string;
  assets: Asset[];
  metadata: Metadata;
  /** The first asset of a type, such as "FragmentList". */
  find(type: string): Asset | undefined;
  /** Where a companion file lies. */
  locate(asset: Asset): Promise<string>;
  /** Unpacked, if it is gzipped. */
  read(asset: Asset): Promise<Buffer>;
  readJson(asset: Asset): Promise<unknown>;
}

const EMBEDDED = 'embed:/';

/** The views of one model share a property database, some folders up. Nothing else may lie above the .svf file. */
const SHARED_DATABASE = /^((?:\.\.[\\/]){1,4})objects_[a-z_]+\.json(\.gz)?$/;

export async function openSvf(fileOrFolder: string): Promise<SvfPackage> {
  const path = (await stat(fileOrFolder)).isDirectory() ? await findSvf(fileOrFolder) : fileOrFolder;
  const bytes = await readBytes(path);
  if (bytes.toString('latin1', 0, 2) !== 'PK') throw new InputError('it is not an SVF, which is a zip archive');
  const embedded = unzip(bytes, () => true);
  const manifest = embedded.get('manifest.json');
  const { assets } = (manifest ? parseJson(manifest, 'its manifest') : {}) as { assets?: Asset[] };
  if (!Array.isArray(assets)) throw new InputError('it is a zip archive without the manifest of an SVF');

  const locate = ({ URI }: Asset): Promise<string> =>
    companionPath(path, URI, join(dirname(path), SHARED_DATABASE.exec(URI)?.[1].replaceAll('\\', '/') ?? ''));
  const read = async (asset: Asset): Promise<Buffer> => {
    if (!asset.URI.startsWith(EMBEDDED)) return readBytes(await locate(asset));
    const entry = embedded.get(asset.URI.slice(EMBEDDED.length));
    if (!entry) throw new InputError(`its archive lacks ${asset.URI.slice(EMBEDDED.length)}`);
    return entry;
  };
  const unpacked = async (asset: Asset): Promise<Buffer> => gunzip(await read(asset));
  return {
    path,
    assets,
    metadata: readMetadata(embedded.get('metadata.json')),
    find: (type) => assets.find((asset) => asset.type === `Autodesk.CloudPlatform.${type}`),
    locate,
    read: unpacked,
    readJson: async (asset) => parseJson(await unpacked(asset), asset.URI),
  };
}

/** Throws for the first geometry file that is not there. Textures and the like may be missing. */
export async function checkCompanions({ assets, locate }: SvfPackage): Promise<void> {
  for (const asset of assets)
    if (/\.(pf|pack)$/.test(asset.URI) && !asset.URI.startsWith(EMBEDDED)) await locate(asset);
}

async function findSvf(folder: string): Promise<string> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const found = entries
    .filter((entry) => entry.isFile() && /^[^.].*\.svf$/i.test(entry.name))
    .map((entry) => join(entry.parentPath ?? entry.path, entry.name))
    .sort();
  if (found.length === 1) return found[0];
  if (found.length === 0) throw new InputError('the folder holds no 3D view (.svf file)');
  const list = found.map((path) => relative(folder, path)).join(', ');
  throw new InputError(`the folder holds ${found.length} 3D views, so name one of them: ${list}`);
}

export function parseJson(bytes: Buffer, name: string): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new InputError(`${name} is cut off or damaged`);
  }
}

function readMetadata(bytes: Buffer | undefined): Metadata {
  if (!bytes) return {};
  // Files from 2014 wrap the JSON in a binary header and footer.
  const start = bytes.toString('latin1').search(/\{\s*"/);
  const json = parseJson(bytes.subarray(start, bytes.lastIndexOf('}') + 1), 'its metadata');
  return (json as { metadata?: Metadata }).metadata ?? {};
}
