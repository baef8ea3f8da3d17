// A model is edited in known ways and saved again with new ids, and just those edits are found.
import { expect, test } from 'vitest';
import { compose, scaling, translation } from '../../src/geometry/maths/matrix.ts';
import { isCounted } from '../../src/model/source.ts';
import { readModel } from '../../src/node/read-path.ts';
import { diffNotes } from '../../src/revisions/summary/sentences.ts';
import { element } from '../support/models.ts';
import { corpusPath, describeCorpus } from '../support/needs.ts';
import { expectNear, random, shuffled, SURVEY } from '../support/placements.ts';
import { changesIn, diffBetween, placed, savedAgain } from '../support/revisions.ts';
import { box, prism } from '../support/shapes.ts';

const [CONCRETE, STONE] = [
  { name: 'Concrete', density: 2400 },
  { name: 'Granite', density: 2700 },
];

const turned = (radians, origin) => compose(origin, [0, 0, Math.sin(radians / 2), Math.cos(radians / 2)], [1, 1, 1]);

/** Walls of their own sizes and columns that are all alike, each in a cell of a grid. Returns the edits too. */
function editedBuilding(seed) {
  const next = random(seed);
  const cells = shuffled([...Array(100).keys()], next).map((i) => [10 * (i % 10), 10 * Math.floor(i / 10), 0]);
  const wall = (id, length, at, material = CONCRETE) => {
    const outline = [[0, 0], [length, 0], [length, 0.2], [0.5, 0.2], [0.5, 0.3], [0, 0.3]]; // prettier-ignore
    const known = { category: 'Walls', externalId: `old-${id}`, makeup: { materials: [material] } };
    return placed(element(id, prism(outline, 3), 0, known), at);
  };
  const volumeOf = (length) => 3 * (0.2 * length + 0.05);
  const [before, after, expected] = [[], [], []];
  const gains = { volume: 0, mass: 0 };
  const gain = (volume, mass = 2400 * volume) =>
    Object.assign(gains, { volume: gains.volume + volume, mass: gains.mass + mass });

  for (let id = 0; id < 50; id++) {
    const [length, at] = [2 + 3 * next(), turned(7 * next(), cells.pop())];
    const name = `Element ${id}`;
    const edit = ['added', 'removed', 'moved', 'longer', 'stone'][Math.floor(15 * next())];
    if (edit !== 'added') before.push(wall(id, length, at));
    if (edit === 'added' || !edit) after.push(wall(id, length, at));
    if (edit === 'moved') after.push(wall(id, length, turned(7 * next(), cells.pop())));
    if (edit === 'longer') after.push(wall(id, 1.2 * length, at));
    if (edit === 'stone') after.push(wall(id, length, at, STONE));

    if (edit === 'added' || edit === 'removed') gain((edit === 'added' ? 1 : -1) * volumeOf(length));
    if (edit === 'longer') gain(volumeOf(1.2 * length) - volumeOf(length));
    if (edit === 'stone') gain(0, volumeOf(length) * (2700 - 2400));
    const words = { moved: 'moved by shape', longer: 'changed by place', stone: 'changed by shape' };
    if (edit) expected.push(`${words[edit] ?? edit}: ${name}`);
  }
  for (let id = 50; id < 75; id++) {
    const known = { category: 'Columns', externalId: `old-${id}`, makeup: { materials: [CONCRETE] } };
    const column = placed(element(id, box([0, 0, 0], [0.3, 0.3, 3]), 0, known), translation(...cells.pop()));
    const isNudged = next() < 0.2;
    before.push(column);
    after.push(isNudged ? placed(column, translation(0.002 + 0.05 * next(), 0, 0)) : column);
    if (isNudged) expected.push(`moved by shape: Element ${id}`);
  }
  return { before, after, expected: expected.sort(), gains };
}

const SEEDS = [...Array(12).keys()];

test.each(SEEDS)('with new ids, just the edits of building %i are found, and add up to the totals', async (seed) => {
  const { before, after, expected, gains } = editedBuilding(seed);
  const diff = await diffBetween(before, savedAgain(after, seed), { groupBy: ['material'] });
  expect(changesIn(diff)).toEqual(expected);
  expect(diffNotes(diff, 'm')).toEqual([]);
  for (const amount of ['volume', 'mass']) {
    const sum = (items, figuresOf) =>
      items.map(figuresOf).reduce((total, [was, is]) => total + (is?.[amount] ?? 0) - (was?.[amount] ?? 0), 0);
    const ofChanges = sum(diff.changes, ({ before, after }) => [before?.row, after?.row]);
    const ofGroups = sum(diff.groups, ({ sides }) => sides.map(({ totals }) => totals));
    expectNear([diff.balances[amount].gain, ofChanges, ofGroups], Array(3).fill(gains[amount]), 1e-6);
  }
});

test.each(SEEDS.slice(0, 3))('with its ids kept, the same edits of building %i are matched by id', async (seed) => {
  const { before, after, expected } = editedBuilding(seed);
  const byId = expected.map((text) => text.replace(/by \w+/, 'by id')).sort();
  expect(changesIn(await diffBetween(before, after.toReversed()))).toEqual(byId);
});

test.each([
  [translation(155_000, 463_000, -2), 'shifted by X +155000 m, Y +463000 m, Z -2 m. '],
  [translation(0, 0, 0.005), 'shifted by Z +5 mm. '],
  [turned(Math.PI / 6, [300, 0, 0]), 'turned by 30° about the Z axis, and then shifted by X +300 m. '],
])('a shift of the whole is told once, and hides no edit: %#', async (matrix, words) => {
  const { before, after, expected } = editedBuilding(20);
  const diff = await diffBetween(before, savedAgain(after.map((each) => placed(each, matrix))));
  expect(changesIn(diff)).toEqual(expected);
  expect(diffNotes(diff, 'm')).toEqual([expect.stringContaining(words)]);
});

describeCorpus('real models', () => {
  test.each(['svf/house', 'ifc/duplex.ifc', 'ifc/schep-precast.ifc'])('%s, edited and saved again', async (path) => {
    const model = await readModel(corpusPath(path));
    const elements = model.elements.filter((each) => isCounted(each)).map((each, i) => ({ ...each, name: `${i}` }));
    const between = (after) => diffBetween({ ...model, elements }, { ...model, elements: savedAgain(after) });
    const same = await between(elements);
    expect(changesIn(same)).toEqual([]);
    const far = {
      ...model,
      viewBox: null,
      elements: savedAgain(elements.map((each) => placed(each, turned(1, SURVEY)))),
    };
    expect(changesIn(await diffBetween({ ...model, viewBox: null, elements }, far))).toEqual([]);

    const rows = same.sides[0].entries.map(({ row }) => row);
    const isOnly = (row) => row.status === 'closed' && !row.notes.includes('clipped') && rows.filter(({ volume }) => Math.abs(volume / row.volume - 1) < 0.01).length === 1; // prettier-ignore
    const [gone, moved, grown] = shuffled(rows.filter(isOnly), random(5));
    const about = ({ centroid }, each) => placed(placed(placed(each, translation(...centroid.map((v) => -v))), scaling(1.01)), translation(...centroid)); // prettier-ignore
    const edits = {
      [gone.name]: () => [],
      [moved.name]: (each) => placed(each, translation(40, 3, 0)),
      [grown.name]: (each) => about(grown, each),
    };
    expect(changesIn(await between(elements.flatMap((each) => edits[each.name]?.(each) ?? each)))).toEqual([
      `changed by place: ${grown.name}`,
      `moved by shape: ${moved.name}`,
      `removed: ${gone.name}`,
    ]);
  });
});
