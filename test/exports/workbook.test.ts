// The workbook of a report, and a density table in a workbook.
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import yauzl from 'yauzl';
import { reportWorkbook } from '../../src/exports/workbook/workbook.ts';
import { writeXlsx } from '../../src/spreadsheets/write-xlsx.ts';
import { parseDensities } from '../../src/weighing/table/density-file.ts';
import { element, OPTIONS, reportOn } from '../support/models.ts';
import { cube } from '../support/shapes.ts';
import { block, layeredSlab, material, thing } from '../support/weighing.ts';
import { recordsOf, sheetsOf } from '../support/workbook.ts';

const table = { rules: [], warnings: ['A warning.'] };
const bytesOf = async (report, more = {}) =>
  Buffer.concat(await reportWorkbook(report, { ...OPTIONS, table, ...more }));

const ELEMENTS = [
  layeredSlab(
    [
      ['Concrete', 0.2],
      ['Mystery', 0.01],
    ],
    { level: 'Roof' },
  ),
  thing('IfcFooting', material('Stone', 2000), block(1, 1, 2), {
    id: 2,
    name: 'Pad',
    stated: { volume: { value: 1, step: 0 } },
  }),
];

describe('the workbook', () => {
  test('has a summary first, then the elements, the differences, the densities and the groups', async ({
    onTestFinished,
  }) => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(2026, 0, 1, 23) });
    onTestFinished(() => void vi.useRealTimers());
    const sheets = sheetsOf(await bytesOf(await reportOn(ELEMENTS, { groupBy: ['level'] })));
    expect(Object.keys(sheets)).toEqual(['Summary', 'Elements', 'Differences', 'Densities', 'Groups']);
    const summary = Object.fromEntries(sheets.Summary.map(([label, ...rest]) => [label, rest]));
    expect(summary).toMatchObject({ Model: ['Model'], Date: [46023], 'Volume (m³)': [4.52], 'A warning.': [] });
    expect(summary['Mass of what is weighed (kg)']).toEqual([5760 + 4000, 'in part']);
    expect([summary.Roof.slice(0, 2), summary['No level'].slice(0, 2)]).toEqual([
      [1, 2.52],
      [1, 2],
    ]);
    expect(recordsOf(sheets.Differences)).toMatchObject([{ Name: 'Pad', 'Difference (m³)': 1, Deviation: 1 }]);
    expect(recordsOf(sheets.Densities)).toMatchObject([
      { Material: 'Concrete', 'Density (kg/m³)': 2400, From: 'assumed density', 'Volume (m³)': 2.4 },
      { Material: 'Stone', 'Density (kg/m³)': 2000, From: "the model's density" },
      { Material: 'Mystery', 'Density (kg/m³)': null, From: 'not weighed' },
    ]);
  });

  test('has no empty column, a frozen header, a filter, and no figure that reads as zero', async () => {
    const bytes = await bytesOf(await reportOn([element(1, cube(0.3048)), element(2, cube(0.003048))]), {
      units: 'ft',
    });
    const [header, first] = sheetsOf(bytes).Elements;
    expect([header.slice(0, 3), first.slice(0, 3), header.length]).toEqual([
      ['Name', 'Volume (ft³)', 'Status'],
      ['Element 1', 1, 'closed'],
      8,
    ]);
    const files = unzipSync(bytes);
    expect(strFromU8(files['xl/worksheets/sheet2.xml'])).toMatch(/ySplit="1".*state="frozen".*<autoFilter ref="A1:H3"/);
    expect(strFromU8(files['xl/styles.xml'])).toContain('"#,##0.0000000"');
  });

  test('is a ZIP file whose local and central headers agree, as strict readers demand', async () => {
    const zip = await yauzl.fromBufferPromise(await bytesOf(await reportOn(ELEMENTS)), { strictFileNames: true });
    const names = [];
    for await (const entry of zip.eachEntry()) {
      const { generalPurposeBitFlag, compressionMethod, lastModFileTime, fileNameRaw: fileName } = entry;
      const local = await zip.readLocalFileHeaderPromise(entry);
      expect(local).toMatchObject({ generalPurposeBitFlag, compressionMethod, lastModFileTime, fileName });
      expect(crc32(await buffer(await zip.openReadStreamPromise(entry)))).toBe(entry.crc32);
      names.push(entry.fileName);
    }
    expect(names).toContain('xl/worksheets/sheet4.xml');
  });

  test('keeps names as text', async () => {
    const names = ['=1+1', '0012', '#N/A', '<b>&amp;"', 'a\u0001b\ud800', '_x0041_', '壁 😀'];
    const bytes = await bytesOf(await reportOn(names.map((name, i) => element(i, cube(1), 0, { name }))));
    expect(
      sheetsOf(bytes)
        .Elements.slice(1)
        .map(([name]) => name),
    ).toEqual(names);
    expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet2.xml'])).not.toMatch(/<f>|t="e"|\p{Cc}(?!<worksheet)/u);
  });
});

