/** Cuts an element at parallel planes, and gives the moments of each slice. */
import { frameOf } from '../linking/frame.ts';
import { addPointMass, allFaces, integrate, secondMoments, type Tensor } from '../maths/integrals.ts';
import { determinant, multiply, transformPoint, translation, type Matrix } from '../maths/matrix.ts';
import { add, dot, pointAt, scale, subtract } from '../maths/vector.ts';
import { findShells } from '../shells/find-shells.ts';
import { isBody, type Shell } from '../shells/shell.ts';
import type { Part, Vec3 } from '../types.ts';
import type { Body } from './bodies.ts';

/**
 * The slices below the first level, between each two, and above the last, each with its number for a `part`. `normal` has
 * unit length, and all is in metres and model coordinates. `levelsFor` gets the range that the element takes along the
 * normal, and may decline.
 */
export function slicesOf(
  parts: Part[],
  normal: Vec3,
  levelsFor: (low: number, high: number) => number[] | null,
): Body[] | null {
  const frame = frameOf(parts);
  const shells = findShells(parts, frame).shells.filter(isBody);
  // About a point of the element, so that survey coordinates lose nothing.
  const origin = transformPoint(frame.toModel, shells[0].centroid);
  const toLocal = multiply(translation(...scale(origin, -1)), frame.toModel);
  const corners = shells.flatMap((shell) => cornersOf(shell, toLocal));
  const [base, heights] = [dot(normal, origin), corners.map((point) => dot(normal, point))];
  const [low, high] = [heights.reduce((a, b) => Math.min(a, b)), heights.reduce((a, b) => Math.max(a, b))];
  const levels = levelsFor(base + low, base + high);
  if (!levels) return null;

  const below = [low, ...levels.map((level) => Math.min(high, Math.max(low, level - base))), high].map((level) =>
    momentsBelow(corners, normal, level),
  );
  return below.slice(1).map((upper, part) => {
    const lower = below[part];
    const volume = Math.max(0, upper.volume - lower.volume);
    const centroid = scale(subtract(upper.moment, lower.moment), volume && 1 / volume);
    const spread = upper.second.map((value, i) => value - lower.second[i]) as Tensor;
    addPointMass(spread, centroid, -volume);
    return { volume, centroid: add(origin, centroid), spread, part };
  });
}

/** Three for each triangle, wound so that a solid counts as positive, and a cavity as negative. */
function cornersOf({ faces, inward, kind }: Shell, m: Matrix): Vec3[] {
  const way = Math.sign(determinant(m)) * (inward === (kind === 'cavity') ? 1 : -1);
  const found: Vec3[] = [];
  for (const { points, corners, triangles, signs } of faces) {
    for (const t of triangles) {
      for (let k = -1; k <= 1; k++)
        found.push(transformPoint(m, pointAt(points, corners[3 * t + 1 + k * way * signs[t]])));
    }
  }
  return found;
}

/** About zero. The tetrahedra are taken from a point in the plane, so that the cut face adds none. */
function momentsBelow(corners: Vec3[], normal: Vec3, level: number): { volume: number; moment: Vec3; second: Tensor } {
  const [points, kept]: number[][] = [[], []];
  for (let h = 0; h < corners.length; h += 3) {
    const first = points.length / 3;
    for (let k = 0; k < 3; k++) {
      const [from, to] = [corners[h + k], corners[h + ((k + 1) % 3)]];
      const [here, next] = [dot(normal, from) - level, dot(normal, to) - level];
      if (here <= 0) points.push(...from);
      if (here * next < 0) points.push(...add(from, scale(subtract(to, from), here / (here - next))));
    }
    for (let last = first + 2; 3 * last < points.length; last++) kept.push(first, last - 1, last);
  }
  const faces = allFaces(new Float64Array(points), new Int32Array(kept));
  const apex = scale(normal, level);
  const { volume, moment } = integrate(faces, apex);
  const second = secondMoments(faces, apex);
  const offset = scale(moment, volume && 1 / volume);
  addPointMass(second, offset, -volume);
  addPointMass(second, add(apex, offset), volume);
  return { volume, moment: add(moment, scale(apex, volume)), second };
}
