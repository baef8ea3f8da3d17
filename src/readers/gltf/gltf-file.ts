/** Opens a .gltf or .glb, checks what it claims against what it holds, and leaves out all but the geometry. */
import { GLB_BUFFER, type GLTF, type JSONDocument } from '@gltf-transform/core';
import { decode, encodingsOf } from '../../common/encodings.ts';
import { InputError } from '../../model/input-error.ts';
import { latin1, latin1Bytes, utf8, viewOf } from '../bytes.ts';
import { checkLimit } from '../limits.ts';
import type { ModelFile } from '../reader.ts';
import { checkJson } from './check-json.ts';

export const DRACO = 'KHR_draco_mesh_compression';
export const MESHOPT = 'EXT_meshopt_compression';
export const INSTANCING = 'EXT_mesh_gpu_instancing';
const SUPPORTED = [DRACO, MESHOPT, INSTANCING, 'KHR_mesh_quantization'];

/** Extensions that change only how things look. */
const COSMETIC = /texture|material|light|xmp|animation/;

const COMPONENT_BYTES: Record<number, number> = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 };
const COMPONENTS: Record<string, number> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };

type Bytes = Uint8Array<ArrayBuffer>;

export async function openGltf(file: ModelFile): Promise<JSONDocument> {
  const { bytes } = file;
  const [text, binary] = latin1(bytes, 0, 4) === 'glTF' ? chunksOf(bytes) : [bytes];
  const json = parseJson(decode(text, (await encodingsOf(text))[0]));
  checkJson(json);
  const unknown = json.extensionsRequired?.find((name) => !SUPPORTED.includes(name) && !COSMETIC.test(name));
  if (unknown) throw new InputError(`it needs the extension ${unknown}, which is not supported`);

  const resources: Record<string, Bytes> = binary ? { [GLB_BUFFER]: new Uint8Array(binary) } : {};
  const sizes: number[] = [];
  for (const [index, buffer] of (json.buffers ?? []).entries()) {
    // A meshopt file lists the buffer that it unpacks into, which holds nothing.
    if (!buffer.uri && (index > 0 || !binary) && buffer.extensions?.[MESHOPT]) {
      sizes.push(buffer.byteLength);
      continue;
    }
    const data = buffer.uri ? await load(file, buffer.uri) : binary;
    const name = buffer.uri && !buffer.uri.startsWith('data:') ? buffer.uri : `its buffer ${index}`;
    if (!data || !(data.length >= buffer.byteLength)) throw new InputError(`${name} is cut off or missing`);
    sizes.push(data.length);
    if (buffer.uri) resources[(buffer.uri = `${index}.bin`)] = new Uint8Array(data);
  }
  checkRanges(json, sizes);
  return { json: geometryOnly(json), resources };
}

function chunksOf(bytes: Uint8Array): Uint8Array[] {
  const wordAt = (at: number): number => viewOf(bytes).getUint32(at, true);
  if (bytes.length < 20 || wordAt(8) > bytes.length) throw new InputError('it is cut off');
  if (wordAt(4) !== 2) throw new InputError(`it is glTF ${wordAt(4)}, and only version 2 can be read`);
  const chunks: Uint8Array[] = [];
  for (let at = 12; at + 8 <= bytes.length && chunks.length < 2;) {
    const end = at + 8 + wordAt(at);
    if (end > bytes.length) throw new InputError('it is cut off: a chunk claims more than the file holds');
    chunks.push(bytes.subarray(at + 8, (at = end)));
  }
  return chunks;
}

