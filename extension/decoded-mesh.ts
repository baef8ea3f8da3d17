/** Meshes whose vertices come one by one from the Viewer's accessors, however it stores them. */
import { boxSize, emptyBox, growBox } from '../src/geometry/maths/vector.ts';
import { onGrid } from '../src/geometry/mesh.ts';
import type { Mesh } from '../src/geometry/types.ts';

export interface Vector3 {
  x: number;
  y: number;
  z: number;
}

/** Steps of a 16-bit position. */
const STEPS = 2 ** 16 - 1;

/** The share of a step by which float32 may miss it. */
const ON_STEP = 0.01;

/** In Viewer 7.130, the word w stands for w / 65535 - 0.5, and the fragment's matrix holds the scale. */
function isWord(coordinate: number): boolean {
  const word = (coordinate + 0.5) * STEPS;
  return word > -ON_STEP && word < STEPS + ON_STEP && Math.abs(word - Math.round(word)) < ON_STEP;
}

/**
 * The coordinates themselves show whether they are such words. Where they are not, and yet the mesh `isPacked` in some
 * other way than as floats, it is taken to have 16 bits along its longest side.
 */
export function decodedMesh(
  forEachVertex: (visit: (point: Vector3) => void) => void,
  indices: Mesh['indices'],
  isPacked: boolean,
): Mesh {
  const coordinates: number[] = [];
  const box = emptyBox();
  forEachVertex(({ x, y, z }) => {
    coordinates.push(x, y, z);
    growBox(box, x, y, z);
  });
  const mesh = { positions: Float32Array.from(coordinates), indices };
  if (coordinates.length === 0) return mesh;
  if (coordinates.every(isWord)) return onGrid(mesh, 1 / STEPS);
  return isPacked ? onGrid(mesh, Math.max(...boxSize(box)) / STEPS) : mesh;
}
