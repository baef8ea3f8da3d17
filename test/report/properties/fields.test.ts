// Properties as columns, conditions and keys, through the library.
import { afterAll, describe, expect, test } from 'vitest';
import { report } from '../../../src/library/node.ts';
import { scratchFolder } from '../../support/cli.ts';
import { describedWalls } from '../../support/described-walls.ts';
import { io, scene } from '../../support/gltf.ts';
import { textStl } from '../../support/models.ts';
import { cube } from '../../support/shapes.ts';
import { svfFiles, writeSvf } from '../../support/svf.ts';

const folder = scratchFolder();
const WALLS = folder.write('walls.ifc', describedWalls());
afterAll(folder.remove);

const columnOf = async (column, model = WALLS) =>
  (await report(model, { column })).elements.map(({ properties }) => properties[column]);
const kept = async (where, model = WALLS) =>
  (await report(model, { where })).elements.map(({ name }) => name.at(-1)).join('');

describe('a column', () => {
  test.each([
    ['firerating', ['REI 60', 'REI 30', 'REI 30', null]],
    ['Pset_WallCommon/FireRating', ['REI 30', 'REI 30', 'REI 30', null]],
    ['IsExternal', [true, true, true, null]],
    ['Sizes/Width', [0.2, 0.199, 0.3, 'varies']],
    ['Width', [0.2, 0.199, '0.3 m; 0.31 m', 'varies']],
    ['Pitch', [expect.closeTo(Math.PI / 6, 9), null, null, null]],
    ['Lot', ['A', null, null, 'A']],
    ['Level', [null, null, null, null]],
    ['Site/Level', ['Loft', null, null, 'Loft']],
    ['A', [null, 1, null, null]],
    ['Volume', [9, null, null, null]],
    ['volume', [1, 2, 3, 4].map((volume) => expect.closeTo(volume, 9))],
    ['Trades', [null, null, null, 'Joiner; Mason']],
    ['__proto__', [null, null, '007', null]],
    ['classification', ['EF_25_10', 'EF_25_10', 'EF_25_10', null]],
    ['Classifications/Uniclass', ['EF_25_10', 'EF_25_10', 'EF_25_10', null]],
    ['system', ['North', 'North; South', 'South', null]],
  ])('%s', async (column, values) => expect(await columnOf(column)).toEqual(values));

  test('warns of sets that disagree', async () => {
    expect((await report(WALLS, { column: 'Width' })).warnings).toEqual([
      expect.stringMatching(/Sizes, Survey disagree on Width for 1 element.*Sizes\/Width/),
    ]);
  });

  test('is absent unless it is asked for', async () => {
    expect((await report(WALLS)).elements[0]).not.toHaveProperty('properties');
  });
});

describe('a condition', () => {
  test.each([
    ['Phase=new', '12'],
    ['Phase = New | Existing', '1234'],
    ['FireRating!=REI 30', '14'],
    ['FireRating=', '4'],
    ['FireRating!=', '123'],
    ['FireRating~60', '1'],
    ['IsExternal=yes', '123'],
    ['Width>=200mm', '13'],
    ['Width>0.2 m', '3'],
    ['Width=7.87402in', '1'],
    ['Width<0\' 7 7/8"', '12'],
    ['Pitch=30°', '1'],
    ['system=South', '23'],
    ['Code, old=\\=1+1', '3'],
    ['volume<=2m3', '12'],
    [['Phase=New', 'Width<200mm'], '2'],
  ])('%s keeps the walls %s', async (where, walls) => expect(await kept(where)).toBe(walls));

  test.each([
    ['Fire Rateing=REI 30', /property "Fire Rateing". The nearest: "FireRating"/],
    ['Height>1m', /property "Height"/],
    ['Width>=200', /200 needs a unit/],
    ['Width>=2kg', /"kg" is no unit of Width/],
    ['Phase=Nwe', /meets the condition Phase=Nwe. There is .*"New"/],
    [['Phase=Existing', 'Width<200mm'], /No element meets all of/],
    ['Phase', /must be a condition/],
  ])('%s is refused', (where, message) => expect(report(WALLS, { where })).rejects.toThrow(message));

  test.each([
    ['Width>=200mm', /leaves out 1 element whose Width is no such number/],
    ['Phase!=Demolished', /No element has "Demolished" as its Phase/],
    ['Phase=New|Exsting', /No element has "Exsting"/],
  ])('%s warns of what it may have missed', async (where, message) => {
    expect((await report(WALLS, { where })).warnings).toContainEqual(expect.stringMatching(message));
  });
});

test('a model that lacks the property of a condition does not drop out in silence', async () => {
  const bare = folder.write('bare.stl', textStl(cube(1)));
  expect((await report([WALLS, bare], { where: 'Phase=New' })).warnings).toContain(
    'No element of bare.stl has the property Phase.',
  );
});

test.each([
  [
    'system',
    [
      ['North', 1],
      ['North; South', 2],
      ['South', 3],
      [null, 4],
    ],
  ],
  [
    'Sizes/Width',
    [
      [0.199, 2],
      [0.2, 1],
      [0.3, 3],
      ['varies', 4],
    ],
  ],
  [
    'Code\\, old',
    [
      ['=1+1', 3],
      [null, 7],
    ],
  ],
])('each wall is in one group by %s', async (groupBy, groups) => {
  const found = (await report(WALLS, { groupBy })).groups.map(({ keys, volume }) => [keys[0], Math.round(volume)]);
  expect(found).toEqual(groups);
});

test("an Autodesk object has its type's properties, its group, and its systems one by one", async () => {
  const body = (name, ...properties) => ({
    name,
    triangles: cube(1),
    properties: [['instanceof_objid', '__instanceof__', 3], ...properties],
  });
  const objects = [
    body(
      'Pump 1',
      ['Flow', 'Mechanical', 60, 'liter/minute'],
      ['System Name', 'Mechanical', 'Flow 1,Return 1'],
      ['Group', '__internalref__', 4],
    ),
    body('Pump 2', ['Light', 'Other', 5, 'footcandle']),
    {
      name: 'Type',
      properties: [
        ['Flow', 'Mechanical', 2, 'liter/s'],
        ['Assembly Code', 'Identity Data', 'D30'],
      ],
    },
    { name: 'Plant skid [512]' },
  ];
  const model = writeSvf(folder, 'pumps', svfFiles(objects));
  const { elements } = await report(model, { column: ['Flow', 'system', 'classification', 'Group', 'Light'] });
  expect(elements.map(({ properties }) => Object.values(properties))).toEqual([
    [0.001, 'Flow 1; Return 1', 'D30', 'Plant skid', null],
    [0.002, null, 'D30', null, '5 footcandle'],
  ]);
});

test("a glTF node has its extras, and then its mesh's", async () => {
  const { document, node } = scene();
  node
    .setExtras({ Phase: 'New', Fire: { Rating: 60 } })
    .getMesh()
    .setExtras({ Phase: 'Old', Supplier: 'A' });
  const model = { name: 'a.glb', bytes: await io.writeBinary(document) };
  const { elements } = await report(model, { column: ['Phase', 'Fire/Rating', 'Supplier'] });
  expect(Object.values(elements[0].properties)).toEqual(['New', 60, 'A']);
});
