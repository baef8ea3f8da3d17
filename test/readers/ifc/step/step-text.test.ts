// Names in files that are cut to a width, or are not wholly UTF-8.
import { expect, test } from 'vitest';
import { IfcFile } from '../../../../src/readers/ifc/ifc-file.ts';
import { stepText } from '../../../../src/readers/ifc/step/step-text.ts';

const textOf = (attributes) =>
  `ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n#1=IFCWALL(${attributes});\nENDSEC;END-ISO-10303-21;`;
const namesIn = (bytes) => new IfcFile(stepText(bytes)).attributesOf(1);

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
});

test('nor does a stray byte garble the rest of its name', () => {
  expect(read(`${utf8('Béton')} 20\xb0`)).toEqual(['Béton 20°']);
});

test('UTF-16 is read in either order of bytes', () => {
  const bytes = Buffer.from(`\uFEFF${textOf("'Béton'")}`, 'utf16le');
  expect([namesIn(bytes), namesIn(Buffer.from(bytes).swap16())]).toEqual([['Béton'], ['Béton']]);
});
