// Each row of an Autodesk model is an element as its author knows it, whichever translator made the tree.
import { describe, expect, test } from 'vitest';
import { ifcClassNamed } from '../../src/model/autodesk/ifc-classes.ts';
import { schemaNamed } from '../../src/readers/ifc/step/schema.ts';
import { searched } from '../../src/report/search.ts';
import { reportJson, run, scratchFolder } from '../support/cli.ts';
import { element, entriesOf } from '../support/models.ts';
import { box, cube } from '../support/shapes.ts';
import { svfFiles, writeSvf } from '../support/svf.ts';

const folder = scratchFolder();
let count = 0;
const pathOf = (objects, options) => writeSvf(folder, `model-${count++}`, svfFiles(objects, options));
const rowsIn = async (path, ...flags) => (await reportJson(path, ...flags)).elements;
const idsIn = async (...args) => (await rowsIn(...args)).map(({ id }) => id);
const rounded = (rows) =>
  rows.map((row) => ({ ...row, volume: +row.volume.toFixed(6), mass: row.mass && Math.round(row.mass) }));

describe('from Revit', () => {
  const category = (name) => ['Category', '__category__', `Revit ${name}`];
  const on = (level) => ['Level', '__internalref__', level];
  const level = (name, height) => ({
    name,
    properties: [category('Level'), ['Elevation', 'Constraints', height, 'mm']],
  });
  const FOUNDATIONS = category('Structural Foundations');
  // The roof's level is the higher one, though what stands on it hangs lower.
  const objects = [
    { name: 'Model', properties: [category('Document')] },
    { name: 'Pile Cap', parent: 1, properties: [category('Family Name')] },
    { name: '600', parent: 2, properties: [category('Family Type')] },
    { name: 'Pile Cap [428745]', parent: 3, properties: [FOUNDATIONS, on(8)], triangles: cube(1) },
    {
      name: 'Steel Pile [4]',
      parent: 4,
      properties: [FOUNDATIONS, on(7), ['instanceof_objid', '__instanceof__', 6]],
      triangles: cube(1, [0, 0, -9]),
    },
    {
      name: '300',
      properties: [
        ['_RFN', '__category__', 'Steel Pile'],
        ['_RFT', '__category__', '300'],
      ],
    },
    level('Attic', 3000),
    level('Basement', -3000),
  ];
  const path = pathOf(objects, { unit: 'foot' });

  test('a nested element has its own type, and each has its level and ElementId', async () => {
    expect(await rowsIn(path)).toMatchObject([
      { id: 4, hostId: '428745', type: 'Pile Cap: 600', level: 'Basement' },
      { id: 5, hostId: '4', type: 'Steel Pile: 300', level: 'Attic' },
    ]);
  });

  test('levels sort by their own heights', async () => {
    const { groups } = await reportJson(path, '--group-by', 'level');
    expect(groups.map(({ name }) => name)).toEqual(['Basement', 'Attic']);
  });

  test('--id finds an ElementId, but a dbId wins', async () => {
    expect([await idsIn(path, '--id', '428745'), await idsIn(path, '--id', '5')]).toEqual([[4, 5], [5]]);
    const lone = pathOf(objects.with(4, { ...objects[4], parent: 3 }));
    expect([await idsIn(lone, '--id', '428745'), await idsIn(lone, '--id', '4')]).toEqual([[4], [4]]);
  });

  test('and so does the search', async () => {
    const elements = [
      element(4, [], 0, { name: 'A', hostId: '428745' }),
      element(5, [], 0, { name: 'B', hostId: '4' }),
    ];
    const entries = await entriesOf(elements);
    const found = (text) => searched(entries, ({ finding }) => finding, text).map(({ row }) => row.id);
    expect([found('428745'), found('4')]).toEqual([[4], [4]]);
  });

  test('the CSV ends in the Host id', async () => {
    const lines = (await run(['report', path, '--format', 'csv'])).stdout.trim().split('\r\n');
    expect(lines.map((line) => line.split(',').at(-1))).toEqual(['Host id', '428745', '4']);
  });

  test('Traditional Chinese, with a class of the API for a category', async () => {
    const properties = [
      category('FamilyInstance'),
      ['品類', '其他', '結構構架'],
      ['參考樓層', '約束', 'FL1'],
      ['結構材料', '材料及飾面', '混凝土'],
      ['體積', '尺寸', 0.72, 'm^3'],
    ];
    const beam = { name: '樑 [7]', parent: 1, properties, triangles: box([0, 0, 0], [4, 0.3, 0.6]) };
    expect(rounded(await rowsIn(pathOf([{ name: 'Model' }, beam])))).toMatchObject([
      { category: '結構構架', level: 'FL1', material: '混凝土', mass: 1728, verdict: 'match' },
    ]);
  });

  test("a bar's Reinforcement Volume is the host's volume", async () => {
    const properties = [category('Structural Rebar'), ['Reinforcement Volume', 'Structural', 400, 'cm^3']];
    const bar = { name: 'Bar [7]', parent: 1, properties, triangles: box([0, 0, 0], [4, 0.01, 0.01]) };
    expect(await rowsIn(pathOf([{ name: 'Model' }, bar]))).toMatchObject([{ verdict: 'match' }]);
  });
});

