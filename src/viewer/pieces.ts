/** The parts of the models, made ready for drawing and picking. */
import { mapSliced } from '../common/time-slices.ts';
import { IDENTITY, multiply, transformBox, translation, type Matrix } from '../geometry/maths/matrix.ts';
import { boxSize, joinBoxes } from '../geometry/maths/vector.ts';
import { creasesOf } from '../geometry/outlines/creases.ts';
import { boundsOf } from '../geometry/outlines/extent.ts';
import type { Box, Mesh } from '../geometry/types.ts';
import type { SourceElement, SourceModel, SourcePart, UpAxis } from '../model/source.ts';

/** A mesh in float32 about the corner of its own box, where the graphics card can hold it. */
export interface Drawable {
  positions: Float32Array;
  indices: Uint32Array;
  creases: Uint32Array;
  /** In the source mesh's coordinates. */
  box: Box;
}

export interface Piece {
  model: number;
  element: SourceElement;
  color: NonNullable<SourcePart['color']>;
  drawable: Drawable;
  /** From the drawable into the world, and its box there. */
  matrix: number[];
  box: Box;
}

const PLAIN: Piece['color'] = [0.78, 0.78, 0.76, 1];
const SPACE: Piece['color'] = [0.3, 0.6, 0.9, 0.35];
const Z_UP_TO_Y_UP = [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

/** The world is in metres, Y up, with its origin in the middle of the models, unless the way there is `given`. */
export async function piecesOf(
  models: SourceModel[],
  up: UpAxis,
  given?: Matrix,
): Promise<{ pieces: Piece[]; toWorld: Matrix }> {
  const drawables = new Map<Mesh, Drawable | null>();
  const pieces: Piece[] = [];
  for (const [model, { elements }] of models.entries()) {
    await mapSliced(elements, (element) => {
      for (const { mesh, transform = IDENTITY, color = PLAIN } of element.parts) {
        if (!drawables.has(mesh)) drawables.set(mesh, drawableOf(mesh));
        const drawable = drawables.get(mesh);
        if (!drawable || !Array.from(transform).every(Number.isFinite)) continue;
        const matrix = multiply(transform, translation(drawable.box[0], drawable.box[1], drawable.box[2]));
        const box = transformBox(transform, drawable.box);
        pieces.push({ model, element, color: element.isSpace ? SPACE : color, drawable, matrix, box });
      }
    });
  }
  const all = joinBoxes(pieces.map(({ box }) => box));
  const [x, y, z] = boxSize(all).map((size, axis) => -(all[axis] + size / 2) || 0);
  const toWorld = given ?? multiply(up === 'y' ? IDENTITY : Z_UP_TO_Y_UP, translation(x, y, z));
  for (const piece of pieces)
    [piece.matrix, piece.box] = [multiply(toWorld, piece.matrix), transformBox(toWorld, piece.box)];
  return { pieces, toWorld };
}

/** Null for geometry so bad that its element's row says `failed`. */
function drawableOf(mesh: Mesh): Drawable | null {
  const box = boundsOf([{ mesh }]);
  if (!box) return null;
  const positions = new Float32Array(mesh.positions.length);
  for (let i = 0; i < positions.length; i++) positions[i] = mesh.positions[i] - box[i % 3];
  const indices = mesh.indices ? new Uint32Array(mesh.indices) : new Uint32Array(positions.length / 3).map((_, i) => i);
  try {
    return { positions, indices, creases: creasesOf(mesh), box };
  } catch {
    return null;
  }
}
