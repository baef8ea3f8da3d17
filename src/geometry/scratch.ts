/**
 * Working memory for one element at a time. Most elements are small, and allocating their arrays would cost more than
 * filling them. What is taken here is valid until the next `resetScratch`, and starts with arbitrary content.
 */

/** Bytes of a block that small arrays share. The first serves elements of up to some 30,000 triangles. */
const BLOCK = 2 ** 21;

/** An array of more than this gets a block of its own, so that no more than this is wasted at the end of one. */
const LARGE = BLOCK / 4;

let first: ArrayBuffer | undefined;
let shared: ArrayBuffer | undefined;
let used = 0;

/** Further blocks in the order that they were needed. The next element takes them again, unless they were collected. */
const further: WeakRef<ArrayBuffer>[] = [];
let taken = 0;

export function resetScratch(): void {
  shared = first;
  used = taken = 0;
}

interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
}

export type Allocator = <T>(Type: ArrayType<T>, length: number) => T;

export const lasting: Allocator = (Type, length) =>
  new Type(new ArrayBuffer(length * Type.BYTES_PER_ELEMENT), 0, length);

export const scratch: Allocator = (Type, length) => {
  const bytes = Math.ceil((length * Type.BYTES_PER_ELEMENT) / 8) * 8;
  shared ??= first = new ArrayBuffer(BLOCK);
  if (used + bytes > BLOCK) {
    if (bytes > LARGE) return new Type(takeBlock(bytes), 0, length);
    shared = takeBlock(BLOCK);
    used = 0;
  }
  used += bytes;
  return new Type(shared, used - bytes, length);
};

function takeBlock(bytes: number): ArrayBuffer {
  let block = further[taken]?.deref();
  if (!block || block.byteLength < bytes) further[taken] = new WeakRef((block = new ArrayBuffer(bytes)));
  taken++;
  return block;
}
