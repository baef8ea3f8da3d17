// A whole that has a body, and parts with bodies too. The wall is 4 x 0.2 x 3 m, or 2.4 m³.
import { afterAll, expect, test } from 'vitest';
import { chooseElements } from '../../../src/report/filter.ts';
import { readModel } from '../../../src/node/read-path.ts';
import { scratchFolder } from '../../support/cli.ts';
import { ifcOfBlocks } from '../../support/ifc-blocks.ts';
import { rowsOf } from '../../support/models.ts';

const folder = scratchFolder();
afterAll(folder.remove);

const layer = (from, to) => [0, from, 0, 4, to, 3];
const WALL = layer(0, 0.2);
const PART = 'IfcBuildingElementPart';

async function read(fill, schema = 'IFC4') {
  const text = ifcOfBlocks(fill, schema);
  const model = await readModel(folder.write('model.ifc', text));
  const rows = await rowsOf(model.elements);
  const volumes = Object.fromEntries(rows.map(({ name, volume }) => [name, volume && Number(volume.toFixed(5))]));
  /** The names of the rows that a product's line number selects, which its GlobalId must select too. */
  const select = (name) => {
    const [, ...ids] = new RegExp(`#(\\d+)=\\w+\\('(.{22})',\\$,'${name}'`).exec(text);
    const [byNumber, byGlobalId] = ids.map((id) => chooseElements([model], { id: [id] })[0].map(({ name }) => name));
    expect(byGlobalId).toEqual(byNumber);
    return byNumber;
  };
  return { rows, volumes, select, warnings: model.warnings };
}

/** The wall, with a part A, B, ... for each box. */
const wallOf = (boxes, className = PART) =>
  read(({ product, aggregate }) =>
    aggregate(product('IfcWall', 'Wall', WALL), ...boxes.map((box, i) => product(className, 'ABC'[i], box))),
  );

test('parts that fill the body count in its place, and the whole selects them', async () => {
  const { rows, volumes, select, warnings } = await wallOf([layer(0, 0.05), layer(0.05, 0.2)]);
  expect([volumes, select('Wall'), warnings]).toEqual([{ A: 0.6, B: 1.8 }, ['A', 'B'], []]);
  expect(rows.map(({ notes }) => notes)).toEqual([['part-of-whole'], ['part-of-whole']]);
});

test('parts that leave a cavity count, with a warning', async () => {
  const { rows, volumes, warnings } = await wallOf([layer(0, 0.08), layer(0.12, 0.2)]);
  expect([volumes, rows[0].notes, warnings.length]).toEqual([{ A: 0.96, B: 0.96 }, ['whole-not-filled'], 1]);
});

test('of nested wholes, only the innermost parts count', async () => {
  const { volumes, select } = await read(({ product, aggregate }) => {
    const halves = [product(PART, 'A', layer(0, 0.05)), product(PART, 'B', layer(0.05, 0.1))];
    const leaf = aggregate(product('IfcWall', 'Leaf', layer(0, 0.1)), ...halves);
    aggregate(product('IfcWall', 'Wall', WALL), leaf, product(PART, 'C', layer(0.1, 0.2)));
  });
  expect([volumes, select('Leaf')]).toEqual([{ A: 0.6, B: 0.6, C: 1.2 }, ['A', 'B']]);
});

test('a volume that only the whole states is compared with all of its parts', async () => {
  const { rows, select } = await read(({ product, aggregate, state }) => {
    const leaf = aggregate(product('IfcWall', 'Leaf'), product(PART, 'A', layer(0, 0.1)));
    aggregate(state(product('IfcWall', 'Wall', WALL), ['NetVolume', 2.4]), leaf, product(PART, 'B', layer(0.1, 0.2)));
  });
  expect(rows).toMatchObject([{ name: 'Wall', solids: 2, hostVolume: 2.4, verdict: 'match' }]);
  expect(['Wall', 'Leaf', 'A'].map(select)).toEqual([['Wall'], ['Wall'], ['Wall']]);
});

test("the whole's volume is not set against only some of its parts", async () => {
  const { rows } = await read(({ product, aggregate, state }) => {
    const leaf = aggregate(state(product('IfcWall', 'Leaf'), ['NetVolume', 1.2]), product(PART, 'A', layer(0, 0.1)));
    aggregate(state(product('IfcWall', 'Wall', WALL), ['NetVolume', 2.4]), leaf, product(PART, 'B', layer(0.1, 0.2)));
  });
  expect(rows.map(({ name, verdict }) => [name, verdict])).toEqual([['A', 'match'], ['B', null]]); // prettier-ignore
});

test.each([
  ['a small part', [1, 0.05, 1, 1.1, 0.15, 1.1], PART, 0.001],
  ['a large part beside it', layer(0.2, 0.5), PART, 3.6],
  ['heavy reinforcement', layer(0.05, 0.08), 'IfcReinforcingMesh', 0.36],
])('a body stays with %s', async (_, box, className, volume) => {
  const { rows, volumes } = await wallOf([box], className);
  expect(volumes).toEqual({ Wall: 2.4, A: volume });
  expect(rows[0]).toMatchObject({ status: 'closed', notes: ['body-beside-parts'] });
});

test('a panel between two posts does not stand for them, though it fills their box', async () => {
  const { volumes } = await read(({ product, aggregate }) => {
    const posts = product('IfcRailing', 'Posts', [-0.1, 0, 0, 0, 0.2, 3], [4, 0, 0, 4.1, 0.2, 3]);
    aggregate(posts, product('IfcPlate', 'Panel', WALL));
  });
  expect(volumes).toEqual({ Posts: 0.12, Panel: 2.4 });
});

test('a body that its parts half fill counts once, in doubt of the other half', async () => {
  const { rows, volumes, select } = await wallOf([layer(0, 0.1)]);
  expect([volumes, select('A')]).toEqual([{ Wall: 2.4 }, ['Wall']]);
  expect(rows[0]).toMatchObject({ status: 'estimated', volumeError: expect.closeTo(1.2, 1) });
});

test('where a part fails the body counts, and the part stays in the report', async () => {
  expect((await wallOf([layer(0, 0.15), null])).volumes).toEqual({ Wall: 2.4, B: null });
  expect((await wallOf([null, null])).volumes).toEqual({ Wall: 2.4, A: null, B: null });
});

test('a part of a road is not counted again with the course that it contains', async () => {
  const { volumes, select } = await read(({ step, product }) => {
    const course = product('IfcCourse', 'Course', WALL);
    step.root('IfcRelContainedInSpatialStructure', null, [course], product('IfcRoadPart', 'Lane', WALL));
  }, 'IFC4X3_ADD2');
  expect([volumes, select('Lane')]).toEqual([{ Course: 2.4 }, ['Course']]);
});
