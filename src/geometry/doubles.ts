import type { Linked } from './edges.ts';
import { scratch } from './scratch.ts';
import { nextEdge, previousEdge, triangleOf } from './soup.ts';
import { rootOf, singletons } from './union-find.ts';

export interface Halved {
  /** The triangles that stay. */
  kept: Int32Array;
  /** Whether the piece that a vertex is on had its faces in both windings. */
  isTwoSided(vertex: number): boolean;
  /** Some piece was doubled in one winding only. */
  hadPlainCopies: boolean;
}

/**
 * Finds connected pieces in which every triangle is present more than once, and keeps one of each. Where only some are,
 * they may be the face between two solids, and are left to the knots. Null if there is no such piece.
 */
export function halveDoubledPieces(soup: Linked): Halved | null {
  const { corners } = soup;
  const copies = findCopies(soup);
  if (copies.length === 0) return null;

  const count = corners.length / 3;
  const role = scratch(Int8Array, count).fill(SINGLE);
  const pieces = singletons(soup.points.length / 3);
  for (const [first, second] of copies) {
    role[triangleOf(first)] ||= ORIGINAL;
    role[triangleOf(second)] = COPY;
    for (const h of [nextEdge(first), previousEdge(first)])
      pieces[rootOf(pieces, corners[h])] = rootOf(pieces, corners[first]);
  }
  const hasSingles = scratch(Int8Array, pieces.length).fill(0);
  for (let t = 0; t < count; t++) {
    if (role[t] === SINGLE)
      hasSingles[corners[3 * t]] = hasSingles[corners[3 * t + 1]] = hasSingles[corners[3 * t + 2]] = 1;
  }
  for (let vertex = 0; vertex < pieces.length; vertex++) if (hasSingles[vertex]) hasSingles[rootOf(pieces, vertex)] = 1;

  const pieceAt = (h: number): number => rootOf(pieces, corners[h]);
  const doubled = copies.filter(([first]) => !hasSingles[pieceAt(first)]);
  if (doubled.length === 0) return null;
  const twoSided = new Set(doubled.filter(([g, h]) => corners[g] !== corners[h]).map(([g]) => pieceAt(g)));
  const kept = scratch(Int32Array, count);
  let filled = 0;
  for (let t = 0; t < count; t++) if (role[t] !== COPY || hasSingles[pieceAt(3 * t)]) kept[filled++] = t;
  return {
    kept: kept.subarray(0, filled),
    isTwoSided: (vertex) => twoSided.has(rootOf(pieces, vertex)),
    hadPlainCopies: doubled.some(([first]) => !twoSided.has(pieceAt(first))),
  };
}

const [SINGLE, ORIGINAL, COPY] = [0, 1, 2];

/** Pairs of half-edges at a knot whose triangles have the same third corner, the earlier first. */
function findCopies({ corners, knots }: Linked): [number, number][] {
  const apex = (h: number): number => corners[previousEdge(h)];
  const copies: [number, number][] = [];
  for (const ring of knots) {
    ring.sort((g, h) => apex(g) - apex(h) || g - h);
    for (let i = 1; i < ring.length; i++) if (apex(ring[i - 1]) === apex(ring[i])) copies.push([ring[i - 1], ring[i]]);
  }
  return copies;
}
