/** Makes pieces ready for a Boolean operation: closed, and in one frame. */
import type { Note } from '../../../../common/notes.ts';
import { frameOf } from '../../../../geometry/linking/frame.ts';
import { groupBy, sumOf } from '../../../../geometry/maths/lists.ts';
import {
  determinant,
  invert,
  multiply,
  scaling,
  transformPoints,
  type Matrix,
} from '../../../../geometry/maths/matrix.ts';
import { measureElement } from '../../../../geometry/measure.ts';
import { skinsOf } from '../../../../geometry/outlines/skins.ts';
import { oncePerShape } from '../../../../geometry/shape-cache.ts';
import type { Measurement, Mesh, Part } from '../../../../geometry/types.ts';
import type { Piece } from '../piece.ts';

/** The notes of a mesh that is not closed by itself. */
const OPEN = ['capped', 'gap', 'loose-sheets'];

export interface Operand {
  /** Its solids, each closed and wound outwards, with any cavities. */
  meshes: Required<Mesh>[];
  doubt: number;
  notes: Note[];
}

/** The piece in the coordinates that `into` leads to. A mesh from the file is repaired first. Null if it has no inside. */
export function solidOf({ mesh, transform, sound, doubt, notes }: Piece, into: Matrix, metres: number): Operand | null {
  const m = multiply(into, transform);
  const size = Math.abs(determinant(m));
  if (sound) return { meshes: [movedMesh(mesh, m)], doubt: doubt * size, notes };

  const unit = metres * Math.cbrt(Math.abs(determinant(transform)));
  const parts = [{ mesh, transform: scaling(unit) }];
  const { volume, volumeError, notes: repairs } = measureElement(parts);
  if (volume === null) return null;
  const { skins } = skinsOf(parts, frameOf(parts));
  const cavities = groupBy(skins, ({ parent }) => parent);
  const meshes = skins.flatMap(({ kind, points, indices }, index) => {
    const inner = (cavities.get(index) ?? []).map((cavity) => ({
      positions: cavity.points,
      indices: cavity.indices.toReversed(),
    }));
    return kind === 'solid' ? movedMesh(joinMeshes([{ positions: points, indices }, ...inner]), m) : [];
  });
  return {
    meshes,
    doubt: (doubt + volumeError! / unit ** 3) * size,
    notes: notes.concat(volumeError ? (repairs as Note[]) : []),
  };
}

const measureOnce = oncePerShape((parts) => measureElement(parts));

/** As the first of its repeats was measured, which tells whether it is open. */
const measureShape = (parts: Part[]): Measurement => measureOnce(parts, frameOf(parts));

/** A solid may come face by face, each an item of its own. Only together do those have an inside to cut, or to cut with. */
export function withSheetsJoined(pieces: Piece[], metres: number): Piece[] {
  const meshed = pieces.filter(({ sound }) => !sound);
  if (meshed.length < 2) return pieces;
  const measured = meshed.map(({ mesh, transform }) =>
    measureShape([{ mesh, transform: multiply(scaling(metres), transform) }]),
  );
  if (measured.every(({ volume }) => volume !== null)) return pieces;
  const open = meshed.filter(
    (_, i) => measured[i].volume === null || measured[i].notes.some((note) => OPEN.includes(note)),
  );
  const into = invert(open[0].transform);
  const joined: Piece = {
    ...open[0],
    mesh: joinMeshes(open.map(({ mesh, transform }) => movedMesh(mesh, multiply(into, transform)))),
    doubt: sumOf(open, ({ doubt, transform }) => doubt * Math.abs(determinant(multiply(into, transform)))),
    notes: open.flatMap(({ notes }) => notes),
  };
  return [joined, ...pieces.filter((piece) => !open.includes(piece))];
}

export function movedMesh({ positions, indices }: Required<Mesh>, m: Matrix): Required<Mesh> {
  const points = new Float64Array(positions.length);
  transformPoints(m, positions, points);
  return { positions: points, indices: determinant(m) < 0 ? indices.toReversed() : indices };
}

export function joinMeshes(meshes: Required<Mesh>[]): Required<Mesh> {
  const positions = new Float64Array(sumOf(meshes, (mesh) => mesh.positions.length));
  const indices = new Uint32Array(sumOf(meshes, (mesh) => mesh.indices.length));
  let [coordinates, corners] = [0, 0];
  for (const mesh of meshes) {
    positions.set(mesh.positions, coordinates);
    for (const index of mesh.indices) indices[corners++] = index + coordinates / 3;
    coordinates += mesh.positions.length;
  }
  return { positions, indices };
}
