/** The face and the thickness of what is flat, or is a sheet of one thickness that is curved or folded. */
import { BoxTree } from '../maths/box-tree.ts';
import { append, groupBy, isNear, sumOf } from '../maths/lists.ts';
import { add, boxOfPoints, cross, dot, pointAt, scale, subtract } from '../maths/vector.ts';
import type { Vec3 } from '../types.ts';
import { areaOf, cornersOf, extentAlong, facetsWhere, facing, levelOf, type Facets } from './facets.ts';
import { coveredArea, flattened, outlineOf, type Outline } from './shadow.ts';

export interface Plate {
  /** m²: the mean of its two sides. */
  area: number;
  sides: [number, number];
  /** Null where it has no one thickness. */
  thickness: number | null;
  /** The facets of those sides. */
  facets: number[];
  /** The volume or its two outer planes bear it out. */
  isSure: boolean;
  /** These two only where it is flat. */
  normal?: Vec3;
  outline?: Outline;
}

export interface Solid {
  facets: Facets;
  volume: number;
  /** It has faces within, as of cores or of layers that are solids of their own. */
  solids: number;
}

/** The cosines of 18°, within which a facet is of a side and not of a mitre or an edge, and of a fifth of a degree. */
const [SIDE, PARALLEL] = [0.951, 0.999994];

/** The cosine of 41°, by which the side of a wedge may lean. */
const WEDGE = 0.75;

/** Metres: no wall is thicker, no cavity in it is wider, and its leaves lie no further apart. */
const [THICKEST, WIDEST_CAVITY, BETWEEN_LEAVES] = [1.5, 0.15, 0.4];

/** The share by which area times thickness may miss the volume, as where a wall has mitres or a slab a recess. */
const WITNESS = 0.03;

/** Metres within which faces are in one plane. */
const IN_PLANE = 2e-4;

/** Unless it `isSure`, it may be curved or folded. */
export function flatPlate({ facets, volume, solids }: Solid, normal: Vec3): Plate | null {
  const ways = [normal, scale(normal, -1)];
  const lists = ways.map((way) => {
    const straight = facetsWhere(facets, way, (cosine) => cosine > SIDE);
    return straight.length > 0 ? straight : facetsWhere(facets, way, (cosine) => cosine > WEDGE);
  });
  const levels = lists.map((some, i) => levelsOf(facets, some, ways[i]));
  const sides = lists.map((some, i) => {
    const whole = areaOf(facets, some);
    if (levels[i].length === 1 && isNear(levels[i][0][1], whole, 1e-6)) return whole;
    const seen = sumOf(some, (facet) => facets.areas[facet] * facing(facets, facet, ways[i]));
    return whole && (coveredArea(flattened(facets, some, normal)) * whole) / seen;
  }) as Plate['sides'];
  const [outline, depth] = [outlineOf(facets, normal), extentAlong(facets, normal)];
  const area = (sides[0] + sides[1]) / 2;
  if (depth < outline.sides[1] / 8 && area < 0.8 * outline.area) {
    // Much of a corrugated sheet is steep, and it is billed by what it covers.
    const seen = facetsWhere(facets, normal, (cosine) => cosine > 1e-6);
    const covered = coveredArea(flattened(facets, seen, normal));
    if (area < 0.8 * covered && volume < 0.5 * depth * covered)
      return { area: covered, sides: [covered, covered], thickness: null, facets: seen, normal, outline, isSure: true };
  }
  if (!sides[0] || !sides[1]) return null;

  // The outermost plane that holds most of each side.
  const [top, bottom] = levels.map((all, i) =>
    Math.max(...all.flatMap(([level, own]) => (own > (2 / 3) * sides[i] ? level : []))),
  );
  const between = top + bottom;
  const fill = volume / (area * between);
  // The outer planes of a shaft or a parapet hold a room.
  const isHollow = fill < 1 && (1 - fill) * between < (solids > 1 ? BETWEEN_LEAVES : WIDEST_CAVITY);
  const isSure = between > 0 && (isNear(fill, 1, WITNESS) || (isNear(depth, between, 0.02) && isHollow));
  if (!isSure && depth > outline.sides[1] / 4 && depth > (2 * volume) / area) return null;
  const thickness = isSure || (between > 0 && isNear(fill, 1, 0.25)) ? between : null;
  return { area, sides, thickness, facets: lists.flat(), normal, outline, isSure };
}

