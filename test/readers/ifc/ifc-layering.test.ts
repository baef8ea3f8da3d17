// Layered walls and slabs, each layer against its formula.
import { describe, expect, test } from 'vitest';
import { option, typed } from '../../../sample/step.ts';
import { flag, ifcRows, UNITS } from '../../support/ifc-files.ts';
import { expectNear } from '../../support/placements.ts';
import { cuboid, less, PI, sum, times } from './bodies/figures.ts';

/** A density, or null for no material; a thickness; and whether it is ventilated, or its name. */
type Layer = [density: number | null, thickness: number, isVentilated?: boolean, name?: string];
const SANDWICH: Layer[] = [[2400, 0.2], [30, 0.1], [1800, 0.05]]; // prettier-ignore

/** Without a `usage`, the product gets the bare set. */
function layered({ step, add, size }, product, layers: Layer[], usage = null) {
  const each = layers.map(([density, thickness, isVentilated = false, name = null]) => {
    const material = density && add('IfcMaterial', `M${density}`, null, null);
    const stated =
      density && add('IfcPropertySingleValue', 'MassDensity', null, typed('IfcMassDensityMeasure', density), null);
    if (material) add('IfcMaterialProperties', 'Common', null, [stated], material);
    return add('IfcMaterialLayer', material, size(thickness), flag(isVentilated), name, null, null, null);
  });
  const set = add('IfcMaterialLayerSet', each, null, null);
  const used = usage && add('IfcMaterialLayerSetUsage', set, option(usage[0]), option(usage[1]), size(usage[2]), null);
  step.root('IfcRelAssociatesMaterial', null, [product], used ?? set);
}

function expectLayers(row, figures) {
  row.layers.forEach(({ volume, centroid }, i) => expectNear([volume, ...centroid], figures[i], 1e-6));
  expectNear(
    [row.mass, ...row.centerOfGravity],
    sum(...figures.map((figure, i) => times(SANDWICH[i][0], figure))),
    1e-3,
  );
}

describe.each(UNITS)('in $name', (units) => {
  test.each([
    ['POSITIVE', -0.1, [-0.1, 0.1, 0.2, 0.25]],
    ['NEGATIVE', 0.25, [0.25, 0.05, -0.05, -0.1]],
  ])('a turned sandwich wall with an opening follows its layers in the %s sense', async (sense, offset, planes) => {
    const [row] = await ifcRows(
      (w) => {
        const at = w.axes([10, 20, 3], [0, 0, 1], [0.6, 0.8, 0]);
        const wall = w.product([w.shape(w.box([0, -0.1, 0, 4, 0.25, 3]))], { className: 'IfcWall', at });
        w.opening(wall, [w.shape(w.box([0.5, -1, 1, 1.5, 1, 2.5]))], at);
        layered(w, wall, SANDWICH, ['AXIS2', sense, offset]);
      },
      { units },
    );
    const figures = SANDWICH.map((_, i) => {
      const [low, high] = planes.slice(i, i + 2).sort((a, b) => a - b);
      const [volume, x, y, z] = sum(cuboid([0, low, 0, 4, high, 3]), less(cuboid([0.5, low, 1, 1.5, high, 2.5])));
      return [volume, 10 + 0.6 * x - 0.8 * y, 20 + 0.8 * x + 0.6 * y, 3 + z];
    });
    expectLayers(row, figures);
  });

  test.each([false, true])('the layers of a sloped slab are parallel to its faces (mapped: %s)', async (isMapped) => {
    const [row] = await ifcRows(
      (w) => {
        const slope = { at: [0, 0, 5], z: [0, -0.6, 0.8], x: [1, 0, 0] };
        // It is extruded straight up, so its edges are plumb.
        const solid = (at) => w.extruded(w.profile('Rectangle', [4, 2]), 0.35 / 0.8, at, [0, 0.6, 0.8]);
        const item = isMapped
          ? w.mapped(w.definition(solid(w.axes())), slope)
          : solid(w.axes(slope.at, slope.z, slope.x));
        layered(w, w.product([w.shape(item)], { className: 'IfcSlab' }), SANDWICH, ['AXIS3', 'POSITIVE', 0]);
      },
      { units },
    );
    expectLayers(
      row,
      [0.1, 0.25, 0.325].map((middle, i) => [8 * SANDWICH[i][1], 0, 0, 5 + middle / 0.8]),
    );
  });
});

test('the layers of a curved wall share its volume', async () => {
  const [row] = await ifcRows((w) => {
    const ring = w.extruded(w.profile('CircleHollow', [5, 0.35]), 3);
    layered(w, w.product([w.shape(ring)], { className: 'IfcWall' }), SANDWICH, ['AXIS2', 'POSITIVE', 0]);
  });
  expect(row.layers.map(({ centroid }) => centroid)).toEqual([null, null, null]);
  expectNear(
    row.layers.map(({ volume }) => volume),
    SANDWICH.map(([, thickness]) => PI * 9.65 * 3 * thickness),
    1e-6,
  );
});

test.each([[['AXIS3', 'POSITIVE', 0]], [null]])(
  'air weighs nothing, and a layer without a material is unknown (usage %j)',
  async (usage) => {
    const layers: Layer[] = [[2400, 0.5], [null, 0.3, true], [null, 0.1, false, 'Air gap'], [null, 0.1, false, 'Air barrier']]; // prettier-ignore
    const [row] = await ifcRows((w) => layered(w, w.product([w.shape(w.box([0, 0, 0, 1, 1, 1]))]), layers, usage));
    expectNear([row.mass, row.centerOfGravity[2]], [1200, usage ? 0.25 : 0.5], 1e-6);
    expect(row.notes).toContain('unweighed-layers');
    expectNear(
      row.layers.filter(({ density }) => density === null).map(({ volume }) => volume),
      [0.1],
      1e-9,
    );
    // The barrier could be as dense as stone.
    expectNear(row.massRange, [1200, 1200 + 0.1 * 3000], 1e-6);
  },
);

test('a wall that is drawn in the style of one layer is weighed as all of them', async () => {
  const [row] = await ifcRows((w) => {
    const solid = w.box([0, 0, 0, 1, 0.35, 1]);
    w.add('IfcStyledItem', solid, [w.add('IfcSurfaceStyle', 'M1800', option('BOTH'), [])], null);
    layered(w, w.product([w.shape(solid)]), SANDWICH, ['AXIS2', 'POSITIVE', 0]);
  });
  expectNear(row.mass, 480 + 3 + 90, 1e-6);
});
