/** Remembers cuts by what was cut with what, since like elements are cut alike wherever they stand. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import type { Mesh } from '../../../../geometry/types.ts';

/** Like elements come close together in a file, and each cut that is kept takes memory. */
const MOST_KEPT = 2000;

/** The meshes as the library gets them: in float32, each with its sizes. */
function wordsOf(groups: Required<Mesh>[][]): Uint32Array {
  const meshes = groups.flat();
  const words = new Uint32Array(
    groups.length + sumOf(meshes, ({ positions, indices }) => 2 + positions.length + indices.length),
  );
  const floats = new Float32Array(words.buffer);
  words.set(groups.map(({ length }) => length));
  let at = groups.length;
  for (const { positions, indices } of meshes) {
    words.set([positions.length, indices.length], at);
    floats.set(positions, at + 2);
    words.set(indices, at + 2 + positions.length);
    at += 2 + positions.length + indices.length;
  }
  return words;
}

/** Returns what calls `cut` unless it has been called for equal meshes. */
export function oncePerCut<T>(): (groups: Required<Mesh>[][], cut: () => T) => T {
  const known = new Map<number, { words: Uint32Array; result: T }>();
  return (groups, cut) => {
    const words = wordsOf(groups);
    let hash = 0;
    for (let i = 0; i < words.length; i++) hash = Math.imul(hash ^ words[i], 0x9e3779b1) ^ (hash >>> 15);
    const same = known.get(hash);
    if (same?.words.length === words.length && same.words.every((word, i) => word === words[i])) return same.result;
    if (known.size === MOST_KEPT) known.clear();
    return known.set(hash, { words, result: cut() }).get(hash)!.result;
  };
}
