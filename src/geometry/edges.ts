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
  /** The half-edges that are open, or run the same way as their mate. */
  odd: Int32Array;
  /** Some do run the same way, so their triangles are wound against each other. */
  crossed: boolean;
  /** Two numbers a vertex that linking is done with, for one later step at a time to use. */
  spare: Int32Array;
}

/**
 * Finds which triangles meet at each edge, in time linear in the soup, however many edges meet at a vertex.
 * `memory` has a number for each half-edge and two for each vertex.
 */
export function linkEdges(
  soup: Soup,
  memory: Int32Array = scratch(Int32Array, soup.corners.length + listsLength(soup)),
): Linked {
  const { corners } = soup;
  const mates = memory.subarray(0, corners.length);
  const heads = memory.subarray(corners.length, corners.length + listsLength(soup)).fill(-1);
  chainAll(corners, heads, mates);
  return match(soup, heads, mates, null);
}

/** The same for the listed half-edges alone. All others keep their `mates`. */
export function relinkEdges(soup: Soup, mates: Int32Array, edges: number[]): Linked {
  const { corners } = soup;
  const heads = scratch(Int32Array, listsLength(soup)).fill(-1);
  for (const h of edges) {
    const low = Math.min(corners[h], corners[nextEdge(h)]);
    mates[h] = heads[low];
    heads[low] = h;
  }
  return match(soup, heads, mates, edges);
}

/** The head of a list for each vertex, then a second number for each, which `matchChains` uses. */
function listsLength({ points }: Soup): number {
  return 2 * (points.length / 3);
}

/** Threads each half-edge onto a list at the lower of its two vertices. */
function chainAll(corners: Int32Array, heads: Int32Array, next: Int32Array): void {
  // The minimum is taken without a branch, which the processor could not predict.
  for (let h = 0; h < corners.length; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2]; // prettier-ignore
    let low = b + ((a - b) & ((a - b) >> 31));
    next[h] = heads[low];
    heads[low] = h;
    low = c + ((b - c) & ((b - c) >> 31));
    next[h + 1] = heads[low];
    heads[low] = h + 1;
    low = a + ((c - a) & ((c - a) >> 31));
    next[h + 2] = heads[low];
    heads[low] = h + 2;
  }
}

function match({ points, corners, parts }: Soup, heads: Int32Array, mates: Int32Array, edges: number[] | null): Linked {
  const firsts: number[] = [];
  const alike: number[] = [];
  const unmatched = matchChains(corners, points.length / 3, heads, mates, firsts, alike);
  const knots = firsts.map((first) => {
    const ring = [first];
    for (let h = mates[first]; h !== first; h = mates[h]) ring.push(h);
    for (const h of ring) mates[h] = KNOT;
    return ring;
  });
  const crossing = alike.filter((h) => mates[h] !== KNOT);
  const odd = scratch(Int32Array, crossing.length + unmatched);
  odd.set(crossing);
  for (let i = 0, filled = crossing.length; filled < odd.length && i < (edges ?? mates).length; i++) {
    const h = edges ? edges[i] : i;
    if (mates[h] === OPEN) odd[filled++] = h;
  }
  return { points, corners, parts, mates, knots, odd, crossed: crossing.length > 0, spare: heads };
}

/**
 * Turns the lists into rings of the half-edges that share an edge, and returns how many are alone. One of each ring of
 * three or more goes to `knots`, and pairs that run the same way to `alike`.
 * Going down the vertices, the head of a finished vertex is free to remember the last edge that led up to it, and
 * its second number the vertex which that came from.
 */
function matchChains(
  corners: Int32Array,
  vertices: number,
  heads: Int32Array,
  links: Int32Array,
  knots: number[],
  alike: number[],
): number {
  let alone = 0;
  for (let low = vertices - 1; low >= 0; low--) {
    for (let h = heads[low], following; h >= 0; h = following) {
      following = links[h];
      const high = corners[h] + corners[nextEdge(h)] - low;
      if (heads[vertices + high] !== low) {
        heads[vertices + high] = low;
        heads[high] = h;
        links[h] = OPEN;
        alone++;
        continue;
      }
      const met = heads[high];
      const second = links[met];
      if (second === OPEN) {
        alone--;
        links[h] = met;
        if (corners[met] === corners[h]) alike.push(met, h);
      } else {
        if (links[second] === met) knots.push(met);
        links[h] = second;
      }
      links[met] = h;
    }
  }
  return alone;
}
