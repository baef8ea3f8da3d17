// What an IFC file says of a mass in less usual places, and what speaks against the plain reading of its shapes.
import { describe, expect, test } from 'vitest';
import { DERIVED, option, typed } from '../../../sample/step.ts';
import { ifcModel, ifcRows, UNITS } from '../../support/ifc-files.ts';
import { madeOf, withProperties } from '../../support/ifc-properties.ts';
import { reportOn } from '../../support/models.ts';
import { expectNear } from '../../support/placements.ts';

const define = ({ step }, product, quantities) =>
  step.root('IfcRelDefinesByProperties', null, [product], step.root('IfcElementQuantity', 'Base', null, quantities));

test.each(UNITS)('constituents share a wall by their widths, in $name', async (units) => {
  const [row] = await ifcRows(
    (w) => {
      const wall = w.product([w.shape(w.box([0, 0, 0, 4, 0.3, 3]))], { className: 'IfcWall' });
      const widths = Object.entries({ Concrete: 0.2, Granite: 0.1 });
      const each = widths.map(([name]) =>
        w.add('IfcMaterialConstituent', name, null, w.add('IfcMaterial', name, null, null), null, null),
      );
      w.step.root('IfcRelAssociatesMaterial', null, [wall], w.add('IfcMaterialConstituentSet', null, null, each));
      const quantityOf = ([name, width]) =>
        w.add(
          'IfcPhysicalComplexQuantity',
          name,
          null,
          [w.add('IfcQuantityLength', 'Width', null, null, w.size(width), null)],
          'Layer',
          null,
          null,
        );
      define(w, wall, widths.toReversed().map(quantityOf));
    },
    { units },
  );
  expectNear([row.mass, ...row.layers.map(({ volume }) => volume)], [2.4 * 2400 + 1.2 * 2700, 2.4, 1.2], 1e-6);
});

test.each([
  ['kN', 47.0719],
  ['kip', 10.5822],
])('a weight in %s is a mass', async (name, figure) => {
  const [row] = await ifcRows((w) => {
    const kN = w.add('IfcSIUnit', DERIVED, option('FORCEUNIT'), option('KILO'), option('NEWTON'));
    const factor = w.add('IfcMeasureWithUnit', typed('IfcForceMeasure', 4.4482216), kN);
    const unit = name === 'kN' ? kN : w.add('IfcConversionBasedUnit', null, option('FORCEUNIT'), name, factor);
    define(w, w.product([w.shape(w.box([0, 0, 0, 10, 0.5, 0.4]))]), [
      w.add('IfcQuantityWeight', 'GrossWeight', null, unit, figure, null),
    ]);
  });
  expectNear(row.mass, 4800, 0.05);
});

test.each([
  ['S235JR', 'S235JR'],
  ['A', null],
])('the property Grade = %s gives the material %s', async (Grade, material) => {
  const [row] = await ifcRows((w) =>
    withProperties(w, w.product([w.shape(w.box([0, 0, 0, 0.5, 0.4, 0.01]))]), 'IfcLabel', { Grade }),
  );
  expect([row.material, row.mass?.toFixed(1)]).toEqual([material, material ? '15.7' : undefined]);
});

describe('a body that is thicker than its layers of 200 mm concrete and 50 mm EPS', () => {
  const layered = (w, items, hasUsage) => {
    const slab = w.product([w.shape(items)], { className: 'IfcSlab' });
    const layers = Object.entries({ Concrete: 0.2, EPS: 0.05 }).map(([name, thickness]) =>
      w.add('IfcMaterialLayer', w.add('IfcMaterial', name, null, null), thickness, null, null, null, null, null),
    );
    const set = w.add('IfcMaterialLayerSet', layers, null, null);
    const usage = hasUsage && w.add('IfcMaterialLayerSetUsage', set, option('AXIS3'), option('POSITIVE'), 0, null);
    w.step.root('IfcRelAssociatesMaterial', null, [slab], usage || set);
  };
  const withDownstand = (w) => [w.box([0, 0, 0, 10, 6, 0.25]), w.box([0, 0, -0.6, 10, 1, 0])];

  test('has only those layers in a take-off, and the rest as of no material', async () => {
    const { elements } = await ifcModel((w) => layered(w, withDownstand(w), true));
    const { totals, materials } = await reportOn(elements, { material: ['concrete'] });
    expectNear([totals.volume, materials.unnamed[0].volume], [12, 6], 1e-9);
    expect((await reportOn(elements)).entries[0].row).toMatchObject({ mass: null, notes: ['thicker-than-layers'] });
  });

  test('has no layers where it is not said where they lie, unless it is only stepped', async () => {
    const stepped = (w) => [w.box([0, 0, 0, 5, 6, 0.25]), w.box([5, 0, 0.5, 10, 6, 0.75])];
    const rows = await ifcRows((w) =>
      [[w.box([0, 0, 0, 10, 6, 0.35])], stepped(w)].forEach((items) => layered(w, items, false)),
    );
    expect(rows[0]).toMatchObject({ mass: null, layers: null, notes: expect.arrayContaining(['thicker-than-layers']) });
    expectNear(
      rows[1].layers.map(({ volume }) => volume),
      [12, 3],
      1e-9,
    );
  });
});

test.each([
  ['a room', [10, 8, 3], null, 'surface'],
  ['a shaft', [2, 2, 10], null, 'surface'],
  ['a block whose volume is stated', [10, 8, 3], 240, 'repaired'],
  ['a wall', [10, 0.2, 3], null, 'repaired'],
])('four sheets in an open shell around %s', async (_, [x, y, z], volume, status) => {
  const [row] = await ifcRows((w) => {
    const plan = [[0, 0], [x, 0], [x, y], [0, y]]; // prettier-ignore
    const faces = plan.map((from, i) => {
      const to = plan[(i + 1) % 4];
      const loop = w.add('IfcPolyLoop', [[...from, 0], [...to, 0], [...to, z], [...from, z]].map(w.point)); // prettier-ignore
      return w.add('IfcFace', [w.add('IfcFaceOuterBound', loop, option('T'))]);
    });
    const wall = w.product([w.shape(w.add('IfcShellBasedSurfaceModel', [w.add('IfcOpenShell', faces)]))], {
      className: 'IfcWall',
    });
    if (volume) w.state(wall, ['NetVolume', volume]);
    madeOf(w, wall, 'Concrete');
  });
  expect([row.status === 'surface', row.mass === null]).toEqual(Array(2).fill(status === 'surface'));
});

test('a part without a body is missing from a wall that has one, if it is an accessory that states a weight', async () => {
  const rows = await ifcRows((w) => {
    const part = (className, Weight) =>
      withProperties(w, w.product([], { className, name: `${className} ${Weight}` }), 'IfcMassMeasure', { Weight });
    const parts = [
      part('IfcDiscreteAccessory', 900),
      part('IfcDiscreteAccessory', 0),
      part('IfcBuildingElementPart', 7200),
    ];
    w.aggregate(w.product([w.shape(w.box([0, 0, 0, 5, 0.2, 3]))], { className: 'IfcWall' }), parts);
  });
  expect(rows.filter(({ notes }) => notes.includes('no-body')).map(({ name }) => name)).toEqual([
    'IfcDiscreteAccessory 900',
  ]);
});
