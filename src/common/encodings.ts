/** Which encoding some bytes are text in. All guessing is left to jschardet, which is loaded only for what is not UTF-8. */

export const WESTERN = 'Windows-1252';

/** Those that can be read, by jschardet's names and by TextDecoder's. */
const ENCODINGS: Record<string, string> = {
  'windows-1252': WESTERN,
  'windows-1250': 'Windows-1250',
  'windows-1251': 'Windows-1251',
  gb18030: 'GBK',
  big5: 'Big5',
  cp932: 'Shift-JIS',
  cp949: 'EUC-KR',
  'utf-16-le': 'UTF-16LE',
  'utf-16-be': 'UTF-16BE',
};

/** Most such files are Western, and a few short names say little, so another encoding must fit this much better. */
const CLEARLY_BETTER = 1.5;

const MOST_SAMPLES = 200;

/** Bytes that are checked at a time, far under the longest string. */
const AT_ONCE = 2 ** 20;

const STRICT = new TextDecoder('utf-8', { fatal: true });

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    for (let start = 0, end; start < bytes.length; start = end) {
      // No letter is cut in two.
      for (end = start + AT_ONCE; (bytes[end] & 0xc0) === 0x80;) end++;
      STRICT.decode(bytes.subarray(start, end));
    }
    return true;
  } catch {
    return false;
  }
}

/** The encodings that the bytes may be in, the likeliest first. */
export async function encodingsOf(bytes: Uint8Array): Promise<string[]> {
  if (!bytes.subarray(0, 2).includes(0) && isUtf8(bytes)) return ['UTF-8'];
  // An app may serve the extension's script alone, without the library beside it.
  const library = await import(/* webpackChunkName: "jschardet" */ 'jschardet').catch(() => null);
  const detectEncodings = [...Object.keys(ENCODINGS), 'utf-16'];
  const fits = new Map(Object.values(ENCODINGS).map((encoding) => [encoding, 0]));
  for (const sample of samplesOf(bytes)) {
    for (const guess of library?.detectAll(sample, { detectEncodings, minimumThreshold: 0 }) ?? []) {
      // Its name for UTF-16 with a mark has no byte order.
      const name = guess.encoding === 'UTF-16' ? `utf-16-${bytes[0] === 0xff ? 'le' : 'be'}` : guess.encoding;
      const encoding = ENCODINGS[name?.toLowerCase() ?? ''];
      const fit = guess.confidence * sample.length * (encoding === WESTERN ? CLEARLY_BETTER : 1);
      if (encoding) fits.set(encoding, fits.get(encoding)! + fit);
    }
  }
  return [...fits.keys()].sort((a, b) => fits.get(b)! - fits.get(a)!);
}

/** The first words with bytes beyond ASCII, each by itself: figures would drown them, and one that is cut off would spoil all. */
function samplesOf(bytes: Uint8Array): Uint8Array[] {
  if (bytes.subarray(0, 64).includes(0)) return [bytes];
  const words: Uint8Array[] = [];
  for (let start = 0, end = 0; end <= bytes.length && words.length < MOST_SAMPLES; end++) {
    if (bytes[end] >= 0x40) continue;
    if (end > start && bytes.subarray(start, end).some((byte) => byte > 127)) words.push(bytes.subarray(start, end));
    start = end + 1;
  }
  return words;
}

export function decode(bytes: Uint8Array, encoding: string): string {
  // Some Node versions decode Windows-1252 as Latin-1, and so get the euro sign and dashes wrong, unless they are streaming.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}
