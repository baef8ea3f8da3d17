import { scratch } from './scratch.ts';

/** Sets of the numbers below `size`, each alone at first. */
export function singletons(size: number): Int32Array {
  const parents = scratch(Int32Array, size);
  for (let i = 0; i < size; i++) parents[i] = i;
  return parents;
}

export function rootOf(parents: Int32Array, item: number): number {
  while (parents[item] !== item) {
    parents[item] = parents[parents[item]];
    item = parents[item];
  }
  return item;
}
