// What a load says of the masses of its members.
import { expect, test } from 'vitest';
import { IDENTITY } from '../../src/geometry/maths/matrix.ts';
import { loadOf } from '../../src/lifting/load.ts';
import { doubtsOf } from '../../src/lifting/warnings.ts';
import { entriesOf } from '../support/models.ts';
import { block, thing } from '../support/weighing.ts';

const CUBE = block(1, 1, 1);

test('alike members without a mass are named once, with their material', async () => {
  const entries = await entriesOf([1, 2].map((id) => thing('IfcBeam', 'Mystery', CUBE, { id, name: 'Rib' })));
  expect(() => loadOf(entries, () => IDENTITY)).toThrow('There is no mass for Rib (ids 1, 2) of Mystery.');
});

test.each([
  ['a footing of concrete', 'IfcFooting', 'Concrete', false],
  ['a footing of no known material', 'IfcFooting', 'Mystery', true],
  ['a footing of two materials', 'IfcFooting', ['Concrete', 'Stahlbeton'], true],
  ['a pump', 'IfcPump', 'Steel', true],
])('whether the centre of a stated weight may lie elsewhere in %s', async (_, category, materials, isInDoubt) => {
  const entries = await entriesOf([thing(category, materials, CUBE, { stated: { mass: 2450, isMassWhole: true } })]);
  const load = loadOf(entries, () => IDENTITY);
  expect(load.mass).toBe(2450);
  expect(doubtsOf(load, false, 'm').some((doubt) => doubt.includes('may lie elsewhere'))).toBe(isInDoubt);
});
