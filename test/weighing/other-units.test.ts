// Figures of a model that may be in another unit, and shapes to which a figure per area does not apply.
import { expect, test } from 'vitest';
import { amended } from '../support/models.ts';
import { expectNear } from '../support/placements.ts';
import { box } from '../support/shapes.ts';
import { block, layeredSlab, material, rowOfOne, thing } from '../support/weighing.ts';

const wallAt = (density) => rowOfOne(thing('IfcWall', material('Concrete', density), block(4, 0.2, 3)));

test.each([25, 150, 4800, 24_000])(
  'concrete that states a density of %s weighs as concrete, with a range for both',
  async (density) => {
    const { mass, massRange, notes } = await wallAt(density);
    expectNear([mass, ...massRange], [5760, Math.min(2.4 * density, 5280), Math.max(2.4 * density, 6360)], 1e-6);
    expect(notes).toEqual(['density-differs']);
  },
);

test.each([2.4, 7.85, 2.4e12])(
  'a density of %s is not believed, whether the material is known or not',
  async (density) => {
    const { mass, massRange, notes } = await wallAt(density);
    expectNear([mass, ...massRange], [5760, 5280, 6360], 1e-6);
    expect(notes).toEqual(['density-impossible']);
    const unknown = await rowOfOne(thing('IfcWall', material('Mystery', density), block(4, 0.2, 3)));
    expect(unknown).toMatchObject({ mass: null, notes });
  },
);

test('a stated density that its name allows is exact, and one a little outside that stands in doubt', async () => {
  expectNear((await wallAt(2700)).massRange, [6480, 6480], 1e-6);
  const { mass, massRange } = await wallAt(1800);
  expectNear([mass, ...massRange], [4320, 4320, 6360], 1e-6);
});

test.each([
  ['a section that is drawn as a box', thing('IfcBeam', 'Steel', block(8, 0.3, 0.3), { stated: { mass: 117 } }), null],
  ['a beam without a material', thing('IfcBeam', [], block(6, 0.3, 0.6), { stated: { mass: 432 } }), null],
  ['timber, whose range is wide', thing('IfcBeam', 'Timber', block(2, 0.2, 0.2), { stated: { mass: 28 } }), 40],
])('a plain weight that may be that of a metre is not taken for %s', async (_, one, mass) => {
  const row = await rowOfOne(one);
  expect([row.mass && Math.round(row.mass), row.notes.includes('weight-unclear')]).toEqual([mass, true]);
  expect((await rowOfOne(amended(one, { stated: { isMassWhole: true } }))).mass).toBe(one.stated.mass);
});

test('a grating has no face for a mass per area, since that is meant for its outline', async () => {
  const bars = Array.from({ length: 10 }, (_, i) => box([0, i / 10, 0], [1, i / 10 + 0.01, 0.03])).flat();
  const row = await rowOfOne(thing('IfcPlate', [], bars), [{ match: 'IfcPlate', massPerArea: 30 }]);
  expect([row.mass, row.notes]).toEqual([null, ['no-face']]);
});

test('the range holds a layer of shielding as lead', async () => {
  const { massRange } = await rowOfOne(layeredSlab([['Concrete', 1], ['Lead bricks', 0.05]])); // prettier-ignore
  expect(massRange[1]).toBeGreaterThan(12 * (2400 + 0.05 * 11_340));
});

test('a zinc roof of which only the insulation is named has no mass', async () => {
  const roof = (name) => rowOfOne(thing('IfcRoof', 'Mineral wool', block(4, 3, 0.2), { name }));
  expect([(await roof('Zinc 200')).mass, (await roof('Insulation 200')).mass > 0]).toEqual([null, true]);
});
