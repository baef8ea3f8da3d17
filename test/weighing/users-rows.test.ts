// The user's rows against what an element is known to be made of.
import { expect, test } from 'vitest';
import { assumedDensity } from '../../src/weighing/assumed/assumed-density.ts';
import { reportOn, rowsOf } from '../support/models.ts';
import { expectNear } from '../support/placements.ts';
import { block, layeredSlab, material, rowOfOne, thing } from '../support/weighing.ts';

const cavityWall = layeredSlab([['Brick', 0.1], ['Air', 0.05], ['Granite', 0.1]], { name: 'Brick on stone', type: 'Cavity' }); // prettier-ignore
const stair = thing('IfcStair', 'Concrete', block(2, 1, 0.5), { name: 'Stair 1', type: 'Precast', hostId: '204904' });

test.each([
  ['a material that is in its name too', { match: 'brick', density: 1800 }, 1.2 * (1800 + 2700)],
  ['its category', { match: 'IfcSlab', density: 2000 }, 1.2 * (1900 + 2700)],
])('a row for %s replaces neither another material nor air', async (_, rule, mass) => {
  const row = await rowOfOne(cavityWall, [rule]);
  expectNear([row.mass, row.layers[1].mass], [mass, 0], 1e-6);
  expect(row.notes).toEqual(['row-passed-over']);
});

test("a density for a type is the mean, and the layers' shares of it are assumed", async () => {
  const { totals, groups } = await reportOn([cavityWall], {
    densities: [{ match: 'Cavity', density: 1840 }],
    groupBy: ['layer'],
  });
  expectNear(
    [...totals.massRange, ...groups.map((group) => group.totals.mass ?? 0)],
    [5520, 5520, 0, 2280, 3240],
    1e-6,
  );
  expect(groups[1].entries[0].row.densitySource).toBe('assumed');
});

test.each([
  ['a category', { match: 'IfcStair', density: 600 }, [2400, 2200, 2650], ['row-passed-over']],
  ['a category that fits', { match: 'IfcStair', density: 2500 }, [2500, 2500, 2500], ['loose-row']],
  ['a name, and heavier', { match: 'Stair 1', mass: 4000 }, [2400, 2200, 4000], ['row-passed-over', 'row-differs']],
  ['a type', { match: 'Precast', density: 600 }, [600, 600, 2650], ['row-differs']],
  ['a material', { match: 'Concrete', density: 240 }, [240, 240, 2650], ['row-differs']],
  ['a material that is a little lighter', { match: 'Concrete', density: 1900 }, [1900, 1900, 1900], []],
  ['an ElementId', { match: '204904', mass: 2.4 }, [2.4, 2.4, 2650], ['given-mass', 'row-differs']],
])('1 m³ of concrete with a row for %s', async (_, rule, figures, notes) => {
  const row = await rowOfOne(stair, [rule]);
  expectNear([row.mass, ...row.massRange], figures, 1e-6);
  expect(row.notes).toEqual(notes);
});

test.each([
  ['lighter', 20, 1.2 * (2400 + 3000), ['row-of-one-material']],
  ['heavier', 9000, 9000, ['row-of-one-material', 'row-differs']],
])('a mass for one layer, %s than the wall, is not taken for all of it', async (_, mass, most, notes) => {
  const row = await rowOfOne(cavityWall, [{ match: 'granite', mass }]);
  expectNear([row.mass, row.massRange[1]], [1.2 * (1900 + 2700), most], 1e-6);
  expect(row.notes).toEqual(notes);
});

test.each([
  [[{ match: 'glass', mass: 20 }], null],
  [[{ match: 'glass', massPerArea: 25 }], null],
  [[{ match: 'oak', mass: 50 }, { match: 'glass', mass: 120 }], null],
  [[{ match: 'Example', mass: 170 }], 170],
])('a window of oak and glass with the rows %j weighs %s', async (rules, mass) => {
  const window = thing('IfcWindow', [material('Example oak'), material('Example glass')], block(2, 1, 0.06));
  const row = await rowOfOne(window, rules);
  expect([row.mass, row.notes.includes('row-of-one-material')]).toEqual([mass, !mass]);
}); // prettier-ignore

