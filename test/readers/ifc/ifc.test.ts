// The sample building against its formulas, and variations on its IFC file.
import { zipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { PRODUCTS } from '../../../sample/pavilion.ts';
import { toIfc } from '../../../sample/to-ifc.ts';
import { transformPoint } from '../../../src/geometry/maths/matrix.ts';
import { readModel } from '../../../src/node/read-path.ts';
import { datumPlacement, relocate } from '../../../src/report/datum.ts';
import { scratchFolder } from '../../support/cli.ts';
import { entriesOf, rowsOf } from '../../support/models.ts';
import { expectNear } from '../../support/placements.ts';

const folder = scratchFolder();
afterAll(folder.remove);
const SAMPLE = toIfc(PRODUCTS);
const read = (content, name = 'model.ifc') => readModel(folder.write(name, content));
const named = (list, name) => list.find((item) => item.name === name);
const model = await read(SAMPLE);
const rows = await rowsOf(model.elements);

test("every element of the sample is within 0.5 % of its formula, in IFC's own axes", () => {
  expectNear(
    rows.map(({ volume }, i) => volume / PRODUCTS[i].volume),
    rows.map(() => 1),
    0.005,
  );
  expect(rows.filter(({ verdict }) => verdict !== 'match')).toEqual([]);
  // Legs of 1.6 x 0.2 and 0.2 x 1.6 m, from (0.5, -4.2, 0).
  expectNear(named(rows, 'Precast L unit').centroid, [0.95, -3.2, 0.55], 1e-6);
});

test('identity, storey, materials, spaces and aggregates', () => {
  expect(named(rows, 'Café wall')).toMatchObject({
    category: 'IfcWall',
    level: 'Ground floor',
    material: 'Brick',
    densitySource: 'assumed',
  });
  expect(named(rows, 'Café wall').externalId).toMatch(/^[0-3][\w$]{21}$/);
  expect(model.elements.filter(({ isSpace }) => isSpace).map(({ name }) => name)).toEqual(['Café']);
  const stair = named(model.groups, 'Stair').id;
  expect(model.elements.filter(({ links }) => links.groups.includes(stair)).map(({ name }) => name)).toEqual([
    'Stair flight',
    'Stair landing',
  ]);
  expectNear(transformPoint(model.sharedTransform, [10, 0, 1]), [500_008, 5_600_006, 101], 1e-9);
});

test("a window is an envelope, and the user's densities weigh its frame and its pane each by its own material", async () => {
  expect(named(rows, 'Front window')).toMatchObject({ mass: null, notes: expect.arrayContaining(['envelope']) });
  const densities = [
    { match: 'Oak', density: 700 },
    { match: 'Glass', density: 2500 },
  ];
  const { mass } = named(await rowsOf(model.elements, { densities }), 'Front window');
  const light = 2.24 * 1.34;
  expectNear(mass, 700 * 0.1 * (3.6 - light) + 2500 * 0.02 * light, 1e-3);
});

test.each([
  ['Haus Süd.IFC', `\uFEFF${SAMPLE.replaceAll('\n', '\r\n')}`],
  ['wide.ifc', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le')],
  ['raw accents.ifc', Buffer.from(SAMPLE.replaceAll('\\X2\\00E9\\X0\\', 'é'), 'latin1')],
  ['packed.ifczip', zipSync({ 'inner/model.ifc': Buffer.from(SAMPLE) })],
])('%s reads the same', async (name, content) => {
  expect(await rowsOf((await read(content, name)).elements)).toEqual(rows);
});

test.each([
  ['stays where the map has a unit of its own', SAMPLE, 1],
  ["is rescaled where it is in the model's", SAMPLE.replace(/(IFCPROJECTEDCRS\(.*,)#\d+\)/, '$1$$)'), 0.01],
])("with the model's unit overridden, the map's origin %s", async (_, text, metres) => {
  const { elements, ...rest } = await read(text);
  const entries = await entriesOf([named(elements, 'Precast L unit')], { ...rest, modelUnits: 'cm' });
  const { centroid } = relocate(entries[0], datumPlacement('shared', entries)).row;
  // (9.5, -32, 5.5) turned by the map's angle, whose cosine is 0.8.
  expectNear(centroid, [500_000 * metres + 26.8, 5_600_000 * metres - 19.9, 100 * metres + 5.5], 1e-5);
});

test('an aggregate that alone states the volume is the element', async () => {
  const parts = PRODUCTS.filter(({ whole }) => whole?.[1] === 'Stair');
  const text = toIfc(parts.map((part, i) => ({ ...part, volume: i ? 0 : parts[0].volume + parts[1].volume })));
  const stair = /^(#\d+)=IFCSTAIR\(/m.exec(text)[1];
  const moved = await read(text.replace(/(IFCRELDEFINESBYPROPERTIES\([^#]*)#\d+/, `$1${stair}`));
  expect(await rowsOf(moved.elements)).toMatchObject([{ name: 'Stair', solids: 2, verdict: 'match' }]);
});

test('an element with a solid that cannot be meshed fails, and is not summed in part', async () => {
  const text = toIfc([named(PRODUCTS, 'Front window'), named(PRODUCTS, 'Door')]);
  const { elements } = await read(text.replace(/IFCEXTRUDEDAREASOLID\(.*\)/, 'IFCSECTIONEDSPINE($,(),())'));
  expect(await rowsOf(elements)).toMatchObject([
    { status: 'failed', notes: ['not-meshed', 'shape:IfcSectionedSpine'] },
    { status: 'closed' },
  ]);
});
