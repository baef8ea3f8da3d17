/** Closes seams: cracks between faces, and T-junctions, where one face has a vertex in the middle of another's edge. */
import { BoxTree } from './box-tree.ts';
import { linkEdges, OPEN, type Linked } from './edges.ts';
import { scratch } from './scratch.ts';
import { intoFace, nextEdge, previousEdge, triangleOf, type Soup } from './soup.ts';
import type { Tolerances } from './tolerances.ts';
import { rootOf, singletons } from './union-find.ts';
import { between, dot, length, normalize, pointAt } from './vector.ts';

/** A vertex that lies on a loose edge. */
interface Contact {
  vertex: number;
  edge: number;
  /** From 0 at the edge's start to 1 at its end. */
  along: number;
  gap: number;
  /** The end of the edge that the vertex stands for, or -1 for a T-junction. */
  twin: number;
}

/** One round for rounding noise, one for real cracks, and two for what closing those brings into contact. */
const MOST_ROUNDS = 4;

/** Cosines: of 25°, within which two edges run along each other, and of 5°, within which two faces lie on each other. */
const ALONGSIDE = 0.9;
const FOLDED = 0.996;

/** Returns the soup itself where there is nothing to close. The narrowest seams go first, and vertices never move apart. */
export function stitch(soup: Linked, { noise, seam }: Tolerances): Linked {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const loose = looseEdges(soup);
    if (loose.size === 0) break;
    const contacts = findContacts(soup, loose, seam, noise);
    const fine = round === 0 ? contacts.filter(({ gap }) => gap <= noise) : [];
    const chosen = fine.length > 0 ? fine : contacts.filter((c) => c.gap <= noise || isCrack(soup, loose, c));
    const joined = chosen.length > 0 ? join(soup, loose, chosen, noise) : null;
    if (joined) soup = linkEdges(joined);
    if (fine.length === contacts.length || (!joined && fine.length === 0)) break;
  }
  return soup;
}

/** By vertex, the half-edges there whose edge is not run along equally often in both directions. */
function looseEdges({ corners, mates, knots }: Linked): Map<number, number[]> {
  const loose = new Map<number, number[]>();
  const attach = (vertex: number, h: number): unknown => loose.get(vertex)?.push(h) ?? loose.set(vertex, [h]);
  const add = (h: number): void => {
    attach(corners[h], h);
    attach(corners[nextEdge(h)], h);
  };
  for (let h = 0; h < mates.length; h++) {
    if (mates[h] === OPEN || (mates[h] >= 0 && corners[mates[h]] === corners[h])) add(h);
  }
  for (const ring of knots) {
    if (2 * ring.filter((h) => corners[h] === corners[ring[0]]).length !== ring.length) ring.forEach(add);
  }
  return loose;
}

function findContacts(
  { points, corners }: Soup,
  loose: Map<number, number[]>,
  reach: number,
  noise: number,
): Contact[] {
  const vertices = [...loose.keys()];
  const boxes = scratch(Float64Array, 6 * vertices.length);
  for (let i = 0; i < boxes.length; i++) boxes[i] = points[3 * vertices[(i / 6) | 0] + (i % 3)];
  const tree = new BoxTree(boxes);
  const contacts: Contact[] = [];
  let edge = 0, a = 0, b = 0; // prettier-ignore
  const consider = (item: number): void => {
    const vertex = vertices[item];
    if (vertex === a || vertex === b) return;
    const [run, offset] = [between(points, a, b), between(points, a, vertex)];
    const along = dot(run, offset) / dot(run, run);
    const twin = along < 0.5 ? a : b;
    const apart = length(between(points, twin, vertex));
    if (apart <= reach) contacts.push({ vertex, edge, along, gap: apart, twin });
    if (apart <= noise || along <= 0 || along >= 1 || vertex === corners[previousEdge(edge)]) return;
    const gap = length([offset[0] - along * run[0], offset[1] - along * run[1], offset[2] - along * run[2]]);
    if (gap <= reach) contacts.push({ vertex, edge, along, gap, twin: -1 });
  };
  for (const [vertex, edges] of loose) {
    for (edge of edges) {
      a = corners[edge];
      b = corners[nextEdge(edge)];
      if (a === vertex) tree.along(pointAt(points, a), pointAt(points, b), reach, consider);
    }
  }
  return contacts;
}

