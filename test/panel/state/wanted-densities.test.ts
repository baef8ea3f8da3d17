// A figure that is typed beside some elements must not take the mass from others.
import { expect, test } from 'vitest';
import { othersReached, rulesFor, wantedDensities } from '../../../src/panel/state/wanted-densities.ts';
import { entriesOf } from '../../support/models.ts';
import { block, thing } from '../../support/weighing.ts';

const wall = (id, type, materials) => thing('Walls', materials, block(4, 0.2, 3), { id, type, name: `Wall ${id}` });

async function answer(elements, match, amount) {
  const entries = await entriesOf(elements);
  const wanted = wantedDensities(entries).find((each) => each.match === match);
  const rules = rulesFor({ match, ...amount }, wanted, entries);
  return { matches: rules.map((rule) => rule.match), others: othersReached(rules, wanted, entries).length };
}

test('a category that holds weighed elements too is narrowed to types, and a mixed type to ids', async () => {
  const walls = [wall(1, 'Light', []), wall(2, 'Light', []), wall(3, 'Mixed', []), wall(4, 'Mixed', 'Concrete')];
  expect(await answer(walls, 'Walls', { density: 300 })).toEqual({ matches: ['Light', 'Model #3'], others: 0 });
  expect(await answer(walls.slice(0, 3), 'Walls', { density: 300 })).toEqual({ matches: ['Walls'], others: 0 });
});

test('a density goes to all of a material, and the others that it fits are counted', async () => {
  const walls = [wall(1, 'A', 'Concrete'), wall(2, 'B', 'Concrete blocks')];
  expect(await answer(walls, 'Concrete', { density: 2450 })).toEqual({ matches: ['Concrete'], others: 1 });
});
