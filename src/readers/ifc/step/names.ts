/** Numbers the distinct stretches of a text. To make a string of each would double the time that the index takes. */
import { latin1 } from '../../bytes.ts';
export class Names {
  readonly list: string[] = [];
  private readonly byHash = new Map<number, number>();

  constructor(private readonly text: Uint8Array) {}

  numberOf(start: number, end: number): number {
    const { text, list, byHash } = this;
    let hash = 0;
    for (let at = start; at < end; at++) hash = (31 * hash + text[at]) & 0xffffff;
    for (let known; (known = byHash.get(hash)) !== undefined; hash++) {
      let same = 0;
      while (start + same < end && list[known].charCodeAt(same) === text[start + same]) same++;
      if (same === end - start && same === list[known].length) return known;
    }
    byHash.set(hash, list.length);
    return list.push(latin1(text, start, end)) - 1;
  }
}
