import { OPEN, type Linked } from './edges.ts';
import { scratch } from './scratch.ts';
import { length, normalOf } from './vector.ts';

/** Triangles that hang together over edges which have exactly two. */
export interface Patch {
  soup: Linked;
  triangles: Int32Array;
  /** By triangle of the soup: 1, or -1 where it must be turned to agree with its neighbours. */
  signs: Int8Array;
  closed: boolean;
  /** Some triangles were wound against the others. */
  mixed: boolean;
}

/** Triangles that fit the processor's cache. */
const CACHED = 20_000;

/** A sweep may pass over the whole soup, so only so many patches get one. */
const MOST_SWEEPS = 16;

/** Twice its sign marks a triangle whose neighbours are yet to be visited. */
const REACHED = 2;

const [CLOSED, MIXED, FLAGS] = [1, 2, 4];

/** The arrays that the patches of a soup share. `order` has their triangles, patch by patch. */
interface Split {
  soup: Linked;
  signs: Int8Array;
  order: Int32Array;
}

function newSplit(soup: Linked): Split {
  const count = soup.corners.length / 3;
  return { soup, order: scratch(Int32Array, count + 1), signs: scratch(Int8Array, count).fill(0) };
}

/** Tells of each patch where it ends in `order`, times FLAGS, and its flags. */
function findEnds({ soup, signs, order }: Split, onEnd: (end: number) => void): void {
  for (let seed = 0, start = 0, found = 0; start < signs.length; seed++) {
    if (signs[seed] !== 0) continue;
    const inOrder = found++ < MOST_SWEEPS && signs.length > CACHED;
    const end = (soup.crossed || inOrder ? sweep : flood)(soup, signs, order, seed, start, inOrder);
    onEnd(end);
    start = Math.floor(end / FLAGS);
  }
}

function patchBetween({ soup, signs, order }: Split, before: number, end: number): Patch {
  const triangles = order.subarray(Math.floor(before / FLAGS), Math.floor(end / FLAGS));
  return { soup, triangles, signs, closed: (end & CLOSED) !== 0, mixed: (end & MIXED) !== 0 };
}

/** Visits the same patches as `Patches` has, without keeping a list of them. Returns the signs of all. */
export function visitPatches(soup: Linked, visit: (patch: Patch) => void): Int8Array {
  const split = newSplit(soup);
  let before = 0;
  findEnds(split, (end) => {
    visit(patchBetween(split, before, end));
    before = end;
  });
  return split.signs;
}

/** A soup split into patches, each wound one way throughout. An edge where that cannot be (a Möbius strip) is cut. */
export class Patches {
  private readonly split: Split;
  private readonly ends: number[] = [];

  constructor(soup: Linked) {
    this.split = newSplit(soup);
    findEnds(this.split, (end) => this.ends.push(end));
  }

  get length(): number {
    return this.ends.length;
  }

  at(index: number): Patch {
    return patchBetween(this.split, index > 0 ? this.ends[index - 1] : 0, this.ends[index]);
  }

  forEach(visit: (patch: Patch, index: number) => void): void {
    for (let index = 0; index < this.length; index++) visit(this.at(index), index);
  }
}

/**
 * Where no two neighbours are wound against each other. It goes depth first, which stays within the processor's cache,
 * with its stack at the far end of `order`. A triangle is pushed without a branch, and kept if it is new.
 */
function flood(soup: Linked, signs: Int8Array, order: Int32Array, seed: number, start: number): number {
  const { mates } = soup;
  let closed = true;
  let end = start;
  signs[seed] = 1;
  order[order.length - 1] = seed;
  for (let free = order.length - 2; free < order.length - 1;) {
    const triangle = (order[end++] = order[++free]);
    for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
      if (mates[h] < 0) {
        closed = false;
        continue;
      }
      const neighbour = (mates[h] / 3) | 0;
      order[free] = neighbour;
      free -= 1 - signs[neighbour];
      signs[neighbour] = 1;
    }
  }
  return FLAGS * end + (closed ? CLOSED : 0);
}

/**
 * For any winding. It goes breadth first, or `inOrder` of the triangles as far as can be: this and all later passes
 * then read memory in sequence.
 */
function sweep(
  soup: Linked,
  signs: Int8Array,
  order: Int32Array,
  seed: number,
  start: number,
  inOrder: boolean,
): number {
  const { corners, mates, crossed } = soup;
  let closed = true;
  let mixed = false;
  let end = start;
  signs[seed] = REACHED;
  for (let front = seed, last = seed; front <= last; front++) {
    if (Math.abs(signs[front]) !== REACHED) continue;
    order[end++] = front;
    // Those behind the front are taken at once, and those ahead when it gets there.
    for (let i = end - 1; i < end; i++) {
      const triangle = order[i];
      const sign = (signs[triangle] >>= 1);
      for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
        const mate = mates[h];
        if (mate < 0) {
          closed = false;
          continue;
        }
        // Neighbours that are wound alike run along their shared edge in opposite directions.
        const wanted = crossed && corners[mate] === corners[h] ? -sign : sign;
        const neighbour = (mate / 3) | 0;
        if (signs[neighbour] === 0) {
          signs[neighbour] = wanted * REACHED;
          if (wanted < 0) mixed = true;
          if (!inOrder || neighbour < front) order[end++] = neighbour;
          else if (neighbour > last) last = neighbour;
        } else if ((signs[neighbour] ^ wanted) < 0) {
          mates[h] = mates[mate] = OPEN;
          closed = false;
        }
      }
    }
  }
  return FLAGS * end + (closed ? CLOSED : 0) + (mixed ? MIXED : 0);
}

/** Winds a patch the way that most of its area was wound. */
export function followMajority({ soup: { points, corners }, triangles, signs }: Patch): void {
  let balance = 0;
  for (let i = 0; i < triangles.length; i++) {
    const t = triangles[i];
    balance += signs[t] * length(normalOf(points, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]));
  }
  if (balance < 0) for (let i = 0; i < triangles.length; i++) signs[triangles[i]] *= -1;
}
