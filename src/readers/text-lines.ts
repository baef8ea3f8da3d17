/** What the readers of text formats share. */
import { decode, encodingsOf } from '../common/encodings.ts';
import { InputError } from '../model/input-error.ts';

/** Bytes decoded at a time, so that a large file is never one string. */
const CHUNK = 2 ** 22;

const NEWLINE = 10;

/** The words of each line that has any, with its number. */
export type Lines = Iterable<[words: string[], line: number]>;

/** Null where the file is no text. */
export async function textLines(bytes: Uint8Array, onProgress?: (share: number) => void): Promise<Lines | null> {
  const [encoding] = await encodingsOf(bytes);
  const isText = ![...decode(bytes.subarray(0, 1024), encoding)].some((letter) => letter < '\t');
  return isText ? wordsByLine(bytes, encoding, onProgress) : null;
}

/** A backslash at the end continues a line. */
function* wordsByLine(bytes: Uint8Array, encoding: string, onProgress?: (share: number) => void): Lines {
  const isWide = encoding.startsWith('UTF-16');
  let [number, carried] = [0, ''];
  for (let start = 0; start < bytes.length;) {
    const end = (!isWide && bytes.indexOf(NEWLINE, start + CHUNK) + 1) || bytes.length;
    const lines = decode(bytes.subarray(start, end), encoding).split(/\r\n?|\n/);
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
