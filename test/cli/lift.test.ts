// `bim-centroid lift`, the local datum and the shipping list, as a user runs them.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { reportJson, run, scratchFolder } from '../support/cli.ts';
import { obj, textStl } from '../support/models.ts';
import { corpusPath, describeUnless, noCorpus } from '../support/needs.ts';
import { expectNear } from '../support/placements.ts';
import { cube } from '../support/shapes.ts';

const folder = scratchFolder();
afterAll(folder.remove);

/** 4 × 1 × 0.5 m, with Z up, turned by 30° about its corner at (10, 20, 3). */
const [cos, sin] = [Math.cos(Math.PI / 6), 0.5];
const place = (x, y, z) => [10 + x * cos - y * sin, 20 + x * sin + y * cos, 3 + z];
const slab = cube(1).map((face) => face.map(([x, y, z]) => place(4 * x, y, z / 2)));
const SLAB = folder.write('slab.stl', textStl(slab, 'slab'));
const WEIGHED = [
  SLAB,
  '--model-units',
  'm',
  '--up',
  'z',
  '--densities',
  folder.write('d.csv', 'match,density\nslab,1000\n'),
];

const picks = (...points) => points.map((point) => `--pick=${place(...point)}`);
const lift = async (...more) => JSON.parse((await run(['lift', ...WEIGHED, '--format', 'json', ...more])).stdout);

test('the local datum follows a turned load', async () => {
  expectNear((await reportJson(...WEIGHED, '--datum', 'local')).totals.centroid, [2, 0.5, 0.25], 1e-5);
});

test('two legs at 60° each carry half the weight over sin 60°, times the factor', async () => {
  const { mass, hook, legs, warnings } = await lift(...picks([1, 0.5, 0.5], [3, 0.5, 0.5]), '--factor', '1.5');
  expectNear([mass, ...hook], [2000, ...place(2, 0.5, 0.5 + Math.sqrt(3))], 0.01);
  for (const leg of legs) expectNear([leg.length, leg.angle, leg.tension], [2, 60, (1500 * 9.80665) / cos], 0.1);
  expect([legs.length, warnings]).toEqual([2, []]);
});

test.each([
  [/tilts by 45.0°/, picks([1, 0.75, 0.5], [3, 0.75, 0.5])],
  [/outside the picks/, picks([0, 0, 0.5], [1, 0, 0.5], [1, 1, 0.5])],
  [/can roll over/, picks([1, 0.5, 0], [3, 0.5, 0])],
  [/Leg 1 runs through the load/, picks([2, 0.5, 0])],
  [/Leg 1 is under 30°/, [...picks([0, 0.5, 0.5], [4, 0.5, 0.5]), '--hook-height', '1']],
  [/Pick 1 is not on the load, but 0.50* m from it/, picks([2, 0.5, 1])],
])('it warns: %s', async (warning, options) => {
  expect((await lift(...options)).warnings.join('\n')).toMatch(warning);
});

test('a member without a mass stops it, by name', async () => {
  const { code, stdout, stderr } = await run(['lift', SLAB]);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/There is no mass for slab \(id 1\)/);
});

test('-o writes the sheet', async () => {
  const path = folder.write('sheet.html', '');
  expect((await run(['lift', ...WEIGHED, '-o', path])).code).toBe(0);
  expect(readFileSync(path, 'utf8')).toMatch(/<svg[^]*competent person/);
});

test('an OBJ is assumed to have Y up, with a word, and --up z stands it up', async () => {
  const model = [folder.write('slab.obj', obj({ slab })), ...WEIGHED.slice(1, 3), ...WEIGHED.slice(5)];
  const json = async (...more) => JSON.parse((await run(['lift', ...model, '--format', 'json', ...more])).stdout);
  expect((await json()).warnings).toEqual(['The model does not say which way is up, so Y is assumed to be.']);
  const { hook, warnings } = await json('--up', 'z', ...picks([1, 0.5, 0.5], [3, 0.5, 0.5]));
  expectNear(hook, place(2, 0.5, 0.5 + Math.sqrt(3)), 1e-4);
  expect(warnings).toEqual([]);
});

test('an added mass and slings of one length tilt the load', async () => {
  // 2 t at the middle and 0.5 t at 1 m from it put G 0.2 m aside, and 0.25 m under the picks. The hook is √3 above those.
  const added = `--add-mass=500@${place(3, 0.5, 0.25)}`;
  const { mass, tilt, legs } = await lift(...picks([1, 0.5, 0.5], [3, 0.5, 0.5]), '--sling-length', '2', added);
  expectNear([mass, tilt], [2500, (Math.atan(0.2 / (0.25 + Math.sqrt(3))) * 180) / Math.PI], 0.01);
  expect(legs.map(({ length }) => length)).toEqual([2, 2]);
});

test.each([
  [/too short to meet/, [...picks([0, 0.5, 0.5], [4, 0.5, 0.5]), '--sling-length', '1']],
  [/at most 8 picks/, picks(...Array.from({ length: 9 }, (_, i) => [i / 3, 0.5, 0.5]))],
  [/such as 250@/, ['--add-mass', '250']],
  [/such as 250@/, ['--add-mass', '-5@0,0,0']],
  [/No member of the load is named as a lifting anchor/, ['--anchors']],
  [/no assemblies/, ['--each', 'assembly']],
])('it refuses: %s', async (message, options) => {
  const { code, stdout, stderr } = await run(['lift', ...WEIGHED, ...options]);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});

describeUnless(noCorpus, 'a slab that the view has cropped', () =>
  test('is lifted with a warning, and a range that holds the 18.509 m³ of its host', async () => {
    const { stdout } = await run(['lift', corpusPath('svf/house'), '--id', '3823', '--format', 'json']);
    const { massRange, warnings } = JSON.parse(stdout);
    expectNear(massRange[1], 18.509 * 2650, 5);
    expect(warnings[0]).toMatch(/cut by the view's crop. The real load is heavier/);
  }),
);

describeUnless(noCorpus, 'the shipping list of a precast model', () => {
  test('covers a heavier weight that a unit states', async () => {
    const options = ['--id', 'AB-01-02', '--group-by', 'assembly', '--format', 'csv'];
    const { stdout } = await run(['report', corpusPath('ifc/schep-precast.ifc'), ...options]);
    const [unit] = Papa.parse(stdout.trim(), { header: true }).data;
    expectNear(Number(unit['Most mass (kg)']), 64.834, 0.001);
    expect(unit.Notes).toContain('The unit states 64.834 kg');
  });

  test('has a row for each marked unit, whose centre of gravity is within its own box', async () => {
    const options = ['--group-by', 'assembly', '--datum', 'local', '--format', 'csv'];
    const { stdout } = await run(['report', corpusPath('ifc/schep-precast.ifc'), ...options]);
    const units = Papa.parse(stdout.trim(), { header: true }).data.filter((row) => row['Length (m)']);
    expect(units.length).toBeGreaterThan(50);
    for (const unit of units) {
      expect(unit.Mark).toMatch(/\w/);
      for (const [axis, side] of [
        ['X', 'Length'],
        ['Y', 'Width'],
        ['Z', 'Height'],
      ]) {
        // prettier-ignore
        const share = unit[`Centre of gravity ${axis} (m from the corner in its own axes)`] / unit[`${side} (m)`];
        expectNear(share, 0.5, 0.49);
      }
    }
  });
});
