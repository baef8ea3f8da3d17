/** Gets at the STEP text of an .ifc or .ifczip file in UTF-8, and refuses one that is not whole. */
import { decode, encodingsOf, isUtf8, WESTERN } from '../../../common/encodings.ts';
import { InputError } from '../../../model/input-error.ts';
import { latin1, latin1Bytes, utf8, utf8Bytes } from '../../bytes.ts';
import { unzip } from '../../unzip.ts';
import { withoutBreaks } from './tokens.ts';

/** Bytes at either end that are searched for the header and for the last word. */
const ENDS = 65_536;

/** From the letter before a byte beyond ASCII to the end of its string or comment. No second byte is one of these marks. */
const STRETCH = /(?:[a-zA-Z][\r\n]{0,2})?[\x80-\xff][^';*]*/g;

const UTF8_OR_STRAY = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

/** Some Chinese characters in GBK are valid UTF-8 too, and then read as rare letters that are in no word. */
const BELIEVABLE = /[\u0080-\u00ff\u0800-\uffff]|[a-z]\P{ASCII}|\P{ASCII}[a-z]|\P{ASCII}{3}/u;

/** A letter of two bytes. Its second may be a backslash, which some programs then double. */
const PAIRS: Record<string, RegExp> = {
  GBK: /([\x81-\xfe]\\)\\(?![SXP])|([\x81-\xfe].)/gs,
  'Shift-JIS': /([\x81-\x9f\xe0-\xfc]\\)\\(?![SXP])|([\x81-\x9f\xe0-\xfc].)/gs,
};

/**
 * In UTF-8. Some programs write names in a code page, though the standard has escapes for them. Each name is decoded by
 * itself, and those that are UTF-8 stay, so that one stray byte does not garble the others.
 */
export async function stepText(bytes: Uint8Array, warn?: (sentence: string) => void): Promise<Uint8Array> {
  const text = await stepBytes(bytes);
  if (isUtf8(text)) return text;
  // Each letter of these strings stands for one byte.
  const written = latin1(text);
  const strays = [...new Set(written.match(STRETCH))]
    .map(withoutBreaks)
    .filter((each) => !isUtf8(latin1Bytes(each)) && !hasOneStray(each));
  const [encoding] = await encodingsOf(latin1Bytes(strays.join('\n')));
  if (encoding !== WESTERN)
    warn?.(
      `Some names are not Unicode, and were read as ${encoding}, which fits them best. Check the names of the materials.`,
    );
  // The breaks go to the end, so that the lines of the file keep their count.
  const inUtf8 = (found: string): string =>
    latin1(utf8Bytes(decodeName(withoutBreaks(found), encoding))) + found.replace(/[^\r\n]/g, '');
  return latin1Bytes(written.replace(STRETCH, inUtf8));
}

/** Whether it is UTF-8 but for one byte, as where a name was cut short or had a sign added. */
function hasOneStray(written: string): boolean {
  const found = written.match(UTF8_OR_STRAY) ?? [];
  return found.length > 1 && found.filter(({ length }) => length === 1).length === 1;
}

function decodeName(written: string, encoding: string): string {
  const [bytes, pair] = [latin1Bytes(written), PAIRS[encoding]];
  if (isUtf8(bytes) && (encoding !== 'GBK' || BELIEVABLE.test(utf8(bytes)))) return utf8(bytes);
  if (encoding !== WESTERN && !hasOneStray(written))
    return decode(pair ? latin1Bytes(written.replace(pair, '$1$2')) : bytes, encoding);
  return written.replace(UTF8_OR_STRAY, (found, sound) => decode(latin1Bytes(found), sound ? 'UTF-8' : WESTERN));
}

/** In the file's own encoding, unless that is UTF-16. */
export async function stepBytes(bytes: Uint8Array): Promise<Uint8Array> {
  if (latin1(bytes, 0, 2) === 'PK') {
    const inside = [...unzip(bytes, (name) => /(^|\/)[^./][^/]*\.ifc$/i.test(name)).values()];
    if (inside.length !== 1) throw new InputError(`its archive holds ${inside.length} .ifc files, and not one`);
    [bytes] = inside;
  }
  if (!isStep(bytes)) {
    const [encoding] = await encodingsOf(bytes.subarray(0, ENDS));
    if (isStep(utf8Bytes(decode(bytes.subarray(0, ENDS), encoding)))) bytes = utf8Bytes(decode(bytes, encoding));
    else throw new InputError('it is not an IFC file, which begins with "ISO-10303-21;"');
  }
  if (!withoutBreaks(latin1(bytes.subarray(-ENDS))).includes('END-ISO-10303-21'))
    throw new InputError('it is cut off before its end');
  return bytes;
}

const isStep = (text: Uint8Array): boolean => headOf(text).includes('ISO-10303-21;');

const headOf = (text: Uint8Array): string => withoutBreaks(latin1(text, 0, ENDS));

const SCHEMA = /FILE_SCHEMA\s*\(\s*\(\s*'\s*([^'\s{]*)/i;

/** Such as "IFC2X3"; empty if the header does not say. */
export function schemaNameIn(text: Uint8Array): string {
  const head = headOf(text);
  // An apostrophe that is not doubled makes strings of the wrong stretches.
  return (SCHEMA.exec(head.replace(/('[^']*')|\/\*.*?\*\//g, '$1')) ?? SCHEMA.exec(head))?.[1] ?? '';
}
