// Causes that would fit by chance are not named, and a cause that leans on rounding says so.
import { describe, expect, test } from 'vitest';
import { element, rowsOf } from '../support/models.ts';
import { box, cube, polygon, polygonArea, prism } from '../support/shapes.ts';

const causes = async (...args) => (await rowsOf(...args)).map(({ verdict, cause }) => cause ?? verdict);
const SIDES = [1.1, 1.2, 1.3, 1.4, 1.5, 1.6];

/** Cubes whose host volumes are so many times their true ones. */
const cubes = (factor) => SIDES.map((side, i) => element(100 + i, cube(side, [-5, -5, -5]), factor * side ** 3));

describe('clipped', () => {
  const viewBox = [-10, -10, -10, 2, 10, 10];
  const walls = (factor) => [1, 2].map((id) => element(id, box([0, id, 0], [2, id + 0.5, id]), factor * id));

  test('a model in a wrong unit is not cropped', async () => {
    const rows = await rowsOf(walls(1), { viewBox, modelUnits: 'ft' });
    expect(rows.map(({ cause, notes }) => [cause, notes])).toEqual(Array(2).fill(['units', []]));
  });

  test('to fall short on the box proves nothing where solids away from it fall short too', async () => {
    const only = walls(1.2345);
    expect(await causes([...only, ...cubes(1)], { viewBox, only })).toEqual(['clipped', 'clipped']);
    expect(await causes([...only, ...cubes(1.2345)], { viewBox, only })).toEqual(['differs', 'differs']);
  });
});

describe('split', () => {
  const wall = (id, x, y) => element(id, box([x, y, 0], [x + 5, y + 0.2, 3]), 6);

  test('two repeats are no halves where every host volume is doubled', async () => {
    const only = [wall(1, 0, 0), wall(2, 6, 0)];
    expect(await causes([...only, ...cubes(1)], { only })).toEqual(['split', 'split']);
    expect(await causes([...only, ...cubes(2)], { only })).toEqual(['differs', 'differs']);
  });

  test('equal walls that face each other are repeats', async () => {
    expect(await causes([wall(1, 0, 0), wall(2, 0, 4)])).toEqual(['differs', 'differs']);
  });
});

describe('faceting', () => {
  const column = (id, height, host) => element(id, prism(polygon(12, 1), height), host);

  test('is not named where the host measures the facets of the other curved elements', async () => {
    const only = [column(1, 5, 5 * Math.PI)];
    const others = (area) => SIDES.map((height, i) => column(100 + i, height, area * height));
    expect(await causes([...only, ...others(Math.PI)], { only })).toEqual(['faceting']);
    expect(await causes([...only, ...others(polygonArea(12, 1))], { only })).toEqual(['differs']);
  });

  test('the reason says when it fits only with rounding', async () => {
    // The round column has 0.0459 m³, which is written as 0.05. Its mesh has 0.0438 m³.
    const [rounded] = await rowsOf([column(1, 0.0146, 0.05)]);
    const [exact] = await rowsOf([column(1, 0.0146, 0.0146 * Math.PI)]);
    expect([rounded.cause, exact.cause]).toEqual(['faceting', 'faceting']);
    expect(rounded.reason).toContain('rounding');
    expect(exact.reason).not.toContain('rounding');
  });
});

describe('gross', () => {
  test('a mesh with flat faces must equal the gross volume, not just come near it', async () => {
    expect(await causes([element(1, cube(2), 7.51234, { stated: { grossVolume: 8.05123 } })])).toEqual(['differs']);
  });

  test('facets and rounding may stand between the two', async () => {
    const column = element(1, prism(polygon(32, 1), 1), 2.81234, { stated: { grossVolume: Math.PI } });
    expect(await causes([column])).toEqual(['gross']);
    const [row] = await rowsOf([element(1, box([0, 0, 0], [1, 1, 0.804]), 0.75, { stated: { grossVolume: 0.8 } })]);
    expect([row.cause, row.reason]).toEqual(['gross', expect.stringContaining('rounding')]);
  });
});
