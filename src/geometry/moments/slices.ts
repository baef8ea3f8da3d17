/** Cuts an element at parallel planes, and gives the moments of each slice. */
import { bodyOf, heightOver, trim, type Face, type Plane } from '../cutting/polyhedron.ts';
import { frameOf } from '../linking/frame.ts';
import { determinant, transformPoint, type Matrix } from '../maths/matrix.ts';
import { dot, pointAt, scale, subtract } from '../maths/vector.ts';
import { findShells } from '../shells/find-shells.ts';
import { isBody, type Shell } from '../shells/shell.ts';
import type { Part, Vec3 } from '../types.ts';
import { joinBodies, times, type Body } from './bodies.ts';

/**
 * The slices below the first level, between each two, and above the last, each with its number for a `part`. `normal` has
 * unit length, and all is in metres and model coordinates. `levelsFor` gets the range that the element takes along the
 * normal, and may decline.
 */
export function slicesOf(
  parts: Part[],
  normal: Vec3,
  levelsFor: (low: number, high: number) => number[] | null,
): { planes: Plane[]; bodies: Body[] } | null {
  const frame = frameOf(parts);
  const shells = findShells(parts, frame).shells.filter(isBody);
  const faces = shells.flatMap((shell) => facesOf(shell, frame.toModel));
  const heights = faces.flat().map((point) => dot(normal, point));
  const [low, high] = [heights.reduce((a, b) => Math.min(a, b)), heights.reduce((a, b) => Math.max(a, b))];
  const levels = levelsFor(low, high);
  if (!levels) return null;

  // The tetrahedra are taken from a point in the plane, so that the cut face adds none.
  const below = [low, ...levels, high].map((level) => {
    const plane = { normal, level: Math.min(high, Math.max(low, level)) };
    return bodyOf(trim(faces, plane), subtract(faces[0][0], scale(normal, heightOver(plane, faces[0][0]))));
  });
  const bodies = below.slice(1).map((upper, part) => {
    const own =
      upper.volume > below[part].volume && upper.volume > 0
        ? joinBodies([upper, times(below[part], -1)])
        : times(upper, 0);
    return { ...own, part };
  });
  return { planes: levels.map((level) => ({ normal, level })), bodies };
}

/** Wound so that a solid counts as positive, and a cavity as negative. */
function facesOf({ faces, inward, kind }: Shell, m: Matrix): Face[] {
  const way = Math.sign(determinant(m)) * (inward === (kind === 'cavity') ? 1 : -1);
  return faces.flatMap(({ points, corners, triangles, signs }) =>
    Array.from(triangles, (t) =>
      [-1, 0, 1].map((k) => transformPoint(m, pointAt(points, corners[3 * t + 1 + k * way * signs[t]]))),
    ),
  );
}
