/** Parses the attributes of one line of a STEP file (ISO 10303-21). */
import { Reference, Typed, type Attribute } from './attributes.ts';
import { decodeString } from './decode-string.ts';

const [QUOTE, SLASH, ASTERISK, DOLLAR, HASH, DOT, OPEN, CLOSE, COMMA, SPACE, NINE] = Buffer.from("'/*$#.(), 9");

/** `line` begins with the opening bracket. What should be a number and is none, such as 1.#INF, is NaN. */
export function parseLine(line: string): Attribute[] {
  return new Parser(line).list();
}

class Parser {
  private at = 0;

  constructor(private readonly line: string) {}

  list(): Attribute[] {
    const items: Attribute[] = [];
    this.at++;
    for (let code = this.peek(); code !== CLOSE; code = this.peek()) {
      // Some exporters write nothing at all for an unset attribute.
      items.push(code === COMMA ? null : this.value(code));
      if (this.peek() === COMMA) this.at++;
    }
    this.at++;
    return items;
  }

  /** The next character that is no space and in no comment. At the end of the line, brackets close. */
  private peek(): number {
    const { line } = this;
    for (; this.at < line.length; this.at++) {
      const code = line.charCodeAt(this.at);
      if (code === SLASH && line.charCodeAt(this.at + 1) === ASTERISK)
        this.at = line.indexOf('*/', this.at + 2) + 1 || line.length;
      else if (code > SPACE) return code;
    }
    return CLOSE;
  }

  private value(first: number): Attribute {
    if (first === OPEN) return this.list();
    if (first === QUOTE) return this.string();
    const word = this.word();
    if (first === HASH) return new Reference(Number(word.slice(1)));
    if (first === DOLLAR || first === ASTERISK) return null;
    if (first === DOT && word.endsWith('.')) return word.slice(1, -1).toUpperCase();
    if (first > NINE && this.peek() === OPEN) return new Typed(word.toUpperCase(), this.list()[0] ?? null);
    return Number(word);
  }

  /** Up to the next bracket, comma or comment. Files that are cut to a width break their lines even within a number. */
  private word(): string {
    const { line, at: start } = this;
    let [at, hasSpace] = [start + 1, false];
    for (; at < line.length; at++) {
      const code = line.charCodeAt(at);
      if (code === COMMA || code === CLOSE || code === OPEN || code === SLASH) break;
      hasSpace ||= code <= SPACE;
    }
    const word = line.slice(start, (this.at = at));
    return hasSpace ? word.replace(/[\r\n]/g, '').trim() : word;
  }

  private string(): string {
    const { line, at: start } = this;
    do this.at = line.indexOf("'", this.at + 1) + 1 || line.length;
    while (line.charCodeAt(this.at) === QUOTE);
    return decodeString(line.slice(start + 1, this.at - 1));
  }
}
