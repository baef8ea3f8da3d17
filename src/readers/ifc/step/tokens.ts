/** Where the strings and comments of a STEP text end. A line break is no part of the data, so it may fall within any mark. */
import { latin1, latin1Bytes } from '../../bytes.ts';
import { endsInShift } from './decode-string.ts';

const [QUOTE, SLASH, ASTERISK, BACKSLASH, COMMA, CLOSE, SPACE, CR, LF] = latin1Bytes("'/*\\,) \r\n");

export const isBreak = (byte: number): boolean => byte === LF || byte === CR;

/** The offset of the next byte that is no line break. */
function after(text: Uint8Array, at: number): number {
  while (isBreak(text[++at]));
  return at;
}

function before(text: Uint8Array, at: number): number {
  while (isBreak(text[--at]));
  return at;
}

export const opensComment = (text: Uint8Array, at: number): boolean =>
  text[at] === SLASH && text[after(text, at)] === ASTERISK;

/** The offset of a comment's last byte, or the length of the text if it is left open. */
export function commentEnd(text: Uint8Array, open: number): number {
  for (let at = after(text, open); (at = text.indexOf(ASTERISK, at + 1)) >= 0;)
    if (text[after(text, at)] === SLASH) return after(text, at);
  return text.length;
}

/** The first offset from `at` on that is neither blank nor in a comment. A comment that is left open is not passed. */
export function skipBlanks(text: Uint8Array, at: number): number {
  for (; at < text.length; at++) {
    if (text[at] <= SPACE) continue;
    const end = opensComment(text, at) ? commentEnd(text, at) : text.length;
    if (end === text.length) break;
    at = end;
  }
  return at;
}

/** Whether a value can end before this offset. */
export function endsValue(text: Uint8Array, at: number): boolean {
  if (text[at] === COMMA) return true;
  const byte = text[skipBlanks(text, at)];
  return byte === COMMA || byte === CLOSE;
}

/** The offset of the quote that closes a string, or the length of the text if none does. */
export function stringEnd(text: Uint8Array, open: number): number {
  const { length } = text;
  for (let from = open + 1, at = open; ; from = at + 1) {
    while (++at < length && text[at] !== QUOTE);
    if (at >= length) return length;
    let next = after(text, at);
    if (isShifted(text, from, at)) {
      // In \S\' the quote is the section sign. Some programs double it, so only what follows tells whether the string ends.
      const first = at;
      for (; text[next] === QUOTE; next = after(text, at)) at = next;
      if (at > first && endsValue(text, next)) return at;
    } else if (text[next] === QUOTE) at = next;
    else return at;
  }
}

function isShifted(text: Uint8Array, from: number, quote: number): boolean {
  const last = before(text, quote);
  return (
    text[last] === BACKSLASH &&
    text[before(text, before(text, last))] === BACKSLASH &&
    endsInShift(withoutBreaks(latin1(text, from, quote)))
  );
}

export const withoutBreaks = (written: string): string => written.replace(/[\r\n]/g, '');
