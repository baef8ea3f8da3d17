/** Fills the outlines of a curved face with triangles that follow its surface. Their sides are left as they are. */
import { refine } from 'earcut';
import { add, cross, dot, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import type { Fineness } from '../curves/flatten.ts';
import { addFace } from '../faceted/add-face.ts';
import type { Surface, UV } from '../surfaces/surface.ts';
import { chartOf } from './chart.ts';
import type { Corner } from './unroll.ts';

/** Chords that an edge within a face may be long. It is just more than the diagonal of a square of one chord. */
const LONGEST = 1.6;

/** Square chords under which the two triangles at an edge are slivers along a long side, which no halving would shorten. */
const SLIVERS = 0.3;

/** Chords by which corners are shifted out of line, lest the triangles pass some of them by. */
const NUDGE = 1e-7;

/** Each round halves some edges. A face of 720 chords each way takes about 40. */
const MOST_ROUNDS = 60;

/** The chords that a straight way counts as. With so few, triangles are long in it, as they should be along a cylinder. */
const STRAIGHT_CELLS = 0.25;

/** With so many instead, a cylinder has corners within it, which make up for edges that cut across its bend. */
const WITH_INNER_CORNERS = 6;

/** The points of the triangles, in threes. */
export function fillFace(surface: Surface, outlines: Corner[][], fineness: Fineness, hasChords: boolean): Vec3[] {
  const corners = outlines.flat();
  const [low, high] = [Math.min, Math.max].map((pick) =>
    corners.reduce(([u, v], { place }): UV => [pick(u, place[0]), pick(v, place[1])], corners[0].place),
  );
  const chart = chartOf(surface, low, high, fineness, hasChords ? WITH_INNER_CORNERS : STRAIGHT_CELLS);
  const plane = corners.flatMap(({ place }, i) => {
    const [x, y] = chart.into(place);
    return [x + NUDGE * Math.cos(i * i), y + NUDGE * Math.sin(i * i), 0];
  });
  let count = 0;
  const triangles: number[] = [];
  addFace(plane, outlines.map((outline) => outline.map(() => count++)), triangles); // prettier-ignore

  for (let round = 0; round < MOST_ROUNDS; round++) {
    refine(triangles, plane, 3);
    if (!halveLongEdges(plane, triangles)) break;
  }
  for (let i = count; 3 * i < plane.length; i++) {
    const place = chart.outOf([plane[3 * i], plane[3 * i + 1]]);
    corners.push({ point: surface.at(...place), place });
  }
  const points = lifted(surface, corners, triangles, count);
  return triangles.map((corner) => points[corner]);
}

const next = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);

/** The longest first, and no two of one triangle. A side is named by the place in `triangles` of the corner that it leaves. */
function halveLongEdges(plane: number[], triangles: number[]): boolean {
  const along = (side: number, k: number): number =>
    plane[3 * triangles[next(side)] + k] - plane[3 * triangles[side] + k];
  const areaAt = (side: number): number =>
    Math.abs(along(side, 0) * along(next(side), 1) - along(side, 1) * along(next(side), 0)) / 2;
  const waiting = new Map<number, number>();
  const edges: { side: number; twin: number; size: number }[] = [];
  triangles.forEach((from, side) => {
    const size = along(side, 0) ** 2 + along(side, 1) ** 2;
    if (size <= LONGEST ** 2) return;
    const to = triangles[next(side)];
    const twin = waiting.get(to * plane.length + from);
    if (twin === undefined) waiting.set(from * plane.length + to, side);
    else if (areaAt(side) + areaAt(twin) > SLIVERS) edges.push({ side, twin, size });
  });

  const halved = new Set<number>();
  for (const { side, twin } of edges.sort((a, b) => b.size - a.size)) {
    const both = [side, twin].map((each) => Math.floor(each / 3));
    if (both.some((triangle) => halved.has(triangle))) continue;
    const [from, middle] = [3 * triangles[side], plane.length / 3];
    plane.push(plane[from] + along(side, 0) / 2, plane[from + 1] + along(side, 1) / 2, 0);
    for (const each of [side, twin]) {
      triangles.push(middle, triangles[next(each)], triangles[next(next(each))]);
      triangles[next(each)] = middle;
    }
    for (const triangle of both) halved.add(triangle);
  }
  return edges.length > 0;
}

/**
 * Flat triangles cut across a bend. So the corners from `firstFree` on, which no other face shares, are moved off the surface
 * until they enclose what their triangles have cut off. The gaps at the middles of a triangle's sides tell how much that is.
 */
function lifted(surface: Surface, corners: Corner[], triangles: number[], firstFree: number): Vec3[] {
  const lacks = corners.map(() => 0);
  const normals = corners.map((): Vec3 => [0, 0, 0]);
  for (let i = 0; i < triangles.length; i += 3) {
    const own = triangles.slice(i, i + 3);
    const free = own.filter((corner) => corner >= firstFree);
    if (free.length === 0) continue;
    const [a, b, c] = own.map((corner) => corners[corner]);
    // To move one corner by 1 along this adds its square to the volume.
    const normal = scale(cross(subtract(b.point, a.point), subtract(c.point, a.point)), 1 / 6);
    const middle = ({ place: p }: Corner, { place: q }: Corner): Vec3 =>
      surface.at((p[0] + q[0]) / 2, (p[1] + q[1]) / 2);
    const gaps = add(
      add(subtract(middle(a, b), a.point), subtract(middle(b, c), b.point)),
      subtract(middle(c, a), c.point),
    );
    for (const corner of free) {
      lacks[corner] += dot(gaps, normal) / free.length;
      normals[corner] = add(normals[corner], normal);
    }
  }
  return corners.map(({ point }, i) =>
    lacks[i] ? add(point, scale(normals[i], lacks[i] / dot(normals[i], normals[i]))) : point,
  );
}
