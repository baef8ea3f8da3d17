// The centres of gravity that Tekla states.
import { expect, test } from 'vitest';
import { readModel } from '../../../src/node/read-path.ts';
import { ifcModel, UNITS } from '../../support/ifc-files.ts';
import { withCentre } from '../../support/ifc-properties.ts';
import { rowsOf } from '../../support/models.ts';
import { corpusPath, describeCorpus } from '../../support/needs.ts';
import { expectNear } from '../../support/placements.ts';

/** Cubes of 1 m with their centroids at (x + 0.5, 0.5, 0.5) for x = 0, 10, 20 and so on, each stating one of the points. */
const cubes =
  (points, measure = undefined) =>
  (w) =>
    points.forEach((point, i) =>
      withCentre(w, w.product([w.shape(w.box([10 * i, 0, 0, 10 * i + 1, 1, 1]))]), point, measure),
    );

test.each(UNITS)('it is read in $name', async (units) => {
  const [row] = await rowsOf((await ifcModel(cubes([[0.5, 0.53, 0.54]]), { units })).elements);
  expectNear([...row.hostCentroid, row.centroidDistance], [0.5, 0.53, 0.54, 0.05], 1e-12);
});

test('it follows --model-units', async () => {
  const [row] = await rowsOf((await ifcModel(cubes([[0.5, 0.5, 0.75]]))).elements, { modelUnits: 'mm' });
  expectNear([...row.hostCentroid, row.centroidDistance], [0.0005, 0.0005, 0.00075, 0.00025], 1e-12);
});

test.each([
  ['the origin', cubes([[0, 0, 0]])],
  ['two coordinates', cubes([[0.5, 0.5]])],
  ['bare numbers', cubes([[0.5, 0.5, 0.5]], 'IfcReal')],
])('a point is not made of %s', async (_, fill) => {
  expect(await ifcModel(fill)).toMatchObject({ elements: [{ stated: { centroid: null } }], warnings: [] });
});

test('points in another frame are left out, with a warning', async () => {
  const { elements, warnings } = await ifcModel(cubes([0, 10, 20].map((x) => [x + 10.5, 0.5, 0.5])));
  expect(elements.map(({ stated }) => stated.centroid)).toEqual([null, null, null]);
  expect(warnings).toEqual([expect.stringContaining('as if in other coordinates')]);
});

test('one point that is off among others that fit shows its distance', async () => {
  const rows = await rowsOf((await ifcModel(cubes([0.5, 10.5, 23.5].map((x) => [x, 0.5, 0.5])))).elements);
  expectNear(
    rows.map(({ centroidDistance }) => centroidDistance),
    [0, 0, 3],
    1e-12,
  );
});

test.each(UNITS)('points move with a site that is moved and turned, in $name', async (units) => {
  const fill = (w) => {
    const at = w.axes([100, 200, 0], null, [0, 1, 0]);
    w.product([], { className: 'IfcSite', at });
    withCentre(w, w.product([w.shape(w.box([0, 0, 0, 4, 2, 1]))], { at }), [2, 1, 0.5]);
  };
  expectNear((await ifcModel(fill, { units })).elements[0].stated.centroid, [99, 202, 0.5], 1e-9);
});

describeCorpus('a real steel frame', () => {
  test('all 844 of its stated centres agree with the centroids', async () => {
    const { elements, warnings } = await readModel(corpusPath('more/schep-steel.ifc'));
    const distances = (await rowsOf(elements)).flatMap(({ centroidDistance }) => centroidDistance ?? []);
    expect([distances.length, warnings]).toEqual([844, []]);
    expect(Math.max(...distances)).toBeLessThan(1e-6);
  });
});
