/** Decodes the escapes by which a STEP file writes letters that ASCII lacks. */

const ESCAPES = /''|\\\\|\\X2\\([\dA-F]*)\\X0\\|\\X4\\([\dA-F]*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(''|.)|\\P([A-I])\\/gi;

const codesIn = (hex: string, digits: number): number[] =>
  Array.from({ length: Math.floor(hex.length / digits) }, (_, i) =>
    parseInt(hex.substring(digits * i, digits * (i + 1)), 16),
  );

/** Whether the last thing written is the escape \S\, which takes the next character whatever it is. */
export const endsInShift = (written: string): boolean => /\\S\\$/i.test(written.replace(ESCAPES, ' '));

/** A backslash that begins no escape, as in a Windows path, stays. */
export function decodeString(written: string): string {
  if (!/['\\]/.test(written)) return written;
  let page = 'iso-8859-1';
  const decode = (
    escape: string,
    utf16?: string,
    utf32?: string,
    latin?: string,
    high?: string,
    part?: string,
  ): string => {
    if (utf16 !== undefined)
      return codesIn(utf16, 4)
        .map((code) => String.fromCharCode(code))
        .join('');
    if (utf32 !== undefined)
      return codesIn(utf32, 8)
        .map((code) => (code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code)))
        .join('');
    if (latin) return String.fromCharCode(parseInt(latin, 16));
    if (high) return new TextDecoder(page).decode(Uint8Array.of(high.charCodeAt(0) + 128));
    if (!part) return escape[0];
    // A to I choose the part of ISO 8859 that \S\ writes in.
    page = `iso-8859-${parseInt(part, 36) - 9}`;
    return '';
  };
  return written.replace(ESCAPES, decode);
}
