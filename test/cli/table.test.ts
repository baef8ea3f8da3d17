// The notation of the command's table.
import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { layOut } from '../../src/cli/printing/layout.ts';
import { run, SAMPLE, scratchFolder } from '../support/cli.ts';
import { obj } from '../support/models.ts';
import { cube } from '../support/shapes.ts';

const folder = scratchFolder();
afterAll(folder.remove);

test('a slab and a screw are in one unit, with their points in line', async () => {
  const path = folder.write(
    'mixed.obj',
    obj({ slab: cube(2.5, [1, 0, 0]), block: cube(2, [4, 0, 0]), screw: cube(0.005) }),
  );
  const [heading, , ...rows] = (await run(['report', path])).stdout.split('\n');
  const end = heading.indexOf('Volume m³') + 'Volume m³'.length;
  expect(rows.slice(0, 3).map((row) => row.slice(end - 9, end))).toEqual([' 15.62500', '  8.00000', '< 0.00001']);
});

test('a storey called "Undefined" is no level', async () => {
  const path = folder.write('tekla.ifc', readFileSync(SAMPLE, 'utf8').replaceAll("'Ground floor'", "'Undefined'"));
  expect((await run(['report', path, '--group-by', 'level'])).stdout).toMatch(/Subtotal of \d+: No level/);
});

test('small things are in small units', async () => {
  const { stdout } = await run(['report', folder.write('screw.obj', obj({ screw: cube(0.01) }))]);
  expect(stdout).toMatch(/Volume cm³[^]*^Volume +1 cm³$/m);
});

test('it fits 120 columns, and has the ten notes that put the most volume in doubt', async () => {
  const overlapping = (i) => [...cube(i, [40 * i, 0, 0]), ...cube(i, [40 * i + i / 2, i / 4, i / 4])];
  const objects = Array.from({ length: 13 }, (_, i) => [`${'long name '.repeat(15)}${i}`, overlapping(i + 1)]);
  const path = folder.write('many.obj', obj(Object.fromEntries(objects)));
  const { stdout } = await run(['report', path]);
  const noted = Array.from(stdout.matchAll(/^(\d+): About/gm), ([, id]) => Number(id));
  expect(noted).toEqual([13, 12, 11, 10, 9, 8, 7, 6, 5, 4]);
  expect(stdout).toContain('And 3 more notes.');
  const others = [
    ['--net', '--units', 'mm'],
    ['--group-by', 'assembly'],
    ['--group-by', 'level,type,layer'],
  ];
  for (const table of [
    stdout,
    ...(await Promise.all(others.map(async (more) => (await run(['report', SAMPLE, ...more])).stdout))),
  ])
    expect(Math.max(...table.split('\n').map(({ length }) => length))).toSatisfy((width) => width > 80 && width <= 120);
});

test.each([
  [['--material', 'cheese'], /No element has "cheese" in its material\. There is \w/],
  [['--group-by', 'level,type', '--group-by', 'model,layer'], /at most 3 keys/],
  [['--group-by', 'level,storey'], /the property "storey". Every model has name, category, type, level/],
  [['-o', 'a.xlsx', '--format', 'csv'], /Excel would not open it/],
])('%j is refused', async (args, message) => {
  expect(await run(['report', SAMPLE, ...args])).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test('names that are cut short keep the place where they differ', () => {
  const names = [250, 300].map((size) => ({ name: `Foundation slab: in situ concrete ${size} mm, class C20/25 XC2` }));
  const table = layOut([{ heading: 'Type', cell: ({ name }) => name, isText: true, least: 10 }], names, 24);
  expect(table.split('\n').slice(2)).toEqual(['Foundati…250 mm, class …', 'Foundati…300 mm, class …']);
});
