/** Gets at the STEP text of an .ifc or .ifczip file, and refuses one that is not whole. */
import { isUtf8 } from 'node:buffer';
import { decodeCodePage, decodeText } from '../../../common/text.ts';
import { InputError } from '../../../model/input-error.ts';
import { unzip } from '../../files.ts';

/** Bytes at either end that are searched for the header and for the last word. */
const ENDS = 65_536;

/** In UTF-8. */
export function stepText(bytes: Buffer): Buffer {
  if (bytes.toString('latin1', 0, 2) === 'PK') {
    const inside = [...unzip(bytes, (name) => /(^|\/)[^./][^/]*\.ifc$/i.test(name)).values()];
    if (inside.length !== 1) throw new InputError(`its archive holds ${inside.length} .ifc files, and not one`);
    [bytes] = inside;
  }
  if (isUtf16(bytes)) bytes = Buffer.from(decodeText(bytes));
  else if (!isUtf8(bytes)) bytes = mendStrayBytes(bytes);
  const start = bytes.subarray(0, ENDS).indexOf('ISO-10303-21;');
  if (start < 0) throw new InputError('it is not an IFC file, which begins with "ISO-10303-21;"');
  if (!bytes.includes('END-ISO-10303-21', -Math.min(bytes.length, ENDS)))
    throw new InputError('it is cut off before its end');
  return bytes.subarray(start);
}

const isUtf16 = ([first, second]: Buffer): boolean => first === 0 || second === 0 || first + second === 0xff + 0xfe;

/** Bytes beyond ASCII that stand together, even where a line was broken within a letter. */
const BEYOND_ASCII = /[\x80-\xff](?:\r?\n?[\x80-\xff])*/g;

/** Only what is not UTF-8 is read as Windows-1252, so that one stray byte does not garble the other names. */
function mendStrayBytes(bytes: Buffer): Buffer {
  const mended = bytes.toString('latin1').replace(BEYOND_ASCII, (found) => {
    const run = Buffer.from(found.replace(/[\r\n]/g, ''), 'latin1');
    return (isUtf8(run) ? run : Buffer.from(decodeCodePage(run, 'windows-1252'))).toString('latin1');
  });
  return Buffer.from(mended, 'latin1');
}

/** Such as "IFC2X3"; empty if the header does not say. */
export function schemaNameIn(text: Buffer): string {
  return /FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'/i.exec(text.toString('latin1', 0, ENDS))?.[1] ?? '';
}
