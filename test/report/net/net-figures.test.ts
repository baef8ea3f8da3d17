// Net figures of solids whose union can be worked out by hand, found exactly and by rays.
import { describe, expect, test } from 'vitest';
import { rowsToCsv } from '../../../src/exports/csv.ts';
import { compose, IDENTITY, translation } from '../../../src/geometry/maths/matrix.ts';
import { relocate } from '../../../src/report/datum.ts';
import { countOnce } from '../../../src/report/net/count-once.ts';
import { sharedAmong } from '../../../src/report/net/shared.ts';
import { totalsOf } from '../../../src/report/totals.ts';
import { element, entriesOf } from '../../support/models.ts';
import { expectNear, SURVEY } from '../../support/placements.ts';
import { box, cube, flip, meshOf, walls } from '../../support/shapes.ts';

const NO_STEPS = 0;

async function net(elements, steps = undefined, placement = IDENTITY) {
  const all = await entriesOf(elements);
  const shared = await sharedAmong(all, { together: () => IDENTITY, steps });
  const { entries } = countOnce(
    all.map((entry) => relocate(entry, () => placement)),
    shared,
    [],
    () => placement,
  );
  return { rows: entries.map(({ row }) => row), whole: totalsOf(entries) };
}

function expectExact({ netVolume, netCentroid, netVolumeError }, volume, centroid = netCentroid) {
  expect(netVolumeError).toBe(0);
  expectNear([netVolume, ...netCentroid], [volume, ...centroid], 1e-6);
}

function expectSampled({ netVolume, netCentroid, netVolumeError }, volume, centroid = netCentroid) {
  expect(netVolumeError).toBeGreaterThan(0);
  expect(netVolumeError).toBeLessThan(0.02 * volume);
  expectNear(netVolume, volume, netVolumeError);
  expectNear(netCentroid, centroid, 0.005);
}

const far = (offset) => SURVEY.map((value) => value + offset);
const PAIR = [cube(2, far(0)), cube(2, far(1))];

describe.each([
  ['exactly', undefined, expectExact],
  ['by rays', NO_STEPS, expectSampled],
])('%s', (_, steps, expectNet) => {
  test('within an element: 16 summed, 15 net', async () => {
    const { rows, whole } = await net([element(1, PAIR.flat())], steps);
    for (const figures of [rows[0], whole]) expectNet(figures, 15, far(1.5));
  });

  test('across elements, each of which keeps its own volume', async () => {
    const { rows, whole } = await net([element(1, PAIR[0]), element(2, PAIR[1])], steps);
    expectNet(whole, 15, far(1.5));
    expectExact(rows[0], 8, far(1));
  });

  test('repaired solids and bores take part', async () => {
    const square = (low, high) => [[low, low], [high, low], [high, high], [low, high]]; // prettier-ignore
    const tube = [...walls(square(0, 2), 2), ...flip(walls(square(0.5, 1.5), 2))];
    const L = walls([[0, 0], [2, 0], [4, 0], [4, 1], [1, 1], [1, 3], [0, 3]], 1); // prettier-ignore
    expectNet((await net([element(1, tube), element(2, L)], steps)).whole, 6 + 6 - 2.25);
  });

  test('a shape that is repeated, mirrored and scaled', async () => {
    const mesh = meshOf([...cube(2), ...cube(2, [1, 1, 1])]);
    const transforms = [IDENTITY, compose([3, 0, 0], [0, 0, 0, 1], [-1, 1, 1]), compose([9, 0, 0], [0, 0, 0, 1], [2, 2, 2])]; // prettier-ignore
    const elements = transforms.map((transform, id) => element(id, [], 0, { parts: [{ mesh, transform }] }));
    const { rows, whole } = await net(elements, steps);
    expectNet(rows[2], 120, [12, 3, 3]);
    // The first two make a pair of 3 x 2 x 2 bars that share 3 m³.
    expectNet(whole, 21 + 120);
  });

  test('elements that only touch need neither method', async () => {
    expectExact((await net([element(1, cube(1)), element(2, cube(1, [1, 0, 0]))], steps)).whole, 2, [1, 0.5, 0.5]);
  });
});

test('a shell that overlaps itself counts once, alone and in a total', async () => {
  // A strip that loops over itself on a unit square.
  const loop = walls([[0, 0], [3, 0], [3, 3], [1, 3], [1, -1], [2, -1], [2, 2], [2.5, 2], [2.5, 1], [0, 1]], 1); // prettier-ignore
  const { rows, whole } = await net([element(1, loop), element(2, box([-1, 0, 0], [0.5, 1, 1]))]);
  expectNear(rows[0].volume, 8.5, 1e-9);
  expectExact(rows[0], 7.5, [103 / 60, 1.1, 0.5]);
  expectExact(whole, 8.5);
});

test('a lobe that is inside out is material', async () => {
  // A bow tie: triangles of 4 and 1 m². The bar covers the smaller.
  const tie = walls([[0, -2], [3, 1], [3, -1], [0, 2]], 1); // prettier-ignore
  const { rows, whole } = await net([element(1, tie), element(2, box([2, -1, 0], [3, 1, 1]))]);
  expect(rows[0].notes).toContain('crossed-faces');
  expectNear([rows[0].netVolume, whole.netVolume], [5, 6], rows[0].volumeError);
  expectNear(whole.volume - whole.netVolume, 1, 1e-6);
});

test('a cavity across two solids stays empty, until another element fills it', async () => {
  const halves = [...box([0, 0, 0], [2, 3, 3]), ...box([2, -0.5, -0.5], [4, 3.5, 3.5]), ...flip(cube(1, [1.5, 1, 1]))];
  const { rows, whole } = await net([element(1, halves), element(2, box([1, 1, 1], [2, 2, 2]))]);
  expectExact(rows[0], 18 + 32 - 1);
  expectExact(whole, 18 + 32 - 0.5);
});

test('a pile of copies is one of them', async () => {
  const copies = Array.from({ length: 5 }, (_, id) => element(id, cube(1)));
  expectExact((await net(copies)).whole, 1, [0.5, 0.5, 0.5]);
});

test('the datum moves the net centroid, and changes nothing else', async () => {
  const elements = PAIR.map((triangles, id) => element(id, triangles));
  const [plain, moved] = [
    await net(elements, NO_STEPS),
    await net(elements, NO_STEPS, translation(...far(0).map((v) => -v))),
  ];
  expect(moved.whole.netVolume).toBe(plain.whole.netVolume);
  expectSampled(moved.whole, 15, [1.5, 1.5, 1.5]);
});

test('without a volume there is no net figure, and the error is the column after the notes', async () => {
  const sheet = cube(1).slice(0, 2);
  expect((await net([element(1, sheet)])).whole).toMatchObject({
    netVolume: null,
    netCentroid: null,
    netVolumeError: null,
  });
  const lines = rowsToCsv((await net([element(1, sheet), element(2, cube(1))])).rows)
    .trim()
    .split('\r\n');
  const column = lines[0].split(',').indexOf('Notes') + 1;
  expect(lines.map((line) => line.split(',')[column])).toEqual(['Net volume error (m³)', '', '0']);
});
