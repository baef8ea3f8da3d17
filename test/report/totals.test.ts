// What share of the volume a total weighs, and what it then says of its centre of gravity.
import { expect, test } from 'vitest';
import { totalsOf } from '../../src/report/totals.ts';
import { entriesOf } from '../support/models.ts';
import { expectNear } from '../support/placements.ts';
import { box } from '../support/shapes.ts';
import { block, layeredSlab, thing } from '../support/weighing.ts';

/** Of 1 m³ in all, this share is concrete, and the rest a pump. */
const totalsWith = async (share) =>
  totalsOf(
    await entriesOf([
      thing('IfcFooting', 'Concrete', block(1, 1, share)),
      thing('IfcPump', 'Steel', box([0, 0, share], [1, 1, 1]), { id: 2 }),
    ]),
  );

test.each([0.02, 0.5, 0.94])('with a share of %d weighed, the centre of gravity has no error', async (share) => {
  const totals = await totalsWith(share);
  expectNear([totals.weighedShare, totals.mass, totals.centerOfGravity[2]], [share, 2400 * share, share / 2], 1e-9);
  expect(totals).toMatchObject({ centerOfGravityError: null, withoutMass: 1, envelopes: 1 });
});

test('with nearly all weighed, it has one', async () => {
  const { weighedShare, centerOfGravityError } = await totalsWith(0.99);
  expectNear(weighedShare, 0.99, 1e-9);
  expect(centerOfGravityError).not.toBeNull();
});

test.each([
  ['an unknown layer is not weighed', 'Mystery', 0.2 / 0.24],
  ['a layer of air is weighed', 'Air', 1],
])('%s', async (_, name, share) => {
  const slab = layeredSlab([['Concrete', 0.2], [name, 0.04]]); // prettier-ignore
  expectNear(totalsOf(await entriesOf([slab])).weighedShare, share, 1e-6);
});

test('the share is 0 without a mass, and there is none without a volume', async () => {
  const { weighedShare } = totalsOf(await entriesOf([thing('IfcPump', 'Steel', block(1, 1, 1))]));
  expect([weighedShare, totalsOf([]).weighedShare]).toEqual([0, null]);
});
