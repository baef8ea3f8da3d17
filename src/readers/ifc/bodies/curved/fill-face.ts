/** Fills the outlines of a curved face with triangles that follow its surface. Their sides are left as they are. */
import { refine } from 'earcut';
import { nextEdge, triangleOf } from '../../../../geometry/linking/triangle-soup.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { addFace } from '../faceted/add-face.ts';
import type { Surface, UV } from '../surfaces/surface.ts';
import { chartOf, type FaceFineness } from './chart.ts';
import { lifted } from './lift.ts';
import { rangeOf, type Corner } from './unroll.ts';

/** Chords that an edge within a face may be long. It is just more than the diagonal of a square of one chord. */
const LONGEST = 1.6;

/** Square chords under which the two triangles at an edge are slivers along a long side, which no halving would shorten. */
const SLIVERS = 0.3;

/** Chords by which corners are shifted out of line, lest the triangles pass some of them by. */
const NUDGE = 1e-7;

/** Each round halves some edges. A face of 720 chords each way takes about 40. */
const MOST_ROUNDS = 60;

/** The points of the triangles, in threes, and the volume between those and the surface. */
export function fillFace(
  surface: Surface,
  outlines: Corner[][],
  fineness: FaceFineness,
): { points: Vec3[]; missed: number } {
  const corners = outlines.flat();
  const [low, high] = [0, 1].map((end) => [0, 1].map((k) => rangeOf(corners, k)[end]) as UV);
  const chart = chartOf(surface, low, high, fineness);
  const plane: number[] = [];
  corners.forEach(({ place }, i) => {
    const cell = chart.into(place);
    plane.push(cell[0] + NUDGE * Math.cos(i * i), cell[1] + NUDGE * Math.sin(i * i), 0);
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
  const { points, missed } = lifted(surface, corners, triangles, count);
  return { points: triangles.map((corner) => points[corner]), missed };
}

/** The longest first, and no two of one triangle. A side is named by the place in `triangles` of the corner that it leaves. */
function halveLongEdges(plane: number[], triangles: number[]): boolean {
  const along = (side: number, k: number): number =>
    plane[3 * triangles[nextEdge(side)] + k] - plane[3 * triangles[side] + k];
  const areaAt = (side: number): number =>
    Math.abs(along(side, 0) * along(nextEdge(side), 1) - along(side, 1) * along(nextEdge(side), 0)) / 2;
  const waiting = new Map<number, number>();
  const edges: { side: number; twin: number; size: number }[] = [];
  for (let side = 0; side < triangles.length; side++) {
    const from = triangles[side], to = triangles[nextEdge(side)]; // prettier-ignore
    const x = plane[3 * to] - plane[3 * from], y = plane[3 * to + 1] - plane[3 * from + 1]; // prettier-ignore
    const size = x * x + y * y;
    if (size <= LONGEST ** 2) continue;
    const twin = waiting.get(to * plane.length + from);
    if (twin === undefined) waiting.set(from * plane.length + to, side);
    else if (areaAt(side) + areaAt(twin) > SLIVERS) edges.push({ side, twin, size });
  }

  const isHalved = new Uint8Array(triangles.length / 3);
  for (const { side, twin } of edges.sort((a, b) => b.size - a.size)) {
    if (isHalved[triangleOf(side)] || isHalved[triangleOf(twin)]) continue;
    const [from, middle] = [3 * triangles[side], plane.length / 3];
    plane.push(plane[from] + along(side, 0) / 2, plane[from + 1] + along(side, 1) / 2, 0);
    for (const each of [side, twin]) {
      triangles.push(middle, triangles[nextEdge(each)], triangles[nextEdge(nextEdge(each))]);
      triangles[nextEdge(each)] = middle;
      isHalved[triangleOf(each)] = 1;
    }
  }
  return edges.length > 0;
}
