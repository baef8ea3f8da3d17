/** How far a curved surface stands off the flat facets that it is drawn with, judged by the gentle bends between them. */
import { append, sumOf } from '../maths/lists.ts';
import { areaNormalOf, type Triangle } from '../maths/triangle.ts';
import { cross, dot, length, normalize, subtract } from '../maths/vector.ts';
import type { Vec3 } from '../types.ts';

/** Radians. A circle of ten sides is a curve, and an octagon is an octagon. */
export const GENTLE = (37 * Math.PI) / 180;
const FLAT = 1e-3;

/** Metres. No exporter draws a curve more coarsely, so such a bend is meant, as at a roof's ridge. */
const DEEPEST = 0.03;

/** A facet that is so many times as wide as its neighbour is a flat face beside a fillet. */
const UNEVEN = 3;

/** An arc across a facet, from one of its edges. */
export interface Bulge {
  start: Vec3;
  /** Of unit length, in the facet's plane. */
  across: Vec3;
  width: number;
  /** In the middle, along the facet's normal. */
  height: number;
}

/** Of each triangle. */
export function bulgesOf(triangles: Triangle[]): Bulge[][] {
  const normals = triangles.map((corners) => normalize(areaNormalOf(corners)));
  const edges = new Map<string, [triangle: number, corner: number][]>();
  triangles.forEach((corners, t) => {
    const keys = corners.map((point) => point.map((metres) => Math.round(1e5 * metres)).join());
    for (let k = 0; k < 3; k++) append(edges, [keys[k], keys[(k + 1) % 3]].sort().join(' '), [t, k]);
  });
  const sideOf = ([t, k]: number[]): Omit<Bulge, 'height'> => {
    const [start, end, tip] = [0, 1, 2].map((step) => triangles[t][(k + step) % 3]);
    const across = normalize(cross(normals[t], subtract(end, start)));
    return { start, across, width: dot(subtract(tip, start), across) };
  };

  const bulges = triangles.map((): Bulge[] => []);
  const inOnePlane: number[][] = [];
  for (const pair of edges.values()) {
    if (pair.length !== 2) continue;
    const sides = pair.map(sideOf);
    const angle = Math.acos(Math.min(1, -dot(sides[0].across, sides[1].across)));
    if (angle > GENTLE) continue;
    pair.forEach(([t], i) => {
      if (angle < FLAT) return inOnePlane.push([t, pair[1 - i][0]]);
      const other = sides[1 - i];
      const width = Math.min(sides[i].width, UNEVEN * other.width);
      const depth = (width * width * angle) / (4 * (width + other.width));
      if (depth <= DEEPEST) bulges[t].push({ ...sides[i], height: -Math.sign(dot(normals[t], other.across)) * depth });
    });
  }
  // The last facet of an arc has a bend along only one of its two triangles.
  const borrowing = inOnePlane.filter(([t, other]) => bulges[t].length === 0 && bulges[other].length > 0);
  for (const [t, other] of borrowing) bulges[t] = bulges[other];
  return bulges;
}

/** At a point of the facet that has these. */
export const heightAt = (bulges: Bulge[], point: Vec3): number =>
  sumOf(bulges, ({ start, across, width, height }) => {
    const share = Math.min(1, Math.max(0, dot(subtract(point, start), across) / width));
    return 4 * share * (1 - share) * Math.abs(height);
  });

/** m³ between the facets and their curves: what it adds to the volume, and all of it, inside or out. */
export function bulgingVolumeOf(triangles: Triangle[], bulges: Bulge[][]): { added: number; all: number } {
  let [added, all, volume] = [0, 0, 0];
  triangles.forEach((corners, t) => {
    const normal = areaNormalOf(corners);
    volume += dot(normal, subtract(corners[0], triangles[0][0]));
    for (const { height } of bulges[t]) {
      added += (length(normal) * height) / 3;
      all += (length(normal) * Math.abs(height)) / 3;
    }
  });
  return { added: Math.sign(volume) * added, all };
}
