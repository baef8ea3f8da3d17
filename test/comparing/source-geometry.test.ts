// What a source knows of its own geometry: its doubt, its true arcs, and the volume that circles bound.
import { describe, expect, test } from 'vitest';
import { element, entriesOf, rowsOf } from '../support/models.ts';
import { expectNear } from '../support/placements.ts';
import { box, cube, polygon, polygonArea, prism } from '../support/shapes.ts';

const causes = async (...args) => (await rowsOf(...args)).map(({ verdict, cause }) => cause ?? verdict);

describe('doubt', () => {
  test('makes a volume estimated, and scales with the unit', async () => {
    const elements = [element(1, cube(2), 0, { meshing: { volumeError: 0.5 } }), element(2, cube(2))];
    expect(await rowsOf(elements)).toMatchObject([
      { status: 'estimated', volumeError: 0.5 },
      { status: 'closed', volumeError: 0 },
    ]);
    expectNear((await rowsOf(elements, { modelUnits: 'cm' }))[0].volumeError, 0.5e-6, 1e-18);
  });

  test('gives no error to a row without a volume', async () => {
    const sheet = element(1, cube(2).slice(0, 1), 0, { meshing: { volumeError: 0.5 } });
    expect(await rowsOf([sheet])).toMatchObject([{ status: 'surface', volumeError: null }]);
  });
});

test('a mesh with the volume of its true arcs gets no faceting estimate', async () => {
  const column = element(1, prism(polygon(12, 1), 5), 5 * Math.PI, { meshing: { hasTrueArcs: true } });
  const [{ row, finding }] = await entriesOf([column]);
  expect([row.verdict, finding.examination.faceting]).toEqual(['differs', null]);
});

describe("the host's prisms", () => {
  /** Has the volume of a round column of radius 1. */
  const column = (id, height, host) =>
    element(id, box([0, 0, 0], [Math.PI, 1, height]), host, {
      meshing: { hasTrueArcs: true, roundVolume: Math.PI * height },
    });

  test.each([8, 12, 16])('of %i sides are named', async (sides) => {
    const [row] = await rowsOf([column(1, 1.2345, 1.2345 * polygonArea(sides, 1))]);
    expect([row.cause, row.reason]).toEqual(['faceting', expect.stringMatching(`host.* ${sides} sides`)]);
  });

  test('make a hole smaller, and only that way', async () => {
    const gain = Math.PI - polygonArea(8, 1);
    const plate = (id, host) => element(id, cube(2), host, { meshing: { hasTrueArcs: true, roundVolume: -Math.PI } });
    expect(await causes([plate(1, 8 + gain), plate(2, 8 - gain)])).toEqual(['faceting', 'differs']);
  });

  test('must fit tightly', async () => {
    const hosts = [polygonArea(10, 1), 1.001 * polygonArea(8, 1)];
    expect(await causes(hosts.map((host, id) => column(id, 1, host)))).toEqual(['differs', 'differs']);
  });

  test('may fit with rounding, and then say so', async () => {
    // The octagon has 0.0495 m³, and the circle 0.0550 m³.
    const [row] = await rowsOf([column(1, 0.0175, 0.049)]);
    expect([row.cause, row.reason]).toEqual(['faceting', expect.stringMatching(/ 8 sides.*rounding/)]);
  });

  test("follow the user's unit", async () => {
    expect(await causes([column(1, 1, polygonArea(8, 0.3048) * 0.3048)], { modelUnits: 'ft' })).toEqual(['faceting']);
  });

  test('are not named where the host measures the true circles of the rest', async () => {
    const only = [column(1, 5, 5 * polygonArea(8, 1))];
    const others = (area) => [1.1, 1.2, 1.3, 1.4, 1.5].map((height, i) => column(100 + i, height, area * height));
    expect(await causes([...only, ...others(polygonArea(12, 1))], { only })).toEqual(['faceting']);
    expect(await causes([...only, ...others(Math.PI)], { only })).toEqual(['differs']);
  });
});
