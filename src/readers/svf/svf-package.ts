/** An .svf file is a zip with a manifest. Most of what that lists lies in companion files beside it. */
import type { Metadata } from '../../model/autodesk/tree.ts';
import { InputError } from '../../model/input-error.ts';
import { latin1 } from '../bytes.ts';
import { OverLimit } from '../limits.ts';
import type { ModelFile, Runtime } from '../reader.ts';
import { unzip } from '../unzip.ts';

export interface Asset {
  id: string;
  type: string;
  URI: string;
}

export interface SvfPackage {
  assets: Asset[];
  metadata: Metadata;
  /** The first asset of a type, such as "FragmentList". */
  find(type: string): Asset | undefined;
  /** Whether it is at hand. */
  has(asset: Asset): Promise<boolean>;
  /** Unpacked, if it is gzipped. */
  read(asset: Asset): Promise<Uint8Array>;
  readJson(asset: Asset): Promise<unknown>;
}

const EMBEDDED = 'embed:/';

/** The views of one model share a property database, some folders up. Nothing else may lie above the .svf file. */
const SHARED_DATABASE = /^((?:\.\.[\\/]){1,4})objects_[a-z_]+\.json(\.gz)?$/;

/** How far above the .svf file's folder an asset may lie. */
export const foldersUpTo = ({ URI }: Asset): number => (SHARED_DATABASE.exec(URI)?.[1].length ?? 0) / '../'.length;

export const isEmbedded = ({ URI }: Asset): boolean => URI.startsWith(EMBEDDED);

export function openSvf({ bytes, companion }: ModelFile, { gunzip }: Runtime): SvfPackage {
  if (latin1(bytes, 0, 2) !== 'PK') throw new InputError('it is not an SVF, which is a zip archive');
  const embedded = unzip(bytes, () => true);
  const manifest = embedded.get('manifest.json');
  const { assets } = (manifest ? parseJson(manifest, 'its manifest') : {}) as { assets?: Asset[] };
  if (!Array.isArray(assets)) throw new InputError('it is a zip archive without the manifest of an SVF');

  const read = async (asset: Asset): Promise<Uint8Array> => {
    if (!isEmbedded(asset)) return companion(asset.URI, foldersUpTo(asset));
    const entry = embedded.get(asset.URI.slice(EMBEDDED.length));
    if (!entry) throw new InputError(`its archive lacks ${asset.URI.slice(EMBEDDED.length)}`);
    return entry;
  };
  const unpacked = async (asset: Asset): Promise<Uint8Array> => {
    const packed = await read(asset);
    if (packed[0] !== 0x1f || packed[1] !== 0x8b) return packed;
    return gunzip(packed).catch((error) => {
      throw error instanceof OverLimit ? error : new InputError('its compressed data is cut off or damaged');
    });
  };
  return {
    assets,
    metadata: readMetadata(embedded.get('metadata.json')),
    find: (type) => assets.find((asset) => asset.type === `Autodesk.CloudPlatform.${type}`),
    has: (asset) =>
      read(asset).then(
        () => true,
        () => false,
      ),
    read: unpacked,
    readJson: async (asset) => parseJson(await unpacked(asset), asset.URI),
  };
}

export function parseJson(bytes: Uint8Array, name: string): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new InputError(`${name} is cut off or damaged`);
  }
}

function readMetadata(bytes: Uint8Array | undefined): Metadata {
  if (!bytes) return {};
  // Files from 2014 wrap the JSON in a binary header and footer.
  const text = latin1(bytes);
  const json = parseJson(bytes.subarray(text.search(/\{\s*"/), text.lastIndexOf('}') + 1), 'its metadata');
  return (json as { metadata?: Metadata }).metadata ?? {};
}
