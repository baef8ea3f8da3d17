// The words beside a mass, and names that are none.
import { expect, test } from 'vitest';
import { givenName } from '../../src/model/source.ts';
import { groupName, massDoubt } from '../../src/report/labels.ts';

const WEIGHED = { status: 'closed', mass: 5 };

test.each([
  ['all is weighed', [WEIGHED], {}, null],
  ['a density is assumed', [WEIGHED], { assumedDensity: 1 }, 'assumed'],
  ['an element has no density', [WEIGHED, { status: 'closed', mass: null }], { assumedDensity: 1 }, 'in part'],
  ['an element has failed', [WEIGHED, { status: 'failed', mass: null }], {}, 'in part'],
  ['a layer is not weighed', [WEIGHED], { unweighedLayers: 1, weighedShare: 0.9 }, 'in part'],
  ['only a foil is not weighed', [WEIGHED], { unweighedLayers: 1, weighedShare: 0.995 }, null],
  ['the stated weight differs', [WEIGHED], { weightDiffers: 1, assumedDensity: 1 }, 'in doubt'],
  ['that of only one differs', [WEIGHED, WEIGHED], { weightDiffers: 1, assumedDensity: 1 }, 'assumed'],
  ['a sheet was given a mass', [WEIGHED, { status: 'surface', mass: 1 }], {}, null],
  ['an object has no triangles', [WEIGHED, { status: 'empty', mass: null }], {}, null],
  ['there is no mass', [{ status: 'closed', mass: null }], { mass: null }, null],
])('where %s', (_, rows, counts, word) => {
  const totals = { elements: rows.length, mass: 5, weighedShare: 1, assumedDensity: 0, weightDiffers: 0, ...counts };
  expect(massDoubt({ entries: rows.map((row) => ({ row })), totals })).toBe(word);
});

test("an exporter's placeholder is no name", () => {
  expect(['Undefined', 'UNNAMED', ' ', null].map(givenName)).toEqual([null, null, null, null]);
  expect(givenName('Undefined/3500')).toBe('Undefined/3500');
  expect(['level', 'material'].map((by) => groupName({ name: 'Undefined', by }))).toEqual(['No level', 'Undefined']);
});
