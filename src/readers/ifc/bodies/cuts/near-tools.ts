/** Finds the openings of a whole that are near one of its parts, without a look at each. */
import { BoxTree } from '../../../../geometry/maths/box-tree.ts';
import { boxMiddle, boxSize } from '../../../../geometry/maths/vector.ts';
import { roughBoundsOf } from '../../../../geometry/outlines/extent.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import type { Piece } from '../piece.ts';

/** An opening is found with all of its pieces, which may be the faces of one solid. They keep their order. */
export function toolFinder(openings: Piece[][]): (subjects: Piece[]) => Piece[] {
  const tools = openings.filter((pieces) => pieces.length > 0);
  const tree = BoxTree.of(tools.map((pieces) => roughBoundsOf(pieces)));
  return (subjects) => {
    const box = roughBoundsOf(subjects);
    const [middle, size] = [boxMiddle(box), boxSize(box)];
    const longest = size.indexOf(Math.max(...size));
    const [from, to] = [0, 3].map((end) => middle.with(longest, box[end + longest]) as Vec3);
    const near: number[] = [];
    tree.along(from, to, Math.max(...size.with(longest, 0)) / 2, (tool) => near.push(tool));
    return near.sort((a, b) => a - b).flatMap((tool) => tools[tool]);
  };
}
