// What the command says of stated weights, and of a total that leaves much out.
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { reportJson, run, scratchFolder } from '../support/cli.ts';
import { ifcText, UNITS } from '../support/ifc-files.ts';
import { madeOf, withProperties } from '../support/ifc-properties.ts';
import { expectNear } from '../support/placements.ts';

const folder = scratchFolder();
afterAll(folder.remove);

const write = (name, fill) => folder.write(name, ifcText(fill, { units: { ...UNITS[0], mass: { prefix: 'KILO' } } }));
const part = (w, className, material, ...boxes) =>
  madeOf(w, w.product([w.shape(boxes.map(w.box))], { className }), material);

/** 0.6 m³ of concrete and as much of an unknown material. */
const castUnit = write('cast-unit.ifc', (w) => {
  const whole = w.product([], { className: 'IfcElementAssembly', name: 'Unit' });
  w.aggregate(
    withProperties(w, whole, 'IfcMassMeasure', { 'Cast unit weight': 2880 }),
    part(w, 'IfcWall', 'Concrete', [0, 0, 0, 3, 0.2, 1]),
    part(w, 'IfcWall', 'Mystery', [0, 0, 1, 3, 0.2, 2]),
  );
});

test("an assembly's stated weight stands beside ours in its group", async () => {
  const { groups, elements } = await reportJson(castUnit, '--group-by', 'assembly');
  expect(groups).toMatchObject([{ hostMass: 2880, mass: expect.closeTo(1440), weighedShare: expect.closeTo(0.5) }]);
  expect(elements.map(({ hostMass }) => hostMass)).toEqual([null, null]);
});

test('and in the shipping list, as CSV and as a table', async () => {
  const listAs = async (format) =>
    (await run(['report', castUnit, '--group-by', 'assembly', '--format', format])).stdout;
  const [row] = Papa.parse(await listAs('csv'), { header: true, dynamicTyping: true }).data;
  expectNear([row['Mass (kg)'], row['Host mass (kg)'], row['Weighed (% of volume)']], [1440, 2880, 50], 1e-9);
  expect(await listAs('table')).toMatch(/Host mass kg.*\n(.*\n)?.* 1400 +in part +2880 /);
});

test('a total says first what share it weighs, and never "within"', async () => {
  const { stdout, stderr } = await run(['report', castUnit, '--format', 'table']);
  expect(stdout).toMatch(/^Weighed +50 % of the volume\nMass +1400 kg, or 1320 to 1590 kg, of what is weighed$/m);
  expect(stdout).toMatch(/^Centre of gravity .*, of what is weighed$/m);
  expect(stdout).not.toContain('within');
  expect(stderr).toContain('are those of 50 % of the volume');
});

test.each([
  ["Tekla's total weight", { Weight: 12.56, 'Total weight': 37.68 }, 37.68, ['stated-weight']],
  ['the weight of one bar', { Weight: 12.56 }, 12.56, ['stated-weight', 'weight-per-bar']],
])('three bars of 12.56 kg are weighed by %s', async (_, weights, hostMass, notes) => {
  const path = write('bars.ifc', (w) => {
    const bars = [0, 1, 2].map((x) => [x, 0, 0, x + 0.02, 0.02, 4]);
    withProperties(w, part(w, 'IfcReinforcingBar', 'B500B', ...bars), 'IfcMassMeasure', weights);
  });
  const [row] = (await reportJson(path)).elements;
  expectNear(row.mass, 37.68, 1e-6);
  expect(row).toMatchObject({ hostMass, notes });
});
