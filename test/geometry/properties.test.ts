// What must hold for any shape, on seeded random ones.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compose, determinant, transformPoint } from '../../src/geometry/maths/matrix.ts';
import { createAnalyser } from '../../src/geometry/measure.ts';
import { measureElement, measureElements } from '../../src/index.ts';
import { expectNear, random, shuffled } from '../support/placements.ts';
import * as s from '../support/shapes.ts';

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 20_260_101, numRuns: 100 });
const number = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
const triple = (item) => fc.tuple(item, item, item);
const seeds = fc.integer({ min: 1, max: 1e6 });

/** A lumpy ball, closed whatever the lumps. */
const blobs = fc
  .tuple(triple(number(-3, 3)), triple(number(1, 4)))
  .map(([centre, [a, b, c]]) =>
    s.mapPoints(s.sphere(1, 6), (p) =>
      p.map((v, axis) => centre[axis] + v * (1.5 + Math.sin(a * p[0] + b * p[1] + c * p[2]))),
    ),
  );
const factor = fc.tuple(number(0.1, 10), fc.boolean()).map(([size, mirror]) => (mirror ? -size : size));
const scales = fc.oneof(
  triple(factor),
  factor.map((size) => [size, size, size]),
);
const rotations = fc.tuple(number(-1, 1), number(-1, 1), number(-1, 1), number(0.1, 1));
const transforms = fc.tuple(triple(number(-1e6, 1e6)), rotations, scales).map((parts) => compose(...parts));

test('the tetrahedron sum agrees with the divergence formula', () => {
  check(blobs, (blob) => {
    const [result, expected] = [measureElement([s.partOf(blob)]), s.byDivergence(blob)];
    expect(result.status).toBe('closed');
    expectNear([result.volume, ...result.centroid], [expected.volume, ...expected.centroid], 1e-10);
  });
});

test('moving, turning, scaling and mirroring carry the centroid along and scale the volume', () => {
  check(blobs, transforms, (blob, transform) => {
    const [result, before] = [measureElement([s.partOf(blob, transform)]), s.byDivergence(blob)];
    expect(result.status).toBe('closed');
    expectNear(result.volume / before.volume / Math.abs(determinant(transform)), 1, 1e-10);
    expectNear(result.centroid, transformPoint(transform, before.centroid), 1e-8);
  });
});

test('reordering triangles, subdividing some and dealing them into parts changes nothing', () => {
  check(blobs, seeds, (blob, seed) => {
    const next = random(seed);
    const dealt = [[], [], []];
    for (const [a, b, c] of shuffled(blob, next)) {
      dealt[Math.floor(3 * next())].push(...(next() < 0.3 ? s.subdivide([[b, c, a]]) : [[c, a, b]]));
    }
    const [result, whole] = [dealt, [blob]].map((lists) => measureElement(lists.map((list) => s.partOf(list))));
    expect(result).toMatchObject({ status: 'closed', solids: 1 });
    expectNear([result.volume, result.area, ...result.centroid], [whole.volume, whole.area, ...whole.centroid], 1e-9);
  });
});

test('shared meshes give what each element gives alone', () => {
  const meshes = [s.cube(1), s.cube(1).slice(2), s.cube(1).slice(0, 2), s.flip(s.sphere(0.3, 4))].map((t) =>
    s.meshOf(t),
  );
  const elements = fc.array(fc.tuple(fc.subarray(meshes), fc.array(transforms, { minLength: 1, maxLength: 2 })), {
    maxLength: 12,
  });
  check(elements, (list) => {
    const placed = list.map(([chosen, matrices]) =>
      chosen.map((mesh, i) => ({ mesh, transform: matrices[i % matrices.length] })),
    );
    const all = [...placed, ...placed];
    const alone = placed.map((parts) => measureElement(parts));
    for (const results of [measureElements(all), all.map(createAnalyser())]) {
      results.forEach((result, i) => {
        const { status, notes, solids, volume, area, centroid } = alone[i % alone.length];
        expect(result).toMatchObject({ status, notes, solids });
        expectNear([result.volume / volume || 1, result.area / area || 1], [1, 1], 1e-9);
        expectNear(result.centroid ?? [], centroid ?? [], 1e-7);
      });
    }
  });
});

test('arbitrary triangles give a status and finite figures', () => {
  const corner = triple(fc.integer({ min: 0, max: 2 }));
  check(fc.array(triple(corner), { minLength: 1, maxLength: 60, size: 'max' }), (triangles) => {
    const { status, volume, volumeError, area, centroid } = measureElement([s.partOf(triangles)]);
    expect(status).not.toBe('failed');
    expect([volume, volumeError, area, centroid].flat().filter((v) => v !== null && !Number.isFinite(v))).toEqual([]);
  });
});
