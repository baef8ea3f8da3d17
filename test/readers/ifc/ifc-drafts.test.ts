// The drafts of IFC 4X3 have classes and attributes that the standard then dropped.
import { expect, test } from 'vitest';
import { DERIVED, option } from '../../../sample/step.ts';
import { ifcModel } from '../../support/ifc-files.ts';
import { rowsOf } from '../../support/models.ts';
import { expectNear } from '../../support/placements.ts';

const DRAFT = { schema: 'IFC4X3_RC3' };

test.each(['IfcSolidStratum', 'IfcWaterStratum', 'IfcPlant'])('an %s is measured', async (className) => {
  const model = await ifcModel((w) => w.product([w.shape(w.box([0, 0, 0, 10, 8, 2]))], { className }), DRAFT);
  expect(model.warnings).toEqual([]);
  const [{ volume, centroid }] = await rowsOf(model.elements);
  expectNear([volume, ...centroid], [160, 5, 4, 1], 1e-9);
});

test('a map conversion of ten attributes places the model', async () => {
  const model = await ifcModel((w) => {
    const metre = w.add('IfcSIUnit', DERIVED, option('LENGTHUNIT'), null, option('METRE'));
    const map = w.add('IfcProjectedCRS', 'EPSG:25832', null, null, null, null, null, metre);
    w.add('IfcMapConversion', w.context, map, 500_000, 5_600_000, 100, 1, 0, 0.9996, 0.9996, 1);
    w.product([w.shape(w.box([0, 0, 0, 1, 1, 1]))]);
  }, DRAFT);
  expect(model.warnings).toEqual([]);
  expectNear(model.sharedTransform, [0.9996, 0, 0, 0, 0, 0.9996, 0, 0, 0, 0, 1, 0, 500_000, 5_600_000, 100, 1], 1e-9);
});
