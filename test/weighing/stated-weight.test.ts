// A weight that the model states, set against volume times density.
import { describe, expect, test } from 'vitest';
import { totalsOf } from '../../src/report/totals.ts';
import { massLabel } from '../../src/report/trust.ts';
import { expectNear } from '../support/placements.ts';
import { box } from '../support/shapes.ts';
import { block, entryOfOne, material, rowOfOne, thing } from '../support/weighing.ts';

async function expectWeighed(element, figures, notes, densities = []) {
  const row = await rowOfOne(element, densities);
  expectNear([row.mass, ...row.massRange], figures, 1e-6);
  expect(row).toMatchObject({ notes, hostMass: element.stated.mass });
}

describe('five bars of 20 by 20 mm and 4 m, each of 12.56 kg', () => {
  const bars = [0, 1, 2, 3, 4].flatMap((i) => box([0.2 * i, 0, 0], [0.2 * i + 0.02, 0.02, 4]));
  const stating = (hostMass, materials) => thing('IfcMember', materials, bars, { stated: { mass: hostMass } });
  const ofSteel = [62.8, 0.008 * 7700, 0.008 * 8000];

  // prettier-ignore
  test.each([
    ['all of them', stating(62.8, 'Steel'), [62.8, 62.8, 62.8], ['stated-weight']],
    ['one bar', stating(12.56, 'Steel'), ofSteel, ['stated-weight', 'weight-per-bar']],
    ['one metre', stating(3.14, 'Steel'), ofSteel, ['stated-weight', 'weight-per-metre']],
    ["one bar, beside the model's density", stating(12.56, material('B1', 7800)), [62.4, 62.4, 62.4], ['weight-per-bar']],
    ['one bar, where no material tells', stating(12.56, []), [62.8, 12.56, 62.8], ['weight-differs']],
  ])('the weight of %s', (_, element, figures, notes) => expectWeighed(element, figures, notes));
});

describe('a wall of 2 m³ of concrete, which has 4,400 to 5,300 kg', () => {
  const stating = (hostMass) => thing('IfcWall', 'Concrete', block(4, 0.2, 2.5), { stated: { mass: hostMass } });

  test('a weight in that range is taken', () => expectWeighed(stating(5000), [5000, 5000, 5000], ['stated-weight']));

  test('a lighter one only widens the range', () =>
    expectWeighed(stating(3000), [4800, 3000, 5300], ['weight-differs']));

  test('a heavier one is taken, and the range covers both', () =>
    expectWeighed(stating(7000), [7000, 4400, 7000], ['weight-differs']));

  test("the user's density stands, and the range covers both", () =>
    expectWeighed(stating(7000), [5000, 5000, 7000], ['weight-differs'], [{ match: 'Concrete', density: 2500 }]));

  test('a weight in tonnes that is read as kg is passed over', () =>
    expectWeighed(stating(4.8), [4800, 4400, 5300], []));

  test('where the two differ, the total is in doubt', async () => {
    const entries = [await entryOfOne(stating(3000))];
    const totals = totalsOf(entries);
    expect([totals.weightDiffers, massLabel({ entries, totals })]).toEqual([1, 'in doubt']);
  });
});

test.each([
  ['no material', []],
  ['a named material', 'Steel'],
  ["the model's density", material('Casting', 7200)],
])('a machine with %s keeps its stated weight', (_, materials) =>
  expectWeighed(
    thing('IfcChiller', materials, block(2, 1, 1), { stated: { mass: 900 } }),
    [900, 900, 900],
    ['stated-weight'],
  ),
);

test('a hollow-core plank keeps its stated weight, unless that is too light even for one', async () => {
  const stating = (hostMass) =>
    thing('IfcSlab', 'Concrete', block(6, 1.2, 0.2), { type: 'Hollow core', stated: { mass: hostMass } });
  await expectWeighed(stating(2100), [2100, 2100, 2100], ['stated-weight']);
  expect(await rowOfOne(stating(290))).toMatchObject({ mass: null, notes: ['weight-differs', 'envelope'] });
});
