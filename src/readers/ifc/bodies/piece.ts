/** A placed mesh of a product's body, with what is known of where it came from. */
import type { Note } from '../../../common/notes.ts';
import { IDENTITY, multiply, type Matrix } from '../../../geometry/maths/matrix.ts';
import { roughBoundsOf } from '../../../geometry/outlines/extent.ts';
import type { Box, Mesh } from '../../../geometry/types.ts';
import type { Swept } from './parametric/sweeps.ts';

export interface Piece {
  mesh: Required<Mesh>;
  /** In the file's unit of length. */
  transform: Matrix;
  /** The representation items that it was made through, innermost first. They may give it a colour or a material. */
  items: number[];
  /** It is closed and wound outwards by the way it was made. A mesh from the file may be neither. */
  sound: boolean;
  hasArcs: boolean;
  /** The share of its solid that cuts have left, if any were made. */
  left?: number;
  /** By how much its volume may be off, before the transform. The notes name the causes. */
  doubt: number;
  notes: Note[];
}

export const placed = (pieces: Piece[], m: Matrix): Piece[] =>
  m === IDENTITY ? pieces : pieces.map((piece) => ({ ...piece, transform: multiply(m, piece.transform) }));

export function pieceOf({ mesh, doubt, hasArcs, note = 'unsound-profile' }: Swept, transform: Matrix): Piece {
  return { mesh, transform, items: [], sound: true, hasArcs, doubt, notes: doubt > 0 ? [note] : [] };
}

/** The box around a piece in other coordinates, where `m` takes those that it is placed in. */
export const boxIn = (m: Matrix, { mesh, transform }: Piece): Box =>
  roughBoundsOf([{ mesh, transform: multiply(m, transform) }]);

/** A mesh of the faces that the file lists, which may be neither closed nor wound alike. */
export function asDelivered(mesh: Required<Mesh>): Piece {
  return { mesh, transform: IDENTITY, items: [], sound: false, hasArcs: false, doubt: 0, notes: [] };
}
