/** Gathers an element's parts into one triangle soup. */
import type { Note } from '../../common/notes.ts';
import { determinant, transformPoints } from '../maths/matrix.ts';
import { scratch } from '../maths/scratch.ts';
import { triangleCount } from '../mesh.ts';
import type { Mesh, Part } from '../types.ts';
import { findFirstEqual, keepApart, slotsFor } from './equal-points.ts';
import type { Frame } from './frame.ts';
import type { LinkMemory } from './link-edges.ts';
import { PartRuns } from './part-runs.ts';
import { newStore, withRoom, type Soup } from './triangle-soup.ts';

/**
 * A closed surface has half as many vertices as triangles, so a mesh with hardly more is joined already. For a large
 * one the search for equal vertices is spared: stitching joins the few that are left.
 */
const JOINED = 0.52;

/** Vertices of a mesh that is large in that sense. */
const LARGE = 100_000;

/** Geometry that cannot be measured. The message is the note for the element's row. */
export class BadGeometry extends Error {
  constructor(readonly note: Note) {
    super(note);
  }
}

/**
 * Gathers an element's parts in its frame, and joins vertices that are exactly equal, across parts too.
 * Triangles that have lost a corner by that are dropped. The hash table's `memory` is then free for `linkEdges`.
 */
export function weld(parts: Part[], frame: Frame): { soup: Soup; memory: LinkMemory } {
  const points = gatherPoints(parts, frame);
  const vertices = points.length / 3;
  const triangles = parts.reduce((sum, { mesh }) => sum + triangleCount(mesh), 0);
  const tableSize = slotsFor(vertices);
  const edges = 3 * withRoom(triangles);
  const spare = scratch(Int32Array, Math.max(edges + 2 * vertices, tableSize + vertices));
  const memory = { mateStore: spare.subarray(0, edges), spare: spare.subarray(edges, edges + 2 * vertices) };
  const firstAt = spare.subarray(tableSize, tableSize + vertices);
  if (vertices > LARGE && vertices < JOINED * triangles) keepApart(points, firstAt);
  else findFirstEqual(points, spare.subarray(0, tableSize), firstAt);

  const runs = new PartRuns();
  const own = parts.length === 1 && !frame.fromParts[0] && asCorners(parts[0].mesh.indices, firstAt);
  if (own) return { soup: { points, corners: own, parts: runs, store: null }, memory };

  const store = newStore(triangles);
  let [base, filled] = [0, 0];
  parts.forEach(({ mesh }, part) => {
    const [count, matrix] = [mesh.positions.length / 3, frame.fromParts[part]];
    const mirrored = matrix !== null && determinant(matrix) < 0;
    const end = writeCorners(mesh.indices, firstAt.subarray(base, base + count), mirrored, store, filled);
    runs.set(filled / 3, part);
    [base, filled] = [base + count, end];
  });
  return { soup: { points, corners: store.subarray(0, filled), parts: runs, store }, memory };
}

function gatherPoints(parts: Part[], { fromParts }: Frame): Float32Array | Float64Array {
  let total = 0;
  for (const { mesh } of parts) {
    const whole = mesh.positions.length % 3 === 0 && (mesh.indices?.length ?? mesh.positions.length / 3) % 3 === 0;
    if (!whole) throw new BadGeometry('incomplete-triangle');
    total += mesh.positions.length;
  }
  const own = parts[0].mesh.positions;
  // Code that meets only one type of array is quicker, so float32 is kept only where its memory counts.
  const keepsSingle = total > 3 * LARGE;
  const isUsable = own instanceof Float64Array || (keepsSingle && own instanceof Float32Array);
  if (parts.length === 1 && !fromParts[0] && isUsable) return own;
  const single =
    keepsSingle && parts.every(({ mesh }, part) => !fromParts[part] && mesh.positions instanceof Float32Array);
  const points = single ? scratch(Float32Array, total) : scratch(Float64Array, total);
  let offset = 0;
  parts.forEach(({ mesh: { positions } }, part) => {
    const matrix = fromParts[part];
    if (matrix) transformPoints(matrix, positions, points, offset);
    else points.set(positions, offset);
    offset += positions.length;
  });
  return points;
}

/** The indices themselves, where welding changes none of them. */
function asCorners(indices: Mesh['indices'], firstAt: Int32Array): Int32Array | null {
  if (!(indices instanceof Uint32Array)) return null;
  for (let i = 0; i < indices.length; i += 3) {
    const a = indices[i], b = indices[i + 1], c = indices[i + 2]; // prettier-ignore
    if (firstAt[a] !== a || firstAt[b] !== b || firstAt[c] !== c || a === b || b === c || c === a) return null;
  }
  return new Int32Array(indices.buffer, indices.byteOffset, indices.length);
}

function writeCorners(
  indices: Uint16Array | Uint32Array | undefined,
  firstAt: Int32Array,
  mirrored: boolean,
  corners: Int32Array,
  filled: number,
): number {
  const vertices = firstAt.length;
  const count = indices ? indices.length : vertices;
  for (let i = 0; i < count; i += 3) {
    const p = indices ? indices[i] : i;
    const q = indices ? indices[i + 1] : i + 1;
    const r = indices ? indices[i + 2] : i + 2;
    if (!(p < vertices && q < vertices && r < vertices) || (p | q | r) < 0) throw new BadGeometry('index-out-of-range');
    const a = firstAt[p], b = firstAt[q], c = firstAt[r]; // prettier-ignore
    if ((a | b | c) < 0) throw new BadGeometry('not-finite');
    if (a === b || b === c || c === a) continue;
    corners[filled++] = a;
    corners[filled++] = mirrored ? c : b;
    corners[filled++] = mirrored ? b : c;
  }
  return filled;
}
