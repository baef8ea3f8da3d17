// The words beside a mass, and names that are none.
import { expect, test } from 'vitest';
import { loadOf } from '../../src/lifting/load.ts';
import { planLift } from '../../src/lifting/plan.ts';
import { givenName } from '../../src/model/source.ts';
import { groupName } from '../../src/report/labels.ts';
import { trustOf } from '../../src/report/trust.ts';
import { warningsOf } from '../../src/report/warnings.ts';
import { element, entriesOf, OPTIONS, reportOn } from '../support/models.ts';
import { block, layeredSlab, material, thing } from '../support/weighing.ts';

const cubeOf = (id, name, more = {}) => thing('IfcFooting', name, block(1, 1, 1), { id, ...more });
const STONE = material('Stone', 2000);
const SOUND = cubeOf(1, STONE);
const BOLT = thing('IfcMember', material('Steel', 7850), block(0.01, 0.01, 0.1), { id: 9 });
const SHEET = element(3, block(1, 1, 1).slice(0, 2), 0, { name: 'Sheet' });
const slabWith = (thickness) => layeredSlab([[STONE, 0.2], ['Mystery', thickness]]); // prettier-ignore

test.each([
  ['all is weighed', [SOUND], null],
  ['a density is assumed', [cubeOf(2, 'Concrete')], 'assumed'],
  ['an element has no density', [cubeOf(1, 'Concrete'), cubeOf(2, 'Mystery')], 'in part'],
  ['an element has failed', [SOUND, cubeOf(2, STONE, { failure: 'not-meshed' })], 'in part'],
  ['a mesh was passed over', [cubeOf(2, STONE, { notes: ['unknown-mesh'] })], 'in part'],
  ['a layer is not weighed', [slabWith(0.01)], 'in part'],
  ['only a foil is not weighed', [slabWith(0.001)], null],
  ['the stated weight differs', [cubeOf(2, 'Concrete', { stated: { mass: 4000 } })], 'in doubt'],
  ['it is short of its host', [cubeOf(2, STONE, { stated: { volume: { value: 2, step: 0 } } })], 'in doubt'],
  ['an override could not be read', [cubeOf(2, STONE, { notes: ['override-unread'] })], 'in doubt'],
  ['a sheet was given a mass', [SOUND, SHEET], null],
  ['an object has no triangles', [SOUND, cubeOf(2, STONE, { parts: [] })], null],
])('where %s, with a sound bolt or without', async (_, elements, label) => {
  const densities = [{ match: 'Sheet', mass: 1 }];
  for (const all of [elements, [...elements, BOLT]])
    expect(trustOf(await entriesOf(all, { densities })).mass).toBe(label);
});

test('no mass has no label', async () => expect(trustOf(await entriesOf([cubeOf(1, 'Mystery')])).mass).toBeNull());

test.each([
  ['unknown-mesh', 'dangers', /unknown type.* The real load is heavier/],
  ['override-unread', 'doubts', /may be overridden in Onshape/],
])('%s reaches the totals and a lift', async (note, list, sentence) => {
  const report = await reportOn([cubeOf(1, STONE, { notes: [note] }), BOLT]);
  expect(warningsOf(report, OPTIONS)).toEqual([expect.stringMatching(/^The total \w+ is (incomplete|in doubt)/)]);
  const plan = planLift(
    loadOf(report.entries, report.together),
    { picks: [], reach: { slingAngle: 60 }, factor: 1 },
    'm',
  );
  expect(plan[list]).toContainEqual(expect.stringMatching(sentence));
});

test("an exporter's placeholder is no name", () => {
  expect(['Undefined', 'UNNAMED', ' ', null].map(givenName)).toEqual([null, null, null, null]);
  expect(givenName('Undefined/3500')).toBe('Undefined/3500');
  expect(['level', 'material'].map((by) => groupName({ name: 'Undefined', by }))).toEqual(['No level', 'Undefined']);
});
