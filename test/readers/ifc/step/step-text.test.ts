// Names in files that are cut to a width, or are not wholly UTF-8.
import { expect, test } from 'vitest';
import { IfcFile } from '../../../../src/readers/ifc/ifc-file.ts';
import { stepText } from '../../../../src/readers/ifc/step/step-text.ts';

const textOf = (attributes) =>
  `ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n#1=IFCPROPERTYENUMERATION($,(${attributes}),$);\nENDSEC;END-ISO-10303-21;`;
let warnings;
function namesIn(bytes) {
  warnings = [];
  return new IfcFile(stepText(bytes, (warning) => warnings.push(warning))).attributesOf(1)[1];
}

/** Each letter of a name stands for one byte. */
const read = (...names) => namesIn(Buffer.from(textOf(names.map((name) => `'${name}'`).join()), 'latin1'));
const utf8 = (name) => Buffer.from(name).toString('latin1');

test.each([
  ['Con\ncrete', 'Concrete'],
  ['Light \r\nconcrete', 'Light concrete'],
  ['B\\X2\\00\r\nE9\\X0\\ton', 'Béton'],
  ['B\xc3\r\n\xa9ton', 'Béton'],
  ['One\\X\\0Atwo', 'One\ntwo'],
])('a line break is no part of the string %j', (written, name) => expect(read(written)).toEqual([name]));

test('a name in Windows-1252 does not garble those in UTF-8', () => {
  expect(read(utf8('Béton'), 'Gr\xf6\xdfe \x96 5 \x80', utf8('混凝土'))).toEqual(['Béton', 'Größe – 5 €', '混凝土']);
  expect(warnings).toEqual([]);
});

test('nor does a stray byte garble the rest of its name', () => {
  expect(read(`${utf8('Béton')} 20\xb0`)).toEqual(['Béton 20°']);
  expect(read(`${utf8('混凝土')}\xb0`, utf8('Бетон'))).toEqual(['混凝土°', 'Бетон']);
});

test.each([
  [
    'GBK',
    ['混凝土', 'C30砼', '木', '钢筋'],
    ['\xbb\xec\xc4\xfd\xcd\xc1', 'C30\xed\xc5', '\xc4\xbe', '\xb8\xd6\xbd\xee'],
  ],
  ['GBK', ['混凝土墙體', '外墙 錦'], ['\xbb\xec\xc4\xfd\xcd\xc1\xc7\xbd\xf3w', '\xcd\xe2\xc7\xbd \xe5\x5c']],
  [
    'Shift-JIS',
    ['コンクリート', 'ソファ表', '鋼'],
    ['\x83R\x83\x93\x83N\x83\x8a\x81[\x83g', '\x83\x5c\x83t\x83@\x95\x5c', '\x8d|'],
  ],
  ['Shift-JIS', ['ｺﾝｸﾘｰﾄ壁'], ['\xba\xdd\xb8\xd8\xb0\xc4\x95\xc7']],
  [
    'Windows-1251',
    ['Бетон В25', 'СТАЛЬ', 'кирпич'],
    ['\xc1\xe5\xf2\xee\xed \xc225', '\xd1\xd2\xc0\xcb\xdc', '\xea\xe8\xf0\xef\xe8\xf7'],
  ],
  ['Windows-1251', ['Железобетон'], ['\xc6\xe5\xeb\xe5\xe7\xee\xe1\xe5\xf2\xee\xed']],
])('names in %s are read, with a warning: %j', (encoding, names, bytes) => {
  expect(read(...bytes, utf8('Béton'), utf8('木材'))).toEqual([...names, 'Béton', '木材']);
  expect(warnings).toEqual([expect.stringContaining(`read as ${encoding}, which`)]);
  expect(read(...bytes.map((name) => [...name].join('\r\n')))).toEqual(names);
});

test('a second byte that is a backslash begins no escape, and may be doubled', () => {
  expect(read('\x83\x5cS\x83\x5c', '\x95\x5c\x5c\x96\xca', '\x95\x5c\\X\\E9\x83\x52\x83\x93')).toEqual([
    'ソSソ',
    '表面',
    '表éコン',
  ]);
});

test('a stray byte does not garble names in GBK', () => {
  expect(read('\xbb\xec\xc4\xfd\xcd\xc1', '20\xb0', '\xb8\xd6')).toEqual([
    '混凝土',
    expect.stringMatching(/^20/),
    '钢',
  ]);
});

test('names in another code page keep their ASCII letters, with a warning', () => {
  // "Ściana żelbetowa" in Windows-1250.
  expect(read('\x8cciana \xbfelbetowa')).toEqual(['Œciana ¿elbetowa']);
  expect(warnings).toEqual([expect.stringContaining('read as Windows-1252, but may be')]);
});

test('UTF-16 is read in either order of bytes', () => {
  const bytes = Buffer.from(`\uFEFF${textOf("'Béton'")}`, 'utf16le');
  expect([namesIn(bytes), namesIn(Buffer.from(bytes).swap16())]).toEqual([['Béton'], ['Béton']]);
});
