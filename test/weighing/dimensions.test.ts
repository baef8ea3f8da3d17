// The user's masses per length and per area, on shapes whose length and face are plain.
import { describe, expect, test } from 'vitest';
import { compose, IDENTITY } from '../../src/geometry/maths/matrix.ts';
import { expectNear, SURVEY } from '../support/placements.ts';
import { box, boxFaces, partOf, prism, sphere, torus } from '../support/shapes.ts';
import { SOLIDS } from '../support/solids.ts';
import { block, rod, rowOfOne, thing, tube } from '../support/weighing.ts';

const shapeOf = (name) => Object.fromEntries(SOLIDS)[name].triangles;
// prettier-ignore
const H_SECTION = [[0, 0], [300, 0], [300, 19], [155, 19], [155, 281], [300, 281], [300, 300], [0, 300], [0, 281], [145, 281], [145, 19], [0, 19]]
  .map((corner) => corner.map((mm) => mm / 1000));
const [PER_LENGTH, PER_AREA] = [{ massPerLength: 10 }, { massPerArea: 10 }];

describe.each([
  ['square to the axes', IDENTITY],
  ['askew at survey coordinates', compose(SURVEY, [1, 2, 3, 4], [1, 1, 1])],
])('%s', (_, transform) => {
  const rowOf = (triangles, amount, more = {}) =>
    rowOfOne(thing('Things', [], [], { parts: [partOf(triangles, transform)], ...more }), [
      { match: 'Things', ...amount },
    ]);

  // prettier-ignore
  test.each([
    ['a rod has its length', rod(0.1, 3), PER_LENGTH, 3],
    ['a tube has its length', tube(0.1, 0.09, 3), PER_LENGTH, 3],
    ['a section has its length', shapeOf('an I-beam'), PER_LENGTH, 6],
    ['two bars have the length of both', [...block(0.02, 0.02, 4), ...box([1, 0, 0], [1.02, 0.02, 4])], PER_LENGTH, 8],
    ['a stated length that does not fit is passed over', rod(0.1, 3), PER_LENGTH, 3, { stated: { length: 3000 } }],
    ['a stub of a section has its length, though it is deeper', prism(H_SECTION, 0.15), PER_LENGTH, 0.15],
    ['and so has one that is a little longer', prism(H_SECTION, 0.4), PER_LENGTH, 0.4],
    ['and a disc', rod(0.3, 0.05), PER_LENGTH, 0.05],
    ['a flat with a mitre has the length that it is cut from', prism([[0, 0], [0.65, 0], [0.55, 0.1], [0, 0.1]], 0.01), PER_LENGTH, 0.65],
    ['a block has the length that it states', block(0.3, 0.2, 0.1), PER_LENGTH, 0.1, { stated: { length: 0.1 } }],
    ['a slab has one face', block(4, 3, 0.2), PER_AREA, 12],
    ['a gable has one face', prism([[0, 0], [6, 0], [3, 2]], 0.2), PER_AREA, 6],
    ['an opening is no part of a face', shapeOf('a slab with an opening'), PER_AREA, 16 - 2.25],
    ['two panes have the face of one', [...block(2, 1, 0.004), ...box([0, 0, 0.02], [2, 1, 0.024])], PER_AREA, 2],
    ['a surface has its area', boxFaces([0, 0, 0], [4, 3, 1])[4], PER_AREA, 12],
  ])('%s', async (_, triangles, amount, size, more = {}) => {
    const row = await rowOf(triangles, amount, more);
    expectNear([row.mass, ...row.massRange], Array(3).fill(10 * size), 5e-3 * size + 0.04);
    expect(row.densitySource).toBe('user');
    expect(row.notes).toContain('given-mass');
    expect(row.notes).not.toContain('envelope');
  });

  test.each([
    ['a ring', 'no-length', torus(1, 0.05, 24), PER_LENGTH],
    ['a block', 'no-length', block(0.3, 0.2, 0.1), PER_LENGTH],
    ['a ball', 'no-face', sphere(1, 8), PER_AREA],
  ])('%s has no mass, with the note %s', async (_, note, triangles, amount) => {
    const row = await rowOf(triangles, amount);
    expect(row.mass).toBeNull();
    expect(row.notes).toContain(note);
  });
});
