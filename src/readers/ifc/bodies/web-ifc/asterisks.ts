/**
 * Puts `*` where the schema derives an attribute, and `$` wherever else one is unset. Exporters mix the two up, and
 * web-ifc goes by the sign: it drops each `*` from its line, so a wrong one moves all later attributes by a place.
 */
import type { Schema } from '../../step/schema.ts';

const [ASTERISK, DOLLAR, QUOTE, SLASH, EQUALS, OPEN, CLOSE, COMMA] = Buffer.from("*$'/=(),");

/** Changes the STEP text in place, and leaves its strings and comments alone. */
export function mendAsterisks(step: Buffer, { classes }: Schema): void {
  let attributes: string[] | undefined;
  let [depth, place, nameStart] = [0, 0, 0];
  for (let at = 0; at < step.length; at++) {
    const byte = step[at];
    if (byte === QUOTE) {
      // A doubled quote within a string reads as two strings, which comes to the same.
      at = step.indexOf(QUOTE, at + 1);
      if (at < 0) return;
    } else if (byte === SLASH && step[at + 1] === ASTERISK) {
      at = step.indexOf('*/', at + 2) + 1;
      if (at === 0) return;
      if (depth === 0) nameStart = at + 1;
    } else if (byte === EQUALS) {
      [depth, place, nameStart] = [0, 0, at + 1];
    } else if (byte === OPEN) {
      if (depth++ === 0) attributes = classes[step.toString('latin1', nameStart, at).trim().toUpperCase()]?.attributes;
    } else if (byte === CLOSE) {
      if (--depth === 0) nameStart = at + 1;
    } else if (byte === COMMA) {
      if (depth === 1) place++;
    } else if (byte === ASTERISK || byte === DOLLAR) {
      step[at] = attributes?.[place] === '*' ? ASTERISK : DOLLAR;
    }
  }
}
