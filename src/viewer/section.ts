/** A plane across one of the model's axes, beyond which nothing is drawn or clicked. */
import { Box3, Plane, Vector3 } from 'three';
import { boxMiddle, boxSize, dot } from '../geometry/maths/vector.ts';
import type { Box, Vec3 } from '../geometry/types.ts';

export interface Section {
  axis: number;
  /** How far along that axis, from 0 to 1 over the box of the models. */
  share: number;
  /** Whether what stays is on the side to which the axis points. */
  keepsHigh: boolean;
}

/** So that at either end of its way the plane is clear of the outer faces. */
const MARGIN = 1.002;

/** In the world, whose origin is the middle of `box`. What stays is on the side of its normal. */
export function planeOf({ share, keepsHigh }: Section, axis: Vec3, box: Box): Plane {
  const plane = new Plane(new Vector3(...axis), (0.5 - share) * wayAlong(axis, box));
  return keepsHigh ? plane : plane.negate();
}

/** The `share` of a section through the middle of `part`. */
export const shareThrough = (part: Box, axis: Vec3, box: Box): number =>
  0.5 + (dot(axis, boxMiddle(part)) / wayAlong(axis, box) || 0);

const wayAlong = (axis: Vec3, box: Box): number => MARGIN * Math.abs(dot(axis, boxSize(box)));

export const cutsBox = (plane: Plane, box: Box): boolean => plane.intersectsBox(new Box3().setFromArray(box));
