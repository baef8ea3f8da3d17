// The user's rows against what an element is known to be made of.
import { expect, test } from 'vitest';
import { assumedDensity } from '../../src/weighing/assumed/assumed-density.ts';
import { reportOn, rowsOf } from '../support/models.ts';
import { expectNear } from '../support/placements.ts';
import { block, layeredSlab, rowOfOne, thing } from '../support/weighing.ts';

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
  ['a category that fits', { match: 'IfcStair', density: 2500 }, [2500, 2500, 2500], []],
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
