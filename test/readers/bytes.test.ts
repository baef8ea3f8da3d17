// Text in plain bytes, against Node's own functions.
import { isUtf8 as isUtf8InNode } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isUtf8 } from '../../src/common/encodings.ts';
import { latin1, latin1Bytes, utf8 } from '../../src/readers/bytes.ts';

test('any stretch of bytes reads as it does in Node', () => {
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 40 }),
    fc.string({ unit: 'binary' }).map((text) => Buffer.from(`\uFEFF${text}`)),
  );
  const property = fc.property(bytes, fc.nat(10), fc.nat(50), (array, start, end) => {
    const buffer = Buffer.from(array);
    expect([latin1(array, start, end), utf8(array, start, end), isUtf8(array)]).toEqual([
      buffer.toString('latin1', start, end),
      buffer.toString('utf8', start, end),
      isUtf8InNode(buffer),
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a long text is taken in pieces, wherever its letters fall', () => {
  const bytes = Buffer.from('€'.repeat(400_000));
  expect([isUtf8(bytes), Buffer.from(latin1Bytes(latin1(bytes))).equals(bytes)]).toEqual([true, true]);
  expect(isUtf8(bytes.subarray(0, -1))).toBe(false);
});
