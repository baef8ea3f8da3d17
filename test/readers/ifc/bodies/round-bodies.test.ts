// A round body has the inertia of its true circles, and a host that draws them as polygons is found out.
import { describe, expect, test } from 'vitest';
import { totalsOf } from '../../../../src/report/totals.ts';
import { ifcModel, ifcRows, UNITS } from '../../../support/ifc-files.ts';
import { amended, entriesOf } from '../../../support/models.ts';
import { expectNear } from '../../../support/placements.ts';
import { PI } from './figures.ts';
import { EXACT } from './formulas.ts';

const polygonArea = (sides, radius) => (sides / 2) * radius ** 2 * Math.sin((2 * PI) / sides);

describe.each(UNITS)('in $name', (units) => {
  test('the inertia of a round column', async () => {
    const { elements } = await ifcModel(({ product, shape, cylinder }) => product([shape(cylinder(0.2, 3))]), {
      units,
    });
    const materials = [{ name: 'Concrete', density: 2500 }];
    const { principalMoments } = totalsOf(await entriesOf([amended(elements[0], { makeup: { materials } })]));
    const mass = 2500 * PI * 0.2 ** 2 * 3;
    const [along, across] = [(mass * 0.2 ** 2) / 2, (mass * (3 * 0.2 ** 2 + 3 ** 2)) / 12];
    [along, across, across].forEach((moment, i) => expectNear(principalMoments[i], moment, EXACT * moment));
  });

  test.each([8, 12, 16])("a host's prism of %i sides is put down to faceting", async (sides) => {
    const area = (radius) => polygonArea(sides, radius);
    const fill = ({ state, product, shape, cylinder, extruded, profile, add, polyline, size, box, opening, axes }) => {
      const stated = (item, volume) => state(product([shape(item)]), ['NetVolume', volume]);
      stated(cylinder(0.2, 3), 3 * area(0.2));
      stated(extruded(profile('CircleHollow', [0.1, 0.01]), 2), 2 * (area(0.1) - area(0.09)));
      stated(add('IfcSweptDiskSolid', polyline([0, 0, 0], [4, 0, 0]), size(0.01), null, null, null), 4 * area(0.01));
      opening(stated(box([0, 0, 0, 1, 1, 0.1]), 0.1 * (1 - area(0.45))), [
        shape(cylinder(0.45, 0.1, axes([0.5, 0.5, 0]))),
      ]);
      stated(cylinder(0.3, 3), 0.8 * 3 * PI * 0.3 ** 2);
    };
    const rows = await ifcRows(fill, { units });
    const explained = { cause: 'faceting', reason: expect.stringMatching(new RegExp(`host's.* ${sides} sides`)) };
    expect(rows).toMatchObject([...Array(4).fill(explained), { cause: null }]);
    expectNear(rows[0].volume, 0.12 * PI, EXACT * 0.12 * PI);
  });
});
