// Small edits to large and symmetric elements, each saved in a way of its own. None may be missed, and none invented.
import { expect, test } from 'vitest';
import { compose, multiply, transformPoint, translation } from '../../src/geometry/maths/matrix.ts';
import { triangulate } from '../../src/geometry/maths/triangulate.ts';
import { boxHolds, pointAt } from '../../src/geometry/maths/vector.ts';
import { changePhrases } from '../../src/revisions/summary/sentences.ts';
import { element } from '../support/models.ts';
import { random, shuffled } from '../support/placements.ts';
import { changesIn, diffBetween, placed } from '../support/revisions.ts';
import { box, flip, mapPoints, meshOf, polygon, polygonArea, sphere, subdivide, walls } from '../support/shapes.ts';

const rectangle = (x, y, width, depth) => [[x, y], [x + width, y], [x + width, y + depth], [x, y + depth]]; // prettier-ignore
const about = (angle) => ([x, y]) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)]; // prettier-ignore
const circle = (sides, radius, [x, y] = [0, 0]) => polygon(sides, radius).map(([u, v]) => [x + u, y + v]);

/** Outline and holes all run counter-clockwise. */
function plate(height, outline, ...holes) {
  const loops = [outline, ...holes.map((hole) => hole.toReversed())];
  const points = loops.flat().flatMap(([x, y]) => [x, y, height]);
  let next = 0;
  const corners = triangulate(
    points,
    loops.map((loop) => loop.map(() => next++)),
  );
  const top = Array.from({ length: corners.length / 3 }, (_, t) =>
    [0, 1, 2].map((k) => pointAt(points, corners[3 * t + k])),
  );
  return [...top, ...flip(mapPoints(top, ([x, y]) => [x, y, 0])), ...loops.flatMap((loop) => walls(loop, height))];
}

const Z = [[-0.1, -0.15], [0.002, -0.15], [0.002, 0.146], [0.1, 0.146], [0.1, 0.15], [-0.002, 0.15], [-0.002, -0.146], [-0.1, -0.146]]; // prettier-ignore
const mirrored = (triangles) => flip(mapPoints(triangles, ([x, y, z]) => [-x, y, z]));
const bolts = (count, angle) => polygon(count, 0.1).map((at) => circle(16, 0.011, at).map(about(angle)));
const arc = (steps, radius) => Array.from({ length: steps + 1 }, (_, i) => about(i / steps)([radius, 0]));
const curvedWall = (steps, radius, thickness = 0.2) =>
  plate(3, [...arc(steps, radius + thickness), ...arc(steps, radius).reverse()]);

/** Each gives an element before and after, and for some a point that has changed. `n` is from 0 to 1. */
const EDITS = {
  'a shaft moves': (n, size = 20 + 180 * n, step = 0.002 + n * n) => [
    ...[0, step].map((x) => plate(0.25, rectangle(0, 0, size, size), rectangle(7 + x, 9, 0.5, 0.5))),
    [7, 9.25, 0.1],
  ],
  'an edge moves by 2 mm': (n, size = 20 + 180 * n) => [
    ...[0, 0.002].map((more) => plate(0.25, rectangle(0, 0, size + more, 40))),
    [size, 20, 0.1],
  ],
  'a hole of 10 mm is drilled': (n, slab = rectangle(0, 0, 60, 40)) => [
    plate(0.25, slab),
    plate(0.25, slab, circle(12, 0.005, [5 + 50 * n, 9])),
    [5 + 50 * n, 9, 0.1],
  ],
  'a notch is 2 mm deeper': (n) =>
    [0.1, 0.102].map((depth) =>
      plate(9 + 9 * n, [
        [0, 0],
        [30, 0],
        [30, 0.3],
        [15.1, 0.3],
        [15.1, 0.3 - depth],
        [15, 0.3 - depth],
        [15, 0.3],
        [0, 0.3],
      ]),
    ),
  'bolt holes are turned': (n, count = 3 + Math.floor(6 * n)) =>
    [0, 0.03 + n / 3].map((angle) => plate(0.02, rectangle(-0.3, -0.2, 0.6, 0.4), ...bolts(count, angle))),
  'a flange is turned': (n) =>
    [0, 0.03 + n].map((angle) => plate(0.02, circle(48, 0.2).map(about(angle)), ...bolts(4, angle))),
  'a purlin is mirrored': (n) => [plate(2 + 10 * n, Z), mirrored(plate(2 + 10 * n, Z))],
  'a column is 2 mm wider': (n, radius = 0.1 + n / 2) => [
    plate(3, circle(12, radius)),
    plate(3, circle(12 + 4 * Math.floor(9 * n), radius + 0.002)),
  ],
  'a hole moves in a round column': (n) =>
    [0, 0.002 + n / 50].map((x) => plate(3, circle(12, 0.5), circle(24, 0.05, [0.2 + x, 0]))),
  'a curved wall is 2 mm thicker': (n) => [curvedWall(8, 5 + 5 * n), curvedWall(16, 5 + 5 * n, 0.202)],
  'an octagon becomes round': (n) => [8, 32].map((sides) => plate(3, circle(sides, 0.1 + n / 5))),
};

