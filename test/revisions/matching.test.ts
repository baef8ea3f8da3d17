// What is paired, what is left as added and removed, and what counts as a change.
import { expect, test } from 'vitest';
import { translation } from '../../src/geometry/maths/matrix.ts';
import { sourceElement, sourceModel } from '../../src/model/source.ts';
import { createLocalRunner } from '../../src/comparing/examine.ts';
import { Survey } from '../../src/comparing/survey.ts';
import { headlinesOf } from '../../src/revisions/summary/headlines.ts';
import { changePhrases, diffNotes } from '../../src/revisions/summary/sentences.ts';
import { revisionsAmong } from '../../src/comparing/resemblance.ts';
import { amended, element } from '../support/models.ts';
import { changesIn, diffBetween, placed, savedAgain } from '../support/revisions.ts';
import { box, flip, mapPoints, meshOf, polygon, prism } from '../support/shapes.ts';

let lastId = 0;
const CONCRETE = [{ name: 'Concrete', density: 2400 }];
const shaped = (name, triangles, more = {}) =>
  element(++lastId, triangles, 0, amended({ name, makeup: { materials: CONCRETE } }, more));
const block = (name, low, high, more = {}) => shaped(name, box(low, high), more);
const column = (name, x, y = 0, more = {}) => block(name, [x, y, 0], [x + 0.3, y + 0.3, 3], more);
const wall = (name, from, to, more = {}) => block(name, [from, 10, 0], [to, 10.2, 3], more);
const SLAB = block('Slab', [0, 0, -0.2], [30, 30, 0]);

/** Both revisions stand on a slab that stays. */
const onSlab = (before, after, choices = {}) => diffBetween([SLAB, ...before], [SLAB, ...after], choices);
const found = async (...args) => changesIn(await onSlab(...args));
const phrases = async (...args) => (await onSlab(...args)).changes.map((change) => changePhrases(change, 'm'));

test('repeats of a shape that have all gone elsewhere are not guessed at', async () => {
  expect(await found([column('A', 0), column('B', 5)], [column('C', 12, 7), column('D', 20, 3)])).toEqual([
    'added: C',
    'added: D',
    'removed: A',
    'removed: B',
  ]);
});

test('repeats are followed where other elements have made the same move', async () => {
  const wing = [wall('Short', 0, 2), wall('Long', 3, 8), column('A', 0), column('B', 5)];
  const moved = wing.map((each) => placed(each, translation(3, 4, 0)));
  expect(await found(wing, moved)).toEqual(['A', 'B', 'Long', 'Short'].map((name) => `moved by shape: ${name}`));
});

test('a wall that is cut in halves is neither of them', async () => {
  const halves = [wall('Left', 0, 3), wall('Right', 3, 6)];
  expect(await found([wall('Whole', 0, 6)], halves)).toEqual(['added: Left', 'added: Right', 'removed: Whole']);
});

test('a wall that was lengthened has not moved to a new one of its old length', async () => {
  const after = [wall('A', 0, 5), wall('New', 20, 24)];
  expect(await found([wall('A', 0, 4)], after)).toEqual(['added: New', 'changed by place: A']);
});

test('another category in nearly the same place is another element', async () => {
  const [before, after] = [wall('A', 0, 4, { category: 'Walls' }), wall('B', 0, 4.1, { category: 'Windows' })];
  expect(await found([before], [after])).toEqual(['added: B', 'removed: A']);
});

test('braces that cross are told apart, though their boxes are the same', async () => {
  const brace = (name, slope, width) =>
    shaped(
      name,
      mapPoints(box([-2, -width, -0.05], [2, width, 0.05]), ([x, y, z]) => [x, y, z + slope * x]),
    );
  const [before, after] = [0.05, 0.06].map((width) => [brace('Up', 1, width), brace('Down', -1, width)]);
  expect(await found(before, after)).toEqual(['changed by place: Down', 'changed by place: Up']);
});

