// Names in files that are cut to a width, or are not wholly UTF-8.
import { expect, test } from 'vitest';
import { IfcFile } from '../../../../src/readers/ifc/ifc-file.ts';
import { stepText } from '../../../../src/readers/ifc/step/step-text.ts';

const textOf = (attributes) =>
  `ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n#1=IFCPROPERTYENUMERATION($,(${attributes}),$);\nENDSEC;END-ISO-10303-21;`;
let warnings;
async function namesIn(bytes) {
  warnings = [];
  return new IfcFile(await stepText(bytes, (warning) => warnings.push(warning))).attributesOf(1)[1];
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
])('a line break is no part of the string %j', async (written, name) => expect(await read(written)).toEqual([name]));

test('a name in Windows-1252 does not garble those in UTF-8', async () => {
  expect(await read(utf8('Béton'), 'Gr\xf6\xdfe \x96 5 \x80', utf8('混凝土'))).toEqual([
    'Béton',
    'Größe – 5 €',
    '混凝土',
  ]);
  expect(warnings).toEqual([]);
});

test('nor does a stray byte garble the rest of its name', async () => {
  expect(await read(`${utf8('Béton')} 20\xb0`)).toEqual(['Béton 20°']);
  expect(await read(`${utf8('混凝土')}\xb0`, utf8('Бетон'))).toEqual(['混凝土°', 'Бетон']);
});

test.each([
  [
    'GBK',
    ['混凝土', 'C30砼', '木', '钢筋'],
    ['\xbb\xec\xc4\xfd\xcd\xc1', 'C30\xed\xc5', '\xc4\xbe', '\xb8\xd6\xbd\xee'],
  ],
  [
    'GBK',
    ['现场浇注', '混凝土墙體', '外墙 錦'],
    ['\xcf\xd6\xb3\xa1\xbd\xbd\xd7\xa2', '\xbb\xec\xc4\xfd\xcd\xc1\xc7\xbd\xf3w', '\xcd\xe2\xc7\xbd \xe5\x5c'],
  ],
  [
    'Shift-JIS',
    ['コンクリート', 'ソファ表', '鋼'],
    ['\x83R\x83\x93\x83N\x83\x8a\x81[\x83g', '\x83\x5c\x83t\x83@\x95\x5c', '\x8d|'],
  ],
  ['Shift-JIS', ['スラブ', 'ｺﾝｸﾘｰﾄ壁'], ['\x83\x58\x83\x89\x83\x75', '\xba\xdd\xb8\xd8\xb0\xc4\x95\xc7']],
  [
    'Windows-1251',
    ['Бетон В25', 'СТАЛЬ', 'кирпич'],
    ['\xc1\xe5\xf2\xee\xed \xc225', '\xd1\xd2\xc0\xcb\xdc', '\xea\xe8\xf0\xef\xe8\xf7'],
  ],
  ['Windows-1251', ['Железобетон'], ['\xc6\xe5\xeb\xe5\xe7\xee\xe1\xe5\xf2\xee\xed']],
])('names in %s are read, with a warning: %j', async (encoding, names, bytes) => {
  expect(await read(...bytes, utf8('Béton'), utf8('木材'))).toEqual([...names, 'Béton', '木材']);
  expect(warnings).toEqual([expect.stringContaining(`read as ${encoding}, which`)]);
  expect(await read(...bytes.map((name) => [...name].join('\r\n')))).toEqual(names);
});

test('a second byte that is a backslash begins no escape, and may be doubled', async () => {
  expect(
    await read('\x83\x5cS\x83\x5c', '\x95\x5c\x5c\x96\xca', '\x95\x5c\\X\\E9\x83\x52\x83\x93', '\x83X\x83\x89\x83u'),
  ).toEqual(['ソSソ', '表面', '表éコン', 'スラブ']);
});

test('a stray byte does not garble names in GBK', async () => {
  expect(await read('\xbb\xec\xc4\xfd\xcd\xc1', '20\xb0', '\xcf\xd6\xb3\xa1\xbd\xbd\xd7\xa2')).toEqual([
    '混凝土',
    expect.stringMatching(/^20/),
    '现场浇注',
  ]);
});

test('so are Central European names', async () => {
  // "Ściana żelbetowa" in Windows-1250.
  expect(await read('\x8cciana \xbfelbetowa')).toEqual(['Ściana żelbetowa']);
  expect(warnings).toEqual([expect.stringContaining('read as Windows-1250')]);
});

test('UTF-16 is read in either order of bytes', async () => {
  const bytes = Buffer.from(`\uFEFF${textOf("'Béton'")}`, 'utf16le');
  expect([await namesIn(bytes), await namesIn(Buffer.from(bytes).swap16())]).toEqual([['Béton'], ['Béton']]);
});
