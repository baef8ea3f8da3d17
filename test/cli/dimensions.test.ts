// Lengths and areas against what an IFC file states, and in each output.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { reportJson, run, scratchFolder } from '../support/cli.ts';
import { ifcText, UNITS } from '../support/ifc-files.ts';
import { withProperties } from '../support/ifc-properties.ts';
import { reportOn } from '../support/models.ts';
import { layeredSlab, material } from '../support/weighing.ts';
import { recordsOf, sheetsOf } from '../support/workbook.ts';

const folder = scratchFolder();
afterAll(folder.remove);

/** Each is a name, a class, a box, and the millimetres and m² that it states. */
// prettier-ignore
const STATED = [
  ['match', 'IfcWall', [0, 0, 0, 0.3, 4, 3], 4000, 12],
  ['joins', 'IfcWall', [0.3, 0, 0, 5.3, 0.2, 3], 5150, 15],
  ['no wall to join', 'IfcWall', [20, 0, 0, 25, 0.2, 3], 5150, 33.2],
  ['stub', 'IfcDuctSegment', [30, 0, 0, 30.1, 0.6, 0.4], 100, 0],
  ['chair', 'IfcFurniture', [40, 0, 0, 41, 1, 1], 700, 3],
];
const MODEL = folder.write(
  'walls.ifc',
  ifcText(
    (w) => {
      for (const [name, className, corners, Length, NetSideArea] of STATED) {
        const product = w.product([w.shape(w.box(corners))], { className, name });
        withProperties(w, withProperties(w, product, 'IfcLengthMeasure', { Length }), 'IfcAreaMeasure', {
          NetSideArea,
        });
      }
    },
    { units: UNITS[1] },
  ),
);

async function written(ending, ...flags) {
  const path = join(folder.path, `out.${ending}`);
  expect(await run(['report', MODEL, '--dimensions', '-o', path, ...flags])).toMatchObject({ code: 0 });
  return path;
}

test('a cause is named only where the figures bear it out', async () => {
  const { elements, totals } = await reportJson(MODEL, '--dimensions');
  expect(
    elements.map((row) => [row.lengthCause ?? row.lengthVerdict, row.faceAreaCause ?? row.faceAreaVerdict]),
  ).toEqual([
    ['match', 'match'],
    ['joins', 'match'],
    ['differs', 'surface'],
    ['match', null],
    [null, null],
  ]);
  expect(elements[3]).toMatchObject({
    length: expect.closeTo(0.1),
    lengthReason: expect.stringContaining('has told which side'),
  });
  expect(totals).toMatchObject({
    length: expect.closeTo(14.1),
    faceArea: expect.closeTo(42),
    withoutLength: 1,
    withoutFaceArea: 2,
  });
});

test('nothing is measured or checked without the flag', async () => {
  const { elements, totals } = await reportJson(MODEL, '--check');
  expect([elements[0].length, totals.length]).toEqual([undefined, undefined]);
  expect(await run(['report', MODEL, '--check', '--dimensions'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("1 element off the host's length or area"),
  });
});

test('every output has them, and says what a sum leaves out', async () => {
  const rows = Papa.parse(readFileSync(await written('csv', '--units', 'mm'), 'utf8'), { header: true }).data;
  expect(['Length (mm)', 'Thickness (mm)', 'Face area (mm²)'].map((heading) => Math.round(rows[0][heading]))).toEqual([
    4000, 300, 12e6,
  ]);
  const { Groups } = sheetsOf(readFileSync(await written('xlsx', '--group-by', 'model')));
  expect(recordsOf(Groups)).toMatchObject([{ 'Face area (m²)': 42, 'Without a face area': 2 }]);
  expect(readFileSync(await written('txt'), 'utf8')).toMatch(
    /^Face area +42 m² \(2 left out; against the host 2 match, 1 explained\)/m,
  );
  const { elements } = await reportJson(await written('ifc'), '--column', 'MeasuredLength', '--column', 'FaceArea');
  expect(elements[0].properties).toEqual({ MeasuredLength: 4, FaceArea: 12 });
});

test('each layer has its face, so two boards are twice the area', async () => {
  const slab = layeredSlab([['Plasterboard', 0.0125], ['Mineral wool', 0.1], ['Plasterboard', 0.025]]); // prettier-ignore
  const { groups, totals } = await reportOn([slab], { dimensions: true, groupBy: ['layer'] });
  expect(groups.map(({ name, totals }) => [name, totals.faceArea])).toEqual([
    ['Mineral wool', expect.closeTo(12)],
    ['Plasterboard', expect.closeTo(24)],
  ]);
  expect(totals.faceArea).toBeCloseTo(12);
  expect((await reportOn([slab], { dimensions: true, material: ['plasterboard'] })).totals).toMatchObject({
    faceArea: expect.closeTo(24),
    topArea: null,
  });
});

test('a lining of nothing but boards counts each, and a mass per area of a material is that of its layers', async () => {
  const lining = layeredSlab([['Plasterboard', 0.0125], ['Plasterboard', 0.0125]]); // prettier-ignore
  const floor = layeredSlab([['Plasterboard', 0.0125], [material('Stone', 2000), 0.1]]); // prettier-ignore
  const densities = [{ match: 'plasterboard', massPerArea: 11 }];
  const totalsOf = async (element, options) =>
    (await reportOn([element], { dimensions: true, densities, ...options })).totals;
  expect(await totalsOf(lining, { material: ['plasterboard'] })).toMatchObject({
    faceArea: expect.closeTo(24),
    mass: expect.closeTo(264),
  });
  expect((await totalsOf(floor)).mass).toBeCloseTo(132 + 2400);
});
