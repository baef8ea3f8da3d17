// Marked units on the command line: their parts, their anchors, and a sheet for each.
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { ANCHORS, castUnits } from '../support/cast-units.ts';
import { reportJson, run, SAMPLE, scratchFolder } from '../support/cli.ts';
import { ifcText } from '../support/ifc-files.ts';
import { madeOf, withProperties } from '../support/ifc-properties.ts';
import { expectNear } from '../support/placements.ts';

const folder = scratchFolder();
afterAll(folder.remove);

const MODEL = folder.write(
  'units.ifc',
  castUnits([
    { mark: 'A-1' },
    { mark: 'A-1', turned: true },
    { mark: 'B, 2' },
    { mark: 'B, 2', mirrored: true },
    { mark: 'C-3', material: 'Unknown' },
  ]),
);

/** With four anchors of 10 cm³ of steel. */
const MASS = 5040 + 4 * 0.0785;

const lift = async (...more) => JSON.parse((await run(['lift', MODEL, '--format', 'json', ...more])).stdout);

test('report takes all units of a mark, even one with a comma in it', async () => {
  const { groups } = await reportJson(MODEL, '--id', 'B, 2', '--group-by', 'assembly');
  expect(groups.map(({ mark, elements, membersLeftOut }) => [mark, elements, membersLeftOut])).toEqual([
    ['B, 2', 6, 0],
    ['B, 2', 6, 0],
  ]);
});

test('lift takes one of alike units, with picks at the top of its anchors', async () => {
  const { mass, legs, warnings } = await lift('--id', 'A-1', '--anchors');
  expectNear(mass, MASS, 1e-6);
  expectNear(legs.flatMap(({ pick }) => pick), ANCHORS.flatMap((at) => [...at, 0.23]), 1e-9); // prettier-ignore
  expect(warnings.join()).toMatch(/so the forces may be 11 % higher.*one of 2 alike units/);
});

test('of alike units it takes the one at the picks, and warns of picks that are at no anchor', async () => {
  const { centerOfGravity, warnings } = await lift('--id', 'A-1', '--pick', '11,0.5,0.23', '--pick', '13,1,0.25');
  expect(centerOfGravity[0]).toBeGreaterThan(12);
  expect(warnings).toContain('The load has 4 lifting anchors, and pick 2 is at none of them.');
});

test('any members can be the anchors', async () => {
  const { legs } = await lift('--id', 'A-1', '--anchors', 'KERB');
  expectNear(legs.flatMap(({ pick }) => pick), [0.5, 0.125, 0.65], 1e-9); // prettier-ignore
});

test('a mirror image is not alike, so the units are listed', async () => {
  const { code, stderr } = await run(['lift', MODEL, '--id', 'B, 2']);
  expect(code).toBe(2);
  expect(stderr).toMatch(/The 2 units with the mark B, 2 differ. Choose one by its id: \d+ \(5000 kg\), \d+ /);
});

test('a part is called a part in a lift and in the shipping list', async () => {
  const { elements } = await reportJson(MODEL, '--id', 'A-1');
  const kerb = ['--id', String(elements.find(({ name }) => name === 'Kerb').id)];
  const said = 'This is only a part of A-1: 1 of its 6 members. The whole unit has 5000 kg.';
  expect(await lift(...kerb)).toMatchObject({ membersLeftOut: 5, warnings: expect.arrayContaining([said]) });
  expect((await run(['lift', MODEL, ...kerb, '--format', 'html'])).stdout).toMatch(
    /Part of A-1: Kerb[^]*Mass of a part/,
  );

  const { stdout } = await run(['report', MODEL, ...kerb, '--group-by', 'assembly', '--format', 'csv']);
  const [row] = Papa.parse(stdout.trim(), { header: true }).data;
  expect(row).toMatchObject({ Mark: 'Part of A-1', 'Members left out': '5', Notes: expect.stringContaining(said) });
  expectNear([+row['Mass (kg)'], +row['Mass of the whole unit (kg)']], [240, MASS], 1e-6);
});

