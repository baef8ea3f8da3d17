// Masses per length and per area in the user's table, as CSV and as typed.
import { expect, test } from 'vitest';
import { densitiesToCsv, parseDensities } from '../../src/weighing/table/density-file.ts';
import { ruleUnitOf } from '../../src/weighing/density-rules.ts';
import { expectNear } from '../support/placements.ts';

const read = (text) => parseDensities(Buffer.from(text));

/** From NIST's table of conversion factors. */
const [LB_PER_FT, LB_PER_FT2] = [1.488164, 4.882428];

test.each([
  ['kg/m', 'massPerLength', 1],
  ['lb/ft', 'massPerLength', LB_PER_FT],
  ['plf', 'massPerLength', LB_PER_FT],
  ['kg/m2', 'massPerArea', 1],
  ['kg/m²', 'massPerArea', 1],
  ['lb/ft2', 'massPerArea', LB_PER_FT2],
  ['psf', 'massPerArea', LB_PER_FT2],
])('%s is read in a cell and in the heading, and survives an export', async (unit, quantity, size) => {
  const expected = { rules: [{ match: 'Deck', [quantity]: expect.closeTo(12 * size, 4) }], warnings: [] };
  const table = await read(`match,mass,unit\nDeck,12,${unit}`);
  expect(table).toEqual(expected);
  expect(await read(`match,mass (${unit})\nDeck,12`)).toEqual(expected);
  expect(await read(densitiesToCsv(table.rules))).toEqual(expected);
});

test('an export names the unit of each row, and reads back', async () => {
  const rules = [
    { match: 'Oak', density: 700 },
    { match: 'Pump', mass: 120 },
    { match: 'Tray', massPerLength: 4.125 },
    { match: 'Deck', massPerArea: 11.5 },
  ];
  expect(densitiesToCsv(rules).trim().split('\r\n')).toEqual([
    'match,density,unit,mass',
    'Oak,700,kg/m³,',
    'Pump,,kg,120',
    'Tray,,kg/m,4.1250',
    'Deck,,kg/m²,11.5',
  ]);
  for (const semicolons of [false, true])
    expect(await read(densitiesToCsv(rules, semicolons))).toEqual({ rules, warnings: [] });
});

test.each([
  '\uFEFFmatch,density,unit,mass\r\nOak,700.5,kg/m³,\r\n"Pump, large",,kg,1.2250\r\n',
  '\uFEFFmatch;density;unit;mass\r\nOak;700,5;kg/m³;\r\nPump, large;;kg;1,2250\r\n',
])('an export of densities and masses alone, %j, opens whole and is written the same', async (text) => {
  const rules = [
    { match: 'Oak', density: 700.5 },
    { match: 'Pump, large', mass: 1.225 },
  ];
  expect(await read(text)).toEqual({ rules, warnings: [] });
  expect(densitiesToCsv(rules, text.includes(';'))).toBe(text);
});

test.each([
  ['match,density,unit\nTray,4,kg/m', /put the figure in the column "mass"/],
  ['match,mass,unit\nTray,4,kg/s', /"kg\/s" is not known for a mass/],
  ['match,mass,unit\nTray,4,kg/m\ntray,4,kg/m2', /line 3, "tray" has a mass per length in line 2/],
  ['match,mass,unit\nTray,4,kg/m\ntray,5,kg/m', /"tray" has another mass per length/],
])('%j is refused', async (text, message) => await expect(read(text)).rejects.toThrow(message));

test.each([
  ['massPerLength', 'mm', 'kg/m', 1],
  ['massPerLength', 'in', 'lb/ft', LB_PER_FT],
  ['massPerArea', 'm', 'kg/m²', 1],
  ['massPerArea', 'ft', 'lb/ft²', LB_PER_FT2],
])('a %s beside lengths in %s is typed in %s', (quantity, display, label, size) => {
  const unit = ruleUnitOf(quantity, display);
  expect(unit.label).toBe(label);
  expectNear(unit.size, size, 1e-6);
});
