/** An element's shape and place in a few figures, and whether two elements agree in them. */
import { transformTensor, type Tensor } from '../geometry/maths/integrals.ts';
import { IDENTITY, transformBox, transformPoint, type Matrix } from '../geometry/maths/matrix.ts';
import { boxSize, distance, length } from '../geometry/maths/vector.ts';
import { joinBodies, unpackBodies } from '../geometry/moments/bodies.ts';
import { boundsOf, movedParts, roundingOf } from '../geometry/outlines/extent.ts';
import type { Box, Vec3 } from '../geometry/types.ts';
import type { Finding } from '../comparing/survey.ts';

export interface Form {
  finding: Finding;
  /** 0 for a surface. */
  volume: number;
  area: number;
  centroid: Vec3;
  box: Box;
  /** m²: the mean of x xᵀ about the centroid. A surface has that of its box. */
  spread: Tensor;
  /** Metres: half the diagonal of its box. */
  radius: number;
  /** The share of it that rounded coordinates may add or take. */
  noise: number;
  /** Metres by which rounding may have moved it. */
  play: number;
}

/** Metres by which a face is off where coordinates have six decimals. */
const FACE_ROUNDING = 5e-7;

/** The same of a placement, which a viewer holds in float32. A small part has at most a share of its radius. */
const PLAY = { most: 1e-4, share: 0.01 };

/** However rough an estimate is, its corners are known, so it excuses no more than this share of a size. */
const MOST_EXCUSED = 0.05;

/** Null for an element without a centroid. `matrix` leads from its model's coordinates to those in which it is compared. */
export function formOf(finding: Finding, matrix: Matrix = IDENTITY): Form | null {
  const { volume, area, centroid, bounds, bodies } = finding.examination;
  if (!centroid || !bounds) return null;
  const parts = finding.survey.partsOf(finding.element);
  const isTurned = matrix[0] !== 1 || matrix[5] !== 1;
  const box = isTurned ? boundsOf(movedParts(parts, matrix))! : transformBox(matrix, bounds);
  const [x, y, z] = boxSize(box);
  const radius = length([x, y, z]) / 2;
  const isSingle = parts.some(({ mesh }) => mesh.positions instanceof Float32Array);
  const rounding = FACE_ROUNDING + (isSingle ? 2 * roundingOf(parts) + radius * 2 ** -22 : 0);
  return {
    finding,
    volume: volume ?? 0,
    area: area!,
    centroid: transformPoint(matrix, centroid),
    box,
    spread: volume
      ? transformTensor(matrix, joinBodies(unpackBodies(bodies)).spread, 1 / volume)
      : [(x * x) / 12, (y * y) / 12, (z * z) / 12, 0, 0, 0],
    radius,
    noise: rounding * (volume ? area! / volume : (8 * radius) / area!),
    play: Math.min(PLAY.most, PLAY.share * radius) + rounding,
  };
}

/** A figure of a form, and by how much it may be off if a share of the form is in doubt. */
export type Trait = (form: Form, share: number) => [value: number, slack: number];

const normOf = ([xx, yy, zz, xy, xz, yz]: Tensor): number =>
  Math.sqrt(xx * xx + yy * yy + zz * zz + 2 * (xy * xy + xz * xz + yz * yz));

/** What neither moving nor turning changes. */
export const SHAPE_TRAITS: Trait[] = [
  ({ volume }, share) => [volume, share * volume],
  ({ spread, radius }, share) => [spread[0] + spread[1] + spread[2], share * radius ** 2],
  ({ spread, radius }, share) => [normOf(spread), share * radius ** 2],
  // That of an estimate counts its loose sheets and its caps, of which the error bound says nothing.
  ({ area, finding }, share) => [area, finding.examination.volumeError ? area : share * area],
];

export const CENTROID_TRAITS: Trait[] = [0, 1, 2].map((axis) => ({ centroid, radius, play }, share) => [
  centroid[axis],
  play + share * radius,
]);

/** Where its centroid lies in its box. No placement is rounded into that, so it shows a small opening that has moved. */
const BALANCE_TRAITS: Trait[] = [0, 1, 2].map((axis) => ({ centroid, box, radius }, share) => [
  centroid[axis] - (box[axis] + box[axis + 3]) / 2,
  share * radius,
]);

/** How its material lies along the axes. */
const BEARING_TRAITS: Trait[] = [0, 1, 2, 3, 4, 5].map((entry) => ({ spread, radius }, share) => [
  spread[entry],
  share * radius ** 2,
]);

/** The share of its volume that rounding and its error bound put in doubt. */
export const doubtOf = ({ finding, volume, noise }: Form): number =>
  noise + (volume && finding.examination.volumeError! / volume);

const excusedOf = (form: Form): number => Math.max(form.noise, Math.min(doubtOf(form), MOST_EXCUSED));

function agree(a: Form, b: Form, traits: Trait[], shareOf: (form: Form) => number): boolean {
  return traits.every((trait) => {
    const [[one, slack], [other, more]] = [trait(a, shareOf(a)), trait(b, shareOf(b))];
    return Math.abs(one - other) <= slack + more;
  });
}

/** Wherever they are, and however they are turned or mirrored. */
export const haveSameShape = (a: Form, b: Form): boolean => agree(a, b, SHAPE_TRAITS, excusedOf);

/** Of two with the same shape. */
export function isTurned(a: Form, b: Form): boolean {
  const [one, other] = [boxSize(a.box), boxSize(b.box)];
  const slack = 2 * (a.play + b.play + excusedOf(a) * a.radius + excusedOf(b) * b.radius);
  return distance(one, other) > slack || !agree(a, b, [...BALANCE_TRAITS, ...BEARING_TRAITS], excusedOf);
}

/** Whether they have the same box, as one element has after its openings were moved. */
export const haveSameBox = (a: Form, b: Form): boolean =>
  a.box.every((end, i) => Math.abs(end - b.box[i]) <= a.play + b.play);

/** The same shape in the same place, as far as their error bounds let one tell. */
export function areTwins(a: Form, b: Form): boolean {
  const play = a.play + b.play;
  for (let axis = 0; axis < 3; axis++) {
    const [low, high] = [b.box[axis] - a.box[axis], b.box[axis + 3] - a.box[axis + 3]];
    const hasMoved = Math.min(low, high) > play || Math.max(low, high) < -play;
    const excused = (excusedOf(a) + excusedOf(b)) * (a.box[axis + 3] - a.box[axis]);
    if (hasMoved || Math.abs(high - low) > 2 * play + excused) return false;
  }
  return [SHAPE_TRAITS, BALANCE_TRAITS, BEARING_TRAITS].every((traits) => agree(a, b, traits, doubtOf));
}
