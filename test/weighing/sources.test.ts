// Where a mass comes from, how far it can be off, and what overlaps take from it, against formulas.
import { describe, expect, test } from 'vitest';
import { compose, transformPoint } from '../../src/geometry/maths/matrix.ts';
import { sourceModel } from '../../src/model/source.ts';
import { groupEntries } from '../../src/report/groups.ts';
import { totalsOf } from '../../src/report/totals.ts';
import { assumedDensity } from '../../src/weighing/assumed/assumed-density.ts';
import { unmatchedRules } from '../../src/weighing/densities.ts';
import { amended, element, entriesOf, reportOn, rowsOf } from '../support/models.ts';
import { expectNear, SURVEY } from '../support/placements.ts';
import { box, cube, flip, partOf } from '../support/shapes.ts';

const material = (name, density = null) => ({ name, density });
const [CONCRETE, FOAM, STEEL] = [material('Cast', 2400), material('Foamy', 30), material('Bar', 7850)];

describe('the order of sources', () => {
  const unit = { externalId: '2aB', type: 'Air handler: Large', category: 'Equipment', stated: { mass: 500 } };
  // prettier-ignore
  test.each([
    ['a stated weight beats an assumed density', { makeup: { materials: [material('Steel')] } }, [], 500, 'model', ['stated-weight']],
    ["the model's density beats that where they agree", { category: null, makeup: { materials: [material('Light', 62)] } }, [], 496, 'model', []],
    ["but not that of a machine's casing", { makeup: { materials: [STEEL] } }, [], 500, 'model', ['stated-weight']],
    ["the author's override beats that", { makeup: { materials: [STEEL] }, stated: { override: { mass: 90, centre: null } } }, [], 90, 'model', ['mass-override']],
    ['an override may be nothing', { stated: { override: { mass: 0, centre: null } } }, [], 0, 'model', ['mass-override']],
    ["the user's density beats that", { makeup: { materials: [STEEL] } }, [{ match: 'bar', density: 100 }], 800, 'user', ['weight-differs', 'envelope'], [500, 800]],
    ["the user's mass beats that", { makeup: { materials: [STEEL] } }, [{ match: 'bar', density: 100 }, { match: 'equip', mass: 700 }], 700, 'user', ['given-mass', 'weight-differs', 'loose-row'], [500, 700]],
    ['but a row for a category gives way to a heavier stated weight', {}, [{ match: 'equip', mass: 70 }], 500, 'model', ['weight-differs'], [70, 500]],
    ['a type beats a category', {}, [{ match: 'equipment', mass: 70 }, { match: 'air handler: large', mass: 60 }], 60, 'user', ['given-mass', 'weight-differs'], [60, 500]],
    ['an id beats all', {}, [{ match: 'Air handler: Large', mass: 60 }, { match: '2aB', density: 2 }], 16, 'user', ['weight-differs', 'envelope'], [16, 500]],
    ['an id in another case is another id', {}, [{ match: '2Ab', mass: 2 }], 500, 'model', ['stated-weight']],
    ['without an external id, the model and id serve', { externalId: null }, [{ match: 'Model #1', mass: 3 }], 3, 'user', ['given-mass', 'weight-differs'], [3, 500]],
  ])('%s', async (_, more, densities, mass, densitySource, notes, range = [mass, mass]) => {
    const [row] = await rowsOf([element(1, cube(2), 0, amended(unit, more))], { densities });
    expect(row).toMatchObject({ densitySource, notes, hostMass: 500 });
    expectNear([row.mass, row.density, ...row.massRange, ...row.centerOfGravity], [mass, mass / 8, ...range, 1, 1, 1], 1e-9);
  });

  test.each([19.2, 19_200_000])(
    'a stated weight of %d kg for 8 m³ is in another unit, and is not used',
    async (hostMass) => {
      const [row] = await rowsOf([element(1, cube(2), 0, { stated: { mass: hostMass } })]);
      expect(row).toMatchObject({ mass: null, hostMass });
    },
  );

  test('an overridden centre is the centre of gravity', async () => {
    const [row] = await rowsOf([
      element(1, cube(2), 0, {
        makeup: { materials: [STEEL] },
        stated: { override: { mass: null, centre: [0, 1, 2] } },
      }),
    ]);
    expect(row).toMatchObject({ centerOfGravity: [0, 1, 2], centroid: [1, 1, 1], notes: ['mass-override'] });
  });

  test('a rule that matches nothing is found', () => {
    const model = sourceModel({
      name: 'Model',
      elements: [element(1, cube(1), 0, { ...unit, makeup: { materials: [STEEL] } })],
    });
    const rules = ['2aB', 'BAR', 'air handler: large', 'element', 'timber', 'Large'].map((match) => ({
      match,
      density: 1,
    }));
    expect(unmatchedRules(rules, [model]).map(({ match }) => match)).toEqual(['timber', 'Large']);
  });
});

