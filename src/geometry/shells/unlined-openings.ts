/** A hole in a face may be a missing piece of that face, or the mouth of an opening whose walls are missing. */
import type { Note } from '../../common/notes.ts';
import type { Tolerances } from '../linking/tolerances.ts';
import { BoxTree } from '../maths/box-tree.ts';
import { boxHolds, boxSize, dot, emptyBox, growBox, length, pointAt, scale, subtract } from '../maths/vector.ts';
import { SHARPEST_CURVE, type Rim } from '../repair/cap-rims.ts';
import type { Shell } from './shell.ts';

/** Cosine of 60°. The two ends of an opening face away from each other at least so well. */
const OPPOSITE = 0.5;

/**
 * Adds to a solid's doubt what its caps may have filled: the space between two holes in its faces that lie behind each
 * other, or between one and a flat sheet in the solid, which would be the floor of a pocket.
 */
export function doubtOpenings(solid: Shell, floors: Rim[], { seam, box }: Tolerances, notes: Set<Note>): void {
  const mouths = solid.rims.filter(isInFace);
  if (mouths.length === 0 || mouths.length + floors.length < 2) return;
  const { points } = solid.patch.soup;
  const ends = mouths.concat(floors);
  const boxes = ends.map(({ vertices }) => {
    const around = emptyBox();
    for (const vertex of vertices) growBox(around, ...pointAt(points, vertex));
    return around;
  });
  const tree = BoxTree.of(boxes);
  for (const { normal, area, middle } of mouths) {
    let [depth, filled] = [Infinity, 0];
    tree.along(middle, subtract(middle, scale(normal, length(boxSize(box)))), seam, (j) => {
      const other = ends[j];
      const facing = dot(normal, other.normal);
      const behind = dot(subtract(middle, other.middle), other.normal) / facing;
      if (!((j < mouths.length ? -facing : Math.abs(facing)) > OPPOSITE && behind > seam && behind < depth)) return;
      const met = subtract(middle, scale(normal, behind));
      if (!boxHolds(boxes[j], [...met, ...met], 2 * seam)) return;
      [depth, filled] = [behind, Math.max(area, other.area) * behind];
    });
    if (filled === 0) continue;
    // An opening is met from both its ends, and so counts twice, which leaves room for walls that are not straight.
    solid.doubt += filled;
    notes.add('unlined-opening');
  }
}

/** Its cap goes on from the faces all round it, or bends from them as gently as a curved wall does. */
function isInFace({ kind, flat, normal, beside }: Rim): boolean {
  return kind === 'hole' && flat && beside.every((face) => dot(face, normal) > SHARPEST_CURVE);
}
