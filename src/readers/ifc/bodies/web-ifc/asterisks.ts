/**
 * Puts `*` where the schema derives an attribute, and `$` wherever else one is unset. Exporters mix the two up, and
 * web-ifc goes by the sign: it drops each `*` from its line, so a wrong one moves all later attributes by a place.
 */

/** The places of the derived attributes, counted from 0, in the only classes that have any. */
const DERIVED = new Map([
  ['IFCSIUNIT', [0]],
  ['IFCORIENTEDEDGE', [0, 1]],
  ['IFCMIRROREDPROFILEDEF', [3]],
  ['IFCGEOMETRICREPRESENTATIONSUBCONTEXT', [2, 3, 4, 5]],
]);

const [ASTERISK, DOLLAR, QUOTE, SLASH, EQUALS, OPEN, CLOSE, COMMA] = Buffer.from("*$'/=(),");

/** Changes the STEP text in place, and leaves its strings and comments alone. */
export function mendAsterisks(step: Buffer): void {
  let derived: number[] | undefined;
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
      if (depth++ === 0) derived = DERIVED.get(step.toString('latin1', nameStart, at).trim().toUpperCase());
    } else if (byte === CLOSE) {
      if (--depth === 0) nameStart = at + 1;
    } else if (byte === COMMA) {
      if (depth === 1) place++;
    } else if (byte === ASTERISK || byte === DOLLAR) {
      step[at] = derived?.includes(place) ? ASTERISK : DOLLAR;
    }
  }
}