function parseJson(text: string): GLTF.IGLTF {
  let json: GLTF.IGLTF | undefined;
  try {
    json = JSON.parse(text) as GLTF.IGLTF;
  } catch {
    if (/^\s*\{/.test(text)) throw new InputError('its JSON is cut off or damaged');
  }
  if (!json?.asset?.version) throw new InputError('it is not a glTF file');
  if (!String(json.asset.version).startsWith('2'))
    throw new InputError(`it is glTF ${json.asset.version}, and only version 2 can be read`);
  return json;
}

async function load({ companion }: ModelFile, uri: string): Promise<Uint8Array> {
  return uri.startsWith('data:') ? fromBase64(uri.slice(uri.indexOf(',') + 1)) : companion(unescaped(uri));
}

/** In either alphabet. What is cut off comes out short, for the caller to refuse. */
function fromBase64(text: string): Uint8Array {
  const digits = unescaped(text)
    .replaceAll('-', '+')
    .replaceAll('_', '/')
    .replace(/=.*|[^a-z\d+/]/gis, '');
  return latin1Bytes(atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits));
}

/** Names should be percent-encoded, and often are not. */
function unescaped(uri: string): string {
  return uri.replace(/(%[\da-f]{2})+/gi, (codes) =>
    utf8(Uint8Array.from(codes.slice(1).split('%'), (code) => parseInt(code, 16))),
  );
}

function checkRanges({ bufferViews = [], accessors = [] }: GLTF.IGLTF, bufferSizes: number[]): void {
  const overrun = (what: string): InputError => new InputError(`${what} claims more than the file holds`);
  let unpacked = 0;
  bufferViews.forEach(({ buffer, byteOffset = 0, byteLength, extensions }, index) => {
    if (!(byteOffset >= 0 && byteOffset + byteLength <= bufferSizes[buffer])) throw overrun(`buffer view ${index}`);
    const packed = extensions?.[MESHOPT] as { count: number; byteStride: number } | undefined;
    if (packed) unpacked += packed.count * packed.byteStride;
  });
  accessors.forEach(({ bufferView, byteOffset = 0, count, componentType, type, sparse }, index) => {
    const size = COMPONENT_BYTES[componentType] * COMPONENTS[type];
    if (!(size > 0 && Number.isInteger(count) && count >= 0)) throw new InputError(`accessor ${index} is damaged`);
    const view = bufferView === undefined ? null : bufferViews[bufferView];
    const needed = byteOffset + (count - 1) * (view?.byteStride ?? size) + size;
    if ((view !== null && !(byteOffset >= 0 && needed <= view?.byteLength)) || (sparse && sparse.count > count)) {
      throw overrun(`accessor ${index}`);
    }
    const holds = ({ bufferView, byteOffset = 0 }: GLTF.IAccessorSparseValues, bytes: number): boolean =>
      byteOffset >= 0 && byteOffset + sparse!.count * bytes <= bufferViews[bufferView]?.byteLength;
    if (sparse && !(holds(sparse.indices, COMPONENT_BYTES[sparse.indices.componentType]) && holds(sparse.values, size)))
      throw overrun(`accessor ${index}`);
    unpacked += count * size;
  });
  checkLimit('unpackedSize', unpacked);
}

/** So that textures need not be there, and nothing is asked of extensions that are not loaded. */
function geometryOnly(json: GLTF.IGLTF): GLTF.IGLTF {
  const supported = (names?: string[]): string[] | undefined => names?.filter((name) => SUPPORTED.includes(name));
  return {
    ...json,
    asset: { version: '2.0' },
    images: [],
    textures: [],
    animations: [],
    cameras: [],
    samplers: [],
    accessors: json.accessors?.map(withSparseOffsets),
    materials: json.materials?.map(({ name, alphaMode, pbrMetallicRoughness }) => ({
      name,
      alphaMode,
      pbrMetallicRoughness: { baseColorFactor: pbrMetallicRoughness?.baseColorFactor },
    })),
    extensionsUsed: supported(json.extensionsUsed),
    extensionsRequired: supported(json.extensionsRequired),
  };
}

/** Where a sparse part leaves out its offset of 0, the library would take that of the accessor. */
function withSparseOffsets(accessor: GLTF.IAccessor): GLTF.IAccessor {
  if (!accessor.sparse) return accessor;
  const { count, indices, values } = accessor.sparse;
  return {
    ...accessor,
    sparse: { count, indices: { byteOffset: 0, ...indices }, values: { byteOffset: 0, ...values } },
  };
}
