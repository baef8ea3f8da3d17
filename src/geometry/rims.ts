/** The rims of an open patch, and the caps that close them. */
import type { Linked } from './edges.ts';
import type { Patch } from './patches.ts';
import { scratch } from './scratch.ts';
import { intoFace, nextEdge, triangleOf, edgeLength } from './soup.ts';
import type { Tolerances } from './tolerances.ts';
import { fan } from './triangulate.ts';
import type { Vec3 } from './types.ts';
import { add, between, cross, dot, length, normalize, normalOf, scale, subtract } from './vector.ts';

export interface Rim {
  /** In the order in which the cap is wound. */
  vertices: number[];
  /** The cap's corners. A flat cap is a fan, whose triangles cancel where they lie outside the rim. */
  cap: number[];
  area: number;
  /** Of unit length, and outward if the patch is. */
  normal: Vec3;
  perimeter: number;
  /** The farthest that a vertex is from the rim's middle. */
  radius: number;
  flat: boolean;
  /** Shares of the perimeter where the face beside the rim lies low over the cap, and where it leads smoothly into it. */
  grazing: number;
  curving: number;
  /** The rim that this one lies inside, in the same plane. */
  outer: Rim | null;
}

/** Cosines: of 40°, and of 35° and 1°, between which a bend is that of a curved surface. */
const GRAZING = 0.766;
const SHARPEST_CURVE = 0.819;
const COPLANAR = 0.99985;

/** Rims are looked for inside this many of a patch's largest. That only matters to the area. */
const MOST_OUTER_RIMS = 16;

export function findRims(patch: Patch, tolerances: Tolerances): Rim[] {
  const rims = traceLoops(patch).map((edges) => describeRim(patch, edges, tolerances));
  if (rims.length > 1) findOuterRims(rims, patch.soup.points, tolerances.seam);
  return rims;
}

/** By vertex: a list of the open half-edges that leave it, and where on the path it was met. All patches of a soup share them. */
const workspaces = new WeakMap<Linked, { leaving: Int32Array; metAt: Int32Array }>();

/** Follows open half-edges against their winding. A loop is cut off wherever a vertex comes round again. */
function traceLoops({ soup, triangles, signs }: Patch): number[][] {
  const { corners, mates } = soup;
  const blank = (): Int32Array => scratch(Int32Array, soup.points.length / 3).fill(-1);
  if (!workspaces.has(soup)) workspaces.set(soup, { leaving: blank(), metAt: blank() });
  const { leaving, metAt } = workspaces.get(soup)!;
  const [edges, starts, next]: number[][] = [[], [], []];
  for (let i = 0; i < triangles.length; i++) {
    for (let h = 3 * triangles[i]; h < 3 * triangles[i] + 3; h++) {
      if (mates[h] >= 0) continue;
      const from = corners[signs[triangles[i]] > 0 ? nextEdge(h) : h];
      starts.push(from);
      next.push(leaving[from]);
      leaving[from] = edges.push(h) - 1;
    }
  }
  const loops: number[][] = [];
  const path: number[] = [];
  for (let vertex of starts) {
    while (leaving[vertex] >= 0) {
      const step = leaving[vertex];
      leaving[vertex] = next[step];
      metAt[vertex] = path.push(step) - 1;
      vertex = corners[edges[step]] + corners[nextEdge(edges[step])] - vertex;
      const since = metAt[vertex];
      if (since >= 0 && since < path.length && starts[path[since]] === vertex)
        loops.push(path.splice(since).map((each) => edges[each]));
    }
  }
  return loops;
}

