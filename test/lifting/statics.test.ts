// Worked examples of rigging practice, and the balance of forces and moments for any picks.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, normalize, scale, subtract } from '../../src/geometry/maths/vector.ts';
import { hang } from '../../src/lifting/statics/hang.ts';
import { expectNear } from '../support/placements.ts';

const column = ({ legs }, name, decimals) => legs.map((leg) => +leg[name].toFixed(decimals));

test('two legs, with the centre of gravity near one', () => {
  const hung = hang(2000, [0.8, 0, -0.1], [[0, 0, 0], [1, 0, 0]], { hookHeight: 0.8 }); // prettier-ignore
  expect(column(hung, 'length', 3)).toEqual([1.131, 0.825]);
  expect(column(hung, 'tension', 1)).toEqual([565.7, 1649.2]);
  expect(hung).toMatchObject({ tilt: expect.closeTo(0, 9), isOutside: false, margin: null });
});

test('three legs', () => {
  const hung = hang(60, [1.5, 1, -0.1], [[0, 0, 0], [4, 0, 0], [1, 3, 0]], { hookHeight: 4 }); // prettier-ignore
  expect(column(hung, 'tension', 3)).toEqual([24.68, 21.095, 22.5]);
});

test('four legs: the elastic share, and the worst with one slack', () => {
  const hung = hang(100, [3.6, 1.7, -0.1], [[0, 0, 0], [6, 0, 0], [6, 3, 0], [0, 3, 0]], { hookHeight: 5 }); // prettier-ignore
  expect(column(hung, 'tension', 2)).toEqual([22.05, 30.26, 38.64, 28.65]);
  expectNear(column(hung, 'maxTension', 4), [51.13, 50.27, 64.56, 50.38], 0.006);
});

test('a row of picks beside the centre of gravity tilts the load, and one below it lets it roll over', () => {
  const picks = [[0, 0, 1], [4, 0, 1]]; // prettier-ignore
  expect(hang(1, [2, 1, 0], picks, { slingAngle: 60 }).tilt).toBeCloseTo(45, 9);
  expect(hang(1, [2, 0, 2], picks, { slingAngle: 60 }).margin).toBeCloseTo(0, 9);
});

test('with the centre of gravity outside the picks there are no forces', () => {
  const hung = hang(1, [5, 5, -1], [[0, 0, 0], [4, 0, 0], [0, 4, 0]], { slingAngle: 60 }); // prettier-ignore
  expect(hung.isOutside).toBe(true);
  expect(hung.legs.map(({ tension }) => tension)).toEqual([null, null, null]);
});

test('the legs balance the load under a hook that is above its centre, and none is flatter than asked', () => {
  const metres = (most) => fc.integer({ min: -100 * most, max: 100 * most }).map((cm) => cm / 100);
  const pick = fc.record({ at: fc.tuple(metres(5), metres(5), metres(1)), share: fc.integer({ min: 1, max: 9 }) });
  const picks = fc.uniqueArray(pick, { minLength: 1, maxLength: 8, selector: ({ at }) => `${at[0]} ${at[1]}` });
  const property = fc.property(picks, fc.integer({ min: 30, max: 80 }), (picks, slingAngle) => {
    const all = picks.reduce((sum, { share }) => sum + share, 0);
    const centre = picks.reduce((sum, { at, share }) => add(sum, scale(at, share / all)), [0, 0, -3]);
    const points = picks.map(({ at }) => at);
    const { hook, legs } = hang(1, centre, points, { slingAngle });
    const forces = legs.map(({ tension }, i) => scale(normalize(subtract(hook, points[i])), tension));
    // Legs that are nearly in one plane balance the load once it has turned, by half a degree at the most.
    const [x, y, z] = forces.reduce(add, [0, 0, -1]);
    expect(Math.abs(z)).toBeLessThan(1e-5);
    expect(Math.hypot(x, y)).toBeLessThan(0.009);
    expectNear(hook.slice(0, 2), centre.slice(0, 2), 1e-5);
    for (const { angle, tension, maxTension } of legs) {
      expect(angle).toBeGreaterThan(slingAngle - 1e-6);
      expect(maxTension).toBeGreaterThanOrEqual(tension);
    }
  });
  fc.assert(property, { seed: 18, numRuns: 300 });
});

const AT_60 = { slingAngle: 60 };

/** On the top of a panel of 84.73 kN, whose centre of gravity is 1.5 under them. Each is its X and Y. */
const panelOn = (...picks) => hang(84.73, [0, 0, 1.5], picks.map(([x, y]) => [x, y, 3]), AT_60); // prettier-ignore

test('three legs in a plane have a worst case: the middle one alone, or the outer two', () => {
  const hung = panelOn([-2, 0], [0, 0], [2, 0]);
  expect(column(hung, 'tension', 1)).toEqual([27.6, 36.9, 27.6]);
  expect(column(hung, 'maxTension', 1)).toEqual([48.9, 84.7, 48.9]);
});

test.each([0, 0.002])('inner legs that are %s m off the row carry as if they were in it', (off) => {
  const hung = panelOn([-2, 0], [-0.7, off], [0.7, off], [2, 0]);
  expectNear(hung.legs[1].tension, 25.6, 0.1);
  expect(column(hung, 'maxTension', 1)).toEqual([48.9, 64, 64, 48.9]);
});

test('a centre of gravity 2 mm outside the picks turns the load by 2 mm over 1.5 m', () => {
  const hung = panelOn([-2, 0.002], [0, 0.004], [2, 0.002]);
  expect(hung.tilt).toBeCloseTo((Math.atan(0.002 / 1.5) * 180) / Math.PI, 6);
  expect(column(hung, 'maxTension', 1)).toEqual([48.9, 84.7, 48.9]);
});

