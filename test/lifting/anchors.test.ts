// Which members are lifting anchors, and where a sling meets each.
import { expect, test } from 'vitest';
import { IDENTITY } from '../../src/geometry/maths/matrix.ts';
import { anchorsOf } from '../../src/lifting/anchors.ts';
import { loadOf } from '../../src/lifting/load.ts';
import { planLift } from '../../src/lifting/plan.ts';
import { element, entriesOf } from '../support/models.ts';
import { expectNear } from '../support/placements.ts';
import { box } from '../support/shapes.ts';

const upright = (x) => box([x - 0.01, 0.99, 0.05], [x + 0.01, 1.01, 0.19]);

async function slabWith(...members) {
  const all = [['Slab with lifting anchors', box([0, 0, 0], [4, 2, 0.2])], ...members];
  const elements = all.map(([name, shape], i) =>
    element(i, shape, 0, { name, makeup: { materials: [{ name: '', density: 2400 }] } }),
  );
  return loadOf(await entriesOf(elements), () => IDENTITY);
}

test.each([
  ['Lifting_Eye M20', 1],
  ['LIFTING LUG', 1],
  ['LUG', 0],
  ['Earthing lug', 0],
  ['Kugelkopf-Transportanker', 1],
  ['Ancre de levage', 1],
  ['Петля монтажная', 1],
  ['Shear lug', 0],
  ['Plug', 0],
  ['Anchor bolt', 0],
  ['Lifting anchor recess', 0],
])('"%s" makes %i anchors', async (name, count) => {
  expect(anchorsOf(await slabWith([name, upright(1)]))).toHaveLength(count);
});

test('one member may hold two anchors, and one that lies in an edge is reached at its outer end', async () => {
  const pair = await slabWith(['Lifting anchors', [...upright(1), ...upright(3)]]);
  expectNear(anchorsOf(pair).map(({ at }) => at).sort((a, b) => a[0] - b[0]).flat(), [1, 1, 0.19, 3, 1, 0.19], 1e-9); // prettier-ignore
  const lying = await slabWith(['Lifting anchor', box([3.75, 0.99, 0.09], [3.99, 1.01, 0.11])]);
  expectNear(anchorsOf(lying)[0].at, [3.99, 1, 0.1], 1e-9);
});

test('members that the user takes as anchors are named, and the real ones are not forgotten', async () => {
  const load = await slabWith(['Lifting eye', upright(1)], ['Pin', upright(2)]);
  const plan = planLift(load, { picks: null, anchorText: 'pin', reach: { hookHeight: 2 }, factor: 1 }, 'm');
  expect(plan.legs.map(({ origin }) => origin)).toEqual(['member']);
  expect(plan.dangers).toEqual(['The load has 1 lifting anchor, and pick 1 is at none of them.']);
  expect(plan.doubts[0]).toContain('members named “pin”');
});
