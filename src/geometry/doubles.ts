import { KNOT, type Linked } from './edges.ts';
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
  const { corners, mates, knots } = soup;
  const count = corners.length / 3;
  const pieces = singletons(soup.points.length / 3);
  for (let h = 0; h < corners.length; h++) {
    if (h % 3 > 0) pieces[rootOf(pieces, corners[h])] = rootOf(pieces, corners[h - 1]);
  }

  // Triangles that share an edge and the corner across from it are copies of the first among them.
  const originals = singletons(count);
  const isCopied = scratch(Int8Array, count).fill(0);
  const twoSided = new Set<number>();
  const compare = (g: number, h: number): void => {
    if (corners[previousEdge(g)] !== corners[previousEdge(h)]) return;
    const [first, second] = [triangleOf(Math.min(g, h)), triangleOf(Math.max(g, h))];
    originals[second] = Math.min(originals[second], first);
    isCopied[first] = isCopied[second] = 1;
    if (corners[g] === corners[nextEdge(h)]) twoSided.add(rootOf(pieces, corners[g]));
  };
  for (let h = 0; h < mates.length; h++) if (mates[h] !== KNOT && mates[h] > h) compare(h, mates[h]);
  for (const ring of knots) {
    const sorted = ring.toSorted((g, h) => corners[previousEdge(g)] - corners[previousEdge(h)] || g - h);
    for (let i = 1; i < sorted.length; i++) compare(sorted[i - 1], sorted[i]);
  }

  const hasSingles = scratch(Int8Array, pieces.length).fill(0);
  for (let t = 0; t < count; t++) if (!isCopied[t]) hasSingles[rootOf(pieces, corners[3 * t])] = 1;
  const kept = scratch(Int32Array, count);
  let [filled, hadPlainCopies] = [0, false];
  for (let t = 0; t < count; t++) {
    const piece = rootOf(pieces, corners[3 * t]);
    if (originals[t] === t || hasSingles[piece]) kept[filled++] = t;
    else hadPlainCopies ||= !twoSided.has(piece);
  }
  if (filled === count) return null;
  const isTwoSided = (vertex: number): boolean =>
    !hasSingles[rootOf(pieces, vertex)] && twoSided.has(rootOf(pieces, vertex));
  return { kept: kept.subarray(0, filled), isTwoSided, hadPlainCopies };
}
