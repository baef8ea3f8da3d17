import { scratch } from './scratch.ts';
import { nextEdge, type Soup } from './soup.ts';

/** No other triangle has this edge. */
export const OPEN = -1;
/** Three or more triangles meet at this edge, and nothing is decided yet. */
export const KNOT = -2;

export interface Linked extends Soup {
  /** For each half-edge: the one across its edge, in whichever direction that runs, or OPEN or KNOT. */
  mates: Int32Array;
  /** The half-edges at each knot. */
  knots: number[][];
}

/** Finds which triangles meet at each edge, in time linear in the soup, however many edges meet at a vertex. */
export function linkEdges({ points, corners, parts }: Soup, spare?: Int32Array): Linked {
  const mates = spare ? spare.subarray(0, corners.length) : scratch(Int32Array, corners.length);
  const heads = scratch(Int32Array, points.length / 3).fill(-1);
  chainByLowerVertex(corners, heads, mates);
  const knots = matchChains(corners, heads, mates).map((first) => {
    const ring = [first];
    for (let h = mates[first]; h !== first; h = mates[h]) ring.push(h);
    for (const h of ring) mates[h] = KNOT;
    return ring;
  });
  return { points, corners, parts, mates, knots };
}

/** Threads each half-edge onto a list at the lower of its two vertices. */
function chainByLowerVertex(corners: Int32Array, heads: Int32Array, next: Int32Array): void {
  for (let h = 0; h < corners.length; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2]; // prettier-ignore
    let low = a < b ? a : b;
    next[h] = heads[low];
    heads[low] = h;
    low = b < c ? b : c;
    next[h + 1] = heads[low];
    heads[low] = h + 1;
    low = c < a ? c : a;
    next[h + 2] = heads[low];
    heads[low] = h + 2;
  }
}

/**
 * Turns the lists into rings of the half-edges that share an edge, and returns one of each ring of three or more.
 * Going down the vertices, the head of a finished vertex is free to remember the last edge that led up to it.
 */
function matchChains(corners: Int32Array, heads: Int32Array, links: Int32Array): number[] {
  const knots: number[] = [];
  for (let low = heads.length - 1; low >= 0; low--) {
    let h = heads[low];
    heads[low] = -1;
    while (h >= 0) {
      const following = links[h];
      const high = corners[h] + corners[nextEdge(h)] - low;
      const met = heads[high];
      if (met < 0 || corners[met] + corners[nextEdge(met)] - high !== low) {
        heads[high] = h;
        links[h] = OPEN;
      } else {
        const second = links[met];
        if (second !== OPEN && links[second] === met) knots.push(met);
        links[h] = second === OPEN ? met : second;
        links[met] = h;
      }
      h = following;
    }
  }
  return knots;
}
