/**
 * Working memory for one element at a time. Most elements are small, and allocating their arrays would cost more than
 * filling them. What is taken here is valid until the next `resetScratch`, and starts with arbitrary content.
 */

/** 2 MiB, which serves elements of up to some 30,000 triangles. Larger ones get arrays of their own. */
const CAPACITY = 2 ** 21;

let buffer: ArrayBuffer | null = null;
let used = 0;

export function resetScratch(): void {
  used = 0;
}

interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
}

export type Allocator = <T>(Type: ArrayType<T>, length: number) => T;

export const lasting: Allocator = (Type, length) =>
  new Type(new ArrayBuffer(length * Type.BYTES_PER_ELEMENT), 0, length);

export function scratch<T>(Type: ArrayType<T>, length: number): T {
  const bytes = Math.ceil((length * Type.BYTES_PER_ELEMENT) / 8) * 8;
  if (used + bytes > CAPACITY) return lasting(Type, length);
  used += bytes;
  return new Type((buffer ??= new ArrayBuffer(CAPACITY)), used - bytes, length);
}