const NO_EDITS = {
  'a slab with a shaft': (n) => Array(2).fill(EDITS['a shaft moves'](n)[0]),
  'a flange that is turned by a bolt': (n, count = 3 + Math.floor(6 * n)) =>
    [0, (2 * Math.PI) / count].map((angle) => plate(0.02, circle(32, 0.2).map(about(angle)), ...bolts(count, angle))),
  'a symmetric plate that is mirrored': (n, own = plate(0.01 + n, rectangle(-1, 0, 2, 3), circle(16, 0.1, [0, 1]))) => [
    own,
    mirrored(own),
  ],
  'a column with other facets': (n) =>
    [10 + Math.floor(10 * n), 64].map((sides) => plate(3, circle(sides, 0.05 + n / 2))),
  'a pipe with other facets': (n) =>
    [12, 20 + Math.floor(30 * n)].map((sides) => plate(6, circle(sides, 0.2), circle(sides, 0.17))),
  'a round hole with other facets': (n) =>
    [12, 36].map((sides) => plate(0.25, rectangle(0, 0, 60, 40), circle(sides, 0.05 + n / 3, [9, 9]))),
  'a curved wall with other facets': (n) => [8, 11 + Math.floor(20 * n)].map((steps) => curvedWall(steps, 5 + 5 * n)),
  'two blocks that meet elsewhere': (n) =>
    [1, 2 + n].map((x) => [...box([0, 0, 0], [x, 1, 1]), ...box([x, 0, 0], [5, 1, 1])]),
  'a mullion that has lost an end': (n, own = box([0, 0, 0], [0.05, 0.1, 1 + n])) => [own, own.slice(2)],
};

const turn = (next, origin) =>
  compose(
    origin,
    [next(), next(), next(), next()].map((v) => v - 0.5),
    [1, 1, 1],
  );

/** Divided anew, in another order, and with the placement in the points, as float32 or not. */
function saved(triangles, placement, next, isDivided = next() < 0.5) {
  const own = shuffled(isDivided ? subdivide(triangles) : triangles, next);
  const part =
    next() < 0.5
      ? { mesh: meshOf(own, next() < 0.5 ? Float32Array : Float64Array), transform: placement }
      : {
          mesh: meshOf(
            mapPoints(own, (point) => transformPoint(placement, point)),
            Float32Array,
          ),
        };
  return { ...element(1, [], 0, { externalId: 'kept' }), parts: [part] };
}

const SEEDS = Array.from({ length: Number(process.env.BIM_CENTROID_SEEDS ?? 6) }, (_, seed) => seed + 1);
const drawn = (seed, make) => {
  const next = random(97 * seed);
  return { next, placement: turn(next, [50 * next(), 50 * next(), 9 * next()]), shapes: make(next()) };
};

test.each(Object.entries(EDITS))('it is a change, with a place, when %s', async (_, make) => {
  for (const seed of SEEDS) {
    const {
      next,
      placement,
      shapes: [before, after, point],
    } = drawn(seed, make);
    const diff = await diffBetween([saved(before, placement, next)], [saved(after, placement, next)]);
    expect([seed, changesIn(diff)]).toEqual([seed, ['changed by id: Element 1']]);
    const at = point && transformPoint(placement, point);
    expect([seed, diff.changes[0].places.some(({ box }) => !at || boxHolds(box, [...at, ...at], 0.003))]).toEqual([
      seed,
      true,
    ]);
  }
});

test.each(Object.entries(EDITS))('it is more than a move when %s on the way', async (name, make) => {
  // What is only turned or mirrored has indeed only moved.
  const expected = /flange|purlin/.test(name) ? 'moved' : 'changed';
  for (const seed of SEEDS.slice(0, SEEDS.length / 2)) {
    const {
      next,
      placement,
      shapes: [before, after],
    } = drawn(seed, make);
    const elsewhere = seed % 2 ? multiply(translation(3, 0, 0), placement) : turn(next, [70, 0, 0]);
    const diff = await diffBetween([saved(before, placement, next)], [saved(after, elsewhere, next)]);
    expect([seed, changesIn(diff)]).toEqual([seed, [`${expected} by id: Element 1`]]);
  }
});

test.each(Object.entries(NO_EDITS))('nothing has changed in %s', async (name, make) => {
  for (const seed of SEEDS) {
    const { next, placement, shapes } = drawn(seed, make);
    // A corner in the middle of a facet is not on its curve.
    const [before, after] = shapes.map((shape) => [
      saved(shape, placement, next, /facets|flange/.test(name) ? false : undefined),
    ]);
    expect([seed, changesIn(await diffBetween(before, after))]).toEqual([seed, []]);
  }
});

test.each(Object.entries(EDITS))(
  'what is only carried off and turned has moved: the element in which %s',
  async (_, make) => {
    for (const seed of SEEDS.slice(0, SEEDS.length / 2)) {
      const {
        next,
        placement,
        shapes: [shape],
      } = drawn(seed, make);
      const diff = await diffBetween([saved(shape, placement, next)], [saved(shape, turn(next, [70, 0, 0]), next)]);
      expect([seed, changesIn(diff)]).toEqual([seed, ['moved by id: Element 1']]);
    }
  },
);

