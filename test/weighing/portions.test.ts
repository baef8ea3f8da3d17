// Elements of several materials: in shares that are not known, and in layers of which some have no density.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { totalsOf } from '../../src/report/totals.ts';
import { massLabel } from '../../src/report/trust.ts';
import { expectNear } from '../support/placements.ts';
import { block, entryOfOne, layeredSlab, material, rowOfOne, thing } from '../support/weighing.ts';

/** It has 2 m³. */
const wallOf = (materials) => thing('IfcWall', materials, block(4, 0.2, 2.5));
const CAST = material('Cast', 2400);

describe('in shares that are not known', () => {
  test.each([
    ['far apart', ['Concrete', 'Mineral wool']],
    ['of which one is unknown', ['Concrete', 'Mystery']],
  ])('densities %s give no mass', async (_, names) => {
    expect(await rowOfOne(wallOf(names))).toMatchObject({ mass: null, notes: ['several-materials'] });
  });

  test('close densities give their mean, with a range for any mix', async () => {
    const row = await rowOfOne(wallOf([CAST, material('Laid', 2000)]));
    expectNear([row.mass, ...row.massRange], [4400, 4000, 4800], 1e-9);
    expect(row.notes).toEqual(['several-materials']);
  });

  test('the centre of gravity may be where the heavier half puts it', async () => {
    const { centerOfGravityError } = totalsOf([await entryOfOne(wallOf([CAST, material('Laid', 2000)]))]);
    // The halves have their centres 1 m to either side.
    expect(centerOfGravityError).toBeGreaterThanOrEqual((2400 - 2000) / 4400);
  });

  test("the user's density for the whole element settles it", async () => {
    const row = await rowOfOne(wallOf(['Concrete', 'Mystery']), [{ match: 'IfcWall', density: 1000 }]);
    expectNear(row.mass, 2000, 1e-9);
    expect(row.notes).toEqual(['loose-row']);
  });

  test('their order never matters', async () => {
    const all = ['Concrete', 'Reinforced concrete', 'Screed', 'Brick', 'Steel', 'Mineral wool', 'Mystery', CAST];
    const weighed = async (materials) => {
      const { mass, massRange, densitySource, notes } = await rowOfOne(wallOf(materials));
      return { mass, massRange, densitySource, notes };
    };
    const orders = fc
      .subarray(all, { minLength: 2, maxLength: 3 })
      .chain((some) => fc.tuple(fc.constant(some), fc.shuffledSubarray(some, { minLength: some.length })));
    await fc.assert(
      fc.asyncProperty(orders, async ([a, b]) => void expect(await weighed(b)).toEqual(await weighed(a))),
      { seed: 23 },
    );
  });
});

describe('a slab of 12 m² with 200 mm at 2,400 kg/m³', () => {
  const slabWith = (name, thickness) => layeredSlab([[CAST, 0.2], [name, thickness]]); // prettier-ignore

  test('an unknown layer of 40 mm is in the range, from nothing up to dense stone', async () => {
    const row = await rowOfOne(slabWith('Mystery', 0.04));
    expectNear([row.mass, ...row.massRange], [5760, 5760, 5760 + 0.48 * 3000], 1e-3);
    expect(row.notes).toEqual(['unweighed-layers']);
  });

  test('an unknown layer of 100 mm could weigh so much that there is no mass', async () => {
    const row = await rowOfOne(slabWith('Mystery', 0.1));
    expect(row).toMatchObject({ mass: null, massRange: null, layers: [{ density: 2400 }, { density: null }] });
  });

  test('a foil does not cost it its mass, and the range holds one of steel', async () => {
    const entry = await entryOfOne(slabWith('Mystery foil', 0.001));
    const totals = totalsOf([entry]);
    expectNear([totals.mass, ...totals.massRange], [5760, 5760, 5760 + 0.012 * 8000], 1e-3);
    expect(massLabel({ entries: [entry], totals })).toBeNull();
    expect(totals.centerOfGravityError).toBeLessThan(0.002);
  });

  test('nor does an unknown layer without thickness', async () => {
    const row = await rowOfOne(slabWith('Mystery foil', 0));
    expectNear([row.mass, ...row.massRange], [5760, 5760, 5760], 1e-3);
  });
});
