/** How threads share the products of a file: whichever is free claims the next few. */
import type { LineIndex } from '../step/line-index.ts';
import type { Source } from './curves/read-curve.ts';
import type { Body, BodyReader } from './read-body.ts';

export interface Work {
  products: number[];
  /** In shared memory. Holds how many of the products have been claimed. */
  claimed: Int32Array;
}

/** What a thread is started with. The file's text and index are in shared memory. */
export interface BodyTask extends Work, Omit<Source, 'file'> {
  text: Uint8Array;
  index: LineIndex;
}

/** The bodies of some products, by their line numbers. */
export type Claim = [product: number, body: Body | null][];

/** Starts as many threads as the task is worth, which may be none. It may take their shares out of the task's `products`. */
export type ThreadStarter = (
  task: BodyTask,
  onClaim: (claim: Claim) => void,
) => { ended: Promise<unknown>; stop(): void }[];

/** Few enough for all threads to end at about the same time. */
export const AT_ONCE = 16;

export function* readClaims({ bodyOf }: BodyReader, { products, claimed }: Work): Generator<Claim> {
  for (let start; (start = Atomics.add(claimed, 0, AT_ONCE)) < products.length;)
    yield products.slice(start, start + AT_ONCE).map((product) => [product, bodyOf(product)]);
}