/** A crack has a loose edge on its other side. The two sides of a thin plate look like that too, but lie on each other. */
function isCrack(soup: Soup, loose: Map<number, number[]>, { vertex, edge }: Contact): boolean {
  const { points, corners } = soup;
  const run = normalize(between(points, corners[edge], corners[nextEdge(edge)]));
  const inward = normalize(intoFace(soup, edge));
  return loose.get(vertex)!.some((other) => {
    const far = corners[other] + corners[nextEdge(other)] - vertex;
    const heading = dot(run, normalize(between(points, vertex, far)));
    // Two edges that only continue each other end to end have no crack between them.
    const end = heading > 0 ? corners[nextEdge(edge)] : corners[edge];
    const overlap = Math.sign(heading) * dot(run, between(points, vertex, end));
    if (Math.abs(heading) < ALONGSIDE || overlap <= ALONGSIDE * length(between(points, vertex, end))) return false;
    return dot(inward, normalize(intoFace(soup, other))) < FOLDED;
  });
}

/** Merges twins and splits edges at T-junctions. Null if that changes nothing. */
function join(soup: Soup, loose: Map<number, number[]>, contacts: Contact[], noise: number): Soup | null {
  const { points, corners, parts } = soup;
  const { roots, merges } = mergeTwins(soup, loose, contacts, noise);
  const splits = new Map<number, Contact[]>();
  let added = 0;
  for (const contact of contacts) {
    const { vertex, edge, twin } = contact;
    const root = rootOf(roots, vertex);
    if (twin >= 0 || root === rootOf(roots, corners[edge]) || root === rootOf(roots, corners[nextEdge(edge)])) continue;
    if (!splits.get(edge)?.push(contact)) splits.set(edge, [contact]);
    added++;
  }
  if (merges + added === 0) return null;

  const isSplit = scratch(Int8Array, corners.length / 3).fill(0);
  for (const edge of splits.keys()) isSplit[triangleOf(edge)] = 1;
  const out = scratch(Int32Array, corners.length + 3 * added);
  const outParts = parts && scratch(Int32Array, out.length / 3);
  let [filled, part] = [0, 0];
  const emit = (a: number, b: number, c: number): void => {
    if (a === b || b === c || c === a) return;
    if (outParts) outParts[filled / 3] = part;
    out[filled++] = a;
    out[filled++] = b;
    out[filled++] = c;
  };
  const side = (h: number): number[] => {
    const inner = (splits.get(h) ?? []).sort((p, q) => p.along - q.along).map(({ vertex }) => vertex);
    return [corners[h], ...inner, corners[nextEdge(h)]].map((vertex) => rootOf(roots, vertex));
  };
  for (let h = 0; h < corners.length; h += 3) {
    if (parts) part = parts[h / 3];
    if (isSplit[h / 3]) splitTriangle(side(h), side(h + 1), side(h + 2), emit);
    else emit(rootOf(roots, corners[h]), rootOf(roots, corners[h + 1]), rootOf(roots, corners[h + 2]));
  }
  return { points, corners: out.subarray(0, filled), parts: outParts };
}

/** Nearest first, and never the two ends of an edge: those are the two sides of something thin. */
function mergeTwins(
  { points, corners }: Soup,
  loose: Map<number, number[]>,
  contacts: Contact[],
  noise: number,
): { roots: Int32Array; merges: number } {
  const roots = singletons(points.length / 3);
  const edgesOf = new Map<number, number[]>();
  let merges = 0;
  for (const { vertex, twin, gap } of contacts.filter(({ twin }) => twin >= 0).sort((p, q) => p.gap - q.gap)) {
    const [from, to] = [rootOf(roots, vertex), rootOf(roots, twin)];
    if (from === to) continue;
    if (gap > noise) {
      const edges = edgesOf.get(from) ?? loose.get(from)!;
      if (edges.some((h) => rootOf(roots, corners[h]) === to || rootOf(roots, corners[nextEdge(h)]) === to)) continue;
      edgesOf.set(to, edges.concat(edgesOf.get(to) ?? loose.get(to)!));
    }
    roots[from] = to;
    merges++;
  }
  return { roots, merges };
}

/** Triangulates a triangle whose sides, each from corner to corner, may have vertices between their ends. */
function splitTriangle(
  first: number[],
  second: number[],
  third: number[],
  emit: (a: number, b: number, c: number) => void,
): void {
  const fan = (side: number[], apex: number): void => {
    for (let i = 1; i < side.length; i++) emit(side[i - 1], side[i], apex);
  };
  if (second.length === 2 && third.length === 2) return fan(first, third[0]);
  if (first.length === 2) return splitTriangle(second, third, first, emit);
  // Cut from a vertex on the first side to the far corner. The half with the third side then has one side split.
  fan(third, first[1]);
  splitTriangle(second, [third[0], first[1]], first.slice(1), emit);
}
