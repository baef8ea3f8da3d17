// A mass on show has the digits that its range allows, and a share is never overstated.
import { expect, test } from 'vitest';
import { shownMass, unitOf } from '../../src/display/format.ts';
import { massText, weighedShareText } from '../../src/report/mass-text.ts';
import { expectNear } from '../support/placements.ts';

const POUND = 0.45359237;

test.each([
  [5764.3, [5280, 6360], 5800],
  [5764.3, [5700, 5830], 5760],
  [5764.3, [5760, 5770], 5764],
  [5764.3, [5764.3, 5764.3], 5764.3],
  [133.4, [20, 900], 130],
  [0.01234, [0.011, 0.014], 0.012],
])('%d kg in the range %j is shown as %d', (mass, massRange, shown) => {
  expectNear(shownMass({ mass, massRange }, unitOf('mass', 'm')), shown, 1e-9);
});

test('a mass is rounded in the unit that it is shown in', () => {
  const figures = { mass: 1234 * POUND, massRange: [1100 * POUND, 1400 * POUND] };
  expect([massText(figures, 'ft'), massText(figures, 'm')]).toEqual(['1200 lb', '560 kg']);
});

test('no mass stays none', () => expect(shownMass({ mass: null, massRange: null }, unitOf('mass', 'm'))).toBeNull());

test.each([
  [0.004, 'under 1 % of the volume'],
  [0.029, '2 % of the volume'],
  [0.29, '29 % of the volume'],
  [0.9999, '99.9 % of the volume'],
  [1, null],
  [null, null],
])('the share %s is %j', (share, text) => expect(weighedShareText(share)).toBe(text));
