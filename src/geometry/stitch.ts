/** Closes seams: cracks between faces, and T-junctions, where one face has a vertex in the middle of another's edge. */
import { isBalanced, LooseEdges, type Contact } from './contacts.ts';
import { linkEdges, relinkEdges, type Linked } from './edges.ts';
import { scratch } from './scratch.ts';
import { nextEdge, previousEdge, subset, triangleOf, type Soup } from './soup.ts';
import type { Tolerances } from './tolerances.ts';
import { rootOf, singletons } from './union-find.ts';

/** A round each for seams found by walking, by search, and wider than rounding; two more for what those bring together. */
const MOST_ROUNDS = 5;

/** The narrowest seams go first. Returns the soup itself if there are none, and else one that takes its place. */
export function stitch(soup: Linked, tolerances: () => Tolerances): Linked {
  let near: number[] | null = null;
  const close = (loose: LooseEdges, contacts: Contact[]): boolean => {
    const joined = join(soup, loose, near, contacts, tolerances().noise);
    if (joined) ({ soup, near } = joined);
    return joined !== null;
  };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { odd, knots, corners } = soup;
    if (odd.length === 0 && knots.every((ring) => isBalanced(corners, ring))) break;
    const { noise, seam } = tolerances();
    const loose = new LooseEdges(soup, noise);
    if (round === 0 && close(loose, loose.followed())) continue;
    const contacts = loose.searched(seam);
    const fine = round < 2 ? contacts.filter(({ gap }) => gap <= noise) : [];
    if (close(loose, fine)) {
      if (fine.length === contacts.length) break;
      continue;
    }
    const cracks = contacts.filter((contact) => contact.gap <= noise || loose.isCrack(contact));
    if (!close(loose, cracks)) break;
  }
  return soup;
}

/**
 * Merges twins and splits edges at T-junctions; null if there are none. `near` holds every triangle that touches a
 * loose edge, where that is known from the round before.
 */
function join(
  soup: Linked,
  loose: LooseEdges,
  near: number[] | null,
  contacts: Contact[],
  noise: number,
): { soup: Linked; near: number[] | null } | null {
  const twins = contacts.filter(({ twin }) => twin >= 0);
  const junctions = contacts.filter(({ twin }) => twin < 0);
  const roots = twins.length > 0 ? mergeTwins(soup, loose, twins, noise) : null;
  if (!roots && junctions.length === 0) return null;

  near = loose.touching(near);
  const splitter = new Splitter(soup, loose.unsettled(near), junctions.length);
  const collapsed = roots !== null && renumber(splitter.corners, near, roots);
  // From each edge's end to its start, so that what is left to split is always the piece that kept its place.
  for (const { edge, vertex } of junctions.sort((p, q) => p.edge - q.edge || q.along - p.along)) {
    splitter.split(edge, roots ? rootOf(roots, vertex) : vertex);
  }
  const joined = splitter.soup();
  if (collapsed) {
    const whole = singletons(joined.corners.length / 3).filter((t) => !isCollapsed(joined.corners, 3 * t));
    return { soup: linkEdges(subset(joined, [whole])), near: null };
  }
  for (let t = soup.corners.length / 3; 3 * t < joined.corners.length; t++) near.push(t);
  return { soup: relinkEdges(joined, splitter.mates.subarray(0, joined.corners.length), splitter.unlinked), near };
}

/** Nearest first, and never the two ends of an edge: those are the two sides of something thin. Null if none merge. */
function mergeTwins({ points }: Soup, loose: LooseEdges, twins: Contact[], noise: number): Int32Array | null {
  const roots = singletons(points.length / 3);
  const neighbours = new Map<number, number[]>();
  const around = (root: number): number[] => neighbours.get(root) ?? loose.neighbours(root);
  let merged = false;
  for (const { vertex, twin, gap } of twins.sort((p, q) => p.gap - q.gap)) {
    const [from, to] = [rootOf(roots, vertex), rootOf(roots, twin)];
    if (from === to) continue;
    if (gap > noise) {
      if (around(from).some((neighbour) => rootOf(roots, neighbour) === to)) continue;
      neighbours.set(to, around(from).concat(around(to)));
    }
    roots[from] = to;
    merged = true;
  }
  return merged ? roots : null;
}

/** Returns whether a triangle has lost a corner by it. */
function renumber(corners: Int32Array, triangles: number[], roots: Int32Array): boolean {
  let collapsed = false;
  for (const t of triangles) {
    for (let h = 3 * t; h < 3 * t + 3; h++) corners[h] = rootOf(roots, corners[h]);
    collapsed ||= isCollapsed(corners, 3 * t);
  }
  return collapsed;
}

function isCollapsed(corners: Int32Array, h: number): boolean {
  return corners[h] === corners[h + 1] || corners[h + 1] === corners[h + 2] || corners[h + 2] === corners[h];
}

/** A copy of a soup with room to grow. A half-edge that waits to be linked has, for a mate, ~ its place in `unlinked`. */
class Splitter {
  readonly corners: Int32Array;
  readonly mates: Int32Array;
  private readonly parts: Int32Array | null;
  private filled: number;

  constructor(
    private readonly source: Linked,
    readonly unlinked: number[],
    room: number,
  ) {
    const grown = (array: Int32Array, length: number): Int32Array => {
      const copy = scratch(Int32Array, length);
      copy.set(array.subarray(0, length));
      return copy;
    };
    this.filled = source.corners.length;
    this.corners = grown(source.corners, this.filled + 3 * room);
    this.mates = grown(source.mates, this.corners.length);
    this.parts = source.parts && grown(source.parts, this.corners.length / 3);
    unlinked.forEach((h, place) => (this.mates[h] = ~place));
  }

  /** Makes (a, v, c) and a new (v, b, c) of the triangle (a, b, c), whose edge from a to b is `unlinked[place]`. */
  split(place: number, v: number): void {
    const { corners, mates, parts, unlinked, filled } = this;
    const side = nextEdge(unlinked[place]);
    const b = corners[side];
    const c = corners[nextEdge(side)];
    if (v === b || v === c || v === corners[previousEdge(side)]) return;
    corners[side] = corners[filled] = v;
    corners[filled + 1] = b;
    corners[filled + 2] = c;
    if (parts) parts[filled / 3] = parts[triangleOf(side)];

    mates[filled] = ~(unlinked.push(filled) - 1);
    // The side from b to c has moved to the new triangle, and whoever knew it is told.
    const across = (mates[filled + 1] = mates[side]);
    if (across >= 0) mates[across] = filled + 1;
    else unlinked[~across] = filled + 1;
    mates[side] = filled + 2;
    mates[filled + 2] = side;
    this.filled += 3;
  }

  soup(): Soup {
    return { points: this.source.points, corners: this.corners.subarray(0, this.filled), parts: this.parts };
  }
}
