import { forEachKnot, type Linked } from './edges.ts';
import { markScratch, releaseScratch, scratch } from './scratch.ts';
import { nextEdge, previousEdge, triangleOf, without, type Soup } from './soup.ts';
import { rootOf, singletons } from './union-find.ts';

export interface Halved {
  /** It takes the place of the soup that was halved. */
  soup: Soup;
  /** Whether the piece that a vertex is on had its faces in both windings. */
  isTwoSided(vertex: number): boolean;
  /** Some piece was doubled in one winding only. */
  hadPlainCopies: boolean;
}

/** What a triangle is among those with the same corners. A turned copy is wound against the one before it. */
const [SINGLE, ORIGINAL, COPY, TURNED_COPY] = [0, 1, 2, 3];

/** What a piece has. */
const [SINGLES, BOTH_SIDES] = [1, 2];

/**
 * Finds connected pieces in which every triangle is present more than once, and keeps one of each. Where only some are,
 * they may be the face between two solids, and are left to the knots. Null if there is no such piece.
 */
export function halveDoubledPieces(soup: Linked): Halved | null {
  if (soup.knots === 0) return null;
  const { corners } = soup;
  const [count, vertices] = [corners.length / 3, soup.points.length / 3];
  const mark = markScratch();
  const roles = scratch(Int8Array, count).fill(SINGLE);
  const pieces = singletons(soup.spare.subarray(0, vertices));
  forEachCopy(soup, (first, second) => {
    roles[triangleOf(first)] ||= ORIGINAL;
    roles[triangleOf(second)] = corners[first] === corners[second] ? COPY : TURNED_COPY;
    pieces[rootOf(pieces, corners[nextEdge(first)])] = rootOf(pieces, corners[first]);
    pieces[rootOf(pieces, corners[previousEdge(first)])] = rootOf(pieces, corners[first]);
  });

  // By vertex: first at the root of each piece, then all over it.
  const has = scratch(Int8Array, vertices).fill(0);
  for (let t = 0; t < count; t++) {
    if (roles[t] === TURNED_COPY) has[rootOf(pieces, corners[3 * t])] |= BOTH_SIDES;
    if (roles[t] === SINGLE) for (let h = 3 * t; h < 3 * t + 3; h++) has[rootOf(pieces, corners[h])] |= SINGLES;
  }
  for (let vertex = 0; vertex < vertices; vertex++) has[vertex] = has[rootOf(pieces, vertex)];

  const isSurplus = (t: number): boolean => roles[t] >= COPY && !(has[corners[3 * t]] & SINGLES);
  if (!roles.some((_, t) => isSurplus(t))) {
    releaseScratch(mark);
    return null;
  }
  const hadPlainCopies = roles.some((_, t) => isSurplus(t) && !has[corners[3 * t]]);
  return { soup: without(soup, isSurplus), isTwoSided: (vertex) => has[vertex] === BOTH_SIDES, hadPlainCopies };
}

/** Visits the pairs of half-edges at a knot whose triangles have the same third corner, the earlier first. */
function forEachCopy(soup: Linked, visit: (first: number, second: number) => void): void {
  const apex = (h: number): number => soup.corners[previousEdge(h)];
  forEachKnot(soup, (ring) => {
    ring.sort((g, h) => apex(g) - apex(h) || g - h);
    for (let i = 1; i < ring.length; i++) if (apex(ring[i - 1]) === apex(ring[i])) visit(ring[i - 1], ring[i]);
  });
}
