// Properties in the commands and their files, and take-offs from a template.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, describe, expect, test } from 'vitest';
import { report } from '../../src/library/node.ts';
import { reportJson, run, scratchFolder } from '../support/cli.ts';
import { describedWalls } from '../support/described-walls.ts';
import { recordsOf, sheetsOf } from '../support/workbook.ts';

const folder = scratchFolder();
const WALLS = folder.write('walls.ifc', describedWalls());
const LATER = folder.write('later.ifc', describedWalls({ rating: 'REI 90', phase: 'Stage 2' }));
afterAll(folder.remove);

async function written(ending, ...args) {
  const path = join(folder.path, `out.${ending}`);
  expect(await run([...args, '-o', path])).toMatchObject({ code: 0 });
  return readFileSync(path);
}

test('properties lists each with its values and their counts', async () => {
  const { format, properties } = JSON.parse(await written('json', 'properties', WALLS));
  expect(format).toBe(1);
  expect(properties).toContainEqual({
    name: 'Width',
    set: 'Survey',
    unit: 'm',
    elements: 1,
    values: [{ value: 0.31, elements: 1 }],
  });
  expect((await run(['properties', WALLS, '--search', 'exist'])).stdout).toMatch(
    /^Phase +Phasing +4 +Existing \(2\)$/m,
  );
});

test('the CSV has the chosen columns last, in the display units, and text stays text', async () => {
  const columns = ['Volume', 'Sizes/Width', 'Code, old'].flatMap((name) => ['--column', name]);
  const text = await written('csv', 'report', WALLS, '--units', 'mm', '--group-by', 'Phase', ...columns);
  const rows = Papa.parse(`${text}`, { skipEmptyLines: true }).data.map((row) => row.slice(-4));
  expect(rows.slice(0, 5)).toEqual([
    ['Property Volume (mm³)', 'Sizes/Width (mm)', 'Code, old', 'Phase'],
    ['', '300', "'=1+1", 'Existing'],
    ['', 'varies', '', 'Existing'],
    ['', '', '', 'Existing'],
    ['9000000000', '200', '', 'New'],
  ]);
});

test('the workbook has a flat sheet of the groups', async () => {
  const { Groups } = sheetsOf(await written('xlsx', 'report', WALLS, '--group-by', 'Phase,FireRating'));
  expect(recordsOf(Groups)).toMatchObject([
    { Phase: 'Existing', FireRating: 'REI 30', Elements: 1, 'Volume (m³)': 3 },
    { Phase: 'Existing', FireRating: 'No FireRating', Elements: 1, 'Volume (m³)': 4 },
    { Phase: 'New', FireRating: 'REI 30', Elements: 1, 'Volume (m³)': 2 },
    { Phase: 'New', FireRating: 'REI 60', Elements: 1, 'Volume (m³)': 1 },
  ]);
});

test('diff tells of a changed value only in a chosen column', async () => {
  expect((await run(['diff', WALLS, LATER, '--check'])).code).toBe(0);
  const { code, stdout } = await run(['diff', WALLS, LATER, '--column', 'FireRating', '--check']);
  expect([code, stdout]).toEqual([1, expect.stringContaining('FireRating REI 60 → REI 90')]);
  const { changes } = JSON.parse(await written('json', 'diff', WALLS, LATER, '--column', 'FireRating'));
  expect(changes.map(({ before, after }) => [before.properties, after.properties])).toEqual([
    [{ FireRating: 'REI 60' }, { FireRating: 'REI 90' }],
  ]);
});

test('a lift takes a condition', async () => {
  const densities = folder.write('lift.csv', 'match,density\nIfcWall,2000\n');
  expect((await run(['lift', WALLS, '--where', 'Phase=New', '--densities', densities])).stdout).toMatch(/\b6000 kg/);
});

describe('a template', () => {
  const OPTIONS = {
    format: 1,
    name: 'New walls',
    where: ['Phase=New'],
    column: ['FireRating'],
    groupBy: ['system'],
    units: 'mm',
  };
  const templateOf = (options) => folder.write('saved/take-off.json', JSON.stringify(options));

  test('gives the report of its options, in the command and the library, and a flag overrides it', async () => {
    const expected = await reportJson(WALLS, '--where', 'Phase=New', '--column', 'FireRating', '--group-by', 'system');
    expect(await reportJson(WALLS, '--template', templateOf(OPTIONS))).toEqual(expected);
    expect(await report(WALLS, { template: templateOf(OPTIONS) })).toEqual(expected);
    expect(`${await written('csv', 'report', WALLS, '--template', templateOf(OPTIONS))}`).toContain('Volume (mm³)');
    expect(`${await written('csv', 'report', WALLS, '--template', templateOf(OPTIONS), '--units', 'm')}`).toContain(
      'Volume (m³)',
    );
  });

  test('finds its densities beside it', async () => {
    folder.write('saved/walls.csv', 'match,density\nIfcWall,2000\n');
    expect(
      (await reportJson(WALLS, '--template', templateOf({ format: 1, densities: 'walls.csv' }))).totals.mass,
    ).toBeCloseTo(20_000);
  });

  test.each([
    [{}, /No element meets the condition Phase=New/],
    [{ where: ['Stage=1'] }, /No element has the property "Stage"/],
    [{ where: [], category: 'Roof' }, /No element has "roof" in its category/],
    [{ where: [], material: 'Oak' }, /No element has "Oak" in its material/],
  ])('warns where %j finds nothing, and counts nothing', async (more, warning) => {
    const args = ['report', LATER, '--template', templateOf({ ...OPTIONS, ...more })];
    const { elements, warnings } = JSON.parse(await written('json', ...args));
    expect([elements, warnings[0]]).toEqual([[], expect.stringMatching(warning)]);
    for (const ending of ['xlsx', 'csv', 'txt']) await written(ending, ...args);
  });

  test.each([
    [{ where: 'Phase=New' }, 'it lacks "format": 1'],
    [{ format: 2 }, 'its format is 2'],
    [{ format: 1, columns: ['Phase'] }, 'there is no option "columns"'],
    [{ format: 1, units: 'yd' }, 'its "units" must be one of'],
  ])('%j is refused', async (options, cause) => {
    expect(await run(['report', WALLS, '--template', templateOf(options)])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(cause),
    });
  });
});