// The legs close in on their way up, so at the height of the centre of gravity they are half × (1 − 1.1 / drop) from it.
test.each([
  [0.002, 60, 0.0014],
  [0.08, 35, 0.0172],
  [1, 60, null],
])('picks 1.1 m under the centre and %s m to each side, at %s°, are %s m from tipping', (half, slingAngle, margin) => {
  const picks = [[-2, -half, 0], [2, -half, 0], [2, half, 0], [-2, half, 0]]; // prettier-ignore
  const found = hang(1, [0, 0, 1.1], picks, { slingAngle }).margin;
  expect(found && +found.toFixed(4)).toBe(margin);
});

test('a centre of gravity that is not well known needs a wider margin', () => {
  const picks = [[-2, -0.3, 0], [2, -0.3, 0], [2, 0.3, 0], [-2, 0.3, 0]]; // prettier-ignore
  expect([0, 0.2].map((doubt) => hang(1, [0, 0, 1], picks, AT_60, doubt).margin !== null)).toEqual([false, true]);
});

test('slings of one length meet over the middle, and the load tilts until its centre is under the hook', () => {
  // The hook is 4 above the picks and 5 above the centre, which is 1 to the side. The line between them cuts the row at 0.8.
  const hung = hang(10, [1, 0, -1], [[-3, 0, 0], [3, 0, 0]], { slingLength: 5 }); // prettier-ignore
  expectNear([...hung.hook, hung.tilt], [0, 0, 4, (Math.atan(1 / 5) * 180) / Math.PI], 1e-9);
  const both = (10 * 5) / Math.hypot(0.8, 4);
  expectNear(column(hung, 'tension', 6), [(both * 2.2) / 6, (both * 3.8) / 6], 1e-4);
});

test('of slings of one length, that to a nearer pick hangs slack, and short ones do not meet', () => {
  const picks = [[-3, 0, 0], [0, 0, 0], [3, 0, 0]]; // prettier-ignore
  expect(column(hang(8, [0, 0, -1], picks, { slingLength: 5 }), 'maxTension', 6)).toEqual([5, 0, 5]);
  expect(hang(8, [0, 0, -1], picks, { slingLength: 2.9 })).toBeNull();
});

test.each([AT_60, { hookHeight: 3 }, { slingLength: 4 }])(
  'no force jumps when picks move by a millimetre: %j',
  (reach) => {
    const share = fc.integer({ min: -1000, max: 1000 }).map((each) => each / 1000);
    const point = fc.tuple(share, share, share);
    const rig = fc.record({
      picks: fc.array(fc.record({ at: point, move: point }), { minLength: 2, maxLength: 6 }),
      width: fc.constantFrom(0, 0.003, 0.02, 0.1, 0.4, 1.5),
      height: fc.constantFrom(0, 0.25),
      centre: fc.tuple(share, fc.constant(0), fc.constantFrom(-0.3, -0.6, -1.5)),
    });
    let compared = 0;
    const property = fc.property(rig, ({ picks, width, height, centre }) => {
      const points = picks.map(({ at: [x, y, z] }, i) => [[-2, 2][i] ?? 2 * x, width * y, height * z]);
      const moved = points.map((each, i) => add(each, scale(picks[i].move, 0.001)));
      const [before, after] = [points, moved].map((each) => hang(1, centre, each, reach));
      if (before.isOutside || after.isOutside) return;
      compared++;
      for (const name of ['tension', 'maxTension']) expectNear(column(after, name, 6), column(before, name, 6), 0.05);
    });
    fc.assert(property, { seed: 24, numRuns: 500 });
    expect(compared).toBeGreaterThan(350);
  },
);

test('a row of picks only just above the centre of gravity is no safer than one beside it', () => {
  const marginAt = (height) => hang(1, [0, 0, 0], [[-3, 0, height], [3, 0, height]], AT_60).margin; // prettier-ignore
  expect([0.003, 0.1].map((height) => marginAt(height) !== null)).toEqual([true, false]);
});

test('between narrow picks, the tilt from slings that are 3 mm off adds to the worst case', () => {
  // By a search for the least potential energy, over all signs of the errors.
  const picks = [[0.3, 0.477, 3], [1.7, 0.375, 3], [0.784, 0.644, 3]]; // prettier-ignore
  const hung = hang(141.2, [1, 0.5, 1.5], picks, { slingAngle: 45 });
  expectNear(column(hung, 'maxTension', 1), [63.2, 80.4, 67.8], 2);
});

test('a load on a narrow row of picks under its centre can roll over, wherever it stands and however it is turned', () => {
  const share = fc.integer({ min: -1000, max: 1000 }).map((each) => each / 1000);
  const rig = fc.record({
    picks: fc.array(fc.tuple(share, share), { minLength: 2, maxLength: 8 }),
    width: fc.constantFrom(0, 0.001, 0.03),
    centre: share,
    turn: share,
    far: fc.constantFrom(0, 5e6),
  });
  const property = fc.property(rig, ({ picks, width, centre, turn, far }) => {
    const place = (x, y, z) => [
      far + x * Math.cos(turn) - y * Math.sin(turn),
      far + x * Math.sin(turn) + y * Math.cos(turn),
      z,
    ];
    const points = picks.map(([x, y], i) => place([-2, 2][i] ?? 2 * x, width * y, 0));
    expect(hang(1, place(centre, 0, 1), points, AT_60).margin).not.toBeNull();
  });
  fc.assert(property, { seed: 24, numRuns: 300 });
});