const finished = (name) => thing('Walls', name, block(4, 0.25, 1), { type: 'W1', makeup: { hasFinishes: true } });
const zincRoof = thing('IfcRoof', 'Mineral wool', block(4, 1, 0.25), { name: 'Zinc roof', type: 'R1' });

test.each([
  ['concrete, by its category', finished('Concrete'), { match: 'wall', density: 600 }, null, 'row-passed-over'],
  ['concrete, by area', finished('Concrete'), { match: 'wall', massPerArea: 200 }, null, 'row-passed-over'],
  ['concrete, by its material', finished('Concrete'), { match: 'concrete', density: 2400 }, 2400, 'several-materials'],
  ['insulation, by its material', finished('EPS'), { match: 'EPS', density: 30 }, null, 'row-of-one-material'],
  ['insulation, by area', finished('EPS'), { match: 'EPS', massPerArea: 5 }, null, 'row-of-one-material'],
  ['insulation, by its type', finished('EPS'), { match: 'W1', density: 600 }, 600, undefined],
  ['a zinc roof, by its material', zincRoof, { match: 'wool', density: 30 }, null, 'row-of-one-material'],
  ['a zinc roof, by its type', zincRoof, { match: 'R1', density: 400 }, 400, 'envelope'],
])('1 m³ that names only one of its layers: %s', async (_, one, rule, mass, note) => {
  const row = await rowOfOne(one, [rule]);
  expect(row.mass && Math.round(row.mass)).toBe(mass);
  expect(row.notes).toEqual(mass ? [note].filter(Boolean) : expect.arrayContaining([note]));
});

test.each([
  ['a column in kN/m³', 'IfcColumn', material('Default', 25), {}, null],
  ['a slab in lb/ft³', 'IfcSlab', material('Mix 4', 150), {}, null],
  ['a wall in kN', 'IfcWall', [], { stated: { mass: 23.5, isMassWhole: true } }, null],
  ['a slab of a known foam', 'IfcSlab', material('EPS', 25), {}, 25],
  ['a wall that is named as insulation', 'IfcWall', material('K 15', 35), { name: 'Insulation' }, 35],
  ['a covering', 'IfcCovering', material('K 15', 35), {}, 35],
  ['a desk', 'IfcFurniture', [], { stated: { mass: 40, isMassWhole: true } }, 40],
])('1 m³ that the model makes as light as a foam: %s', async (_, category, of, more, mass) => {
  const row = await rowOfOne(thing(category, of, block(2, 1, 0.5), more));
  expect([row.mass && Math.round(row.mass), row.notes.includes('too-light')]).toEqual([mass, !mass]);
});

test.each(['Car', '204904'])(
  'a row that equals a type or an id, as %s does, does not go to the names that hold it',
  async (match) => {
    const part = (id, more) => thing('IfcTransportElement', [], block(1, 1, 1), { id, ...more });
    const parts = [
      part(1, { type: 'Car', hostId: '204904' }),
      part(2, { name: 'Car door [1204904]', hostId: '1204904' }),
    ];
    expect((await rowsOf(parts, { densities: [{ match, mass: 600 }] })).map(({ mass }) => mass)).toEqual([600, null]);
  },
);

test.each([
  ['Crushed granite', 'Sand or gravel'],
  ['Crushed concrete', 'Sand or gravel'],
  ['Recycled concrete aggregate', 'Sand or gravel'],
  ['Slate chippings', 'Sand or gravel'],
  ['Crushed glass', undefined],
  ['Concrete, exposed aggregate', 'Concrete'],
  ['Granite aggregate concrete', 'Concrete'],
  ['HA-30, Yc=1.5', 'Reinforced concrete'],
  ['REINF. CONCR.', 'Reinforced concrete'],
  ['HA 25', undefined],
])('"%s" is taken as %s', (name, taken) => expect(assumedDensity(name)?.name).toBe(taken));
