// Seeded heaps of solids that overlap, touch and repeat, cut and counted once. manifold-3d is the second method.
import loadManifold from 'manifold-3d';
import { expect, test } from 'vitest';
import { compose, transformPoint } from '../../../src/geometry/maths/matrix.ts';
import { element, reportOn } from '../../support/models.ts';
import { expectNear, random } from '../../support/placements.ts';
import { box, flip, mapPoints, polygon, prism } from '../../support/shapes.ts';

const library = await loadManifold();
library.setup();
const { Manifold, Mesh } = library;

const CATEGORIES = ['Floors', 'Walls', 'Columns'];
const ELL = [[0, 0], [2, 0], [2, 0.5], [0.5, 0.5], [0.5, 1.5], [0, 1.5]]; // prettier-ignore

/** Half of them lie on a grid, where faces and edges coincide, and the others are turned any way. */
function heapOf(seed) {
  const next = random(seed);
  const pick = (count) => Math.floor(count * next());
  return Array.from({ length: 9 }, (_, id) => {
    const size = [0, 1, 2].map(() => 0.5 * (1 + pick(4)));
    const shells = [
      [box([0, 0, 0], size)],
      [prism(ELL, size[2])],
      [prism(polygon(12, 0.6), size[2])],
      [box([0, 0, 0], [2, 2, 1.5]), flip(box([0.5, 0.5, 0.5], [1.5, 1.5, 1]))],
    ][pick(4)];
    const turn = next() < 0.5 ? [0, 0, 0, 1] : [0, 1, 2, 3].map(() => next() - 0.5);
    const place = compose(
      [0, 1, 2].map(() => 0.5 * pick(5)),
      turn,
      [1, 1, 1],
    );
    const placed = shells.map((triangles) =>
      mapPoints(triangles, (point) => transformPoint(place, point).map(Math.fround)),
    );
    const [outer, ...cavities] = placed.map((triangles, i) => manifoldOf(i > 0 ? flip(triangles) : triangles));
    return {
      source: element(id, placed.flat(), 0, { category: CATEGORIES[id % 3] }),
      solid: Manifold.difference([outer, ...cavities]),
    };
  });
}

function manifoldOf(triangles) {
  const vertProperties = new Float32Array(triangles.flat(2));
  const mesh = new Mesh({
    numProp: 3,
    vertProperties,
    triVerts: Uint32Array.from({ length: vertProperties.length / 3 }, (_, i) => i),
  });
  mesh.merge();
  return new Manifold(mesh);
}

const blockOf = (sides) => Manifold.cube([0, 1, 2].map((i) => sides[i + 3] - sides[i])).translate(sides.slice(0, 3));

const momentOf = (rows) =>
  [0, 1, 2].map((i) => rows.reduce((sum, { volume, centroid }) => sum + volume * centroid[i], 0));

const SEEDS = Array.from({ length: 12 }, (_, i) => i + 1);
const [BOX, HEIGHTS] = [[0.3, -0.2, 0, 2.5, 2.2, 3], [0.5, 1.3]]; // prettier-ignore

test.each(SEEDS)('heap %d: each has what those before it leave, and each pair what the two share', async (seed) => {
  const heap = heapOf(seed);
  const { entries, groups, totals, net } = await reportOn(
    heap.map(({ source }) => source),
    { priority: ['Columns'], groupBy: ['category'] },
  );
  let before = Manifold.union([]);
  for (const category of ['Columns', 'Floors', 'Walls']) {
    const own = Manifold.union(heap.filter(({ source }) => source.category === category).map(({ solid }) => solid));
    expectNear(
      groups.find(({ name }) => name === category)?.totals.netVolume ?? 0,
      own.subtract(before).volume(),
      1e-4,
    );
    before = before.add(own);
  }
  expectNear(
    [totals.netVolume, entries.reduce((sum, { row }) => sum + row.countedVolume, 0)],
    [before.volume(), before.volume()],
    1e-4,
  );
  expect(totals.netVolumeError).toBe(0);
  for (const [i, { solid }] of heap.entries()) {
    for (let j = 0; j < i; j++) {
      const listed = net.overlaps.find(({ findings }) => findings.every(({ element: { id } }) => id === i || id === j));
      const shared = solid.intersect(heap[j].solid).volume();
      expectNear(listed?.volume ?? 0, shared, 1e-4);
      if (shared < 1e-9) expect(listed).toBeUndefined();
    }
  }
});

test.each(SEEDS)('heap %d: pieces add up to the whole, and each band has its part of the union', async (seed) => {
  const heap = heapOf(seed);
  const elements = heap.map(({ source }) => source);
  const [whole, cut] = [await reportOn(elements), await reportOn(elements, { cutAt: HEIGHTS })];
  for (const { row } of whole.entries) {
    const pieces = cut.entries.map((entry) => entry.row).filter(({ id }) => id === row.id);
    expectNear(
      [pieces.reduce((sum, { volume }) => sum + volume, 0), ...momentOf(pieces)],
      [row.volume, ...momentOf([row])],
      1e-6,
    );
  }

  const { groups } = await reportOn(elements, { box: BOX, cutAt: HEIGHTS, net: true, groupBy: ['level'] });
  const levels = [BOX[2], ...HEIGHTS, BOX[5]];
  for (const [i, name] of ['Below 0.5 m', '0.5 to 1.3 m', 'Above 1.3 m'].entries()) {
    const within = heap.map(({ solid }) => solid.intersect(blockOf(BOX.with(2, levels[i]).with(5, levels[i + 1]))));
    const { volume, netVolume } = groups.find((group) => group.name === name)?.totals ?? { volume: 0, netVolume: 0 };
    expectNear(
      [volume, netVolume],
      [within.reduce((sum, solid) => sum + solid.volume(), 0), Manifold.union(within).volume()],
      1e-4,
    );
  }
});
