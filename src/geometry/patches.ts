import { OPEN, type Linked } from './edges.ts';
import { scratch } from './scratch.ts';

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

const REACHED = 2;

/** Splits a soup into patches, each wound one way throughout. An edge where that cannot be (a Möbius strip) is cut. */
export function findPatches(soup: Linked): Patch[] {
  const count = soup.corners.length / 3;
  const signs = scratch(Int8Array, count).fill(0);
  const order = scratch(Int32Array, count + 1);
  const patches: Patch[] = [];
  for (let seed = 0, start = 0; start < count; seed++) {
    if (signs[seed] !== 0) continue;
    const isLarge = count > CACHED && patches.length < MOST_SWEEPS;
    const patch = (soup.crossed ? floodAndTurn : isLarge ? sweep : flood)(soup, signs, order, seed, start);
    patches.push(patch);
    start += patch.triangles.length;
  }
  return patches;
}

/**
 * Where no two neighbours are wound against each other. It goes depth first, which stays within the processor's cache,
 * with its stack at the far end of `order`. A triangle is pushed without a branch, and kept if it is new.
 */
function flood(soup: Linked, signs: Int8Array, order: Int32Array, seed: number, start: number): Patch {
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
  return { soup, triangles: order.subarray(start, end), signs, closed, mixed: false };
}

/** The same in the order of the triangles, as far as can be: this and all later passes then read memory in sequence. */
function sweep(soup: Linked, signs: Int8Array, order: Int32Array, seed: number, start: number): Patch {
  const { mates } = soup;
  let closed = true;
  let end = start;
  signs[seed] = REACHED;
  for (let front = seed, last = seed; front <= last; front++) {
    if (signs[front] !== REACHED) continue;
    order[end++] = front;
    // Those behind the front are taken at once, and those ahead when it gets there.
    for (let i = end - 1; i < end; i++) {
      const triangle = order[i];
      signs[triangle] = 1;
      for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
        const neighbour = (mates[h] / 3) | 0;
        if (mates[h] < 0) closed = false;
        else if (signs[neighbour] === 0) {
          signs[neighbour] = REACHED;
          if (neighbour < front) order[end++] = neighbour;
          else if (neighbour > last) last = neighbour;
        }
      }
    }
  }
  return { soup, triangles: order.subarray(start, end), signs, closed, mixed: false };
}

function floodAndTurn(soup: Linked, signs: Int8Array, order: Int32Array, seed: number, start: number): Patch {
  const { corners, mates } = soup;
  let closed = true;
  let mixed = false;
  let end = start;
  signs[seed] = 1;
  order[end++] = seed;
  for (let i = start; i < end; i++) {
    const triangle = order[i];
    const sign = signs[triangle];
    for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
      const mate = mates[h];
      if (mate < 0) {
        closed = false;
        continue;
      }
      // Neighbours that are wound alike run along their shared edge in opposite directions.
      const wanted = corners[mate] === corners[h] ? -sign : sign;
      const neighbour = (mate / 3) | 0;
      const found = signs[neighbour];
      if (found === 0) {
        signs[neighbour] = wanted;
        order[end++] = neighbour;
        if (wanted < 0) mixed = true;
      } else if (found !== wanted) {
        mates[h] = mates[mate] = OPEN;
        closed = false;
      }
    }
  }
  return { soup, triangles: order.subarray(start, end), signs, closed, mixed };
}
