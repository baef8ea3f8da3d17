// Masses, empty values, full-width forms and code pages in the user's table.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parseMassUnit } from '../../src/model/units.ts';
import { densitiesToCsv, parseDensities } from '../../src/weighing/table/density-file.ts';
import { parseMass } from '../../src/display/typed-figures.ts';
import { sourceModel } from '../../src/model/source.ts';
import { writeXlsx } from '../../src/spreadsheets/write-xlsx.ts';
import { block, thing } from '../support/weighing.ts';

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
])('%j gives a mass', async (text, mass) => {
  expect(await read(text)).toEqual({ rules: [{ match: 'Pump', mass }], warnings: [] });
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
])('%j is refused', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test.each(['match,density', 'Title\nmatch;mass\n;\n\n'])('%j has no rows, and gets a warning', async (text) => {
  expect(await read(text)).toEqual({ rules: [], warnings: ['The density table has no rows below its column names.'] });
});

test('a mass is in its unit, and a ton is no unit', () => {
  expect(parseMass(' ２,５ ', parseMassUnit('t')!)).toBe(2500);
  expect(parseMassUnit('ton')).toBeNull();
});

test('a density stands beside a remark in a column called mass', async () => {
  const { rules, warnings } = await read('match,density,mass\nOak,700,heavy');
  expect(rules).toEqual([{ match: 'Oak', density: 700 }]);
  expect(warnings).toEqual([expect.stringContaining('both a density and a mass in line 2')]);
});

test('a row without a value is passed over', async () => {
  const { rules, warnings } = await read('match,density\nFelt,\nOak，aged,700');
  expect(rules).toEqual([{ match: 'Oak，aged', density: 700 }]);
  expect(warnings).toEqual([expect.stringContaining('"Felt" (line 2)')]);
});

test('an export has the column mass only if it needs it, and reads back', async () => {
  const oak = { match: 'Oak', density: 700 };
  expect(densitiesToCsv([oak]).trim().split('\r\n')).toEqual(['match,density,unit', 'Oak,700,kg/m³']);
  const rules = [oak, { match: 'Pump', mass: 1.225 }];
  for (const semicolons of [false, true])
    expect(await read(densitiesToCsv(rules, semicolons))).toEqual({ rules, warnings: [] });
});

const tableOf = (hex: string, rest = ',2400') =>
  Buffer.concat([Buffer.from('match,density,unit\n'), Buffer.from(hex, 'hex'), Buffer.from(rest, 'latin1')]);
const modelsOf = (name: string) => [sourceModel({ name: 'Model', elements: [thing('IfcWall', name, block(1, 1, 1))] })];

test.each([
  ['GBK', 'bbecc4fdcdc1', '混凝土'],
  ['GBK', 'b8d6', '钢'],
  ['Big5', 'b256beaea467', '混凝土'],
  ['EUC-KR', 'c4dcc5a9b8aec6ae', '콘크리트'],
  ['Shift-JIS', '83528393834e838a815b8367', 'コンクリート'],
  ['Windows-1251', 'c1e5f2eeed', 'Бетон'],
  ['Windows-1250', '44f865766f', 'Dřevo'],
  ['Windows-1252', '52f872', 'Rør'],
])('%s is read if the model has its names, and else the guess is told', async (_, hex, match) => {
  expect(await parseDensities(tableOf(hex), modelsOf(`${match} 30`))).toEqual({
    rules: [{ match, density: 2400 }],
    warnings: [],
  });
  const { rules, warnings } = await parseDensities(tableOf(hex), modelsOf('Oak'));
  expect(warnings).toEqual([expect.stringContaining(`If it does not say "${rules[0].match}"`)]);
});

test('Czech needs no model to be told from Western', async () => {
  expect(await parseDensities(tableOf('44f865766f'))).toMatchObject({
    rules: [{ match: 'Dřevo' }],
    warnings: [expect.stringContaining('Windows-1250')],
  });
});

test.each(['Béton armé', 'Größe', 'Isolação', 'Brique à 20°', 'Ø20 m³', 'Oak'])(
  '%s in Windows-1252 keeps its unit',
  async (match) => {
    const { rules } = await parseDensities(tableOf('', `${match},900,kg/m³`));
    expect(rules).toEqual([{ match, density: 900 }]);
  },
);

test('an error in a file that is not Unicode names that too', () =>
  expect(parseDensities(tableOf('', 'Größe,heavy'))).rejects.toThrow(/line 2.*"heavy".*read as Windows-1252/));

test.each([
  'match,mass,mass unit\nChiller,7.8,t',
  'match,density,density unit,mass,Unit of mass\nChiller,,kg/m3,7.8,t',
])('%j has its unit read', async (text) =>
  expect((await read(text)).rules).toEqual([{ match: 'Chiller', mass: 7800 }]),
);

test('a unit under another heading is refused, and one that is given only in the row above is told of', async () => {
  await expect(read('match,mass,UoM\nChiller,7.8,t')).rejects.toThrow('"t" under "UoM" looks like the unit');
  expect((await read('match,mass,unit\nPump,1.2,t\nChiller,7.8,')).warnings).toEqual([
    expect.stringContaining('no unit in line 3'),
  ]);
});

test('a unit that is merged over two rows of a workbook holds for both', async () => {
  const rows = [['match', 'mass', 'unit'], ['Pump', 1.2, 't'], ['Chiller', 7.8]]; // prettier-ignore
  const files = unzipSync(Buffer.concat(await writeXlsx([{ name: 'Table', widths: [9, 9, 9], rows }])));
  const path = 'xl/worksheets/sheet1.xml';
  files[path] = strToU8(
    strFromU8(files[path]).replace('</sheetData>', '$&<mergeCells><mergeCell ref="C2:C3"/></mergeCells>'),
  );
  expect((await parseDensities(zipSync(files))).rules.map(({ mass }) => mass)).toEqual([1200, 7800]);
});

test('a workbook with a cell beyond the last column is refused', async () => {
  const files = unzipSync(Buffer.concat(await writeXlsx([{ name: 'Table', widths: [9], rows: [['match'], [1]] }])));
  const path = 'xl/worksheets/sheet1.xml';
  files[path] = strToU8(strFromU8(files[path]).replace('r="A2"', 'r="ZZZZZZ2"'));
  await expect(parseDensities(zipSync(files))).rejects.toThrow('row 2 has a cell beyond the last column');
});

test('the columns that narrow a row are read in any case', async () =>
  expect((await read('Match,Density,Match By,RANGE (KG/M3)\nOak,700,Type,650 900')).rules).toEqual([
    { match: 'Oak', density: 700, by: 'type', range: [650, 900] },
  ]));
