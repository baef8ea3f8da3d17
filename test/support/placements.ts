// The placements that shapes are tested under, with seeded random numbers and a check for nearness.
import { expect } from 'vitest';
import { compose, transformPoint } from '../../src/geometry/maths/matrix.ts';
import { mapPoints, meshOf } from './shapes.ts';

export const SURVEY = [512_345.678, 5_403_210.987, 312.345];

const turned = (rotation, origin = [0, 0, 0]) => compose(origin, rotation, [1, 1, 1]);
const baked = (triangles, matrix, Type) => [
  {
    mesh: meshOf(
      mapPoints(triangles, (p) => transformPoint(matrix, p)),
      Type,
    ),
  },
];

/** Ways in which one shape may arrive: [name, its map into the model, parts for its triangles, precision]. */
export const PLACEMENTS = [
  ['as built', turned([0, 0, 0, 1]), baked, 1e-12],
  ['turned', turned([0.3, -0.5, 0.2, 0.8]), baked, 1e-12],
  ['turned, in float32', turned([0.7, 0.1, -0.4, 0.3], [3.3, -1.7, 0.9]), (t, m) => baked(t, m, Float32Array), 2e-6],
  ['at survey coordinates', turned([-0.2, 0.9, 0.4, 0.1], SURVEY), baked, 1e-8],
  [
    'mirrored to survey coordinates',
    compose(SURVEY, [1, 2, 3, 4], [1, -1, 1]),
    (t, m) => [{ mesh: meshOf(t), transform: m }],
    1e-8,
  ],
];

export function expectNear(actual, expected, within) {
  expect(actual).not.toBeNull();
  const found = [actual].flat();
  const differences = [expected].flat().map((value, i) => Math.abs(found[i] - value));
  expect(Math.max(...differences), `${actual} should be ${expected}`).toBeLessThanOrEqual(within);
}

/** A seeded source of numbers from 0 to 1 (Park and Miller's). */
export function random(seed) {
  let state = (seed * 7919 + 104_729) % 2_147_483_647;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

export const shuffled = (items, next) =>
  items
    .map((item) => [next(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);
