/** Finds every line of a STEP text in one pass, so that each can be parsed when it is needed. Most never are. */
import { InputError } from '../../../model/input-error.ts';

/** Plain data in shared memory, which other threads get without a copy. A line's place is its rank in the file. */
export interface LineIndex {
  /** `FIELDS` numbers for each line. */
  lines: Uint32Array;
  /** The names that the lines give as their classes, in capitals. */
  classes: string[];
  /** A hash table from a line's number to its place plus 1. */
  slots: Uint32Array;
}

/** A line's number, its class in `classes`, the offset of its opening bracket, and that of its semicolon. */
export const [ID, CLASS, START, END, FIELDS] = [0, 1, 2, 3, 4];

const [QUOTE, SLASH, ASTERISK, HASH, EQUALS, OPEN, SEMICOLON, ZERO, NINE] = Buffer.from("'/*#=(;09");

/** Between two reports of progress. */
const LINES_A_STEP = 2 ** 14;

const shared = (length: number): Uint32Array => new Uint32Array(new SharedArrayBuffer(4 * length));

export function indexLines(text: Buffer, onProgress?: (share: number) => void): LineIndex {
  let lines = shared(FIELDS * Math.ceil(text.length / 64));
  let filled = 0;
  const classes = new Names(text);
  for (let at = next(text, 0, HASH); at < text.length; at = next(text, at, HASH)) {
    let id = 0;
    while (text[++at] >= ZERO && text[at] <= NINE) id = 10 * id + text[at] - ZERO;
    const equals = next(text, at, EQUALS);
    const start = next(text, equals, OPEN);
    at = next(text, start, SEMICOLON);
    if (at === text.length) throw new InputError(`a text or comment is left open in or before its line #${id}`);
    if (filled === lines.length) {
      const full = lines;
      (lines = shared(2 * filled)).set(full);
    }
    lines[filled + ID] = id;
    lines[filled + CLASS] = classes.numberOf(equals + 1, start);
    lines[filled + START] = start;
    lines[filled + END] = at;
    filled += FIELDS;
    if (filled % (FIELDS * LINES_A_STEP) === 0) onProgress?.(at / text.length);
  }
  const index = {
    lines: lines.subarray(0, filled),
    classes: classes.list.map((name) => name.replace(/\/\*.*?\*\/|\s/gs, '').toUpperCase()),
    slots: shared(2 ** Math.ceil(Math.log2((2 * filled) / FIELDS + 8))),
  };
  for (let place = 0; FIELDS * place < filled; place++) {
    const slot = slotOf(index, lines[FIELDS * place + ID]);
    // Of two lines with one number, the later counts. The other gets 0, which nothing refers to.
    if (index.slots[slot] > 0) lines[FIELDS * (index.slots[slot] - 1) + ID] = 0;
    index.slots[slot] = place + 1;
  }
  return index;
}

/** Numbers the distinct stretches of a text. To make a string of each would double the time that the index takes. */
class Names {
  readonly list: string[] = [];
  private readonly byHash = new Map<number, number>();

  constructor(private readonly text: Buffer) {}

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
    return list.push(text.toString('latin1', start, end)) - 1;
  }
}

/** The offset of a byte outside strings and comments, or else the length of the text. */
function next(text: Buffer, from: number, wanted: number): number {
  const { length } = text;
  for (let at = from; at < length; at++) {
    const byte = text[at];
    if (byte === wanted) return at;
    // A doubled quote within a string reads as two strings, which comes to the same.
    if (byte === QUOTE) while (++at < length && text[at] !== QUOTE);
    else if (byte === SLASH && text[at + 1] === ASTERISK) at = text.indexOf('*/', at + 2) + 1 || length;
  }
  return length;
}

/** -1 if there is no such line. */
export const placeOf = (index: LineIndex, id: number): number => index.slots[slotOf(index, id)] - 1;

function slotOf({ lines, slots }: LineIndex, id: number): number {
  // Lines that are read together have numbers close together, so eight in a row share a stretch of memory.
  let slot = (Math.imul(id >>> 3, 0x9e3779b1) >>> (Math.clz32(slots.length) + 1)) ^ (id & 7);
  // An odd step reaches every slot, and this one leaves the stretch.
  while (slots[slot] > 0 && lines[FIELDS * (slots[slot] - 1) + ID] !== id) slot = (slot + 9) & (slots.length - 1);
  return slot;
}
