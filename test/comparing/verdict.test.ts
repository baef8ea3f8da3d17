// Verdicts on made-up models: each cause of a difference is named where it fits, and only there.
import { describe, expect, test } from 'vitest';
import { element, entriesOf, reportOn, rowsOf } from '../support/models.ts';
import { expectNear } from '../support/placements.ts';
import { box, cube, polygon, prism } from '../support/shapes.ts';

const causes = async (...args) => (await rowsOf(...args)).map(({ verdict, cause }) => cause ?? verdict);

test('the tolerance decides between match and differs', async () => {
  const elements = [element(1, cube(2), 8.0712), element(2, cube(2), 8.1234), element(3, cube(2))];
  expect(await causes(elements)).toEqual(['match', 'differs', null]);
  expect(await causes(elements, { tolerance: 0.02 })).toEqual(['match', 'match', null]);
  expectNear((await rowsOf(elements))[1].deviation, 8 / 8.1234 - 1, 1e-15);
});

test('faceting must fit in sign and size', async () => {
  const column = prism(polygon(12, 1), 5);
  const hosts = [5 * Math.PI, 14.3456, 15.2345, 17.4567, 15.9876];
  expect(await causes(hosts.map((host, id) => element(id, column, host)))).toEqual([
    'faceting',
    'differs',
    'differs',
    'differs',
    'differs',
  ]);
  expect(await causes([element(1, cube(2), 8.3789)])).toEqual(['differs']);
});

test('rounding explains only a model whose figures are rounded', async () => {
  const small = (id, host) => element(id, box([0, 0, 0], [1, 1, 0.126]), host);
  expect(await causes([small(1, 0.13), small(2, 0.12)])).toEqual(['rounding', 'differs']);
  expect(await causes([small(1, 0.13), small(2, 0.1260001), small(3, 0.1260002)])).toEqual([
    'differs',
    'match',
    'match',
  ]);
});

test('gross', async () => {
  const elements = [
    element(1, cube(2), 7.512, { stated: { grossVolume: 8 } }),
    element(2, cube(2), 7.512, { stated: { grossVolume: 8.4 } }),
  ];
  expect(await causes(elements)).toEqual(['gross', 'differs']);
});

test('split, also when one piece is measured alone', async () => {
  const pieces = (host) => [element(1, cube(2), host), element(2, cube(1, [2, 0, 0]), host)];
  const elements = pieces(9);
  expect(await causes(elements)).toEqual(['split', 'split']);
  expect(await causes(elements, { only: [elements[1]] })).toEqual(['split']);
  expect(await causes(pieces(9.5))).toEqual(['differs', 'differs']);
  const halves = (apart) => [element(1, cube(1), 2), element(2, cube(1, [apart, 0, 0]), 2)];
  expect([await causes(halves(2)), await causes(halves(50))]).toEqual([
    ['split', 'split'],
    ['differs', 'differs'],
  ]);
});

describe('a split across storeys and classes', () => {
  const pieces = (heights, moreOf) =>
    heights.map(([from, to], i) => element(i, box([0, 0, from], [1, 1, to]), 9, { level: `L${i}`, ...moreOf(i) }));
  // prettier-ignore
  const [STACKED, APART] = [[[0, 3.2], [3.2, 6.2], [6.2, 9]], [[0, 3.2], [4, 7], [8, 10.8]]];

  test.each([
    ['one tag', APART, () => ({ links: { tag: '17' } })],
    ['one whole', APART, (i) => ({ category: i === 1 ? 'IfcSlab' : 'IfcStairFlight', links: { groups: [50] } })],
    ['that they touch', STACKED, () => ({})],
  ])('is found by %s, and the host counts once', async (_, heights, moreOf) => {
    const { entries, totals } = await reportOn(pieces(heights, moreOf));
    expect(entries.map(({ row }) => row.cause)).toEqual(['split', 'split', 'split']);
    expectNear(totals.hostVolume, 9, 1e-9);
  });

  test('equal ones must touch, since one type has alike elements on many storeys', async () => {
    const equal = (gap) => [0, 1, 2].map((i) => [i * (3 + gap), i * (3 + gap) + 3]);
    const ofOneType = () => ({ links: { groups: [50] } });
    expect(await causes(pieces(equal(0), ofOneType))).toEqual(Array(3).fill('split'));
    expect(await causes(pieces(equal(1), ofOneType))).toEqual(Array(3).fill('differs'));
  });

  test('is not found among strangers that happen to add up', async () =>
    expect(await causes(pieces(APART, (i) => ({ links: { tag: `${i}` } })))).toEqual(Array(3).fill('differs')));
});

test('faceting stands in a category whose shapes fit it, though most others differ for another reason', async () => {
  const pipe = (id, category, share) => {
    const length = 1 + id / 10;
    return element(id, prism(polygon(12, 1), length), share * Math.PI * length, { category });
  };
  const hangers = Array.from({ length: 20 }, (_, i) => pipe(i, 'Hangers', i === 0 ? 1 : 1.3));
  const couplings = Array.from({ length: 6 }, (_, i) => pipe(20 + i, 'Couplings', 1));
  expect(await causes([...hangers, ...couplings])).toEqual([
    ...Array(20).fill('differs'),
    ...Array(6).fill('faceting'),
  ]);
});

describe('clipped', () => {
  const viewBox = [-10, -10, -10, 2, 10, 10];
  const wall = (id, host) => element(id, box([0, id, 0], [2, id + 0.5, 1]), host);

  test('solids that fall short on one side of the box are cut there, as is one without a host volume', async () => {
    const rows = await rowsOf([wall(1, 1.512), wall(2, 1.234), wall(3), element(4, cube(1), 1.345)], { viewBox });
    expect(rows.map(({ cause, notes }) => [cause, notes])).toEqual([['clipped', ['clipped']], ['clipped', ['clipped']], [null, ['clipped']], [null, []]]); // prettier-ignore
    expect(rows[0].reason).toContain('centroid is that of the cut shape');
  });

  test('to touch the box is not enough', async () => {
    expect(await causes([wall(1, 1.512)], { viewBox })).toEqual(['differs']);
    expect(await causes([wall(1, 1.512), wall(2, 1.234), wall(3, 1)], { viewBox })).toEqual([
      'differs',
      'differs',
      'match',
    ]);
  });
});

describe('units', () => {
  const inFeet = [1, 2, 3, 4].map((side) => element(side, cube(side * 0.0254), (side * 0.3048) ** 3));

  test('a model that says inches and holds feet is explained and warned of, and can be put right', async () => {
    const entries = await entriesOf(inFeet, { unitScale: 0.0254 });
    expect(entries.map(({ row }) => row.cause)).toEqual(Array(4).fill('units'));
    expect(entries[0].finding.survey).toMatchObject({
      likelyUnit: 'ft',
      unitWarning: expect.stringMatching(/1,728 times.*in feet, not inches/),
    });
    const [right] = await entriesOf(inFeet, { unitScale: 0.0254, modelUnits: 'ft' });
    expect([right.row.verdict, right.finding.survey.unitWarning]).toEqual(['match', null]);
    expectNear(right.row.centroid, [0.1524, 0.1524, 0.1524], 1e-12);
  });

  test('one element is not the model', async () => {
    const sound = [5, 6, 7].map((side) => element(side, cube(side), side ** 3));
    expect(await causes([inFeet[0], ...sound])).toEqual(['differs', 'match', 'match', 'match']);
  });
});
