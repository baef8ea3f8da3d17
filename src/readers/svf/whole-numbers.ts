/** Reads a JSON list of whole numbers. A property database has millions, on which `JSON.parse` spends a tenth of a report. */
import { latin1Bytes } from '../bytes.ts';

const [OPEN, CLOSE, COMMA, ZERO, NINE, SPACE] = latin1Bytes('[],09 ');

/** Null for any other text, which is then for `JSON.parse` to read or refuse. */
export function parseWholeNumbers(bytes: Uint8Array): Int32Array | null {
  let end = bytes.length - 1;
  while (bytes[end] <= SPACE) end--;
  if (bytes[0] !== OPEN || bytes[end] !== CLOSE) return null;

  // A number takes two bytes or more. The memory that is not written to costs nothing.
  const numbers = new Int32Array(end >> 1);
  let count = 0;
  for (let at = 1; at <= end; at++) {
    while (bytes[at] <= SPACE) at++;
    const start = at;
    let value = 0;
    for (let byte = bytes[at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) value = 10 * value + byte - ZERO;
    if (at === start || value >= 2 ** 31 || (bytes[at] !== COMMA && at < end)) return null;
    numbers[count++] = value;
  }
  return numbers.subarray(0, count);
}
