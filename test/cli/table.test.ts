// The notation of the command's table.
import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { run, SAMPLE, scratchFolder } from '../support/cli.ts';
import { obj } from '../support/models.ts';
import { cube } from '../support/shapes.ts';

const folder = scratchFolder();
afterAll(folder.remove);

test('a slab and a screw are in one unit, without an exponent, and with their points in line', async () => {
  const path = folder.write(
    'mixed.obj',
    obj({ slab: cube(2.5, [1, 0, 0]), block: cube(2, [4, 0, 0]), screw: cube(0.005) }),
  );
  const [heading, , ...rows] = (await run(['report', path])).stdout.split('\n');
  const end = heading.indexOf('Volume m³') + 'Volume m³'.length;
  expect(rows.slice(0, 3).map((row) => row.slice(end - 12, end))).toEqual([
    '15.625      ',
    ' 8          ',
    ' 0.000000125',
  ]);
});

test('a storey called "Undefined" is no level', async () => {
  const path = folder.write('tekla.ifc', readFileSync(SAMPLE, 'utf8').replaceAll("'Ground floor'", "'Undefined'"));
  expect((await run(['report', path, '--group-by', 'level'])).stdout).toMatch(/Subtotal of \d+: no level/);
});
