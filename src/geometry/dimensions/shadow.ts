/** The area that triangles cover when they are seen along a direction, however many lie behind one another. */
import { polygonCentroid } from '../maths/polygon.ts';
import { convexHull, longerSideOf, type Point } from '../maths/smallest-rectangle.ts';
import { add, cross, dot, normalize, pointAt, scale } from '../maths/vector.ts';
import type { Vec3 } from '../types.ts';
import { cornersOf, type Facets } from './facets.ts';

/** Two directions at right angles to this one, and to each other. */
function planeOf(direction: Vec3): [Vec3, Vec3] {
  const u = normalize(cross(direction, Math.abs(direction[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  return [u, cross(direction, u)];
}

export function flattened(facets: Facets, some: number[], direction: Vec3): Point[][] {
  const [u, v] = planeOf(direction);
  return some.map((facet) => cornersOf(facets, facet).map((corner): Point => [dot(corner, u), dot(corner, v)]));
}

/** Strips end at corners, and between those the covered width changes evenly. A large mesh gets only so many. */
const STRIPS = { least: 32, most: 600 };

export function coveredArea(triangles: Point[][]): number {
  const spans = triangles.map((corners) => corners.toSorted((p, q) => p[0] - q[0])).sort((a, b) => a[0][0] - b[0][0]);
  const all = [...new Set(spans.flatMap((corners) => corners.map(([x]) => x)))].sort((a, b) => a - b);
  const edges = all.filter((_, i) => i % Math.ceil(all.length / STRIPS.most) === 0 || i === all.length - 1);
  let [area, next, open]: [number, number, Point[][]] = [0, 0, []];
  for (let i = 1; i < edges.length; i++) {
    // Where edges cross, the width has a kink within a strip.
    const parts = Math.ceil((STRIPS.least * (edges[i] - edges[i - 1])) / (all.at(-1)! - all[0]));
    const width = (edges[i] - edges[i - 1]) / parts;
    for (let part = 0; part < parts; part++) {
      const x = edges[i - 1] + (part + 0.5) * width;
      while (next < spans.length && spans[next][0][0] < x) open.push(spans[next++]);
      open = open.filter((corners) => corners[2][0] > x);
      area += width * coveredWidth(open, x);
    }
  }
  return area;
}

function coveredWidth(triangles: Point[][], x: number): number {
  const at = (p: Point, q: Point): number => p[1] + ((q[1] - p[1]) * (x - p[0])) / (q[0] - p[0]);
  const runs = triangles.map(([a, b, c]) => {
    const [long, short] = [at(a, c), x < b[0] ? at(a, b) : at(b, c)];
    return long < short ? [long, short] : [short, long];
  });
  let [width, reached] = [0, -Infinity];
  for (const [low, high] of runs.sort((a, b) => a[0] - b[0])) {
    width += Math.max(0, high - Math.max(low, reached));
    reached = Math.max(reached, high);
  }
  return width;
}

export interface Outline {
  /** Of the smallest rectangle around it, the longer first. */
  sides: [number, number];
  /** Along the longer side. */
  along: Vec3;
  /** m² within its convex hull. */
  area: number;
}

/** Of all the facets, seen along a direction. */
export function outlineOf({ points, corners }: Facets, direction: Vec3): Outline {
  const [u, v] = planeOf(direction);
  const hull = convexHull(
    Array.from(new Set(corners), (at): Point => [dot(pointAt(points, at), u), dot(pointAt(points, at), v)]),
  );
  const angle = longerSideOf(hull);
  const sides = [angle, angle + Math.PI / 2].map((turn) => {
    const levels = hull.map(([x, y]) => x * Math.cos(turn) + y * Math.sin(turn));
    return Math.max(...levels) - Math.min(...levels);
  });
  return {
    sides: sides as Outline['sides'],
    along: add(scale(u, Math.cos(angle)), scale(v, Math.sin(angle))),
    area: polygonCentroid(hull).area,
  };
}
