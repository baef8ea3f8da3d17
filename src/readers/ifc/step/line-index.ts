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
  /** A hash table from a line's number to its place plus 1. */
  slots: Uint32Array;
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
    slots: shared(2 ** Math.ceil(Math.log2((2 * filled) / FIELDS + 8))),
    flaws,
  };
  for (let place = 0; FIELDS * place < filled; place++) {
    const slot = slotOf(index, lines[FIELDS * place + ID]);
    if (index.slots[slot] > 0) dropRepeat(text, index, index.slots[slot] - 1, place);
    index.slots[slot] = place + 1;
  }
  return index;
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
export const placeOf = (index: LineIndex, id: number): number => index.slots[slotOf(index, id)] - 1;

function slotOf({ lines, slots }: LineIndex, id: number): number {
  // Most files number their lines in order, and then each has the slot of its number, beside those that are read with it.
  const unused = Math.clz32(slots.length) + 1;
  let slot = (id ^ (Math.imul(id >>> (32 - unused), 0x9e3779b1) >>> unused)) & (slots.length - 1);
  // An odd step reaches every slot, and one that differs from line to line soon leaves a stretch that is full.
  while (slots[slot] > 0 && lines[FIELDS * (slots[slot] - 1) + ID] !== id)
    slot = (slot + ((Math.imul(id, 0x85ebca6b) >>> unused) | 1)) & (slots.length - 1);
  return slot;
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
