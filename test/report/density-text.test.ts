// What is said of where a density or a mass comes from.
import { expect, test } from 'vitest';
import { IDENTITY } from '../../src/geometry/maths/matrix.ts';
import { loadOf } from '../../src/lifting/load.ts';
import { massSourcesOf } from '../../src/lifting/sheet/figures.ts';
import { densityText, massSourceOf, massSourceText } from '../../src/report/mass-text.ts';
import { block, entryOfOne, layeredSlab, material, thing } from '../support/weighing.ts';

const onSheet = (entry) =>
  massSourcesOf(
    loadOf([entry], () => IDENTITY),
    'm',
  )[0];

test('layers that are assumed as one material name it once', async () => {
  const entry = await entryOfOne(layeredSlab([['Concrete', 0.2], ['Concrete', 0.1], ['Beton', 0.1]])); // prettier-ignore
  const [concrete] = entry.weight.assumed;
  entry.weight.assumed.push({ ...concrete });
  expect(densityText(entry, 'm')).toBe('On average 2400 kg/m³, assumed as Concrete.');
  expect(onSheet(entry)).toMatch(/from an assumed density: Concrete at 2400 kg\/m³\.$/);
});

test.each([
  ['concrete', 'concrete: 2400 kg/m³, assumed.'],
  ['Beton', 'Beton: 2400 kg/m³, assumed as Concrete.'],
])('%s is named again only if it is taken for something else', async (name, text) => {
  expect(densityText(await entryOfOne(thing('IfcWall', name, block(4, 0.2, 3))), 'm')).toBe(text);
});

test.each([
  ['mass', { mass: 5, centre: null }, true, 'stated weight', 'the author’s own figure'],
  ['centre', { mass: null, centre: [0, 0, 0] }, false, "the model's density", 'the model’s density'],
])('an override of the %s', async (_, override, isOverridden, source, words) => {
  const entry = await entryOfOne(thing(null, material('Steel', 7850), block(0.1, 0.1, 0.1), { stated: { override } }));
  expect([massSourceOf(entry) === 'overridden', massSourceText(entry)]).toEqual([isOverridden, source]);
  expect(onSheet(entry)).toContain(words);
});