describe('doubt', () => {
  const { value, range } = assumedDensity('Concrete');

  test('an assumed density moves the centre of gravity of two cubes along the line between them', async () => {
    const totals = totalsOf(
      await entriesOf([
        element(1, cube(1), 0, { makeup: { materials: [STEEL] } }),
        element(2, cube(1, [6, 8, 0]), 0, { makeup: { materials: [material('Concrete')] } }),
      ]),
    );
    const along = (density) => (10 * density) / (7850 + density);
    expectNear(
      totals.massRange,
      range.map((density) => 7850 + density),
      1e-9,
    );
    expectNear(
      totals.centerOfGravityError,
      Math.max(...range.map((density) => Math.abs(along(density) - along(value)))),
      1e-9,
    );
    expect(totals.centerOfGravityError).toBeGreaterThan(0.01);
  });

  test('the solids of one material share a density, so their centre stays', async () => {
    const totals = totalsOf(
      await entriesOf([
        element(1, [...cube(1), ...cube(1, [5, 0, 0])], 0, { makeup: { materials: [material('Concrete')] } }),
      ]),
    );
    expectNear([...totals.massRange, totals.centerOfGravityError], [2 * range[0], 2 * range[1], 0], 1e-9);
  });

  test("a volume's error widens the range, and may lie at a face", async () => {
    const totals = totalsOf(
      await entriesOf([element(1, cube(2), 0, { makeup: { materials: [CONCRETE] }, meshing: { volumeError: 1 } })]),
    );
    expectNear([...totals.massRange, totals.centerOfGravityError], [7 * 2400, 9 * 2400, Math.sqrt(3) / 7], 1e-9);
  });
});

describe('a sandwich panel of 4 x 3, with an opening of 1 x 1', () => {
  const turn = compose(SURVEY, [1, 2, 3, 4], [1, 1, 1]);
  const triangles = [...box([0, 0, 0], [4, 3, 0.4]), ...flip(box([1.5, 1, 0], [2.5, 2, 0.4]))];
  const normal = turn.slice(8, 11);
  const start = normal.reduce((sum, value, axis) => sum + value * SURVEY[axis], 0);
  const panel = (core, more = {}) => {
    const layers = [[CONCRETE, 0.2], [core, 0.1], [null, 0.04], [CONCRETE, 0.06]].map(([of, thickness]) => ({ material: of, thickness, isAir: !of })); // prettier-ignore
    return element(1, [], 0, {
      parts: [partOf(triangles, turn)],
      makeup: { materials: [CONCRETE, core], layering: { normal, start, layers } },
      ...more,
    });
  };

  test('each layer has its volume and mass, air has none, and the centre of gravity follows their order', async () => {
    const [row] = await rowsOf([panel(FOAM)]);
    expectNear(
      row.layers.flatMap(({ volume, mass }) => [volume, mass]),
      [2.2, 5280, 1.1, 33, 0.44, 0, 0.66, 1584],
      1e-3,
    );
    expectNear(row.centerOfGravity, transformPoint(turn, [2, 1.5, (528 + 33 * 0.25 + 1584 * 0.37) / 6897]), 1e-6);
    expectNear(row.layers[1].centroid, transformPoint(turn, [2, 1.5, 0.25]), 1e-6);
    expect(row.notes).toEqual(['cavity']);
  });

  test('of one material throughout, the layers have the inertia of the whole', async () => {
    const whole = panel(CONCRETE);
    whole.makeup.layering.layers[2] = { material: CONCRETE, thickness: 0.04, isAir: false };
    const [cut, uncut] = await Promise.all(
      [whole, amended(whole, { makeup: { layering: null } })].map(async (each) => totalsOf(await entriesOf([each]))),
    );
    expectNear(cut.inertia.flat(), uncut.inertia.flat(), 1e-3);
  });

  test('an unknown core is named and leaves no mass, and a stated weight covers it', async () => {
    const [row, stated] = await rowsOf([
      panel(material('Mystery')),
      panel(material('Mystery'), { stated: { mass: 7000 } }),
    ]);
    // As stone, its 1.1 m³ would add nearly half to the 6,864 kg of the rest.
    expect(row).toMatchObject({ mass: null, notes: ['cavity'] });
    expect(row.layers[1]).toMatchObject({ material: 'Mystery', density: null, mass: null });
    expect(stated).toMatchObject({ mass: 7000, notes: ['cavity', 'stated-weight'] });
  });

  test('grouping by layer gives the volumes by material', async () => {
    const groups = groupEntries(
      await entriesOf([panel(FOAM), element(2, cube(1), 0, { makeup: { materials: [CONCRETE] } })]),
      ['layer'],
    );
    expect(groups.map(({ name }) => name)).toEqual(['Air', 'Cast', 'Foamy']);
    expectNear(
      groups.flatMap(({ totals }) => [totals.volume, totals.mass ?? 0]),
      [0.44, 0, 3.86, 3.86 * 2400, 1.1, 33],
      1e-3,
    );
  });

  test('layers are not stretched over a shape that is thicker', async () => {
    const [row] = await rowsOf([panel(FOAM, { parts: [partOf(box([0, 0, 0], [4, 3, 2]))] })]);
    expect([row.mass, row.notes.includes('thicker-than-layers')]).toEqual([null, true]);
  });
});

describe('steel displaces concrete', () => {
  const [block, bar] = [box([0, 0, 0], [2, 1, 1]), box([1, 0.2, 0.2], [3, 0.3, 0.3])];
  const made = (triangles, of) => ({ ...partOf(triangles), material: of });
  const mass = 1.99 * 2400 + 0.02 * 7850;
  const centre = [[1, 1.5, 2], [0.5, 0.25, 0.25], [0.5, 0.25, 0.25]].map(([a, b, c]) => (4800 * a - 24 * b + 157 * c) / mass); // prettier-ignore

  test.each([
    [
      'as two elements',
      [
        element(1, block, 0, { makeup: { materials: [CONCRETE] } }),
        element(2, bar, 0, { makeup: { materials: [STEEL] } }),
      ],
    ],
    [
      'as one',
      [
        element(1, [], 0, {
          parts: [made(block, CONCRETE), made(bar, STEEL)],
          makeup: { materials: [CONCRETE, STEEL] },
        }),
      ],
    ],
  ])('%s', async (_, elements) => {
    const { totals: whole } = await reportOn(elements, { net: true });
    expectNear(whole.netMass, mass, 1e-3);
    expectNear(whole.netCenterOfGravity, centre, 1e-4);
  });
});
