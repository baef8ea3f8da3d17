/** Finds every line of a STEP text in one pass, so that each can be parsed when it is needed. Most never are. */
import { latin1, sharedMemory, utf8 } from '../../bytes.ts';
import { Statements } from './statements.ts';
import { withoutBreaks } from './tokens.ts';

/** Plain data in shared memory, which other threads get without a copy. A line's place is its rank in the file. */
export interface LineIndex {
  /** `FIELDS` numbers for each line. */
  lines: Uint32Array;
  /** The names that the lines give as their classes, in capitals. */
  classes: string[];
  /** The places, by ascending number of their lines. */
  order: Uint32Array;
  /** Numbers are cut into ranges of `2 ** shift`. This has where each range begins in `order`, and where the last ends. */
  starts: Uint32Array;
  shift: number;
  flaws: Flaw[];
}

/** A line that breaks the rules of STEP in a way that shows without parsing it. */
export interface Flaw {
  /** 0 if it has no number. */
  id: number;
  /** -1 if it has no number. */
  place: number;
  /** Of a byte in it. */
  offset: number;
  /** As the rest of a sentence about the line. */
  cause: string;
  /** Its meaning is beyond doubt all the same. */
  isReadable: boolean;
}

/** A line's number, its class in `classes`, the offset of its opening bracket, and that of its semicolon. */
export const [ID, CLASS, START, END, FIELDS] = [0, 1, 2, 3, 4];

/** Between two reports of progress. */
const LINES_A_STEP = 2 ** 14;

const shared = (length: number): Uint32Array => new Uint32Array(sharedMemory(4 * length));

export function indexLines(text: Uint8Array, onProgress?: (share: number) => void): LineIndex {
  let lines = shared(FIELDS * Math.ceil(text.length / 64));
  let filled = 0;
  const classes = new Names(text);
  const flaws: Flaw[] = [];
  for (const found = new Statements(text); found.next();) {
    const { id, offset, cause, isReadable } = found;
    if (cause) flaws.push({ id, place: id > 0 ? filled / FIELDS : -1, offset, cause, isReadable });
    if (id === 0) continue;
    if (filled === lines.length) {
      const full = lines;
      (lines = shared(2 * filled)).set(full);
    }
    lines[filled + ID] = id;
    lines[filled + CLASS] = classes.numberOf(found.name, found.start);
    lines[filled + START] = found.start;
    lines[filled + END] = found.end;
    filled += FIELDS;
    if (filled % (FIELDS * LINES_A_STEP) === 0) onProgress?.(found.end / text.length);
  }
  const index = {
    lines: lines.subarray(0, filled),
    classes: classes.list.map((name) =>
      name
        .replace(/\s/g, '')
        .replace(/\/\*.*?\*\//g, '')
        .toUpperCase(),
    ),
    ...sortLines(lines.subarray(0, filled)),
    flaws,
  };
  const { order } = index;
  for (let i = 1; i < order.length; i++)
    if (lines[FIELDS * order[i - 1] + ID] === lines[FIELDS * order[i] + ID])
      dropRepeat(text, index, order[i - 1], order[i]);
  // All of one number lead to the last.
  for (let i = order.length - 2; i >= 0; i--) if (lines[FIELDS * order[i] + ID] === 0) order[i] = order[i + 1];
  return index;
}

/** There are about as many ranges as lines, so each holds a few, whatever gaps the numbers have. */
function sortLines(lines: Uint32Array): Pick<LineIndex, 'order' | 'starts' | 'shift'> {
  const count = lines.length / FIELDS;
  const idAt = (place: number): number => lines[FIELDS * place + ID];
  let [highest, shift] = [0, 0];
  for (let place = 0; place < count; place++) highest = Math.max(highest, idAt(place));
  while (highest >>> shift > 2 * count + 1) shift++;
  const [order, starts] = [shared(count), shared((highest >>> shift) + 2)];
  for (let place = 0; place < count; place++) starts[idAt(place) >>> shift]++;
  for (let range = 1; range < starts.length; range++) starts[range] += starts[range - 1];
  for (let place = count - 1; place >= 0; place--) order[--starts[idAt(place) >>> shift]] = place;
  for (let i = 1; i < count; i++) {
    if (idAt(order[i - 1]) <= idAt(order[i])) continue;
    const range = idAt(order[i]) >>> shift;
    order.subarray(starts[range], starts[range + 1]).sort((a, b) => idAt(a) - idAt(b) || a - b);
  }
  return { order, starts, shift };
}

/** The earlier of two lines with one number gets 0, which nothing refers to. Unless they say the same, neither is believed. */
function dropRepeat(text: Uint8Array, index: LineIndex, earlier: number, later: number): void {
  const { lines, classes, flaws } = index;
  const id = lines[FIELDS * earlier + ID];
  lines[FIELDS * earlier + ID] = 0;
  const whole = (place: number): string => classes[lines[FIELDS * place + CLASS]] + writtenAt(text, index, place);
  if (whole(earlier) === whole(later)) return;
  for (const place of [earlier, later]) {
    const offset = lines[FIELDS * place + START];
    flaws.push({ id, place, offset, cause: 'has the number of another line', isReadable: false });
  }
}

/** A line's attributes as the file has them, in their brackets and without line breaks. */
export function writtenAt(text: Uint8Array, { lines }: LineIndex, place: number): string {
  return withoutBreaks(utf8(text, lines[FIELDS * place + START], lines[FIELDS * place + END]));
}

/** -1 if there is no such line. */
export function placeOf({ lines, order, starts, shift }: LineIndex, id: number): number {
  const range = id >>> shift;
  if (range + 1 >= starts.length) return -1;
  for (let low = starts[range], high = starts[range + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    const found = lines[FIELDS * order[middle] + ID];
    if (found === id) return order[middle];
    if (found < id) low = middle + 1;
    else high = middle;
  }
  return -1;
}

class Names {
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
