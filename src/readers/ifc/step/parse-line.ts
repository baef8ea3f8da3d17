/** Parses the attributes of a line of a STEP file (ISO 10303-21). It works on bytes, as to make strings takes most time. */
import { Reference, Typed, type Attribute } from './attributes.ts';
import { decodeString } from './decode-string.ts';

const [QUOTE, SLASH, ASTERISK, DOLLAR, HASH, DOT, MINUS] = Buffer.from("'/*$#.-");
const [OPEN, CLOSE, COMMA, SPACE, ZERO, NINE] = Buffer.from('(), 09');

/** These are exact, so a whole number that is exact too gives the nearest float when divided by one. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const endsWord = (byte: number): boolean => byte === COMMA || byte === CLOSE || byte === OPEN || byte === SLASH;

export class LineParser {
  private at = 0;
  private end = 0;

  constructor(private readonly text: Buffer) {}

  /** From the opening bracket, and at `most` so many. What should be a number and is none, such as 1.#INF, is NaN. */
  parse(start: number, end: number, most = Infinity): Attribute[] {
    this.at = start;
    this.end = end;
    return this.list(most);
  }

  private list(most = Infinity): Attribute[] {
    const items: Attribute[] = [];
    this.at++;
    for (let byte = this.peek(); byte !== CLOSE && items.length < most; byte = this.peek()) {
      // Some exporters write nothing at all for an unset attribute.
      items.push(byte === COMMA ? null : this.value(byte));
      if (this.peek() === COMMA) this.at++;
    }
    this.at++;
    return items;
  }

  /** The next byte that is no space and in no comment. At the end of the line, brackets close. */
  private peek(): number {
    const { text, end } = this;
    for (; this.at < end; this.at++) {
      const byte = text[this.at];
      if (byte === SLASH && text[this.at + 1] === ASTERISK) this.at = text.indexOf('*/', this.at + 2) + 1 || end;
      else if (byte > SPACE) return byte;
    }
    return CLOSE;
  }

  private value(first: number): Attribute {
    if (first === OPEN) return this.list();
    if (first === QUOTE) return this.string();
    if (first === HASH) {
      this.at++;
      return new Reference(this.number());
    }
    if (first === DOLLAR || first === ASTERISK) {
      this.at++;
      return null;
    }
    if (first !== DOT && first <= NINE) return this.number();
    const word = this.word().toUpperCase();
    if (first === DOT && word.endsWith('.')) return word.slice(1, -1);
    return this.peek() === OPEN ? new Typed(word, this.list()[0] ?? null) : Number(word);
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
    if (!isPlain) return Number(this.word());
    this.at = at;
    return (isNegative ? -digits : digits) / POWERS_OF_TEN[decimals];
  }

  /** Files that are cut to a width break their lines even within a number. */
  private word(): string {
    const { text, at: start, end } = this;
    let hasSpace = false;
    while (++this.at < end && !endsWord(text[this.at])) hasSpace ||= text[this.at] <= SPACE;
    const word = text.toString('latin1', start, this.at);
    return hasSpace ? word.replace(/[\r\n]/g, '').trim() : word;
  }

  private string(): string {
    const { text, at: start, end } = this;
    let at = start;
    do while (++at < end && text[at] !== QUOTE);
    while (text[++at] === QUOTE);
    this.at = at;
    const written = text.toString('utf8', start + 1, at - 1);
    // A line break is no part of a string, but only where the file was cut to a width.
    return decodeString(written.includes('\n') ? written.replace(/\r?\n/g, '') : written);
  }
}
