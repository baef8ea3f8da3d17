// The type and the weight that an element takes from an Autodesk object tree.
import { expect, test } from 'vitest';
import { runSliced } from '../../src/common/time-slices.ts';
import { buildModel } from '../../src/model/autodesk/tree.ts';
import { shownNames } from '../../src/model/source.ts';

const category = (value) => ({ name: 'Category', group: '__category__', value, units: '' });
const mass = (value) => ({ name: 'Mass', group: '', value, units: 'kg' });

/** Each object is its name and a property, and lies below the one before. */
async function elementsOf(objects, drawn) {
  const object = (id) => ({
    name: objects[id][0],
    externalId: null,
    parent: id ? id - 1 : null,
    properties: [objects[id][1]],
  });
  const fragments = new Map<number, number[]>(drawn.map((id) => [id, [id]]));
  return (
    await runSliced(buildModel({ name: 'Model', metadata: {}, fragments, object, part: () => null, finish: () => 0 }))
  ).elements;
}

test('a Revit instance has the type and family above it', async () => {
  const objects = [
    ['Basic Wall', category('Revit Family Name')],
    ['Generic 200', category('Revit Family Type')],
    ['Basic Wall [1]', category('Revit Walls')],
  ];
  expect((await elementsOf(objects, [2]))[0].type).toBe('Basic Wall: Generic 200');
});

test('a component has no type, nor a weight that includes other elements', async () => {
  const elements = await elementsOf([['Table', mass(30)], ['Frame', mass(20)], ['Leg', mass(5)]], [1, 2]); // prettier-ignore
  expect(elements.map(({ type, stated }) => [type, stated.mass])).toEqual([[null, null], [null, 5]]); // prettier-ignore
});

test.each([
  ['Model', { Category: 'Revit Document', 'Project Name': 'Town hall' }, 'Town hall'],
  ['Modell', { Category: 'Revit Document', Projektname: 'Projektname' }, null],
  ['Desk v1', {}, 'Desk v1'],
  ['Scene', {}, null],
])('a root named %s with %j gives the title %s', async (name, stated, title) => {
  const properties = Object.entries(stated).map(([name, value]) => ({ name, value, group: '', units: '' }));
  const objects = { 1: { name, parent: null, properties }, 2: { name: 'Leg', parent: 1, properties: [] } };
  const tree = {
    name: '3D.svf',
    metadata: {},
    fragments: new Map([[2, [0]]]),
    object: (id) => objects[id],
    finish: () => 0,
  };
  const model = await runSliced(buildModel(tree));
  expect([model.name, model.title]).toEqual(['3D.svf', title]);
  expect(shownNames([model, { ...model, name: 'b.svf' }])).toEqual(
    title ? [`${title} (3D.svf)`, `${title} (b.svf)`] : ['3D.svf', 'b.svf'],
  );
});
