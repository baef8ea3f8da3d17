// CSV both ways: the report as a spreadsheet will open it, and density tables as spreadsheets save them.
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { rowsToCsv } from '../../src/exports/csv.ts';
import { densitiesToCsv, parseDensities } from '../../src/weighing/table/density-file.ts';
import { element, rowsOf } from '../support/models.ts';
import { expectNear } from '../support/placements.ts';
import { cube } from '../support/shapes.ts';

const parse = (text, delimiter = ',') => Papa.parse(text, { header: true, delimiter, skipEmptyLines: true }).data;

describe('the report', () => {
  test('has a byte-order mark, units in its header, full precision, and numbers that stay numbers', async () => {
    const rows = await rowsOf([element(1, cube(1 / 3, [-2, 0, 0]))]);
    const text = rowsToCsv(rows);
    expect(text[0]).toBe('\uFEFF');
    expect(parse(text)[0]).toMatchObject({
      'Volume (m³)': String(rows[0].volume),
      'Centroid X (m)': String(rows[0].centroid[0]),
      'Mass (kg)': '',
    });
    expect(parse(rowsToCsv(rows, { semicolons: true }), ';')[0]['Centroid X (m)']).toMatch(/^-1,83333333333/);
    expectNear(Number(parse(rowsToCsv(rows, { units: 'ft' }))[0]['Volume (ft³)']), 1 / 27 / 0.3048 ** 3, 1e-12);
  });

  test('keeps names as text', async () => {
    const computed = ['=1+1', '+A1', '-2+3', '@SUM(A1)', ' =A1', '1-2', '007', '1E5'];
    const plain = ['Wand "Süd", 24; tragend', 'two\nlines', '200mm slab'];
    const rows = await rowsOf([...computed, ...plain].map((name, id) => element(id, cube(1), 0, { name })));
    for (const semicolons of [false, true]) {
      const names = parse(rowsToCsv(rows, { semicolons }), semicolons ? ';' : ',').map(({ Name }) => Name);
      expect(names).toEqual([...computed.map((name) => `'${name}`), ...plain]);
    }
  });
});

describe('the density table', () => {
  const read = async (text) => (await parseDensities(Buffer.from(text))).rules;
  const RULES = [
    { match: 'Béton – armé', density: 2450.5 },
    { match: 'Steel', density: 7850 },
  ];
  const CLEAN = 'match,density\nBéton – armé,2450.5\nSteel,7850\n';

  test.each([
    ['UTF-8', Buffer.from(CLEAN)],
    ['with a mark and CRLF', Buffer.from(`\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`)],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['UTF-16, big-endian', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(CLEAN.replace('–', '\x96'), 'latin1')],
    [
      'as a German Excel saves it',
      Buffer.from('Dichten, Stand Mai;;\n;;\nUnit; DENSITY ;Match\n;2.450,5;Béton – armé\n;;\ng/cm³;7,85;Steel\n'),
    ],
    [
      'with thousands separators',
      Buffer.from('sep=,\nMatch,Density (kg/m³),Note\nBéton – armé,"2,450.50",x\nSteel,7 850,\n'),
    ],
  ])('%s', async (_, bytes) => {
    const { rules } = await parseDensities(bytes);
    expect(rules.map(({ match }) => match)).toEqual(RULES.map(({ match }) => match));
    expectNear(
      rules.map(({ density }) => density),
      [2450.5, 7850],
      1e-9,
    );
  });

  test.each([
    ['match;density\n\nOak;700\nSteel;7.850', /line 4, "7.850" is ambiguous: write 7850/],
    ['match,density\nSteel,"7,850"', /line 2, "7,850" is ambiguous/],
    ['match,density\nSteel,7,85', /line 2, there are more cells/],
    ['match,density\n"Two\nlines",1\nSteel,heavy', /line 4, "heavy" is not a number/],
    ['match,density,note\nSteel,7,850', /line 2, "7,850" may be one number/],
    ['match,density\nSteel,0', /line 2, "0" is no possible density/],
    ['match,density\nSteel,-5', /line 2, "-5" is not a number above zero/],
    ['match,density,unit\nSteel,7850,g/cm3', /line 2, "7850" is no possible density/],
    ['match,density,unit\nSteel,78,kN/m3', /line 2, the unit "kN\/m3"/],
    ['match,density\n,700', /line 2, "match" is empty/],
    ['match,density\nOak,700\noak,750', /line 3, "oak" has another density in line 2/],
    ['match,density\n"Oak,700\nSteel,7850', /line 2, a quotation mark/],
    ['material,kg\nOak,700', /column names "match" and "density"/],
  ])('%j is refused', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  test('what is exported reads back the same', async () => {
    const rules = [
      ...RULES,
      { match: '=odd; "name"', density: 1.225 },
      { match: '30', density: 0.125 },
      { match: "'s", density: 2 },
    ];
    for (const semicolons of [false, true]) expect(await read(densitiesToCsv(rules, semicolons))).toEqual(rules);
  });
});
