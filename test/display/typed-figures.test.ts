// Lengths as they are typed on a site, and limits in the unit that is typed.
import { expect, test } from 'vitest';
import { unitOf } from '../../src/display/format.ts';
import { parseDensity, parseLength, parseMassWithUnit } from '../../src/display/typed-figures.ts';
import { expectNear } from '../support/placements.ts';

test.each([
  ['5.5', 66],
  [`5' 6"`, 66],
  [`5'-6 1/2"`, 66.5],
  [`5’6½”`, 66.5],
  [`5′ 6″`, 66],
  [`5' 6`, 66],
  [`-5'6"`, -66],
  [`5'`, 60],
  ['5 ft 6 in', 66],
  [`11/16"`, 11 / 16],
  [`18 in`, 18],
  ['254 mm', 10],
])('%s is %d inches where feet are shown', (text, inches) =>
  expectNear(parseLength(text, 0.3048), inches * 0.0254, 1e-12),
);

test.each(['', '"', `5' 6" 7`, '1/0"', '5 kg', '1,200'])('%j is refused', (text) =>
  expect(() => parseLength(text, 1)).toThrow(/not a number|ambiguous/),
);

test('the limit of a density is in its unit', () =>
  expect(() => parseDensity('2400', unitOf('density', 'ft'))).toThrow('up to 1560 lb/ft³'));

test.each([
  ['1.2 t', 1200],
  ['500lb', 226.796185],
  ['80', 80],
])('a mass of %s is %d kg', (text, kg) => expectNear(parseMassWithUnit(text, 1), kg, 1e-9));
