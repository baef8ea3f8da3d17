// The weight of an IFC product that is made of layers.
import { expect, test } from 'vitest';
import { ifcRows } from '../../support/ifc-files.ts';
import { expectNear } from '../../support/placements.ts';

test.each([
  ['an element', 1],
  ['the two slabs of a roof that alone states the volume', 2],
])('the layers of %s share its volume, and a thin one alone gives no weight', async (_, count) => {
  const rows = await ifcRows(({ step, add, product, shape, box, state }) => {
    for (const layers of [
      { EPS: 0.01, Mystery: 0.2 },
      { EPS: 0.15, Concrete: 0.3, Mystery: 0.05 },
    ]) {
      const each = Object.entries(layers).map(([name, thickness]) =>
        add('IfcMaterialLayer', add('IfcMaterial', name, null, null), thickness, null, null, null, null, null),
      );
      const set = add('IfcMaterialLayerSet', each, null, null);
      const height = Object.values(layers).reduce((sum, thickness) => sum + thickness);
      const slabs = Array.from({ length: count }, (_, i) =>
        product([shape(box([0, 2 * i, 0, 1 + i, 2 * i + 1, height]))]),
      );
      step.root('IfcRelAssociatesMaterial', null, slabs, set);
      if (count === 1) continue;
      const roof = step.root('IfcRoof', 'Roof', null, null, null, null, null);
      step.root('IfcRelAggregates', null, roof, slabs);
      state(roof, ['NetVolume', 3 * height]);
    }
  });
  expect(rows).toMatchObject([
    { material: 'Mystery + EPS', mass: null },
    { densitySource: 'assumed', notes: ['several-materials', 'unweighed-layers'] },
  ]);
  const [concrete, eps, mystery] = rows[1].layers;
  expectNear(
    [concrete, eps, mystery].map(({ volume }) => volume / rows[1].volume),
    [0.6, 0.3, 0.1],
    1e-9,
  );
  expectNear(rows[1].mass, rows[1].volume * (0.6 * concrete.density + 0.3 * eps.density), 1e-6);
});
