// A few lines can stand for more than fits in memory, and a face can have thousands of holes.
import { expect, test } from 'vitest';
import { AREA, ifcModel, ifcRows } from '../../../support/ifc-files.ts';
import { perforated, square, squareHoles } from '../../../support/ifc-holes.ts';
import { expectNear } from '../../../support/placements.ts';

const CUBE = [0, 0, 0, 1, 1, 1];
/** Each level holds ten of the one below it. */
const nested = (levels, first, hold) => (levels === 0 ? first : hold(Array(10).fill(nested(levels - 1, first, hold))));
const boxes = (w, levels) => nested(levels, w.box(CUBE), (items) => w.mapped(w.definition(items)));
const segments = (w) => nested(9, w.polyline([0, 0, 0], [1, 0, 0]), (curves) => w.composite(...curves));

test.each([
  ['200,000,000 triangles', (w) => w.product([w.shape(boxes(w, 9))])],
  ['2,000,000 placed solids', (w) => w.product([w.shape(boxes(w, 7))])],
  ['2,000,000 placed solids', (w) => w.product([w.shape(Array(30).fill(boxes(w, 5)))])],
  ['200,000,000 triangles', (w) => w.opening(w.product([w.shape(w.box(CUBE))]), [w.shape(boxes(w, 9))])],
  ['200,000,000 triangles', (w) => w.product([w.shape(w.boolean('UNION', w.box(CUBE), boxes(w, 9)))])],
])('maps of maps are refused by the limit of %s', async (limit, write) => {
  await expect(ifcModel(write)).rejects.toThrow(`more than the limit of ${limit}`);
});

// prettier-ignore
test.each([
  ['a bar', (w) => w.add('IfcSweptDiskSolid', segments(w), 0.01, null, null, null)],
  ['an indexed curve', (w) => w.add('IfcSweptDiskSolid', w.indexed([[0, 0, 0], [1, 0, 0]], ...Array(6).fill(['Line', ...Array.from({ length: 1e5 }, (_, i) => 1 + (i % 2))])), 0.01, null, null, null)],
  ['a guided sweep', (w) => w.add('IfcFixedReferenceSweptAreaSolid', w.profile('Circle', [1]), null, segments(w), null, null, w.direction([0, 0, 1]))],
  ['a profile', (w) => w.extruded(nested(9, w.profile('Rectangle', [1, 1]), (parts) => w.add('IfcCompositeProfileDef', AREA, null, parts, null)), 1)],
])('%s of too many parts fails, and the rest is measured', async (_, write) => {
  const rows = await ifcRows((w) => [write(w), w.box(CUBE)].forEach((item) => w.product([w.shape(item)])));
  expect(rows.map(({ status }) => status)).toEqual(['failed', 'closed']);
});

/** Its last row is empty. */
const PLATE = squareHoles(15 * 14);
const HOLES = PLATE.holes;
const AREA_LEFT = 31 ** 2 - HOLES.length;
const MIDDLE = [15.5, (31 ** 2 * 15.5 - HOLES.length * 14.5) / AREA_LEFT];

test.each([
  ['a profile', (w) => perforated.profile(w, PLATE), [...MIDDLE, 0.5]],
  ['a level face', (w) => perforated.brep(w, PLATE), [...MIDDLE, 0.5]],
  ['an upright face', (w) => perforated.brep(w, PLATE, ([x, y, z]) => [y, z, x]), [MIDDLE[1], 0.5, MIDDLE[0]]],
])('%s with hundreds of holes has its volume and its area', async (_, write, centroid) => {
  const [row] = await ifcRows((w) => w.product([w.shape(write(w))]));
  expect([row.status, ...row.notes]).toEqual(['closed']);
  expectNear([row.volume, row.area, ...row.centroid], [AREA_LEFT, 2 * AREA_LEFT + 4 * (31 + HOLES.length), ...centroid], 1e-6); // prettier-ignore
});

test('among hundreds of holes, two that cross are still doubted', async () => {
  const [row] = await ifcRows((w) =>
    w.product([w.shape(perforated.profile(w, { loops: [...PLATE.loops, square(1.5, 1.5, 1)] }))]),
  );
  expect(row.status).toBe('estimated');
  expectNear(row.volume, AREA_LEFT - 0.75, row.volumeError);
});

test('of the many openings of a whole, each goes through the parts that it meets', async () => {
  const rows = await ifcRows((w) => {
    const whole = w.product([], { className: 'IfcElementAssembly' });
    const strips = Array.from({ length: 15 }, (_, i) => w.product([w.shape(w.box([0, 2 * i, 0, 31, 2 * i + 1.5, 1]))]));
    w.aggregate(whole, ...strips);
    for (const [x, y] of HOLES) w.opening(whole, [w.shape(w.box([x, y, -1, x + 1, y + 1, 2]))]);
  });
  expectNear(rows.map(({ volume }) => volume), [...Array(14).fill(46.5 - 7.5), 46.5], 1e-4); // prettier-ignore
});
