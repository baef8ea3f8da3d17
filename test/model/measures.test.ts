// Units as Autodesk's translators write them, against factors from NIST's Special Publication 811.
import { expect, test } from 'vitest';
import { parseMeasure } from '../../src/model/measures.ts';

test.each([
  ['ft^2', 'm²', 9.290304e-2],
  ['autodesk.unit.unit:squareFeet-1.0.1', 'm²', 9.290304e-2],
  ['autodesk.unit.unit:feetFractionalInches-1.0.0', 'm', 0.3048],
  ['autodesk.unit.unit:litersPerSecond-1.0.1', 'm³/s', 1e-3],
  ['autodesk.unit.unit:cubicFeetPerMinute-1.0.1', 'm³/s', 4.719474e-4],
  ['gallon/minute', 'm³/s', 6.30902e-5],
  ['btu / (hour ft^2 degF)', 'W/(m²·K)', 5.678263],
  ['hour ft^2 degF / (btu)', 'm²·K/W', 0.1761102],
  ['pound force / inch^2', 'Pa', 6894.757],
  ['kip/inch^2', 'Pa', 6.894757e6],
  ['inch water', 'Pa', 249.0889],
  ['pound/ft^3', 'kg/m³', 16.01846],
  ['degree', 'rad', 1.745329e-2],
  ['volt A', 'W', 1],
  ['degF', '°F', 1],
])('%s is in %s', (written, si, size) => {
  const measure = parseMeasure(written);
  expect(measure.si).toBe(si);
  expect(measure.size / size).toBeCloseTo(1, 5);
  // As it is shown, so it can be typed.
  expect(parseMeasure(measure.label).size / size).toBeCloseTo(1, 5);
});

test.each(['footcandle', 'ft^2 / tonrefrigeration', 'ton'])('%s is not understood', (written) => {
  expect(parseMeasure(written)).toBeNull();
});
