// STL, OBJ and SVF, as people and programs write them.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { readModel } from '../../src/node/read-path.ts';
import { scratchFolder } from '../support/cli.ts';
import { binaryStl, obj, rowsOf, textStl } from '../support/models.ts';
import { expectNear, SURVEY } from '../support/placements.ts';
import { cube, walls } from '../support/shapes.ts';
import { svfFiles, writeSvf } from '../support/svf.ts';

const folder = scratchFolder();
afterAll(folder.remove);
const rowsIn = async (path) => rowsOf((await readModel(path)).elements);
const read = (name, content) => rowsIn(folder.write(name, content));

const padded = (bytes, ...tails) => Buffer.concat([bytes, ...tails.map((tail) => Buffer.from(tail))]);
const counting = (count) => binaryStl(cube(2), 'solid').fill(count, 80, 81);

test.each([
  ['plain.stl', textStl(cube(2))],
  ['Maße und Öl/CUBE 1.STL', `\uFEFF${textStl(cube(2)).toUpperCase().replaceAll('\n', '\r\n')}`],
  ['wide.stl', Buffer.from(`\uFEFF${textStl(cube(2))}`, 'utf16le')],
  ['binary.stl', binaryStl(cube(2))],
  ['solid.stl', binaryStl(cube(2), 'solid but binary'.padEnd(80))],
  ['zeros.stl', padded(counting(12), Buffer.alloc(340))],
  ['ones.stl', padded(counting(12), Buffer.alloc(100, 255))],
  ['trailer.stl', padded(counting(12), 'endsolid\r\n'.repeat(6), Buffer.alloc(70))],
  ['uncounted.stl', counting(0)],
  ['uncounted and padded.stl', padded(counting(0), Buffer.alloc(123, 26))],
  ['plain.obj', obj({ cube: cube(2) })],
  [
    'WINDOWS.OBJ',
    `\uFEFF# exported\r\nmtllib absent.mtl\r\n${obj({ cube: cube(2) })
      .replaceAll('f -3', 'f \\\n-3/1/1')
      .replaceAll('\n', '\r\n')}`,
  ],
])('%s is a cube of side 2', async (name, content) => {
  expect(await read(name, content)).toMatchObject([
    { status: 'closed', triangles: 12, volume: 8, centroid: [1, 1, 1] },
  ]);
});

test.each([
  [counting(11), /counts 11 triangles, and it holds 12/],
  [counting(13), /cut off.*counts 13 triangles, and it holds 12/],
  [counting(0).subarray(0, -10), /cut off.*ends inside one/],
])('a binary STL whose count is in doubt is refused: %#', async (bytes, message) => {
  await expect(read('doubt.stl', bytes)).rejects.toThrow(message);
});

test('a face of two corners is passed over with a warning', async () => {
  const { elements, warnings } = await readModel(folder.write('short.obj', `${obj({ cube: cube(2) })}f 1 2\n`));
  expect(await rowsOf(elements)).toMatchObject([{ status: 'closed', volume: 8 }]);
  expect(warnings).toEqual([expect.stringMatching(/fewer than three corners.*line 50\./)]);
});

test.each([
  ['survey.stl', textStl(cube(0.3, SURVEY))],
  ['survey.obj', obj({ cube: cube(0.3, SURVEY) })],
])('%s keeps survey coordinates', async (name, content) => {
  const [{ volume, centroid }] = await read(name, content);
  expectNear([volume, ...centroid], [0.027, ...SURVEY.map((value) => value + 0.15)], 1e-8);
});

test('each solid or object is an element, and a bad one fails alone', async () => {
  const stl = await read('two.stl', textStl(cube(1), 'Träger 1') + textStl(cube(2)).replace('vertex 0', 'vertex nan'));
  expect(stl).toMatchObject([
    { name: 'Träger 1', volume: 1 },
    { status: 'failed', notes: ['not-finite'] },
  ]);
  const rows = await read('two.obj', Buffer.from(`${obj({ 'Träger 1': cube(1) })}o other\nf 1 2 999\n`, 'latin1'));
  expect(rows).toMatchObject([
    { name: 'Träger 1', volume: 1 },
    { status: 'failed', notes: ['index-out-of-range'] },
  ]);
});

test('concave polygons, with corners in a straight line', async () => {
  const outline = [[4, 1], [1, 1], [1, 3], [0, 3], [0, 0], [2, 0], [4, 0]]; // prettier-ignore
  const faces = [...walls(outline, 2), outline.map((p) => [...p, 2]), outline.map((p) => [...p, 0]).reverse()];
  const [row] = await read('l.obj', obj({ L: faces }));
  expect(row).toMatchObject({ status: 'closed', notes: [] });
  expectNear([row.volume, row.area, ...row.centroid], [12, 40, 1.5, 1, 1], 1e-12);
});

