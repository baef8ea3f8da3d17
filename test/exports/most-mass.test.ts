// A column "Most mass" is read as a limit, so no subtotal that leaves out an element fills it.
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { reportCsv } from '../../src/exports/csv.ts';
import { reportWorkbook } from '../../src/exports/workbook/workbook.ts';
import { castUnits } from '../support/cast-units.ts';
import { run, scratchFolder } from '../support/cli.ts';
import { OPTIONS, reportOn } from '../support/models.ts';
import { block, thing } from '../support/weighing.ts';
import { sheetsOf } from '../support/workbook.ts';

const recordsIn = (csv) => Papa.parse(csv.trim(), { header: true, dynamicTyping: true }).data;

const byLevel = () =>
  reportOn(
    [
      thing('IfcFooting', 'Concrete', block(1, 1, 1), { id: 1, level: 'A' }),
      thing('IfcFooting', 'Concrete', block(1, 1, 1), { id: 2, level: 'B' }),
      thing('IfcFooting', 'Mystery', block(1, 1, 0.01), { id: 3, level: 'B' }),
    ],
    { groupBy: ['level'] },
  );

test('in the CSV', async () => {
  const subtotals = recordsIn(await reportCsv(await byLevel(), {})).filter(({ Status }) => Status === 'subtotal');
  expect(subtotals).toMatchObject([
    { 'Least mass (kg)': 2200, 'Most mass (kg)': 2650 },
    { 'Least mass (kg)': 2200, 'Most mass (kg)': null },
  ]);
});

test('in the workbook', async () => {
  const { Summary } = sheetsOf(Buffer.concat(await reportWorkbook(await byLevel(), OPTIONS)));
  const [headings, a, b] = Summary.slice(-3);
  expect([a, b].map((row) => row[headings.indexOf('Most mass (kg)')] ?? null)).toEqual([2650, null]);
});

test('in the shipping list, which gives no error of its centre of gravity either', async ({ onTestFinished }) => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const path = folder.write('units.ifc', castUnits([{ mark: 'A' }, { mark: 'B', material: 'Mystery' }]));
  const [whole, lacking] = recordsIn((await run(['report', path, '--group-by', 'assembly', '--format', 'csv'])).stdout);
  expect(whole['Most mass (kg)']).toBeGreaterThan(2.1 * 2650);
  expect(whole['Centre of gravity error (m)']).toBeGreaterThan(0);
  expect(lacking).toMatchObject({ Mark: 'B', 'Most mass (kg)': null, 'Centre of gravity error (m)': null });
});
