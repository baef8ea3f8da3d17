// Which Autodesk properties are taken for an element's volume, category, level, material and density.
import { expect, test } from 'vitest';
import { hostFacts } from '../../src/model/autodesk/properties.ts';
import { expectNear } from '../support/placements.ts';

const facts = (list, named = undefined) =>
  hostFacts(
    list.map(([name, group, value, units = '']) => ({ name, group, value, units })),
    named,
  );
const CUBIC_FOOT = 0.028316846592;

test.each([
  ['Volume', 'Dimensions', 2, 'm^3', 2],
  ['Volume', 'Dimensions', 2, 'ft^3', 2 * CUBIC_FOOT],
  ['Volumen', 'Abmessungen', 2, 'autodesk.unit.unit:cubicMeters-1.0.1', 2],
  ['Volume', 'Dimensions', 2, 'autodesk.unit.unit:cubicFeet-2.0.0', 2 * CUBIC_FOOT],
  ['体积', '尺寸标注', 2, 'm³', 2],
  ['Объем', 'Размеры', 2, 'm^3', 2],
  ['Volume', 'Physical', '2.50', 'CF', 2.5 * CUBIC_FOOT],
  ['Volume', 'Physical', '2.50 CF', '', 2.5 * CUBIC_FOOT],
  ['Volume', '', 1728, 'in^3', CUBIC_FOOT],
])('%s under "%s": %s %s', (name, group, value, units, expected) => {
  expectNear(facts([[name, group, value, units]]).hostVolume.value, expected, 1e-14);
});

test.each([
  ['Volume', 'Dimensions', '', ''],
  ['Volume', 'Dimensions', 0, 'm^3'],
  ['Volume', 'Mechanical', 12, 'gallon'],
  ['Volume', 'Mechanical', 12, 'm^3'],
  ['Gross Volume', 'Dimensions', 12, 'm^3'],
  ['Occupied Volume', 'Dimensions', 12, 'm^3'],
])('%s under "%s" (%j %s) is not the volume', (...property) => {
  expect(facts([property])).toMatchObject({ hostVolume: null, unknownUnit: null });
});

test('a unit that is not understood is reported, not guessed', () => {
  expect(facts([['Volume', 'Dimensions', 3, 'cubits']])).toMatchObject({ hostVolume: null, unknownUnit: 'cubits' });
  expect(facts([['Volume', 'Dimensions', 3, '']])).toMatchObject({ hostVolume: null, unknownUnit: '' });
});

test('another property can be named', () => {
  const list = [['Volume', 'Dimensions', 3, 'm^3'], ['Pour', 'Other', 4, 'm^3']]; // prettier-ignore
  expect(facts(list, 'Pour').hostVolume.value).toBe(4);
});

test('category, level, material and density', () => {
  const found = facts([
    ['Category', 'Other', 'Core'],
    ['Category', '__category__', 'Revit Walls'],
    ['Level', '__internalref__', 2],
    ['Base Constraint', 'Constraints', 'Level 1'],
    ['Structural Material', 'Materials', '<By Category>'],
    ['Material', '', 'Steel'],
    ['Density', '', 4.538, 'ounce / in^3'],
  ]);
  expect(found).toMatchObject({ category: 'Revit Walls', level: 'Level 1', materials: [{ name: 'Steel' }] });
  expectNear(found.materials[0].density, 7850.7, 0.1);
});

test.each([
  ['Mass', 32, 'ounce', 2 * 0.45359237],
  ['Masse', 1.5, 'autodesk.unit.unit:tonnes-1.0.0', 1500],
  ['重量', '120 kg', '', 120],
  ['Gewicht', 2, 'kN', 2000 / 9.80665],
  ['Weight', 100, 'pound force', 45.359237],
  ['Weight', 2, 'autodesk.unit.unit:kips-1.0.1', 907.18474],
])('%s of %s %s is the weight', (name, value, units, expected) => {
  expectNear(facts([[name, 'Other', value, units]]).hostMass, expected, 1e-9);
});

test.each([
  ['Weight', 0, 'kg'],
  ['Weight', 0.03, 't'],
  ['Weight', 26, ''],
  ['Weight', 26, 'pound force / ft'],
  ['Weight', '1.200 kg', ''],
  ['Shipping Weight', 2, 'kN'],
])('%s of %j %s is no weight', (name, value, units) => {
  expect(facts([[name, 'Other', value, units]]).hostMass).toBeNull();
});