test('groups are objects, unless they share vertices', async () => {
  const tetrahedron = (name) =>
    `v 0 0 0\nv 6 0 0\nv 0 1 0\nv 0 0 1\ng ${name}\nf -4 -2 -3\nf -4 -3 -1\ng ${name} back\nf -3 -2 -1\nf -2 -4 -1\n`;
  expect(await read('groups.obj', tetrahedron('a') + tetrahedron('b'))).toMatchObject([
    { name: 'a', volume: 1 },
    { name: 'b', volume: 1 },
  ]);
});

describe('SVF', () => {
  const volume = (value, units = 'ft^3') => [['Volume', 'Dimensions', value, units]];
  const OBJECTS = [
    { name: 'Model' },
    { name: 'Pile cap', parent: 1, triangles: cube(2), at: [10, 0, 0], properties: volume(8) },
    { name: 'Pile', parent: 2, triangles: cube(1), properties: volume(1, 'cubits') },
    { name: 'Assembly', parent: 1, properties: volume(9) },
    { name: 'Body', parent: 4, triangles: cube(2) },
    { name: 'Body', parent: 4, triangles: cube(1), at: [5, 0, 0] },
  ];

  test('bodies without properties belong to the ancestor that states the volume, and no triangle to two rows', async () => {
    writeSvf(folder, 'tree', svfFiles(OBJECTS, { unit: 'foot' }));
    const model = await readModel(join(folder.path, 'tree'));
    const rows = await rowsOf(model.elements);
    expect(rows).toMatchObject([
      { id: 2, externalId: 'unique-2', triangles: 12, verdict: 'match' },
      { id: 3, hostVolume: null, notes: ['host-unit-unknown'] },
      { id: 4, name: 'Assembly', solids: 2, verdict: 'match' },
    ]);
    expectNear(rows[0].centroid, [11 * 0.3048, 0.3048, 0.3048], 1e-12);
    expect(model.warnings).toEqual([expect.stringContaining('"cubits"')]);
  });

  test('a mesh of unknown type is passed over, and its element says so', async () => {
    const objects = OBJECTS.map((object, i) => (i === 2 || i === 5 ? { ...object, meshType: 'Voxels' } : object));
    const rows = await rowsOf((await readModel(writeSvf(folder, 'odd', svfFiles(objects)))).elements);
    expect(rows).toMatchObject([
      { id: 2, notes: [] },
      { id: 3, status: 'failed', notes: expect.arrayContaining(['not-meshed', 'unknown-mesh']) },
      { id: 4, solids: 1, notes: ['unknown-mesh'] },
    ]);
  });

  test('its property tables may be any JSON, and one that is cut off is named', async () => {
    const files = svfFiles(OBJECTS, { unit: 'foot' });
    const pairs = JSON.parse(gunzipSync(files['objects_avs.json.gz']));
    const withPairs = (name, text) => writeSvf(folder, name, { ...files, 'objects_avs.json.gz': text });
    const [row] = await rowsIn(withPairs('spaced', `\uFEFF${JSON.stringify(pairs, null, 2)}`));
    expect(row).toMatchObject({ name: 'Pile cap', verdict: 'match' });
    await expect(readModel(withPairs('cut', `[${pairs}`))).rejects.toThrow(/objects_avs.json.gz is cut off or damaged/);
  });

  test('a missing companion is named', async () => {
    const files = svfFiles(OBJECTS);
    delete files['objects_vals.json.gz'];
    await expect(readModel(writeSvf(folder, 'lacking', files))).rejects.toThrow(
      /model.svf: its companion file ..\/objects_vals.json.gz is missing\.$/,
    );
  });

  test('a fault is told once all reading has ended, and one in the geometry comes first', async () => {
    const files = svfFiles(OBJECTS);
    delete files['objects_vals.json.gz'];
    const shares = [];
    const onProgress = (share) => shares.push(share);
    await expect(readModel(writeSvf(folder, 'ended', files), { onProgress })).rejects.toThrow(/objects_vals/);
    expect(shares).toEqual([1]);
    const both = writeSvf(folder, 'both', { ...files, 'view/0.pf': files['view/0.pf'].subarray(0, 20) });
    await expect(readModel(both)).rejects.toThrow(/0.pf is cut off or damaged/);
  });

  test('it cannot reach outside its folder, by a path, a link or a URL', async () => {
    const outside = folder.write('outside.pf', svfFiles(OBJECTS)['view/0.pf']);
    for (const geometry of ['../../outside.pf', outside, 'link.pf', 'http://127.0.0.1:9/0.pf']) {
      const name = `reach${geometry.length}`;
      const path = writeSvf(folder, name, svfFiles(OBJECTS, { geometry }));
      if (geometry === 'link.pf') symlinkSync(outside, join(folder.path, name, 'view', geometry));
      await expect(readModel(path)).rejects.toThrow(/outside its own folder|none is fetched/);
    }
  });
});

test('an OBJ of too many objects is refused before its lines are parsed', async () => {
  await expect(read('many.obj', `v damaged\n${'o a\n'.repeat(2_000_001)}`)).rejects.toThrow(
    'more than the limit of 2,000,000 elements',
  );
});
