// What is typed beside some elements is stored for just those, in this model and in the next.
import { expect, test } from 'vitest';
import { rulesFor, suggestedRules, wantedDensities } from '../../../src/panel/state/wanted-densities.ts';
import { trustOf } from '../../../src/report/trust.ts';
import { densitiesToCsv, parseDensities } from '../../../src/weighing/table/density-file.ts';
import { amended, entriesOf, rowsOf } from '../../support/models.ts';
import { expectNear } from '../../support/placements.ts';
import { block, thing } from '../../support/weighing.ts';

const wall = (id, type, materials, length = 4) =>
  thing('Walls', materials, block(length, 0.2, 3), { id, type, name: `Wall ${id}` });

async function answer(elements, name, amount) {
  const wanted = wantedDensities(await entriesOf(elements)).find((each) => each.name === name);
  return rulesFor({ match: name, ...amount }, wanted);
}
const massesOf = async (elements, densities) =>
  (await rowsOf(elements, { densities })).map(({ mass }) => mass && Math.round(mass));

test('a figure goes to the type, or to single elements where others of the type have a mass', async () => {
  const walls = [wall(1, 'Light', []), wall(2, 'Light', []), wall(3, 'Mixed', []), wall(4, 'Mixed', 'Concrete')];
  const [light, mixed] = [await answer(walls, 'Light', { density: 300 }), await answer(walls, 'Mixed', { mass: 90 })];
  expect([...light, ...mixed]).toMatchObject([
    { match: 'Light', by: 'type' },
    { match: 'Model #3', by: 'id' },
  ]);
  expect(await massesOf(walls, [...light, ...mixed])).toEqual([720, 720, 90, 5760]);
  // Another model under the same name.
  const next = [
    wall(1, 'Heavy', 'Lightning stone'),
    wall(3, null, [], 5),
    amended(wall(4, null, []), { name: 'Light wall' }),
  ];
  const rows = await rowsOf(next, { densities: [...light, ...mixed] });
  expect(rows.map(({ densitySource }) => densitySource)).not.toContain('user');
  expect(rows[1].notes).toEqual(['row-of-other-shape']);
});

test('a density goes to its material, and not to one whose name holds that', async () => {
  const walls = [wall(1, 'A', 'Concrete'), wall(2, 'B', 'Concrete blocks')];
  expect(await massesOf(walls, await answer(walls, 'Concrete', { density: 2500 }))).toEqual([6000, 3600]);
});

test('what a type or a main material names is suggested, unless that would be hollow, and keeps its range when taken', async () => {
  const finished = amended(wall(2, 'Clad', 'Granite'), { makeup: { hasFinishes: true } });
  const walls = [wall(1, 'Concrete 200', []), finished, wall(3, 'Steel 200', []), wall(4, 'Plain', [])];
  const wanted = wantedDensities(await entriesOf(walls));
  expect(wanted.map(({ suggested }) => suggested?.value)).toEqual([2400, 2700, undefined, undefined]);
  const densities = wanted.slice(0, 2).flatMap(suggestedRules);
  const entries = await entriesOf(walls.slice(0, 2), { densities });
  expectNear(
    entries.flatMap(({ row }) => [row.mass, ...row.massRange]),
    [5760, 5280, 6360, 6480, 5760, 7200],
    1e-6,
  );
  expect(trustOf(entries).mass).toBe('assumed');
});

test.each([false, true])('such rows are exported and read back whole, with semicolons: %s', async (semicolons) => {
  const rules = [
    { match: 'Model #3', mass: 90, by: 'id', shape: [2.4, 26.8] },
    { match: 'Oak', density: 700, by: 'type', range: [650.5, 900] },
    { match: 'Oak', density: 720, by: 'material' },
    { match: '2O2Fr$t4X7Zf8NOew3FLOH', mass: 1 },
    { match: '2O2Fr$t4X7Zf8NOew3FLOh', mass: 2 },
  ];
  expect(await parseDensities(Buffer.from(densitiesToCsv(rules, semicolons)))).toEqual({ rules, warnings: [] });
});
