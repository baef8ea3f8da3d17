/** Makes a closed mesh from a section through a solid, placed at several stations. */
import { allFaces, integrate } from '../../../../geometry/maths/integrals.ts';
import { fan } from '../../../../geometry/maths/triangulate.ts';
import { add, coordinatesOf, distance, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Mesh, Vec3 } from '../../../../geometry/types.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { flatten, type Fineness } from '../curves/flatten.ts';
import { fillLoops } from '../faceted/fill-loops.ts';
import { areaOf, type Region } from './profiles.ts';

/** The corners of a region's loops in one list, and triangles that fill it. */
export interface Section {
  points: Vec3[];
  loops: number[][];
  cap: number[];
  /** The area of holes that may not lie within the outline. */
  strayArea: number;
}

/** The share of an outline's area that its triangles may miss by rounding. */
const SAME_AREA = 1e-6;

/** The share of a section's size by which corners are shifted out of line: above rounding, and below any real detail. */
const NUDGE = 1e-9;

export function sectionOf(region: Region, fineness: Fineness): Section {
  const points: Vec3[] = [];
  const loops = region
    .map((path) => withoutSpikes(flatten(path, 'area', fineness)).map((point) => points.push(point) - 1))
    .filter((loop) => loop.length > 2);
  if (loops.length === 0) throw new Unsupported('IfcProfileDef');
  const flat = coordinatesOf(points);
  const areaIn = (corners: number[]): number => integrate(allFaces(flat, new Int32Array(corners)), [0, 0, -3]).volume;
  const fans = loops.length === 1 ? fan(loops[0]) : loops.flatMap(fan);
  const area = areaIn(fans);
  const isSound = (cap: number[]): boolean =>
    Math.abs(areaIn(cap) / area - 1) < SAME_AREA && cap.length === 3 * (points.length + 2 * loops.length - 4);
  let cap = fillLoops(flat, loops);
  // Where the corners of several loops are in line, triangles may pass some of them by, which would leave a seam.
  if (!isSound(cap)) cap = fillLoops(coordinatesOf(nudged(points, NUDGE * Math.sqrt(Math.abs(area)))), loops);
  // An outline that crosses itself cannot be cut into triangles. Fans keep its winding, for the check by rays to judge.
  return isSound(cap)
    ? { points, loops, cap, strayArea: 0 }
    : { points, loops, cap: fans, strayArea: -areaOf(region.slice(1)) };
}

const nudged = (points: Vec3[], by: number): Vec3[] =>
  points.map((point, i) => add(subtract(point, points[0]), [by * Math.cos(i * i), by * Math.sin(i * i), 0]));

/** Some outlines go along a line and back, or repeat their last segment. That encloses nothing. */
function withoutSpikes(corners: Vec3[]): Vec3[] {
  const tip = corners.findIndex((_, i) => distance(corners.at(i - 1)!, corners[(i + 1) % corners.length]) === 0);
  if (tip < 0 || corners.length < 3) return corners;
  return withoutSpikes(corners.filter((_, i) => i !== tip && i !== (tip + 1) % corners.length));
}

/** Joins rings, each of which places a section's corners. A side that is `twisted` gets a corner in its middle. */
export function loft(
  { loops, cap }: Section,
  rings: Vec3[][],
  { closed = false, twisted = false } = {},
): Required<Mesh> {
  const [positions, indices]: [Vec3[], number[]] = [[], []];
  for (const ring of rings) for (const point of ring) positions.push(point);
  const size = rings[0].length;
  for (let ring = 0; ring < rings.length - (closed ? 0 : 1); ring++) {
    const [here, next] = [size * ring, size * ((ring + 1) % rings.length)];
    for (const loop of loops) {
      loop.forEach((to, i) => {
        const quad = [here + loop.at(i - 1)!, here + to, next + to, next + loop.at(i - 1)!];
        if (!twisted) return void indices.push(quad[0], quad[1], quad[2], quad[0], quad[2], quad[3]);
        const middle = positions.push(scale(quad.map((corner) => positions[corner]).reduce(add), 1 / 4)) - 1;
        quad.forEach((corner, k) => indices.push(quad.at(k - 1)!, corner, middle));
      });
    }
  }
  const ends = closed ? [] : cap.toReversed().concat(cap.map((corner) => corner + size * (rings.length - 1)));
  return { positions: coordinatesOf(positions), indices: new Uint32Array(indices.concat(ends)) };
}
