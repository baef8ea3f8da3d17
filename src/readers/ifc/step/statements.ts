/** Steps through a STEP text from line to line. After one that is damaged it finds the next, so that no other is lost. */
import { InputError } from '../../../model/input-error.ts';
import { latin1, latin1Bytes } from '../../bytes.ts';
import { BAD_SYNTAX } from './parse-line.ts';
import { commentEnd, endsValue, isBreak, opensComment, skipBlanks, stringEnd, withoutBreaks } from './tokens.ts';

const [QUOTE, SLASH, HASH, EQUALS, OPEN, CLOSE, SEMICOLON, ZERO, NINE, CR, LF] = latin1Bytes("'/#=();09\r\n");

const marksOf = (marks: string): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(marks.includes(String.fromCharCode(byte))));
const [IN_NAME, IN_ATTRIBUTES] = [marksOf("('/;="), marksOf("'/;=")];

const LARGEST_ID = 2 ** 32 - 1;

/** Bytes that hold the keyword of a section, even with line breaks in it. */
const KEYWORD = 32;

/** Its fields describe the line that `next` came to. They are no object of their own, for a file has millions of lines. */
export class Statements {
  /** 0 for text that stands where a line should, and has no number. */
  id = 0;
  /** The offsets of its first byte, of its class, of its opening bracket and of its end. */
  offset = 0;
  name = 0;
  start = 0;
  end = 0;
  /** As in a Flaw; null for a sound line. */
  cause: string | null = null;
  isReadable = true;
  private isInData = false;

  constructor(private readonly text: Uint8Array) {}

  /** False at the end of the text. */
  next(): boolean {
    const { text } = this;
    for (;;) {
      const from = text[this.end] === SEMICOLON ? this.end + 1 : this.end;
      if ((this.offset = skipBlanks(text, from)) >= text.length) return false;
      this.cause = null;
      if (this.readHead(this.offset)) break;
      if (!this.passUnnumbered()) return true;
    }
    this.isInData = true;
    this.start = this.markFrom(this.name, IN_NAME);
    if (text[this.start] === OPEN) this.findEnd();
    else this.giveUp(BAD_SYNTAX, this.name);
    return true;
  }

  private findEnd(): void {
    const { text, start } = this;
    const at = (this.end = this.markFrom(start, IN_ATTRIBUTES));
    if (text[at] === QUOTE) return this.giveUp('has an apostrophe that is not doubled, or a text left open', start);
    if (text[at] === SEMICOLON) {
      if (text[at - 1] === CLOSE) return;
      // The semicolon may be that of the section's end.
      const close = text.lastIndexOf(CLOSE, at);
      if (close < start || !/^ENDSEC/i.test(this.wordAt(skipBlanks(text, close + 1)))) return;
      this.end = close + 1;
    } else if (text[at] !== EQUALS || (this.end = text.lastIndexOf(HASH, at)) < start)
      return this.giveUp(BAD_SYNTAX, start);
    this.cause = 'lacks its semicolon';
    this.isReadable = true;
  }

  /** Reads "#12=" into `id` and `name`, if that is what stands at the offset. */
  private readHead(at: number): boolean {
    const { text } = this;
    if (text[at] !== HASH) return false;
    let id = 0;
    for (let byte = text[++at]; ; byte = text[++at]) {
      if (byte >= ZERO && byte <= NINE) id = 10 * id + byte - ZERO;
      else if (!isBreak(byte)) break;
    }
    if (text[at] !== EQUALS) at = skipBlanks(text, at);
    this.id = id;
    this.name = at + 1;
    return text[at] === EQUALS && id <= LARGEST_ID;
  }

  /** Passes a keyword or a part of the header. False if it is neither, and so may be a line that lost its number. */
  private passUnnumbered(): boolean {
    const { text, offset } = this;
    const word = this.wordAt(offset);
    const isKeyword = /^(;|DATA\b|ENDSEC\b|END-ISO)/i.test(word);
    if (/^[DE]/i.test(word) && isKeyword) this.isInData = /^D/i.test(word);
    this.id = 0;
    this.end = this.markFrom(offset, IN_ATTRIBUTES);
    if (text[this.end] !== SEMICOLON) this.giveUp('', offset + 1);
    Object.assign(this, { cause: 'is no numbered line', isReadable: false });
    return isKeyword || !this.isInData;
  }

  private wordAt(at: number): string {
    return withoutBreaks(latin1(this.text, at, at + KEYWORD));
  }

  /** The offset of the next of some marks, past comments and sound strings; or else the length of the text. */
  private markFrom(from: number, marks: Uint8Array): number {
    const { text } = this;
    const { length } = text;
    for (let at = from; at < length; at++) {
      const byte = text[at];
      if (marks[byte] === 0) continue;
      if (byte === QUOTE && marks === IN_ATTRIBUTES) {
        const close = stringEnd(text, at);
        if (!endsValue(text, close + 1)) return at;
        at = close;
      } else if (byte !== SLASH) return at;
      else if (opensComment(text, at) && (at = commentEnd(text, at)) === length && this.isInData)
        throw new InputError(`a comment is left open in its line ${lineCounter(text)(from)}`);
    }
    return length;
  }

  /** Ends the line where the next one seems to begin, since its strings cannot be told from the rest. */
  private giveUp(cause: string, from: number): void {
    const { text, id, name } = this;
    let at = text.indexOf(HASH, from);
    while (at >= 0 && !(this.readHead(at) && /^IFC/i.test(this.wordAt(skipBlanks(text, this.name)))))
      at = text.indexOf(HASH, at + 1);
    const end = at < 0 ? text.length : at;
    Object.assign(this, { id, name, start: Math.min(this.start, end), end, cause, isReadable: false });
  }
}

/** Returns a look-up of the line of the file, as an editor counts them, for offsets that ascend. */
export function lineCounter(text: Uint8Array): (offset: number) => number {
  const mark = text.includes(LF) ? LF : CR;
  let [line, next] = [1, text.indexOf(mark)];
  return (offset) => {
    for (; next >= 0 && next < offset; next = text.indexOf(mark, next + 1)) line++;
    return line;
  };
}
