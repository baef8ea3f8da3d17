// Masses, empty values, full-width forms and code pages in the user's table.
import { expect, test } from 'vitest';
import { parseMassUnit } from '../../src/model/units.ts';
import { densitiesToCsv, parseDensities } from '../../src/weighing/table/density-file.ts';
import { parseMass } from '../../src/display/typed-figures.ts';

const read = (text: string) => parseDensities(Buffer.from(text));
const POUND = 0.45359237;

test.each([
  ['match,mass\nPump,120', 120],
  ['match,Mass (lb)\nPump,100', 100 * POUND],
  ['match;density;unit;mass\nPump;;t;1,5', 1500],
  ['match,mass,unit\nPump,500,g', 0.5],
  ['match,mass\nPump,80000', 80000],
  ['match,mass,unit\nPump,1.250E+03,lb', 1250 * POUND],
  ['match;mass\nPump;1,250e-1', 0.125],
  ['ｍａｔｃｈ，ｍａｓｓ（ｔ）\nPump，１．５', 1500],
  ['match,mass\nPump，１２０', 120],
])('%j gives a mass', (text, mass) => {
  expect(read(text)).toEqual({ rules: [{ match: 'Pump', mass }], warnings: [] });
});

test.each([
  ['match,mass\nPump,"1,250"', /line 2, "1,250" is ambiguous/],
  ['match,mass,note\nPump,120,500', /line 2, "120,500" may be one number/],
  ['match,mass,note\nPump,1,25E+03', /"1,25E\+03" may be one number: write 1.25E\+03/],
  ['match,mass,note\nPump,1,250.5', /"1,250.5" may be one number: write 1250.5/],
  ['match,mass\nPump,0', /no possible mass/],
  ['match,mass\nPump,1e999', /no possible mass/],
  ['match,mass\nPump,10³', /not a number/],
  ['match,mass,unit\nPump,2,kg/m3', /"kg\/m3" is not known for a mass/],
  ['match,density,unit\nPump,2,kg', /"kg" is not known for a density/],
  ['match,density,mass\nPump,700,\npump,,700', /line 3, "pump" has a density in line 2/],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each(['match,density', 'Title\nmatch;mass\n;\n\n'])('%j has no rows, and gets a warning', (text) => {
  expect(read(text)).toEqual({ rules: [], warnings: ['The density table has no rows below its column names.'] });
});

test('a mass is in its unit, and a ton is no unit', () => {
  expect(parseMass(' ２,５ ', parseMassUnit('t')!)).toBe(2500);
  expect(parseMassUnit('ton')).toBeNull();
});

test('a density stands beside a remark in a column called mass', () => {
  const { rules, warnings } = read('match,density,mass\nOak,700,heavy');
  expect(rules).toEqual([{ match: 'Oak', density: 700 }]);
  expect(warnings).toEqual([expect.stringContaining('both a density and a mass in line 2')]);
});

test('a row without a value is passed over', () => {
  const { rules, warnings } = read('match,density\nFelt,\nOak，aged,700');
  expect(rules).toEqual([{ match: 'Oak，aged', density: 700 }]);
  expect(warnings).toEqual([expect.stringContaining('"Felt" (line 2)')]);
});

test('an export has the column mass only if it needs it, and reads back', () => {
  const oak = { match: 'Oak', density: 700 };
  expect(densitiesToCsv([oak]).trim().split('\r\n')).toEqual(['match,density,unit', 'Oak,700,kg/m³']);
  const rules = [oak, { match: 'Pump', mass: 1.225 }];
  for (const semicolons of [false, true])
    expect(read(densitiesToCsv(rules, semicolons))).toEqual({ rules, warnings: [] });
});

const tableOf = (hex: string) =>
  Buffer.concat([Buffer.from('match,density\n'), Buffer.from(hex, 'hex'), Buffer.from(',2400')]);

test.each([
  ['GBK', 'bbecc4fdcdc1', '混凝土'],
  ['GBK', 'b8d6', '钢'],
  ['Shift-JIS', '83528393834e838a815b8367', 'コンクリート'],
  ['Windows-1251', 'c1e5f2eeed', 'Бетон'],
])('%s is read if the model has its names, and else named', (encoding, hex, match) => {
  expect(parseDensities(tableOf(hex), ['Béton', `${match} 30`])).toEqual({
    rules: [{ match, density: 2400 }],
    warnings: [],
  });
  expect(parseDensities(tableOf(hex), ['Oak']).warnings).toEqual([expect.stringContaining(encoding)]);
});

test('an error in a file of doubtful encoding names that too', () => {
  expect(() => parseDensities(Buffer.from('match,density\nOak,\xa3\xb7\xa3\xb0', 'latin1'))).toThrow(/line 2.*GBK/);
});

test.each(['Béton armé', 'Größe', 'Isolação', 'Brique à 20°', 'Ø20 m³'])(
  '%s in Windows-1252 needs no names',
  (match) => {
    const table = parseDensities(Buffer.from(`match,density\n${match},900`, 'latin1'));
    expect(table).toEqual({ rules: [{ match, density: 900 }], warnings: [] });
  },
);
