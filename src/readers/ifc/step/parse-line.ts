/** Parses the attributes of a line of a STEP file (ISO 10303-21). It works on bytes, as to make strings takes most time. */
import { latin1, latin1Bytes, utf8 } from '../../bytes.ts';
import { Reference, Typed, type Attribute } from './attributes.ts';
import { decodeString } from './decode-string.ts';
import { skipBlanks, stringEnd, withoutBreaks } from './tokens.ts';

const [QUOTE, SLASH, ASTERISK, DOLLAR, HASH, DOT, MINUS] = latin1Bytes("'/*$#.-");
const [OPEN, CLOSE, COMMA, SPACE, ZERO, NINE] = latin1Bytes('(), 09');

/** These are exact, so a whole number that is exact too gives the nearest float when divided by one. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** In the place of a byte, past the end of the line. */
const NONE = -1;

/** Lists in lists. IFC has them three deep. */
const DEEPEST = 16;

export const BAD_SYNTAX = 'has a bracket or comma too many or too few';

const endsWord = (byte: number): boolean => byte === COMMA || byte === CLOSE || byte === OPEN || byte === SLASH;

export class LineParser {
  /** What was wrong with the last line, as the rest of a sentence about it. */
  fault: string | null = null;
  /** Whether the last line has a number without a point, other than those of lines. */
  hasInteger = false;
  private start = 0;
  private at = 0;
  /** The line as text, once a piece of it is needed. Null if its letters are not one to a byte. */
  private written?: string | null;
  private end = 0;

  constructor(private readonly text: Uint8Array) {}

  /** From the opening bracket, and at `most` so many. */
  parse(start: number, end: number, most = Infinity): Attribute[] {
    this.at = this.start = start;
    this.written = undefined;
    this.end = end;
    this.fault = null;
    this.hasInteger = false;
    const values = this.list(0, most);
    if (values.length < most && this.peek() !== NONE) this.fault ??= BAD_SYNTAX;
    return values;
  }

  private list(depth: number, most = Infinity): Attribute[] {
    const items: Attribute[] = [];
    this.at++;
    let byte = depth < DEEPEST ? this.peek() : NONE;
    while (byte !== CLOSE && byte !== NONE) {
      // Some exporters write nothing at all for an unset attribute.
      if (items.push(byte === COMMA ? null : this.value(byte, depth)) === most) return items;
      if ((byte = this.peek()) !== COMMA) break;
      this.at++;
      if ((byte = this.peek()) === CLOSE && depth === 0) items.push(null);
    }
    if (byte !== CLOSE) this.fault ??= BAD_SYNTAX;
    this.at++;
    return items;
  }

  /** The next byte that is no space and in no comment. */
  private peek(): number {
    const { text } = this;
    if (text[this.at] <= SPACE || text[this.at] === SLASH) this.at = skipBlanks(text, this.at);
    return this.at < this.end ? text[this.at] : NONE;
  }

  private value(first: number, depth: number): Attribute {
    if (first === OPEN) return this.list(depth + 1);
    if (first === QUOTE) return this.string();
    if (first === HASH) {
      this.at++;
      const { hasInteger } = this;
      const id = this.number();
      this.hasInteger = hasInteger;
      if (!(Number.isInteger(id) && id >= 0)) this.fault ??= 'refers to something that is no number of a line';
      return new Reference(id);
    }
    if (first === DOLLAR || first === ASTERISK) {
      this.at++;
      return null;
    }
    if (first !== DOT && first <= NINE) return this.number();
    const word = this.word().toUpperCase();
    if (first === DOT && word.endsWith('.')) return word.slice(1, -1);
    if (this.peek() !== OPEN) return this.numberIn(word);
    const values = this.list(depth + 1);
    if (values.length > 1) this.fault ??= `has ${values.length} values in one ${word}, as a decimal comma makes`;
    return new Typed(word, values[0] ?? null);
  }

  /** Plain decimals are worked out here, and all else is left to `Number`. */
  private number(): number {
    const { text } = this;
    const isNegative = text[this.at] === MINUS;
    const start = isNegative ? this.at + 1 : this.at;
    let at = start, digits = 0, point = -1; // prettier-ignore
    for (let byte = text[at]; (byte >= ZERO && byte <= NINE) || (byte === DOT && point < 0); byte = text[++at]) {
      if (byte === DOT) point = at;
      else digits = 10 * digits + (byte - ZERO);
    }
    const decimals = point < 0 ? 0 : at - point - 1;
    const isPlain = at > start && endsWord(text[at]) && digits < 2 ** 53 && decimals < POWERS_OF_TEN.length;
    if (point < 0) this.hasInteger = true;
    if (!isPlain) return this.numberIn(this.word());
    this.at = at;
    return (isNegative ? -digits : digits) / POWERS_OF_TEN[decimals];
  }

  private numberIn(word: string): number {
    const value = Number(word || NaN);
    if (!Number.isFinite(value)) this.fault ??= 'has a value that is no number';
    return value;
  }

  /** Files that are cut to a width break their lines even within a number. */
  private word(): string {
    const { text, at: start, end } = this;
    let hasSpace = false;
    while (++this.at < end && !endsWord(text[this.at])) hasSpace ||= text[this.at] <= SPACE;
    const word = this.piece(start, this.at) ?? latin1(text, start, this.at);
    return hasSpace ? withoutBreaks(word).trim() : word;
  }

  /** To decode a line once is quicker than to decode its words one by one. */
  private piece(from: number, to: number): string | undefined {
    const { start, end } = this;
    if (this.written === undefined) {
      const whole = utf8(this.text, start, end);
      this.written = whole.length === end - start ? whole : null;
    }
    return to <= end ? this.written?.slice(from - start, to - start) : undefined;
  }

  private string(): string {
    const { text, at: open } = this;
    this.at = stringEnd(text, open) + 1;
    const written = this.piece(open + 1, this.at - 1) ?? utf8(text, open + 1, this.at - 1);
    return decodeString(/[\r\n]/.test(written) ? withoutBreaks(written) : written);
  }
}
