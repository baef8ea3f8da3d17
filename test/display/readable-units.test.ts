// Units and notation of figures on show. Expected texts are converted by hand.
import { expect, test } from 'vitest';
import {
  figuresFor,
  formatAbout,
  formatError,
  formatFigure,
  readableQuantity,
  readableUnit,
  unitOf,
} from '../../src/display/format.ts';
import { massRangeText } from '../../src/report/mass-text.ts';

test('no figure has an exponent', () => {
  expect([1.8167e-7, -2.5e-12, 6.28019e-6, 0, 1234567.8, 2e15].map((v) => formatFigure(v, 'volume', 'm'))).toEqual([
    '0.00000018167',
    '-0.0000000000025',
    '0.00000628019',
    '0',
    '1234568',
    '2000000000000000',
  ]);
  expect(formatError(2.51e-7, unitOf('volume', 'm'))).toBe('± 0.00000026');
  expect([1.234e-8, 1234].map((value) => formatAbout(value, 'volume', 'm'))).toEqual(['0.000000012 m³', '1200 m³']);
});

test.each([
  [15.8859, 'volume', 'm', '15.8859 m³'],
  [0.009999999999, 'volume', 'm', '0.01 m³'],
  [0.0025, 'volume', 'm', '2.5 L'],
  [6.28019e-6, 'volume', 'm', '6.28019 cm³'],
  [2e-9, 'volume', 'm', '2 mm³'],
  [0, 'volume', 'm', '0 m³'],
  [null, 'volume', 'm', '–'],
  [4e-4, 'volume', 'mm', '400000 mm³'],
  [114.747958269, 'volume', 'mm', '114.748 m³'],
  [0.00999, 'volume', 'mm', '9990000 mm³'],
  [0.01, 'volume', 'mm', '0.01 m³'],
  [12.5, 'area', 'mm', '12.5 m²'],
  [3711.5, 'inertia', 'mm', '3711.5 kg·m²'],
  [0.3048 ** 3, 'volume', 'in', '1728 in³'],
  [4000 * 0.3048 ** 3, 'volume', 'in', '4000 ft³'],
  [0.3048 ** 3, 'volume', 'ft', '1 ft³'],
  [2 * 0.0254 ** 3, 'volume', 'ft', '2 in³'],
  [0.0019692, 'mass', 'm', '1.9692 g'],
  [0.5, 'mass', 'mm', '0.5 kg'],
  [0.0045359237, 'mass', 'in', '0.01 lb'],
  [3e-4, 'area', 'm', '3 cm²'],
  [0.0254 ** 2, 'area', 'ft', '1 in²'],
  [2e-4, 'inertia', 'm', '2 kg·cm²'],
  [2e-7, 'inertia', 'm', '2 g·cm²'],
  [0.45359237 * 0.0254 ** 2, 'inertia', 'ft', '1 lb·in²'],
])('%s of %s in %s reads %s', (value, quantity, display, text) => {
  expect(readableQuantity(value, quantity, display)).toBe(text);
});

test('a range is in the unit of its mass', () => {
  expect(massRangeText([0.09, 0.11], 'm', readableUnit(0.095, 'mass', 'm'))).toBe('90 to 110 g');
});

test.each([
  ['a slab and a screw', [15.8859, 0.012, 1.8167e-7, null], 'm', ['m³', '15.88590', '0.01200', '< 0.00001', '–']],
  ['like sizes', [1.28, 0.81], 'm', ['m³', '1.280', '0.810']],
  ['a table and its feet', [0.025, 0.0005], 'm', ['L', '25.000', '0.500']],
  ['small parts', [6.28019e-6, 1.8167e-7], 'm', ['cm³', '6.280', '0.182']],
  ['a solid, a cavity and air', [2, -1e-9, 0], 'm', ['m³', '2.000000', '> -0.000001', '0.000000']],
  ['a slab in millimetres', [15.8859, 1e-10], 'mm', ['m³', '15.88590', '< 0.00001']],
  ['parts in millimetres', [4e-4, 1e-10], 'mm', ['mm³', '400000.0', '0.1']],
  ['bolts in feet', [0.0254 ** 3], 'ft', ['in³', '1.000']],
  ['nothing known', [null], 'm', ['m³', '–']],
])('a column of %s has one unit and the same decimals', (_, values, display, expected) => {
  const { unit, figure } = figuresFor(values, 'volume', display);
  expect([unit.label, ...values.map(figure)]).toEqual(expected);
});
