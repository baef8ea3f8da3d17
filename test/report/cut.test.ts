// What a piece has of its element's layers, weight and doubts, and what a take-off of some materials shares.
import { expect, test } from 'vitest';
import { element, reportOn } from '../support/models.ts';
import { box, mapPoints } from '../support/shapes.ts';
import { layeredSlab, material } from '../support/weighing.ts';

const closeTo = (value) => expect.closeTo(value, 3);
const [STONE, FOAM] = [material('Stone', 2000), material('Foam', 100)];
const SLAB = layeredSlab([[STONE, 0.2], [FOAM, 0.1]]); // prettier-ignore
const made = (id, corners, of, more = {}) =>
  element(id, box(corners.slice(0, 3), corners.slice(3)), 0, { makeup: { materials: [of] }, ...more });
const rowsOf = ({ entries }) => entries.map(({ row }) => row);

test('each layer is cut by itself', async () => {
  const [low, high] = rowsOf(await reportOn([SLAB], { cutAt: [0.15] }));
  expect(low).toMatchObject({
    level: 'Below 0.15 m',
    mass: closeTo(3600),
    notes: ['piece'],
    layers: [{ material: 'Stone' }],
  });
  expect(high.mass).toBeCloseTo(1200 + 120);
  expect(high.centerOfGravity[2]).toBeCloseTo((1200 * 0.175 + 120 * 0.25) / 1320, 6);
  expect(rowsOf(await reportOn([SLAB], { cutAt: [0.15], material: ['foam'] }))).toMatchObject([
    { volume: closeTo(1.2) },
  ]);
});

test('shared space is taken from the layer that it lies in, and only by what is counted', async () => {
  const post = made(2, [1, 1, 0.1, 2, 2, 1], STONE, { category: 'Column' });
  const byLayer = await reportOn([SLAB, post], { priority: ['Column'], groupBy: ['layer'] });
  expect(byLayer.groups.map(({ totals }) => totals.netVolume)).toEqual([closeTo(1.1), closeTo(2.3 + 0.9)]);
  // The post keeps the mass of its stone in the foam, though the slab keeps the space.
  const { totals } = await reportOn([SLAB, post], { net: true });
  expect([totals.netVolume, totals.netMass]).toEqual([closeTo(4.3), closeTo(3.2 * 2000 + 110)]);
  expect((await reportOn([SLAB, post], { net: true, material: ['stone'] })).totals.netVolume).toBeCloseTo(3.2);
});

test('an element that is there twice is a duplicate, and one within another is not', async () => {
  const elements = [
    made(1, [0, 0, 0, 2, 1, 1], STONE),
    made(2, [0, 0, 0, 2, 1, 1], STONE),
    made(3, [0, 0, 0, 1, 1, 1], STONE),
  ];
  const { net, entries } = await reportOn(elements, { net: true });
  expect(net.overlaps.map(({ duplicate }) => duplicate)).toEqual([true, false, false]);
  expect(entries.map(({ row }) => row.countedVolume)).toEqual([closeTo(2), 0, 0]);
});

test('a wall is shared among the storeys, and what ends at a level is not cut', async () => {
  const elements = [element(1, box([0, 0, 0], [1, 1, 7.5]), 7.5), element(2, box([2, 0, 0], [3, 1, 3.00001]), 3)];
  const elevations = [['Roof', 6], ['Ground', 0], ['First', 3]]; // prettier-ignore
  const { groups, totals } = await reportOn(elements, { cutAt: 'levels', groupBy: ['level'] }, { elevations });
  expect(groups.map(({ name, entries }) => [name, ...entries.map(({ row }) => [row.volume, row.verdict])])).toEqual([
    ['Ground', [closeTo(3), null], [closeTo(3), 'match']],
    ['First', [closeTo(3), null]],
    ['Roof', [closeTo(1.5), null]],
  ]);
  expect(totals.elements).toBe(2);
  await expect(reportOn(elements, { cutAt: 'levels' })).rejects.toThrow(/names no levels/);
  await expect(reportOn(elements, { box: [9, 9, 9, 10, 10, 10] })).rejects.toThrow(
    /Nothing lies in the box.*reach from \(0, 0, 0\)/,
  );
});

