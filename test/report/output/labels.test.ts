// The words beside a mass, and names that are none.
import { expect, test } from 'vitest';
import { givenName, groupName, massDoubt } from '../../../src/report/output/labels.ts';

const WEIGHED = { status: 'closed', mass: 5 };

test.each([
  ['all is weighed', [WEIGHED], {}, null],
  ['a density is assumed', [WEIGHED], { assumedDensity: 1 }, 'assumed'],
  ['an element has no density', [WEIGHED, { status: 'closed', mass: null }], { assumedDensity: 1 }, 'in part'],
  ['an element has failed', [WEIGHED, { status: 'failed', mass: null }], {}, 'in part'],
  ['a layer is not weighed', [WEIGHED], { unweighedLayers: 1 }, 'in part'],
  ['a sheet was given a mass', [WEIGHED, { status: 'surface', mass: 1 }], {}, null],
  ['an object has no triangles', [WEIGHED, { status: 'empty', mass: null }], {}, null],
  ['there is no mass', [{ status: 'closed', mass: null }], { mass: null }, null],
])('where %s', (_, rows, counts, word) => {
  const totals = { mass: 5, assumedDensity: 0, unweighedLayers: 0, ...counts };
  expect(massDoubt({ entries: rows.map((row) => ({ row })), totals })).toBe(word);
});

test("an exporter's placeholder is no name", () => {
  expect(['Undefined', 'UNNAMED', ' ', null].map(givenName)).toEqual([null, null, null, null]);
  expect(givenName('Undefined/3500')).toBe('Undefined/3500');
  expect(['level', 'material'].map((key) => groupName({ name: 'Undefined' }, key))).toEqual([null, 'Undefined']);
});