describe('from Navisworks', () => {
  const item = (name, parent, kind, more = [], triangles = undefined) => {
    return { name, parent, properties: [['LcOaNode:LcOaSceneBaseClassUserName', 'Item', kind], ...more], triangles };
  };
  const madeOf = (name) => ['LcOaNode:LcOaNodeMaterial', 'Item', name];
  const guid = (n) => ['GLOBALID', 'IFC', `${n}`.padStart(22, '0')];
  const path = pathOf([
    { name: 'House.ifc' },
    item('Level 1', 1, 'IFCBUILDINGSTOREY', [guid(1)]),
    item('Wall 200', 2, 'IFCWALLSTANDARDCASE', [guid(2), madeOf('Concrete')]),
    item('Body', 3, 'LcIFCRepresentationHolder', [guid(2)]),
    item('#101', 4, 'IFCEXTRUDEDAREASOLID', [], box([0, 0, 0], [2, 0.2, 3])),
    item('#102', 4, 'IFCEXTRUDEDAREASOLID', [], box([2, 0, 0], [4, 0.2, 3])),
    item('Column', 2, 'IFCCOLUMN', [guid(3), madeOf('RGB(128, 128, 128)')], cube(1, [5, 0, 0])),
    item('Hall', 2, 'IFCSPACE', [guid(4)], cube(4, [0, 1, 0])),
    item('Opening', 3, 'IFCOPENINGELEMENT', [guid(5)], cube(1)),
  ]);

  test("an IFC's products are the rows, without spaces and openings, and a colour is no material", async () => {
    expect(rounded(await rowsIn(path))).toMatchObject([
      {
        name: 'Wall 200',
        hostId: guid(2)[2],
        category: 'IfcWallStandardCase',
        level: 'Level 1',
        material: 'Concrete',
        volume: 2.4,
        mass: 5760,
      },
      { name: 'Column', hostId: guid(3)[2], category: 'IfcColumn', level: 'Level 1', material: null, mass: null },
    ]);
    expect(await idsIn(path, '--spaces')).toEqual([3, 7, 8]);
  });

  test.each(['4', '6', 'unique-5', guid(2)[2]])('--id %s finds the whole product', async (id) =>
    expect(rounded(await rowsIn(path, '--id', id))).toMatchObject([{ id: 3, volume: 2.4 }]),
  );

  test("a Revit element has its level's name, and the material of its only body", async () => {
    const floor = pathOf([
      { name: 'House.nwd' },
      item('Floor', 1, 'Floors: Floor: 200', [
        ['Category', 'Element', 'Floors'],
        ['Level', 'Element', 'Level "Level 1", #100'],
      ]),
      item('200', 2, 'Floors', [madeOf('Concrete')], box([0, 0, 0], [4, 3, 0.2])),
    ]);
    expect(rounded(await rowsIn(floor))).toMatchObject([
      { id: 2, category: 'Floors', type: 'Floor: 200', level: 'Level 1', material: 'Concrete', mass: 5760 },
    ]);
  });

  test.each(['IFC2X3', 'IFC4', 'IFC4X3'])('each element of %s is spelt as in its schema', (name) => {
    const { classes } = schemaNamed(name);
    const isElement = (key) => key === 'IFCELEMENT' || (!!classes[key] && isElement(classes[key].parent.toUpperCase()));
    const elements = Object.keys(classes).filter(isElement);
    expect(elements.length).toBeGreaterThan(50);
    expect(elements.map(ifcClassNamed)).toEqual(elements.map((key) => classes[key].name));
  });
});
