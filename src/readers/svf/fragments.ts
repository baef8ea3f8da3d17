/** The binary records of an SVF: fragments, which place meshes, and the meshes themselves. */
import { compose, scaling } from '../../geometry/maths/matrix.ts';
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
  /** Into metres and model coordinates. */
  transform: number[];
}

const BOX_BYTES = 24;
const NEWEST_FRAGMENT_VERSION = 5;

/** The kinds of transform, after 0 for a plain move. All but the last end in an origin. */
const [TURNED, SCALED, AFFINE, NONE] = [1, 2, 3, 4];

/** Where a matrix keeps its three axes. */
const AXES = [0, 1, 2, 4, 5, 6, 8, 9, 10];

export function readMeshAddresses(file: PackFile): MeshAddress[] {
  return Array.from({ length: file.length }, (_, index) => {
    file.open(index);
    file.skip(1 + BOX_BYTES + 2); // Kind, box and primitive count.
    return readAddress(file);
  });
}

/** `unit` is the metres in one unit of the model. */
export function readFragments(file: PackFile, addresses: MeshAddress[], unit: number): Fragment[] {
  return Array.from({ length: file.length }, (_, index) => {
    const { version } = file.open(index);
    if (version < 2 || version > NEWEST_FRAGMENT_VERSION) {
      throw new InputError(`its fragments have format version ${version}, and only 2 to 5 can be read`);
    }
    if (version >= 5) file.skip(1); // Visibility: hidden objects are measured too.
    const material = file.varint();
    const address = version >= 3 ? addresses[file.varint()] : readAddress(file);
    if (!address) throw file.damaged();
    const transform = readTransform(file, unit);
    file.skip(BOX_BYTES);
    return { pack: address.pack, entry: address.entry, material, transform, dbId: file.varint() };
  });
}

function readAddress(file: PackFile): MeshAddress {
  return { pack: file.text(), entry: file.varint() };
}

function readTransform(file: PackFile, unit: number): number[] {
  const kind = file.uint8();
  if (kind > NONE) throw file.damaged();
  const matrix = kind === TURNED || kind === SCALED ? readTurn(file, kind === SCALED ? file.float32() : 1) : scaling(1);
  if (kind === AFFINE) for (const i of AXES) matrix[i] = file.float32();
  if (kind !== NONE) for (let i = 12; i < 15; i++) matrix[i] = file.float64();
  for (let i = 0; i < 15; i++) matrix[i] *= unit;
  return matrix;
}

function readTurn(file: PackFile, scale: number): number[] {
  return compose([0, 0, 0], [file.float32(), file.float32(), file.float32(), file.float32()], [scale, scale, scale]);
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