test('a ball with finer facets has not changed, and a larger one has', async () => {
  const ball = (radius, steps) => [element(1, sphere(radius, steps), 0, { externalId: 'kept' })];
  expect(changesIn(await diffBetween(ball(0.2, 16), ball(0.2, 24)))).toEqual([]);
  expect(changesIn(await diffBetween(ball(0.2, 16), ball(0.202, 24)))).toEqual(['changed by id: Element 1']);
});

const [CONCRETE, WOOL] = [
  { name: 'Concrete', density: 2400 },
  { name: 'Wool', density: 40 },
];
const phrasesOf = async (before, after, choices) =>
  (await diffBetween([before], [after], choices)).changes.flatMap((change) => changePhrases(change, 'm'));
const layersOf = (...layers) => layers.map(([material, thickness]) => ({ material, thickness, isAir: false }));
const MOVED_LAYERS = ['its layers or materials have changed places'];

test('layers that change places are a change, though their amounts and centre stay, and the same ones from the other side are not', async () => {
  const wall = (way, ...layers) =>
    element(1, box([0, 0, 0], [5, 0.3, 3]), 0, {
      makeup: {
        materials: [WOOL, CONCRETE],
        layering: {
          normal: [0, way, 0],
          start: null,
          layers: layersOf(...layers),
        },
      },
    });
  const sandwich = wall(1, [CONCRETE, 0.05], [WOOL, 0.2], [CONCRETE, 0.05]);
  const swapped = wall(1, [WOOL, 0.1], [CONCRETE, 0.1], [WOOL, 0.1]);
  expect(await phrasesOf(sandwich, swapped)).toEqual(MOVED_LAYERS);
  expect(await phrasesOf(sandwich, swapped, { material: ['concrete'] })).toEqual(MOVED_LAYERS);
  expect(await phrasesOf(sandwich, placed(swapped, translation(0.05, 0, 0)))).toEqual([
    ...MOVED_LAYERS,
    'moved X +50 mm',
  ]);
  expect(
    await phrasesOf(wall(1, [CONCRETE, 0.1], [WOOL, 0.2]), wall(-1, [WOOL, 0.15], [WOOL, 0.05], [CONCRETE, 0.1])),
  ).toEqual([]);
});

test('a take-off of one layer sees an opening that has moved in a large wall', async () => {
  const layers = layersOf([CONCRETE, 0.2], [WOOL, 0.1]);
  const makeup = { materials: [CONCRETE, WOOL], layering: { normal: [0, 0, 1], start: 0, layers } };
  const wall = (x) => element(1, plate(0.3, rectangle(0, 0, 17, 3), rectangle(x, 0.5, 1, 2)), 0, { makeup });
  expect(await phrasesOf(wall(5), wall(5.003), { material: ['concrete'] })).toEqual([
    expect.stringMatching(/material added at \(5.00/),
  ]);
});

test('what is carried off and drilled is told as both', async () => {
  const slab = (...holes) => element(1, plate(0.2, rectangle(0, 0, 8, 8), ...holes), 0, { externalId: 'kept' });
  expect((await phrasesOf(slab(), placed(slab(rectangle(2, 2, 0.1, 0.1)), translation(0.7, 0, 0)))).slice(1)).toEqual([
    'material removed at (2.750, 2.050, 0.100), over about 0.100 × 0.100 × 0.200 m',
    'moved X +700 mm',
  ]);
});

test.each([12, 24, 64])('a true circle has not changed where it is drawn with %i sides', async (sides) => {
  const ofTrueArea = circle(48, 0.3 * Math.sqrt(Math.PI / polygonArea(48, 1)));
  const round = element(1, plate(3, ofTrueArea), 0, { meshing: { hasTrueArcs: true } });
  expect(await phrasesOf(round, element(1, plate(3, circle(sides, 0.3))))).toEqual([]);
});

test('a thin layer that float32 has rounded is no change', async () => {
  const layers = layersOf([WOOL, 0.003], [CONCRETE, 0.3]);
  const makeup = { materials: [CONCRETE, WOOL], layering: { normal: [0, 1, 0], start: 90.1, layers } };
  const wall = (Type) => ({
    ...element(1, [], 0, { makeup }),
    parts: [{ mesh: meshOf(box([0, 90.1, 0], [5, 90.403, 3]), Type) }],
  });
  expect(await phrasesOf(wall(Float64Array), wall(Float32Array))).toEqual([]);
});

test('solids that exchange their materials are a change', async () => {
  const row = (...materials) => ({
    ...element(1, [], 0, { makeup: { materials: [CONCRETE, WOOL] } }),
    parts: materials.map((material, x) => ({ mesh: meshOf(box([2 * x, 0, 0], [2 * x + 1, 1, 1])), material })),
  });
  expect(await phrasesOf(row(CONCRETE, WOOL, WOOL, CONCRETE), row(WOOL, CONCRETE, CONCRETE, WOOL))).toEqual(
    MOVED_LAYERS,
  );
});
