/** Closed surfaces as lists of faces, which planes can cut again and again. */
import { addPointMass, allFaces, integrate, secondMoments, type Faces } from '../maths/integrals.ts';
import { determinant, transformPoint, type Matrix } from '../maths/matrix.ts';
import { add, blend, boxCorner, dot, normalize, scale } from '../maths/vector.ts';
import type { Body } from '../moments/bodies.ts';
import type { Box, Vec3 } from '../types.ts';

/** Flat and convex, and wound outwards. Faces of a cut may lie on one another, where they cancel in every integral. */
export type Face = Vec3[];

/** It keeps the points that are no further along its unit `normal` than `level`. */
export interface Plane {
  normal: Vec3;
  level: number;
}

export const flipped = ({ normal, level }: Plane): Plane => ({ normal: scale(normal, -1), level: -level });

export const heightOver = ({ normal, level }: Plane, point: Vec3): number => dot(normal, point) - level;

/** By a map that keeps angles. */
export function movePlane({ normal, level }: Plane, m: Matrix): Plane {
  const turned = normalize(
    [0, 1, 2].map((i) => m[i] * normal[0] + m[4 + i] * normal[1] + m[8 + i] * normal[2]) as Vec3,
  );
  return { normal: turned, level: dot(turned, transformPoint(m, scale(normal, level))) };
}

export function planesOfBox(box: Box): Plane[] {
  return box.map((side, k) => {
    const way = k < 3 ? -1 : 1;
    return { normal: [0, 0, 0].with(k % 3, way) as Vec3, level: way * side };
  });
}

/** Of the corner of a box that is highest over a plane, or with -1 lowest. */
const furthestOver = (plane: Plane, box: Box, way: number): number =>
  heightOver(plane, plane.normal.map((n, i) => box[way * n > 0 ? i + 3 : i]) as Vec3);

/** The plane keeps nothing of the box, or no more than `slack`. */
export const liesBelow = (plane: Plane, box: Box, slack = 0): boolean => furthestOver(plane, box, -1) >= -slack;

export const passesThrough = (plane: Plane, box: Box, slack = 0): boolean =>
  !liesBelow(plane, box, slack) && furthestOver(plane, box, 1) > slack;

export function moveFaces(faces: Face[], m: Matrix): Face[] {
  const moved = faces.map((face) => face.map((point) => transformPoint(m, point)));
  return determinant(m) < 0 ? moved.map((face) => face.reverse()) : moved;
}

/** The corners of each side of a box, by the bits of their axes. */
const SIDES = [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]]; // prettier-ignore

export const facesOfBox = (box: Box): Face[] => SIDES.map((side) => side.map((bits) => boxCorner(box, bits)));

/** What a plane keeps of a polygon. `onCut` gets the ends of each new edge. */
export function clipFace(face: Face, plane: Plane, onCut?: (from: Vec3, to: Vec3) => void): Face {
  let over = 0;
  for (const point of face) if (heightOver(plane, point) > 0) over++;
  if (over === 0 || over === face.length) return over ? [] : face;

  const start = face.findIndex((point) => heightOver(plane, point) <= 0);
  const kept: Face = [];
  for (let i = start; i < start + face.length; i++) {
    const [from, to] = [face[i % face.length], face[(i + 1) % face.length]];
    const [here, next] = [heightOver(plane, from), heightOver(plane, to)];
    if (here <= 0) kept.push(from);
    if (here <= 0 === next <= 0) continue;
    kept.push(blend(from, to, here / (here - next)));
    if (here > 0) onCut?.(kept.at(-2)!, kept.at(-1)!);
  }
  return kept;
}

/** What a plane keeps of each face, and no more. */
export const trim = (faces: Face[], plane: Plane): Face[] =>
  faces.map((face) => clipFace(face, plane)).filter(({ length }) => length > 0);

/** What a plane keeps, closed by a fan from one point of the cut. The faces must have no cracks, however thin. */
export function clip(faces: Face[], plane: Plane): Face[] {
  const kept: Face[] = [];
  let apex: Vec3 | undefined;
  const cap = (from: Vec3, to: Vec3): unknown => (apex ? kept.push([apex, to, from]) : (apex = from));
  for (const face of faces) {
    const rest = clipFace(face, plane, cap);
    if (rest.length > 0) kept.push(rest);
  }
  return kept;
}

/** What lies below the first of some parallel planes, between each two, and above the last. */
export function slice(faces: Face[], planes: Plane[], cut = clip): Face[][] {
  const slices = planes.map((plane) => {
    const below = cut(faces, plane);
    faces = cut(faces, flipped(plane));
    return below;
  });
  return [...slices, faces];
}

function trianglesOf(faces: Face[]): Faces {
  const [points, corners]: number[][] = [[], []];
  for (const face of faces) {
    const first = points.length / 3;
    for (const point of face) points.push(point[0], point[1], point[2]);
    for (let last = first + 2; last < first + face.length; last++) corners.push(first, last - 1, last);
  }
  return allFaces(new Float64Array(points), new Int32Array(corners));
}

/** Of the tetrahedra that the faces span with `origin`. */
export function bodyOf(faces: Face[], origin: Vec3 = faces[0]?.[0] ?? [0, 0, 0]): Omit<Body, 'part'> {
  const triangles = trianglesOf(faces);
  const [{ volume, moment }, spread] = [integrate(triangles, origin), secondMoments(triangles, origin)];
  const offset = scale(moment, volume && 1 / volume);
  addPointMass(spread, offset, -volume);
  return { volume, centroid: add(origin, offset), spread };
}