test('--each gives alike units one page, and says why a unit has no lift', async () => {
  const { format, lifts } = await lift('--each', 'assembly');
  expect([format, ...lifts.map(({ mark, count, legs }) => `${mark} × ${count} on ${legs.length}`)]).toEqual([
    1,
    'A-1 × 2 on 4',
    'B, 2 × 1 on 4',
    'B, 2 × 1 on 4',
    'C-3 × 1 on 0',
  ]);
  expect(lifts[3]).toMatchObject({ mass: null, warnings: [expect.stringMatching(/no mass for Kerb \(id \d+\)/)] });
  const pages = (await run(['lift', MODEL, '--each', 'assembly', '--format', 'html'])).stdout.split('<article>');
  expect(pages).toHaveLength(6);
  expect(pages[5]).toMatch(/What has no lift sheet.*<li>C-3<\/li>/);
  expect(pages[1]).toContain('2 alike units');
  expect(pages[4]).toContain('There is no density for Unknown');
});

test('a subtotal in a CSV says how much of it is weighed, and a unit with an unweighed member has no whole mass', async () => {
  const rowsBy = async (key) => {
    const { stdout } = await run(['report', MODEL, '--id', 'C-3', '--group-by', key, '--format', 'csv']);
    return Papa.parse(stdout.trim(), { header: true }).data;
  };
  // The kerb is 0.1 of 2.1 m³.
  expect((await rowsBy('model')).at(-1)).toMatchObject({ Status: 'subtotal', Notes: 'in part: 95 % of the volume' });
  expect(await rowsBy('assembly')).toMatchObject([{ 'Mass of the whole unit (kg)': '' }]);
});

test.each([['report'], ['lift', '--id', '475']])('%s does not say "in in" of inches', async (...command) => {
  const { stdout } = await run([...command, SAMPLE, '--units', 'in']);
  expect(stdout).toMatch(/\) inches in (the )?model/);
  expect(stdout).not.toMatch(/\bin in\b/);
});

test('the table names the material that has no density, which a narrow table has no column for', async () => {
  expect((await run(['report', MODEL, '--id', 'C-3'])).stdout).toMatch(/^\d+: There is no density for Unknown\.$/m);
});

test('--leave-out plans the unit without what has no mass, and says so', async () => {
  const { mass, membersLeftOut, warnings, legs } = (await lift('--each', 'assembly', '--leave-out')).lifts[3];
  expectNear([mass, membersLeftOut], [MASS - 240, 1], 1e-6);
  expect(warnings[0]).toMatch(/^Left out, with no mass: Kerb .* The real load is heavier/);
  expect(legs.map(({ member }) => member)).toEqual(Array(4).fill('Transportanker'));
});

test('a unit lacks no member in silence, twins state the same, and a marked part is a unit', async () => {
  const text = ifcText((w) => {
    let x = 0;
    const plate = (name) =>
      madeOf(
        w,
        w.product([w.shape(w.box([(x += 2), 0, 0, x + 1, 1, 0.01]))], { className: 'IfcPlate', name }),
        'Steel',
      );
    const marked = (product, mark) => withProperties(w, product, 'IfcLabel', { 'Assembly mark': mark });
    const unit = (mark, members) =>
      w.aggregate(marked(w.product([], { className: 'IfcElementAssembly' }), mark), members);
    unit('G1', [plate('Stiffener'), w.product([], { name: 'Girder' })]);
    for (const weight of [78.5, 78.5, 120])
      withProperties(w, unit('T1', [plate('Plate')]), 'IfcMassMeasure', { 'Assembly weight': weight });
    marked(plate('Lone'), 'L20');
    for (const name of ['Web', 'Flange']) marked(plate(name), 'Torn');
  });
  const path = folder.write('steel.ifc', text);
  const { lifts, withoutPage } = JSON.parse(
    (await run(['lift', path, '--each', 'assembly', '--format', 'json'])).stdout,
  );
  expect(lifts.map(({ mark, count, massRange }) => [mark, count, massRange && Math.round(massRange[1])])).toEqual([
    ['G1', 1, null],
    ['L20', 1, 80],
    ['T1', 2, 80],
    ['T1', 1, 120],
  ]);
  expect([lifts[0].warnings, withoutPage.length]).toEqual([[expect.stringMatching(/no body for Girder/)], 2]);
  const { groups } = await reportJson(path, '--id', 'G1', '--group-by', 'assembly');
  expect(groups).toMatchObject([{ elements: 2, withoutVolume: 1 }]);
  expect((await run(['report', path, '--id', 'G1', '--group-by', 'assembly'])).stdout).toMatch(/G1 .* in part/);
});