/** The planes of those facets that look straight that way, each as its level and its area. */
function levelsOf(facets: Facets, some: number[], way: Vec3): [number, number][] {
  const straight = some
    .filter((facet) => facing(facets, facet, way) > PARALLEL)
    .map((facet) => [levelOf(facets, facet, way), facets.areas[facet]]);
  let [plane, last] = [0, -Infinity];
  const planes = groupBy(
    straight.sort((a, b) => a[0] - b[0]),
    ([level]) => ((plane += Number(level - last > IN_PLANE)), (last = level), plane),
  );
  return [...planes.values()].map((own) => {
    const area = sumOf(own, ([, each]) => each);
    return [sumOf(own, ([level, each]) => level * each) / area, area];
  });
}

const MOST_FACETS = 20_000;

/** Its sides are the facets that have nothing before them, and the usual depth behind them. `material` is that depth less any gaps. */
export function bentPlate({ facets, volume, solids }: Solid): (Plate & { material: number }) | null {
  const { areas } = facets;
  if (areas.length > MOST_FACETS) return null;
  const triangles = Array.from(areas, (_, facet) => cornersOf(facets, facet));
  const tree = BoxTree.of(triangles.map(boxOfPoints));
  const gap = solids > 1 ? WIDEST_CAVITY : IN_PLANE;
  const probes = triangles.flatMap(([a, b, c], facet) => {
    // Off the middle, where the edges of a like mesh would be met.
    const [from, way] = [
      add(add(scale(a, 0.31), scale(b, 0.33)), scale(c, 0.36)),
      scale(pointAt(facets.normals, facet), -1),
    ];
    const crossings: [distance: number, cosine: number][] = [];
    if (areas[facet] > 0)
      tree.along(add(from, scale(way, -gap)), add(from, scale(way, THICKEST)), 0, (other) => {
        const distance = other === facet ? NaN : distanceTo(triangles[other], from, way);
        if (distance > -gap && distance < THICKEST) crossings.push([distance, facing(facets, other, way)]);
      });
    crossings.sort((p, q) => (Math.abs(p[0] - q[0]) > IN_PLANE ? p[0] - q[0] : q[1] - p[1]));
    if (crossings.length === 0 || crossings[0][0] < IN_PLANE) return [];
    const end = crossings.findIndex(([distance, cosine], i) => cosine > 0 && !(crossings[i + 1]?.[0] < distance + gap));
    if (end < 0 || crossings[end][1] < SIDE) return [];
    const material = sumOf(crossings.slice(0, end + 1), ([distance, cosine]) => Math.sign(cosine) * distance);
    return { facet, depth: crossings[end][0], material };
  });
  probes.sort((a, b) => a.depth - b.depth);
  let left = sumOf(probes, ({ facet }) => areas[facet]) / 2;
  const usual = probes.find(({ facet }) => (left -= areas[facet]) <= 0);
  if (!usual) return null;
  const main = probes.filter(({ depth }) => isNear(depth, usual.depth));
  if (!isNear(sumOf(main, ({ facet, material }) => areas[facet] * material) / 2, volume, WITNESS)) return null;
  const own = main.map(({ facet }) => facet);
  return {
    area: areaOf(facets, own) / 2,
    sides: sidesOf(facets, own),
    thickness: usual.depth,
    material: usual.material,
    facets: own,
    isSure: true,
  };
}

/** Along a line, or NaN where that misses the triangle. */
function distanceTo([a, b, c]: Vec3[], from: Vec3, way: Vec3): number {
  const [ab, ac, offset] = [subtract(b, a), subtract(c, a), subtract(from, a)];
  const [p, q] = [cross(way, ac), cross(offset, ab)];
  const size = dot(ab, p);
  const [u, v] = [dot(offset, p) / size, dot(way, q) / size];
  return u >= 0 && v >= 0 && u + v <= 1 ? dot(ac, q) / size : NaN;
}

/** One side is what hangs together with the first facet. Where a side is in pieces, they are taken as equal. */
function sidesOf(facets: Facets, main: number[]): Plate['sides'] {
  const keysOf = (facet: number): string[] => cornersOf(facets, facet).map(String);
  const byCorner = new Map<string, number[]>();
  for (const facet of main) for (const key of keysOf(facet)) append(byCorner, key, facet);
  const side = new Set(main.slice(0, 1));
  for (const facet of side) for (const key of keysOf(facet)) for (const other of byCorner.get(key)!) side.add(other);
  const [one, both] = [areaOf(facets, [...side]), areaOf(facets, main)];
  return isNear(2 * one, both, 0.2) ? [one, both - one] : [both / 2, both / 2];
}
