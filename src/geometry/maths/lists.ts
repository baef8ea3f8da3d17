/** Grouping, searching and summing of lists. */

export function append<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** Node 20 has no Map.groupBy. */
export function groupBy<K, T>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const lists = new Map<K, T[]>();
  for (const item of items) append(lists, keyOf(item), item);
  return lists;
}

/** In runs of `size`, of which the last may be shorter. */
export function inRuns<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** By bisection. */
export function countBelow(sorted: ArrayLike<number>, key: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function sumOf<T>(items: readonly T[], valueOf: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += valueOf(item);
  return sum;
}

/** Something of the earlier revision, and the same of the later one. */
export type Both<T> = [before: T, after: T];

export const mapBoth = <T, R>([before, after]: Both<T>, map: (item: T, side: number) => R): Both<R> => [
  map(before, 0),
  map(after, 1),
];

export const isNear = (a: number, b: number, share = 0.05): boolean => Math.abs(a - b) <= share * b;
