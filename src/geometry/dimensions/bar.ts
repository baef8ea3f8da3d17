/** The length of what is long: straight along an axis that its faces give, or swept along a curve between two ends. */
import { addPointMass, type Tensor } from '../maths/integrals.ts';
import { groupBy, isNear, sumOf } from '../maths/lists.ts';
import { rootOf, singletons } from '../maths/union-find.ts';
import { cross, distanceBetween, dot, length, normalize, pointAt } from '../maths/vector.ts';
import { inertiaOf } from '../moments/inertia.ts';
import type { Vec3 } from '../types.ts';
import { extentAlong, facing, mainDirections, rangeAlong, type Facets } from './facets.ts';
import type { Solid } from './plate.ts';

export interface Axis {
  direction: Vec3;
  /** Metres, from the first corner to the last. */
  length: number;
  ends: [number, number];
  /** The share of its surface that runs along the axis. */
  along: number;
  /** Its volume over that of a prism of this length with all that is seen from one end. Mitres and holes lessen it. */
  fill: number;
  /** m² of that section. */
  section: number;
  /** Metres, as its largest face along the axis lies. The larger comes first. */
  across(): [number, number];
}

/** The sines of 4°, by which the facets of a round pipe may be twisted, and of 10°. */
const [ALONG, APART] = [0.07, 0.17];

/**
 * The directions that it may be a prism along: those of its largest faces, of the edges where they meet, and of its symmetry. Of
 * neighbouring ones, that counts along which the least is seen. The longest comes first.
 */
export function axesOf({ facets, volume }: Solid): Axis[] {
  const { areas, normals: all } = facets;
  const normals = mainDirections(facets, 4);
  const edges = normals
    .flatMap((a, i) => normals.slice(0, i).map((b) => cross(a, b)))
    .filter((edge) => length(edge) > ALONG);
  const spread: Tensor = [0, 0, 0, 0, 0, 0];
  let surface = 0;
  for (let facet = 0; facet < areas.length; surface += areas[facet++])
    addPointMass(spread, pointAt(all, facet), areas[facet]);

  const directions = [...edges.map(normalize), ...normals, ...inertiaOf(spread).principalAxes].filter(
    (direction, i, list) => list.findIndex((other) => Math.abs(dot(other, direction)) > 1 - 1e-12) === i,
  );
  const views = directions.map((direction) => {
    let [seen, along, section] = [0, 0, 0];
    for (let facet = 0; facet < areas.length; facet++) {
      const cosine = Math.abs(facing(facets, facet, direction));
      seen += areas[facet] * cosine;
      if (cosine < ALONG) along += areas[facet];
      else section += (areas[facet] * cosine) / 2;
    }
    return { direction, seen, along, section };
  });
  const axes: Axis[] = [];
  for (const { direction, along, section } of views.sort((a, b) => a.seen - b.seen)) {
    if (along === 0 || axes.some((known) => length(cross(known.direction, direction)) < APART)) continue;
    const across = (): [number, number] => {
      const flat = normalize(
        cross(direction, normals.find((each) => length(cross(each, direction)) > APART) ?? [1, 2, 3]),
      );
      return [flat, cross(direction, flat)].map((way) => extentAlong(facets, way)).sort((a, b) => b - a) as [
        number,
        number,
      ];
    };
    const ends = rangeAlong(facets, direction);
    const own = ends[1] - ends[0];
    axes.push({
      direction,
      length: own,
      ends,
      along: along / surface,
      fill: volume / (section * own),
      section,
      across,
    });
  }
  return axes.sort((a, b) => b.length - a.length);
}

/** The cosines of 1°, within which facets are in one plane, and of 60°, beyond which an edge is sharp. */
const [FLAT, SHARP] = [0.9998, 0.5];

const UNIT_AXES: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore

/** The square of the perimeter over the area, of a rectangle of 4 by 1. */
const COMPACT = 25;

/**
 * Metres along the middle of a bar of one section, however it bends. The volume over the area of an end gives it, and the
 * surface over that end's perimeter must give the same. The facets must share their points.
 */
export function sweptLength({ facets, volume }: Solid): number | null {
  const surface = facets.areas.reduce((sum, area) => sum + area, 0);
  const ends = sharpFaces(facets).sort((a, b) => a.area - b.area);
  const span = Math.hypot(...UNIT_AXES.map((axis) => extentAlong(facets, axis)));
  for (const { area, perimeter } of ends) {
    const own = volume / area;
    const hasTwin = ends.filter((other) => isNear(other.area, area, 0.02)).length === 2;
    // A short cut of a rolled section is a bent strip too, whose ends are the edges of its flanges.
    const isLong = perimeter ** 2 < COMPACT * area ? own > 3 * Math.sqrt(area) : span > 3 * perimeter;
    if (hasTwin && isLong && isNear((surface - 2 * area) / perimeter, own, 0.02)) return own;
  }
  return null;
}

/** The flat faces that have sharp edges all round. */
function sharpFaces(facets: Facets): { area: number; perimeter: number }[] {
  const { points, corners, normals, areas } = facets;
  const next = (h: number): number => corners[h % 3 === 2 ? h - 2 : h + 1];
  const owners = new Map(Array.from(corners, (from, h) => [from * points.length + next(h), Math.floor(h / 3)]));
  const faces = singletons(new Int32Array(areas.length));
  const perimeters = new Float64Array(areas.length);
  corners.forEach((from, h) => {
    const [facet, other] = [Math.floor(h / 3), owners.get(next(h) * points.length + from)];
    const cosine = other === undefined ? 0 : dot(pointAt(normals, facet), pointAt(normals, other));
    if (cosine > FLAT) faces[rootOf(faces, facet)] = rootOf(faces, other!);
    else perimeters[facet] += cosine < SHARP ? distanceBetween(points, from, next(h)) : NaN;
  });
  return [...groupBy(areas.keys(), (facet) => rootOf(faces, facet)).values()]
    .map((some) => ({
      area: sumOf(some, (facet) => areas[facet]),
      perimeter: sumOf(some, (facet) => perimeters[facet]),
    }))
    .filter(({ area, perimeter }) => area > 0 && perimeter > 0);
}
