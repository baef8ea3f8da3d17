/** A point of the load that a tape can be held to, where the corner of its box is in the air. */
import { sumOf } from '../../../geometry/maths/lists.ts';
import { length } from '../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../geometry/types.ts';
import { mainMemberOf, type Load } from '../load.ts';

/** Metres. A chamfer takes no more off a corner, and its faces still show where that is. */
const CHAMFER = 0.025;

/** The share of the heaviest member's mass under which another is a bar or a fitting, which may bend. */
const STOUT = 0.1;

/** Of corners that fit the box as well, the one that is nearest to the origin wins. */
const TO_ORIGIN = 0.02;

/** The corner of its stout members that best fills a corner of the box, in its own axes. Null where that is the origin. */
export function tapePointOf(load: Load): Vec3 | null {
  const { entries, surfaces, axes } = load;
  const least = STOUT * entries[mainMemberOf(load)].row.mass!;
  const far = [axes.size[0], axes.size[3 - axes.up], axes.size[axes.up]];
  const gapOf = (point: Vec3): number =>
    sumOf([0, 1, 2], (axis) => Math.min(point[axis], far[axis] - point[axis]) + TO_ORIGIN * point[axis]);
  const corners = surfaces.filter((_, i) => entries[i].row.mass! >= least).flat(2);
  if (corners.some((corner) => length(corner) < CHAMFER)) return null;
  return corners.reduce((best, corner) => (gapOf(corner) < gapOf(best) ? corner : best));
}