test('a given mass is shared out and says so, and may be anywhere in a thing that is only modelled solid', async () => {
  const piece = async (category) => {
    const thing = element(1, box([0, 0, 0], [1, 1, 2]), 0, { category, externalId: 'a' });
    return rowsOf(await reportOn([thing], { box: [0, 0, 0, 1, 1, 0.5], densities: [{ match: 'a', mass: 400 }] }))[0];
  };
  expect(await piece('IfcFooting')).toMatchObject({
    mass: closeTo(100),
    notes: ['given-mass', 'piece', 'mass-shared'],
  });
  expect((await piece('IfcUnitaryEquipment')).massRange).toEqual([0, closeTo(400)]);
});

test('each piece of an estimate has all of its error', async () => {
  const open = mapPoints(box([0, 0, 0], [1, 1, 2]), ([x, y, z]) => [x, y, z + (x * y * z) / 10]);
  const torn = element(
    1,
    open.filter((triangle) => triangle.some(([, , z]) => z < 1)),
    0,
    { makeup: { materials: [STONE] } },
  );
  const [[whole], pieces] = [rowsOf(await reportOn([torn])), rowsOf(await reportOn([torn], { cutAt: [1.5] }))];
  expect(whole.status).toBe('estimated');
  for (const { volumeError, mass, massRange } of pieces) {
    expect(volumeError).toBeGreaterThanOrEqual(whole.volumeError);
    expect(massRange[1] - mass).toBeCloseTo(2000 * volumeError);
  }
});

test('a plane along a T-junction cuts as any other', async () => {
  // One side of a bar is in two strips, whose common edge the sides next to it lack.
  const [a, b, c, d, e, f] = [[0, 0, 0], [4, 0, 0], [4, 0, 1], [0, 0, 1], [2, 0, 1.000001], [2, 0, 0]]; // prettier-ignore
  const rest = box([0, 0, 0], [4, 3, 1]).filter((triangle) => triangle.some(([, y]) => y > 0));
  const bar = element(1, [...rest, [a, f, e], [a, e, d], [f, b, c], [f, c, e]]);
  const tall = element(2, box([9, 0, 0], [10, 1, 2]));
  const { totals } = await reportOn([bar, tall], { box: [1, -1, 0.5, 3, 2, 1.0000005] });
  expect(totals.volume).toBeCloseTo(2, 4);
});

test('a surface is shared by its area', async () => {
  const sheet = element(1, [[[0, 0, 0], [2, 0, 0], [0, 0, 2]]], 0, { externalId: 'a' }); // prettier-ignore
  const rows = rowsOf(await reportOn([sheet], { cutAt: [1], densities: [{ match: 'a', mass: 8 }] }));
  expect(rows.map(({ mass }) => mass)).toEqual([closeTo(6), closeTo(2)]);
});

test('a piece may be of any layer whose place is not known, and is weighed if it lacks the layer that is not', async () => {
  const unplaced = layeredSlab([[STONE, 0.2], [FOAM, 0.1]], { makeup: { layering: undefined, layers: [0.2, 0.1] } }); // prettier-ignore
  const top = { box: [-1, -1, 0.2, 9, 9, 9] };
  const [[all], [stone]] = [
    rowsOf(await reportOn([unplaced], top)),
    rowsOf(await reportOn([unplaced], { ...top, material: ['stone'] })),
  ];
  expect(all.massRange).toEqual([closeTo(120), closeTo(2400)]);
  expect(stone).toMatchObject({ volume: closeTo(0.8), volumeError: closeTo(0.8), massRange: [0, closeTo(2400)] });

  const unknown = layeredSlab([[material('Mystery'), 0.2], [STONE, 0.1]]); // prettier-ignore
  expect(rowsOf(await reportOn([unknown]))[0].mass).toBeNull();
  expect(rowsOf(await reportOn([unknown], { box: [-1, -1, 0.21, 9, 9, 9] }))).toMatchObject([
    { material: 'Stone', mass: closeTo(2160) },
  ]);
});
