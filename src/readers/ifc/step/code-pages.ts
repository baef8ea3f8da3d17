/** Makes UTF-8 of a STEP text whose names were written in a code page, though the standard has escapes for them. */
import { decodeCodePage, looksWestern } from '../../../common/text.ts';
import { sumOf } from '../../../geometry/maths/lists.ts';
import { isUtf8, latin1, latin1Bytes, utf8, utf8Bytes } from '../../bytes.ts';
import { withoutBreaks } from './tokens.ts';

// Each letter of the strings in this file stands for one byte.

interface CodePage {
  name: string;
  /** The bytes of the words that its language mostly has. */
  usual: RegExp;
  /** A letter of two bytes. Its second may be a backslash, which some programs then double. */
  pair?: RegExp;
}

/** Of two that fit as well, the earlier is taken. */
const CODE_PAGES: CodePage[] = [
  {
    // Words in small letters or in capitals, and with no Latin letter.
    name: 'Windows-1251',
    usual: /(?<![a-zA-Z\x80-\xff])(?:[\xa8\xc0-\xff][\xb8\xe0-\xff]+|[\xa8\xc0-\xdf]{3,})(?![a-zA-Z\x80-\xff])/g,
  },
  {
    // The signs and characters of GB 2312.
    name: 'GBK',
    usual: /[\xa1-\xa3\xa6\xb0-\xf7][\xa1-\xfe]/g,
    pair: /([\x81-\xfe]\\)\\(?![SXP])|([\x81-\xfe].)/gs,
  },
  {
    // Kana and the first level of kanji. A lone kanji that ends in an ASCII letter is more likely two Latin ones.
    name: 'Shift-JIS',
    usual:
      /(?:[\x81-\x83\x88-\x98][\x40-\xfc]){2,}|[\x82\x83][\x40-\xfc]|[\x81\x88-\x98][\\\x80-\xfc]|[\xa6-\xdf]{3,}/g,
    pair: /([\x81-\x9f\xe0-\xfc]\\)\\(?![SXP])|([\x81-\x9f\xe0-\xfc].)/gs,
  },
];

/** A code page is taken only if this share of the bytes beyond ASCII are usual in it. */
const LEAST_FIT = 0.6;

/** From the letter before a byte beyond ASCII to the end of its string or comment. No second byte is one of these marks. */
const STRETCH = /(?:[a-zA-Z][\r\n]{0,2})?[\x80-\xff][^';*]*/g;

const UTF8_OR_STRAY = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

/** Some Chinese characters in GBK are valid UTF-8 too, and then read as rare letters that are in no word. */
const BELIEVABLE = /[\u0080-\u00ff\u0800-\uffff]|[a-z]\P{ASCII}|\P{ASCII}[a-z]|\P{ASCII}{3}/u;

const countHigh = (written: string): number => written.match(/[\x80-\xff]/g)?.length ?? 0;

/** Each name is decoded by itself, and those that are UTF-8 stay, so that one stray byte does not garble the others. */
export function toUtf8(bytes: Uint8Array, warn?: (sentence: string) => void): Uint8Array {
  const written = latin1(bytes);
  const strays = [...new Set(written.match(STRETCH))].map(withoutBreaks).filter((each) => !isUtf8(latin1Bytes(each)));
  const isWestern = strays.every((each) => looksWestern(each.replace(UTF8_OR_STRAY, strayAlone)));
  const page = isWestern ? undefined : bestPageFor(strays);
  const decoded = written.replace(STRETCH, (found) => {
    // The breaks go to the end, so that the lines of the file keep their count.
    return latin1(utf8Bytes(decode(withoutBreaks(found), page))) + found.replace(/[^\r\n]/g, '');
  });
  const reading = page
    ? `were read as ${page.name}, which fits them best`
    : 'were read as Windows-1252, but may be in an encoding such as GBK, Shift-JIS or Windows-1251';
  if (!isWestern) warn?.(`Some names are not Unicode, and ${reading}. Check the names of the materials.`);
  return latin1Bytes(decoded);
}

/** A stray byte as Windows-1252, and an ASCII letter in the place of one in UTF-8. */
const strayAlone = (found: string, sound?: string): string =>
  sound ? 'e' : decodeCodePage(latin1Bytes(found), 'windows-1252');

function bestPageFor(strays: string[]): CodePage | undefined {
  const all = strays.join(' ');
  const fits = CODE_PAGES.map(({ usual }) => sumOf(all.match(usual) ?? [], countHigh) / countHigh(all));
  const best = Math.max(...fits);
  return best >= LEAST_FIT ? CODE_PAGES[fits.indexOf(best)] : undefined;
}

function decode(written: string, page: CodePage | undefined): string {
  const bytes = latin1Bytes(written);
  if (isUtf8(bytes) && (page?.name !== 'GBK' || BELIEVABLE.test(utf8(bytes)))) return utf8(bytes);
  if (page) return decodeCodePage(latin1Bytes(page.pair ? written.replace(page.pair, '$1$2') : written), page.name);
  return written.replace(UTF8_OR_STRAY, (found, sound) => (sound ? utf8(latin1Bytes(found)) : strayAlone(found)));
}
