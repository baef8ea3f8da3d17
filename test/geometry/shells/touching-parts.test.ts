// Solids that share edges and faces, each a part of its own, with faces flipped and cut finer at random.
import { expect, test } from 'vitest';
import { createAnalyser } from '../../../src/geometry/measure.ts';
import { unpackBodies } from '../../../src/geometry/moments/bodies.ts';
import { expectNear, random } from '../../support/placements.ts';
import * as s from '../../support/shapes.ts';

const CORNERS = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 1]]; // prettier-ignore

function damagedCubes(seed) {
  const next = random(seed);
  const sometimes = (chance, change) => (face) => (next() < chance ? change(face) : face);
  const cubeAt = (low) =>
    s.boxFaces(
      low,
      low.map((value) => value + 1),
    );
  return CORNERS.map((low) => s.partOf(cubeAt(low).map(sometimes(0.3, s.subdivide)).flatMap(sometimes(0.4, s.flip))));
}

test('they are told apart and repaired, and keep their numbers', () => {
  for (let seed = 1; seed <= 100; seed++) {
    const result = createAnalyser()(damagedCubes(seed));
    expect(result.status).toBe('repaired');
    expectNear([result.volume, ...result.centroid], [4, 1, 1, 0.75], 1e-9);
    for (const { part, centroid, volume } of unpackBodies(result.bodies))
      if (Math.abs(volume - 1) < 1e-9)
        expectNear(
          centroid,
          CORNERS[part].map((value) => value + 0.5),
          1e-9,
        );
  }
});