describe('a density table in a workbook', () => {
  const read = async (...sheets) =>
    parseDensities(Buffer.concat(await writeXlsx(sheets.map((rows, i) => ({ name: `S${i}`, widths: [9], rows })))));

  test('is found on any sheet and at any place, and its numbers have one reading', async () => {
    const table = [
      ['Densities'],
      [],
      [null, 'Match', 'Density', 'Unit', 'Mass'],
      [null, 1.4301, 7.9, 'g/cm3', null, 'a remark'],
      [null, 'Pump', null, null, 1.225],
      [null, ' Oak ', '0,7', 't/m3'],
      ['checked'],
    ];
    expect(await read([['Cover']], table)).toEqual({
      rules: [
        { match: '1.4301', density: 7900 },
        { match: 'Pump', mass: 1.225 },
        { match: 'Oak', density: 700 },
      ],
      warnings: [],
    });
  });

  test.each([
    [{ value: 7.85, format: '0.00 "kg/dm3"' }, /in row 2, the cell's format shows "kg\/dm3"/],
    [{ value: 46000, format: 'd-mmm' }, /in row 2, the figure has become a date/],
    ['#DIV/0!', /in row 2, "#DIV\/0!" is not a number/],
    [-5, /in row 2, -5 is not a number above zero/],
  ])('refuses %j', (cell, message) =>
    expect(
      read([
        ['match', 'density'],
        ['Steel', cell],
      ]),
    ).rejects.toThrow(message),
  );

  test('names a second table that it does not read', async () => {
    const table = (density) => [
      ['match', 'density'],
      ['Steel', { value: density, format: '0 "kg/m³"' }],
    ];
    expect(await read(table(7850), table(8000))).toMatchObject({
      rules: [{ density: 7850 }],
      warnings: [expect.stringContaining('"S1" is not read')],
    });
  });

  test('reads shared strings, runs of rich text and the results of formulas', async () => {
    const files = {
      'xl/workbook.xml':
        '<x:workbook xmlns:x="a" xmlns:r="b"><x:sheets><x:sheet name="T" r:id="a"/></x:sheets></x:workbook>',
      'xl/_rels/workbook.xml.rels': '<Relationships><Relationship Id="a" Target="/xl/t.xml"/></Relationships>',
      'xl/sharedStrings.xml':
        '<sst><si><t>match</t></si><si><t>density</t></si><si><r><t>S&amp;</t></r><r><t>T</t></r><rPh><t>x</t></rPh></si></sst>',
      'xl/t.xml':
        '<sheetData><row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row><row><c t="s"><v>2</v></c><c><f>2*3</f><v>600</v></c></row></sheetData>',
    };
    const bytes = zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
    expect((await parseDensities(bytes)).rules).toEqual([{ match: 'S&T', density: 600 }]);
    await expect(parseDensities(bytes.subarray(0, 200))).rejects.toThrow('cut off or damaged');
  });

  test("does not take a report's assumed densities for the user's own", async () => {
    const bytes = await bytesOf(await reportOn(ELEMENTS));
    await expect(parseDensities(bytes)).rejects.toThrow('no sheet of it has a row with the column names');
  });
});
