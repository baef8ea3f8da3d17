/** Gets at the STEP text of an .ifc or .ifczip file, and refuses one that is not whole. */
import { decodeText } from '../../../common/text.ts';
import { InputError } from '../../../model/input-error.ts';
import { isUtf8, latin1, utf8Bytes } from '../../bytes.ts';
import { unzip } from '../../unzip.ts';
import { toUtf8 } from './code-pages.ts';
import { withoutBreaks } from './tokens.ts';

/** Bytes at either end that are searched for the header and for the last word. */
const ENDS = 65_536;

/** In UTF-8. `warn` is told where the encoding had to be guessed. */
export function stepText(bytes: Uint8Array, warn?: (sentence: string) => void): Uint8Array {
  const text = stepBytes(bytes);
  return isUtf8(text) ? text : toUtf8(text, warn);
}

/** In the file's own encoding, unless that is UTF-16. */
export function stepBytes(bytes: Uint8Array): Uint8Array {
  if (latin1(bytes, 0, 2) === 'PK') {
    const inside = [...unzip(bytes, (name) => /(^|\/)[^./][^/]*\.ifc$/i.test(name)).values()];
    if (inside.length !== 1) throw new InputError(`its archive holds ${inside.length} .ifc files, and not one`);
    [bytes] = inside;
  }
  if (isUtf16(bytes)) bytes = utf8Bytes(decodeText(bytes));
  if (!headOf(bytes).includes('ISO-10303-21;'))
    throw new InputError('it is not an IFC file, which begins with "ISO-10303-21;"');
  if (!withoutBreaks(latin1(bytes.subarray(-ENDS))).includes('END-ISO-10303-21'))
    throw new InputError('it is cut off before its end');
  return bytes;
}

const isUtf16 = ([first, second]: Uint8Array): boolean => first === 0 || second === 0 || first + second === 0xff + 0xfe;

const headOf = (text: Uint8Array): string => withoutBreaks(latin1(text, 0, ENDS));

const SCHEMA = /FILE_SCHEMA\s*\(\s*\(\s*'\s*([^'\s{]*)/i;

/** Such as "IFC2X3"; empty if the header does not say. */
export function schemaNameIn(text: Uint8Array): string {
  const head = headOf(text);
  // An apostrophe that is not doubled makes strings of the wrong stretches.
  return (SCHEMA.exec(head.replace(/('[^']*')|\/\*.*?\*\//g, '$1')) ?? SCHEMA.exec(head))?.[1] ?? '';
}