test('a void that has moved is a change, though volume and box are the same', async () => {
  const hollow = (x) => shaped('A', [...box([0, 0, 0], [6, 1, 3]), ...flip(box([x, 0.4, 1], [x + 0.2, 0.6, 1.2]))]);
  expect(await phrases([hollow(1)], [hollow(2)])).toEqual([
    [
      'material added at (1.100, 0.500, 1.100), over about 0.200 × 0.200 × 0.200 m; material removed at (2.100, 0.500, 1.100), over about 0.200 × 0.200 × 0.200 m',
    ],
  ]);
});

test('a small void that has moved a little in a large slab is found', async () => {
  const slab = (x) => shaped('A', [...box([0, 0, 0], [12, 10, 0.2]), ...flip(box([x, 5, 0.01], [x + 0.2, 5.2, 0.19]))]);
  expect(await phrases([slab(5.65)], [slab(6.25)])).toEqual([
    [expect.stringMatching(/^material added at \(5.750.*removed at \(6.350/)],
  ]);
});

test('a square column that is turned about its axis has changed', async () => {
  const upright = box([-0.2, -0.2, 0], [0.2, 0.2, 3]);
  const turned = mapPoints(upright, ([x, y, z]) => [(x - y) / Math.SQRT2, (x + y) / Math.SQRT2, z]);
  expect(await phrases([shaped('A', upright)], [shaped('A', turned)])).toEqual([['turned or mirrored in place']]);
});

test('coordinates that are rounded to float32 change nothing', async () => {
  const plate = box([101.234567, 50.1, 7], [107.3, 50.103, 7.4]);
  const rounded = shaped('A', plate, { parts: [{ mesh: meshOf(plate, Float32Array) }] });
  const diff = await onSlab([shaped('A', plate)], [rounded]);
  expect(diff.changes).toEqual([]);
});

test('other facets are no change, and the total says where their volume went', async () => {
  const round = (sides) => shaped('A', prism(polygon(sides, 0.5), 2));
  const within = await onSlab([round(12)], [round(24)]);
  expect(within.changes).toEqual([]);
  expect(diffNotes(within, 'm')).toEqual([
    expect.stringMatching(/^Of the change in volume, \+0.05291 m³ is within the error bounds/),
    expect.stringMatching(/^Of the change in mass, \+127 kg/),
  ]);
});

test('an error bound excuses no face that has moved, and is in the range of the change', async () => {
  const estimated = (length) => wall('A', 0, length, { meshing: { volumeError: 0.02 } });
  expect(await found([estimated(4)], [estimated(4.05)])).toEqual(['changed by shape: A']);
  const beyond = await onSlab([estimated(4)], [estimated(4.1)]);
  expect(headlinesOf(beyond, 'm')[0]).toMatchObject({ gainText: '+0.06 m³', remarks: [expect.stringMatching(/^± 0.04/)], figuresText: '182.4 → 182.46 m³' }); // prettier-ignore
  expect(await found([estimated(4)], [placed(estimated(4), translation(0.01, 0, 0))])).toEqual(['moved by shape: A']);
});

test('a material, a mass or a category counts, a name does not, and a storey only where it is grouped by', async () => {
  const between = (more, choices = {}) =>
    phrases([wall('A', 0, 5, { level: 'One' })], [wall('B', 0, 5, { level: 'One', ...more })], choices);
  expect(await between({})).toEqual([]);
  expect(await between({ makeup: { materials: [{ name: 'C30', density: 2400 }] } })).toEqual([
    ['material Concrete → C30'],
  ]);
  expect(await between({ makeup: { materials: [{ name: 'Concrete', density: 2500 }] } })).toEqual([
    ['mass 7200 → 7500 kg'],
  ]);
  expect(await between({ category: 'Walls' })).toEqual([['category No category → Walls']]);
  expect(await between({ level: 'Two' })).toEqual([]);
  expect(await between({ level: 'Two' }, { groupBy: ['level'] })).toEqual([['level One → Two']]);
});

test('layers that are reversed move the centre of gravity, and a take-off of one of them ignores the other', async () => {
  const [core, skin] = [CONCRETE[0], { name: 'Foam', density: 30 }];
  const layered = (...layers) =>
    block('A', [0, 0, 0], [4, layers[0][1] + layers[1][1], 3], {
      makeup: {
        materials: layers.map(([material]) => material),
        layers: layers.map(([, thickness]) => thickness),
        layering: { normal: [0, 1, 0], start: 0, layers: layers.map(([material, thickness]) => ({ material, thickness, isAir: false })) }, // prettier-ignore
      },
    });
  const first = layered([core, 0.2], [skin, 0.1]);
  expect(await phrases([first], [layered([skin, 0.1], [core, 0.2])])).toEqual([
    ['its layers or materials have changed places'],
  ]);
  const thicker = layered([core, 0.2], [skin, 0.15]);
  expect(await found([first], [thicker])).toEqual(['changed by place: A']);
  expect(await found([first], [thicker], { material: ['concrete'] })).toEqual([]);
});

test('a mass that is lost with its density is not shown as a saving', async () => {
  const diff = await onSlab(
    [wall('A', 0, 5)],
    [wall('A', 0, 5, { makeup: { materials: [{ name: 'X1', density: null }] } })],
  );
  expect(headlinesOf(diff, 'm').slice(1)).toMatchObject([
    { gainText: '-7200 kg', doubt: 'in doubt' },
    { doubt: 'in doubt' },
  ]);
  expect(diffNotes(diff, 'm')).toEqual([expect.stringMatching(/^Of the change in mass, -7200 kg may be no change/)]);
});

test('a stated weight is told of, even where it is not believed', async () => {
  const diff = await onSlab(
    [wall('A', 0, 5, { stated: { mass: 7200 } })],
    [wall('A', 0, 5, { stated: { mass: 5000 } })],
  );
  expect(changePhrases(diff.changes[0], 'm')).toContain('stated weight 7200 → 5000 kg');
  expect(diffNotes(diff, 'm')).toEqual([expect.stringContaining('the stated weight is not volume times density')]);
  expect(diff.balances.mass.range[0]).toBeLessThanOrEqual(-2200 + 1e-6);
});

test('a density that changes under a stated weight is within the range of the change', async () => {
  const of = (density) =>
    wall('A', 0, 5, { stated: { mass: 7200 }, makeup: { materials: [{ name: 'Concrete', density }] } });
  const diff = await onSlab([of(2400)], [of(1800)]);
  expect(headlinesOf(diff, 'm')[1].doubt).toBe('in doubt');
  expect(diff.balances.mass.range[0]).toBeLessThanOrEqual(3 * (1800 - 2400) + 1e-6);
});

test('a given mass that stays while the volume grows is in doubt', async () => {
  const diff = await onSlab([wall('Panel', 0, 4)], [wall('Panel', 0, 4.2)], {
    densities: [{ match: 'Panel', mass: 6000 }],
  });
  expect(headlinesOf(diff, 'm')[1]).toMatchObject({ gainText: '0 kg', doubt: 'in doubt' });
  expect(diffNotes(diff, 'm')).toEqual([expect.stringContaining('has stayed though the volume has changed')]);
});

test('an assembly that states another weight is named', async () => {
  const unit = (hostMass) => ({
    elements: [SLAB, wall('A', 0, 5, { links: { groups: ['u'] } })],
    groups: [{ id: 'u', externalId: null, name: 'Unit', mark: 'K1', isAssembly: true, hostMass }],
  });
  expect(diffNotes(await diffBetween(unit(7200), unit(8200)), 'm')).toEqual([
    'The weight that an assembly states has changed: K1 7200 kg → 8200 kg.',
  ]);
});

test('a model that is much revised has shifted too, if its outline has', async () => {
  const walls = (growth) =>
    [...Array(12).keys()].map((i) => wall(`${i}`, 5 * i, 5 * i + 2 + i / 10 + (i % 3 ? growth : 0)));
  const diff = await diffBetween(
    walls(0),
    walls(0.03).map((each) => placed(each, translation(0, 40, 0))),
  );
  expect(diffNotes(diff, 'm')).toEqual([expect.stringContaining('shifted by Y +40 m.')]);
  expect(diff.changes.map(({ change }) => change)).toEqual(Array(8).fill('changed'));
});

test('what cannot be measured in either revision is not new, and is said to be unknown', async () => {
  const failed = () => sourceElement({ id: ++lastId, name: `Stair [${lastId}]`, failure: 'not-meshed' });
  const diff = await onSlab([failed()], [failed()]);
  expect([diff.changes, diffNotes(diff, 'm')]).toEqual([[], [expect.stringContaining('may have changed: 1 element')]]);
});

test('ids that an exporter has handed out again to other elements are not followed', async () => {
  const walls = [1, 2, 3, 4, 5].map((i) => wall(`W${i}`, 10 * i, 11 * i));
  const numbered = (elements) => elements.map((each, i) => ({ ...each, externalId: `n${i}` }));
  const diff = await onSlab(numbered(walls), numbered(walls.toReversed()));
  expect([diff.changes, diff.areIdsReused]).toEqual([[], true]);
});

test('of duplicates in one place, the one that is gone is removed', async () => {
  const twin = (name) => wall(name, 0, 4, { externalId: 'same' });
  expect(await found([twin('A'), twin('B'), twin('C')], [twin('C'), twin('A')])).toEqual(['removed: B']);
});

test('a grid of one shape has shifted as a whole, even by its own spacing', async () => {
  const grid = [...Array(36).keys()].map((i) => column(`${i}`, 5 * (i % 6), 5 * Math.floor(i / 6)));
  const diff = await diffBetween(grid, savedAgain(grid.map((each) => placed(each, translation(5, 0, 0)))));
  expect([diff.changes, diffNotes(diff, 'm')]).toEqual([[], [expect.stringContaining('shifted by X +5 m.')]]);
});

test('many fittings that move on a slab that stays are no shift, whatever the filter', async () => {
  const fittings = [...Array(30).keys()].map((i) => column(`${i}`, i, 0, { category: 'Posts' }));
  const raised = fittings.map((each) => placed(each, translation(0, 0, 0.1)));
  const diff = await onSlab(fittings, raised, { category: ['posts'] });
  expect([diff.shift, diff.changes.map(({ change }) => change)]).toEqual([null, Array(30).fill('moved')]);
});

test('an element that is asked for by its old id is found under its new one', async () => {
  const [before, after] = [wall('A', 0, 4, { externalId: 'old' }), wall('A', 0, 5, { externalId: 'new' })];
  expect(await found([before, column('B', 0)], [after], { id: ['old'] })).toEqual(['changed by place: A']);
});

test('with the shared datum, a model that is exported from another origin has not moved', async () => {
  const elements = [SLAB, wall('A', 0, 4), column('B', 3)];
  const before = { elements, sharedTransform: translation(100, 0, 0) };
  const after = {
    elements: elements.map((each) => placed(each, translation(70, 0, 0))),
    sharedTransform: translation(30, 0, 0),
  };
  const diff = await diffBetween(before, after, { datum: 'shared' });
  expect([diff.changes, diffNotes(diff, 'm')]).toEqual([[], []]);
});

test('revisions look alike before they are measured, and other trades and other wings do not', () => {
  const walls = [1, 2, 3].map((i) => block(`Wall ${i}`, [i, 0, 0], [i + 0.2, 5, 3]));
  const looksAlike = (elements) =>
    revisionsAmong([walls, elements].map((each) => new Survey(sourceModel({ name: 'M', elements: each }), createLocalRunner()))) !== null; // prettier-ignore
  expect(looksAlike(savedAgain([...walls, column('New', 2)]))).toBe(true);
  expect(looksAlike(walls.map((each) => ({ ...each, name: 'Duct' })))).toBe(false);
  expect(looksAlike(walls.map((each) => placed(each, translation(30, 0, 0))))).toBe(false);
});
