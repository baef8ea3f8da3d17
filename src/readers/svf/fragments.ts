/** The binary records of an SVF: fragments, which place meshes, and the meshes themselves. */
import { compose, translation } from '../../geometry/maths/matrix.ts';
import type { Mesh } from '../../geometry/types.ts';
import { InputError } from '../../model/input-error.ts';
import type { PackFile } from './pack-file.ts';

export interface MeshAddress {
  /** The id of the pack file in the manifest. */
  pack: string;
  entry: number;
}

export interface Fragment extends MeshAddress {
  dbId: number;
  material: number;
  /** Into the model's unit and coordinates. */
  transform: number[];
}

const BOX_BYTES = 24;
const NEWEST_FRAGMENT_VERSION = 5;

export function readMeshAddresses(file: PackFile): MeshAddress[] {
  return Array.from({ length: file.length }, (_, index) => {
    file.open(index);
    file.skip(1 + BOX_BYTES + 2); // Kind, box and primitive count.
    return readAddress(file);
  });
}

export function readFragments(file: PackFile, addresses: MeshAddress[]): Fragment[] {
  return Array.from({ length: file.length }, (_, index) => {
    const { version } = file.open(index);
    if (version < 2 || version > NEWEST_FRAGMENT_VERSION) {
      throw new InputError(`its fragments have format version ${version}, and only 2 to 5 can be read`);
    }
    if (version >= 5) file.skip(1); // Visibility: hidden objects are measured too.
    const material = file.varint();
    const address = version >= 3 ? addresses[file.varint()] : readAddress(file);
    if (!address) throw file.damaged();
    const transform = readTransform(file);
    file.skip(BOX_BYTES);
    return { pack: address.pack, entry: address.entry, material, transform, dbId: file.varint() };
  });
}

function readAddress(file: PackFile): MeshAddress {
  return { pack: file.text(), entry: file.varint() };
}

function readTransform(file: PackFile): number[] {
  const floats = (): number[] => [file.float32(), file.float32(), file.float32()];
  const origin = (): [number, number, number] => [file.float64(), file.float64(), file.float64()];
  const kind = file.uint8();
  if (kind === 0) return translation(...origin());
  if (kind === 1 || kind === 2) {
    const scale = kind === 2 ? file.float32() : 1;
    const rotation = [...floats(), file.float32()];
    return compose(origin(), rotation, [scale, scale, scale]);
  }
  if (kind === 3) return [...floats(), 0, ...floats(), 0, ...floats(), 0, ...origin(), 1];
  if (kind === 4) return translation(0, 0, 0);
  throw file.damaged();
}

/** Null for lines and points. The Viewer passes over a type that it does not know, and so do we. */
export function readMesh(file: PackFile, entry: number): Mesh | null | 'unknown' {
  const { name } = file.open(entry);
  if (/\.(Lines|Points)$/.test(name)) return null;
  if (!name.endsWith('.OpenCTM')) return 'unknown';
  if (file.text(4) !== 'OCTM') throw file.damaged();
  file.skip(4); // Version.
  const method = file.text(4).slice(0, 3);
  if (method !== 'RAW')
    throw new InputError(`its meshes use the compression ${JSON.stringify(method)}, which cannot be read`);
  const [vertices, triangles] = [file.uint32(), file.uint32()];
  file.skip(12); // Counts and flags for what follows the positions.
  file.skip(file.uint32()); // Comment.
  if (file.text(4) !== 'INDX') throw file.damaged();
  const indices = new Uint32Array(file.block(triangles * 12));
  if (file.text(4) !== 'VERT') throw file.damaged();
  return { positions: new Float32Array(file.block(vertices * 12)), indices };
}
