// Mass, centre of gravity, inertia and datums, on solids whose figures can be worked out by hand.
import { describe, expect, test } from 'vitest';
import { compose } from '../../src/geometry/maths/matrix.ts';
import { datumPlacement, relocate } from '../../src/report/datum.ts';
import { totalsOf } from '../../src/report/totals.ts';
import { element, entriesOf, rowsOf } from '../support/models.ts';
import { expectNear, SURVEY } from '../support/placements.ts';
import { box, boxFaces, cube, flip, partOf } from '../support/shapes.ts';

const material = (name, density = null) => ({ name, density });
const [STEEL, OAK] = [material('Steel', 8000), material('Oak', 1000)];
const made = (triangles, of, transform = undefined) => ({ ...partOf(triangles, transform), material: of });

describe('a steel cube of side 1 and an oak cube of side 2, each 8 t', () => {
  // Their centres are (3, 4, 0) apart, so the reduced mass of 4 t adds 4,000 (|d|² I - d dᵀ).
  const own = (8000 * 1 + 8000 * 4) / 6;
  const inertia = [own + 64_000, -48_000, 0, -48_000, own + 36_000, 0, 0, 0, own + 100_000];
  const parts = (transform) => [
    made(cube(1, [-0.5, -0.5, -0.5]), STEEL, transform),
    made(cube(2, [2, 3, -1]), OAK, transform),
  ];

  test.each([
    ['as one element', [element(1, [], 0, { parts: parts(), makeup: { materials: [STEEL, OAK] } })]],
    [
      'as two',
      parts().map((part, id) => element(id, [], 0, { parts: [part], makeup: { materials: [part.material] } })),
    ],
  ])('%s', async (_, elements) => {
    const totals = totalsOf(await entriesOf(elements));
    expectNear(
      [totals.mass, ...totals.centerOfGravity, ...totals.centroid],
      [16_000, 1.5, 2, 0, 24 / 9, 32 / 9, 0],
      1e-9,
    );
    expectNear(totals.inertia.flat(), inertia, 1e-7);
    expectNear(totals.principalMoments, [own, own + 100_000, own + 100_000], 1e-7);
    expectNear(totals.principalAxes[0], [0.6, 0.8, 0], 1e-9);
    expect(totals.severalMaterials).toBe(0);
  });

  test('turned, mirrored and at survey coordinates, the principal moments stay', async () => {
    const transform = compose(SURVEY, [1, 2, 3, 4], [1, -1, 1]);
    const totals = totalsOf(
      await entriesOf([element(1, [], 0, { parts: parts(transform), makeup: { materials: [STEEL, OAK] } })]),
    );
    expectNear(totals.principalMoments, [own, own + 100_000, own + 100_000], 1e-3);
  });
});

test('a cavity is taken off the inertia, in the material of its solid', async () => {
  const parts = [made(cube(2, [-1, -1, -1]), OAK), made(flip(cube(1, [-0.5, -0.5, -0.5])), STEEL)];
  const totals = totalsOf(await entriesOf([element(1, [], 0, { parts, makeup: { materials: [OAK] } })]));
  expectNear([totals.mass, ...totals.principalMoments], [7000, ...Array(3).fill((1000 * (32 - 1)) / 6)], 1e-9);
});

test("the user's table, then the model, then an assumption, and else no mass", async () => {
  const of = (id, materials, more) => element(id, cube(1), 0, { makeup: { materials }, ...more });
  const densities = [
    { match: 'CONCRETE', density: 2300 },
    { match: 'reinforced\u00a0 concrete', density: 2550 },
    { match: 'walls', density: 1700 },
    { match: 'element 4', density: 900 },
  ];
  const rows = await rowsOf(
    [
      of(1, [material('Concrete, cast', 2400)], { category: 'Walls' }),
      of(2, [material('Reinforced Concrete')]),
      of(3, [STEEL], { category: 'Revit Walls' }),
      of(4, []),
      of(5, [STEEL]),
      element(6, box([0, 0, 0], [1, 1, 0.0625]), 0, { makeup: { materials: [material('Metal - Steel - 345 MPa')] } }),
      of(7, [material('Fibre glass insulation')]),
      of(8, [material('Wood - Stud Layer')]),
      of(9, []),
    ],
    { densities },
  );
  expect(rows.map(({ density, densitySource }) => `${density} ${densitySource}`).join()).toBe(
    '2300 user,2550 user,1700 user,900 user,8000 model,7850 assumed,20 assumed,null null,null null',
  );
  expect(rows.at(-1)).toMatchObject({ mass: null, centerOfGravity: null });
});

test('where one of several materials is unknown, there is no mass; and totals count what they lack', async () => {
  const sheet = element(3, boxFaces([0, 0, 0], [1, 1, 1])[0]);
  const entries = await entriesOf([
    element(1, cube(1), 0, { makeup: { materials: [material('Mystery'), STEEL] } }),
    element(2, cube(2)),
    sheet,
    element(4, cube(1), 0, { makeup: { materials: [material('Iron', 7000), STEEL] } }),
  ]);
  expect(entries[0].row).toMatchObject({ mass: null, notes: ['several-materials'] });
  expect(totalsOf(entries)).toMatchObject({
    volume: 10,
    mass: 7500,
    withoutMass: 2,
    withoutVolume: 1,
    severalMaterials: 1,
  });
});

test('datums', async () => {
  const quarterTurn = compose([100, 200, 300], [0, 0, 1, 1], [1, 1, 1]);
  const entries = await entriesOf([element(1, box([1, 2, 3], [3, 6, 9]), 0, { makeup: { materials: [OAK] } })], {
    sharedTransform: quarterTurn,
  });
  const from = (datum) => totalsOf(entries.map((entry) => relocate(entry, datumPlacement(datum, entries))));
  expectNear(
    ['model', 'shared', 'corner', [1, 1, 1]].flatMap((datum) => from(datum).centerOfGravity),
    [2, 4, 6, 96, 202, 306, 1, 2, 3, 1, 3, 5],
    1e-12,
  );
  expectNear([from('model').inertia[0][0], from('shared').inertia[0][0]], [4000 * 52, 4000 * 40], 1e-8);
});
