/** Values as a STEP file spells them. */

/** With the point and the capital E that STEP demands, and without the noise of the arithmetic. */
export function stepReal(value: number): string {
  const [digits, exponent] = String(Number(value.toPrecision(12))).split('e');
  return `${digits}${digits.includes('.') ? '' : '.'}${exponent ? `E${exponent}` : ''}`;
}

/** In ASCII, and so right in a file of any encoding. */
export function stepString(text: string): string {
  const hex = (run: string): string =>
    Array.from({ length: run.length }, (_, i) => run.charCodeAt(i).toString(16).toUpperCase().padStart(4, '0')).join(
      '',
    );
  return `'${text.replace(/['\\]/g, '$&$&').replace(/[^ -~]+/g, (run) => `\\X2\\${hex(run)}\\X0\\`)}'`;
}

const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$';

/** A GlobalId that follows from a text, so that a set keeps its id from one run to the next. */
export function globalIdFrom(text: string): string {
  const lanes = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f];
  let [last, id] = [0, ''];
  const stir = (step: number, input: number): number => {
    const mixed = Math.imul(lanes[step % 4] ^ input, 0xcc9e2d51) + last;
    last = Math.imul(mixed ^ (mixed >>> 15), 0x1b873593);
    return (lanes[step % 4] = last ^= last >>> 13) >>> 0;
  };
  for (let i = 0; i < text.length; i++) for (let lane = 0; lane < 4; lane++) stir(lane, text.charCodeAt(i));
  // The first of its 22 digits holds only two of its 128 bits.
  for (let i = 0; i < 22; i++) id += DIGITS[stir(i, i) % (i === 0 ? 4 : 64)];
  return id;
}
