/** What the readers of text formats share. */
import { decodeText } from '../common/text.ts';
import { InputError } from '../model/input-error.ts';

/** Bytes decoded at a time, so that a large file is never one string. */
const CHUNK = 2 ** 22;

const NEWLINE = 10;

/** Whether the start of a file could be text, in any encoding that `decodeText` knows. */
export function looksLikeText(bytes: Uint8Array): boolean {
  return ![...decodeText(bytes.subarray(0, 1024))].some((letter) => letter < '\t');
}

/** The words of each line that has any, with its number. A backslash at the end continues a line. */
export function* wordsByLine(
  bytes: Uint8Array,
  onProgress?: (share: number) => void,
): Generator<[words: string[], line: number]> {
  const isWide = bytes[0] === 0 || bytes[0] >= 0xfe || bytes[1] === 0;
  let [number, carried] = [0, ''];
  for (let start = 0; start < bytes.length;) {
    const end = (!isWide && bytes.indexOf(NEWLINE, start + CHUNK) + 1) || bytes.length;
    const lines = decodeText(bytes.subarray(start, end)).split(/\r\n?|\n/);
    if (lines.at(-1) === '') lines.pop();
    for (const own of lines) {
      number++;
      const line = (carried + own).trim();
      carried = line.endsWith('\\') && !line.startsWith('#') ? `${line.slice(0, -1)} ` : '';
      if (line && !carried) yield [line.split(/\s+/), number];
    }
    start = end;
    onProgress?.(start / bytes.length);
  }
  if (carried) throw new InputError(`it is cut off in line ${number}`);
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const NOT_FINITE = /^[+-]?(nan(\(\w*\))?|inf(inity)?|1\.#[a-z]+0*)$/i;

/** In float64. What a program writes for NaN or infinity is passed on, to fail its element and no other. */
export function coordinate(word: string | undefined, line: number): number {
  if (word === undefined) throw new InputError(`a vertex in line ${line} has fewer than three coordinates`);
  if (DECIMAL.test(word)) return Number(word);
  if (NOT_FINITE.test(word)) return NaN;
  throw new InputError(`"${word.slice(0, 40)}" in line ${line} is not a number`);
}
