/** Text from and for people: decoding their files, and wording counts and lists. */

/** Text as people's programs save it: UTF-8 or UTF-16, with or without a mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return decodeUnicode(bytes) ?? decodeCodePage(bytes, 'windows-1252');
}

function decodeUnicode(bytes: Uint8Array): string | null {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

export function decodeCodePage(bytes: Uint8Array, codePage: string): string {
  // Some Node versions decode Windows-1252 as Latin-1, and so get the euro sign and dashes wrong, unless they are streaming.
  return new TextDecoder(codePage).decode(bytes, { stream: true });
}

const CODE_PAGES = ['windows-1252', 'windows-1250', 'windows-1251', 'gbk', 'shift_jis', 'euc-kr'];

/** Western text has its accented letters in ones and twos within words, and its signs one at a time. */
const WESTERN =
  /(?<=[a-zA-Z])[À-ÿŒœ]{1,2}|[À-ÿŒœ]{1,2}(?=[a-zA-Z])|(?<!\P{ASCII})[À-ÿ–—‘’“”„«»…€£§°²³µ·®™¼½¾\xa0](?!\P{ASCII})/gu;

export const looksWestern = (text: string): boolean => !/\P{ASCII}/u.test(text.replace(WESTERN, ''));

/**
 * Like `decodeText`, but a file that is not Unicode is read in the code page whose text has the highest `score`. If there is no
 * such page, it is read as Windows-1252, and is `doubtful` unless it then looks like a Western language.
 */
export function decodeByScore(bytes: Uint8Array, score: (text: string) => number): { text: string; doubtful: boolean } {
  const unicode = decodeUnicode(bytes);
  if (unicode !== null) return { text: unicode, doubtful: false };
  const texts = [...new Set(CODE_PAGES.map((codePage) => decodeCodePage(bytes, codePage)))];
  const scores = texts.map(score);
  const best = texts.filter((_, index) => scores[index] === Math.max(...scores));
  if (best.length === 1) return { text: best[0], doubtful: false };
  return { text: texts[0], doubtful: !looksWestern(texts[0]) };
}

/** Turns the full-width digits, letters and signs of East Asian keyboards into plain ones. NFKC would also make 103 of 10³. */
export function halfWidth(text: string): string {
  return text.replace(/[！-～\u3000]/g, (letter) => letter.normalize('NFKC'));
}

/** Such as "14,420". Not by `toLocaleString`, whose first call holds a page while it loads locale data. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export const capitalised = (text: string): string => text.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());

const MOST_LISTED = 8;

export function listOf(items: (string | number)[]): string {
  return (
    items.slice(0, MOST_LISTED).join(', ') +
    (items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : '')
  );
}

/** In lines of at most `width` characters, broken at spaces where there are any. */
export function wrap(text: string, width: number): string[] {
  return (
    text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{1,${width}}`, 'gu'))?.map((line) => line.trimEnd()) ?? []
  );
}
