// Large meshes take paths of their own through welding and splitting.
import { expect, test } from 'vitest';
import { measureElement } from '../../src/index.ts';
import { expectNear, random, shuffled } from '../support/placements.ts';
import * as s from '../support/shapes.ts';

test('a large ring that lacks a triangle, among many cubes, in any order', () => {
  const ring = s.torus(3, 1, 135);
  const cubes = Array.from({ length: 30 }, (_, i) => s.cube(1, [5 + 2 * i, 0, 0])).flat();
  const { volume, centroid } = s.byDivergence([...ring, ...cubes]);
  const open = [...ring.slice(1), ...cubes];
  for (const triangles of [open, shuffled(open, random(1))]) {
    const result = measureElement([s.partOf(triangles)]);
    expect(result).toMatchObject({ status: 'repaired', notes: ['capped'], solids: 31 });
    expectNear([result.volume, ...result.centroid], [volume, ...centroid], 1e-8);
  }
});

test('a solid after many triangles that share no vertex', () => {
  const leaf = (x, y) => [[x, y, -5], [x + 0.01, y, -5], [x, y + 0.01, -5]]; // prettier-ignore
  const leaves = Array.from({ length: 34_000 }, (_, i) => leaf((i % 200) / 50, Math.floor(i / 200) / 50));
  const result = measureElement([s.partOf([...leaves, ...s.cube(2)])]);
  expect(result).toMatchObject({ status: 'estimated', notes: ['loose-sheets'], solids: 1 });
  expectNear([result.volume, result.area], [8, 24 + 34_000 * 5e-5], 1e-6);
});