function describeRim({ soup, signs }: Patch, edges: number[], { seam }: Tolerances): Rim {
  const { points, corners } = soup;
  const vertices = edges.map((h) => corners[signs[triangleOf(h)] > 0 ? nextEdge(h) : h]);
  const offsets = vertices.map((vertex) => between(points, vertices[0], vertex));
  let [vectorArea, middle]: Vec3[] = [[0, 0, 0], [0, 0, 0]]; // prettier-ignore
  offsets.forEach((offset, i) => {
    if (i > 0) vectorArea = add(vectorArea, cross(offsets[i - 1], offset));
    middle = add(middle, scale(offset, 1 / offsets.length));
  });
  const normal = planeNormal(offsets);
  if (dot(normal, vectorArea) < 0) for (let axis = 0; axis < 3; axis++) normal[axis] *= -1;

  let radius = 0, height = 0, perimeter = 0, grazing = 0, curving = 0; // prettier-ignore
  edges.forEach((h, i) => {
    const spoke = subtract(offsets[i], middle);
    radius = Math.max(radius, length(spoke));
    height = Math.max(height, Math.abs(dot(spoke, normal)));
    const run = between(points, corners[h], corners[nextEdge(h)]);
    const bend = signs[triangleOf(h)] * dot(normal, normalize(cross(run, intoFace(soup, h))));
    const side = edgeLength(soup, h);
    perimeter += side;
    if (Math.abs(bend) > GRAZING) grazing += side;
    if (bend > SHARPEST_CURVE && bend < COPLANAR) curving += side;
  });

  const flat = height <= seam;
  const cap = flat ? fan(vertices) : spanGap(points, vertices);
  let area = flat ? length(vectorArea) / 2 : 0;
  if (!flat)
    for (let i = 0; i < cap.length; i += 3) area += length(normalOf(points, cap[i], cap[i + 1], cap[i + 2])) / 2;
  [grazing, curving] = [grazing / perimeter, curving / perimeter];
  return { vertices, cap, area, normal, perimeter, radius, flat, grazing, curving, outer: null };
}

/** Through three points far apart. The vector area would not do: it vanishes for a rim that crosses itself. */
function planeNormal(offsets: Vec3[]): Vec3 {
  const longest = (vectors: Vec3[]): Vec3 => vectors.reduce((best, v) => (dot(v, v) > dot(best, best) ? v : best));
  const far = longest(offsets);
  return normalize(longest(offsets.map((offset) => cross(far, offset))));
}

/** Spans a rim that is not flat with little area, by cutting off the smallest of its ears again and again. */
function spanGap(points: ArrayLike<number>, vertices: number[]): number[] {
  const cap: number[] = [];
  while (vertices.length > 2) {
    const [loop, count] = [vertices, vertices.length];
    const at = (i: number): number => loop[(i + count) % count];
    const ears = loop.map((vertex, i) => ({ i, size: length(normalOf(points, at(i - 1), vertex, at(i + 1))) }));
    const cut = new Uint8Array(count);
    for (const { i } of ears.sort((p, q) => p.size - q.size).slice(0, Math.ceil(count / 4))) {
      if (cut[(i + 1) % count] || cut[(i + count - 1) % count]) continue;
      cut[i] = 1;
      cap.push(at(i - 1), loop[i], at(i + 1));
    }
    vertices = loop.filter((_, i) => !cut[i]);
  }
  return cap;
}

/** The end of a hollow section is a rim inside a rim: in the same plane, and wound the other way. */
function findOuterRims(rims: Rim[], points: ArrayLike<number>, seam: number): void {
  const flat = rims.filter((rim) => rim.flat).sort((p, q) => q.area - p.area);
  const outers: Rim[] = [];
  for (const rim of flat) {
    rim.outer =
      outers.find(({ normal, vertices, radius }) => {
        const offset = between(points, vertices[0], rim.vertices[0]);
        const coplanar = dot(normal, rim.normal) < -COPLANAR && Math.abs(dot(normal, offset)) <= 2 * seam;
        return coplanar && length(offset) <= 2 * radius;
      }) ?? null;
    if (!rim.outer && outers.length < MOST_OUTER_RIMS) outers.push(rim);
  }
}
