// `bim-centroid/report` gives what the command gives, from paths and from named bytes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { report } from '../../src/library/node.ts';
import { reportJson, SAMPLE, scratchFolder } from '../support/cli.ts';
import { embeddedGltf, textStl } from '../support/models.ts';
import { cube } from '../support/shapes.ts';
import { svfFiles, writeSvf } from '../support/svf.ts';

const folder = scratchFolder();
afterAll(folder.remove);

const named = (name, content) => ({ name, bytes: Buffer.from(content) });
const sample = named('sample.ifc', readFileSync(SAMPLE));
const TABLE = 'match,density\nBrick,1700\nNothing,900\n';
const SVF = svfFiles([{ name: 'Cube', triangles: cube(2), properties: [['Volume', '', 8, 'm^3']] }]);
const filesOf = (files) => Object.entries(files).map(([name, bytes]) => ({ name: `tower/${name}`, bytes }));

test.each([
  [{}, []],
  [
    { material: 'concrete', groupBy: ['level', 'type'], units: 'ft' },
    ['--material', 'concrete', '--group-by', 'level,type', '--units', 'ft'],
  ],
  [
    { id: [433], groupBy: 'assembly', datum: 'local', net: true },
    ['--id', '433', '--group-by', 'assembly', '--datum', 'local', '--net'],
  ],
  [
    { category: 'column', tolerance: 0, datum: [1, 2, 3], modelUnits: 'cm', up: 'y' },
    ['--category', 'column', '--tolerance', '0', '--datum', '1,2,3', '--model-units', 'cm', '--up', 'y'],
  ],
  [
    { densities: named('table.csv', TABLE), volumeProperty: 'Other' },
    ['--densities', folder.write('table.csv', TABLE), '--volume-property', 'Other'],
  ],
])('with the options of %#, it is the JSON of the command', async (options, flags) => {
  expect(await report([sample], options)).toStrictEqual(await reportJson(SAMPLE, ...flags));
});

test('a model is a path, bytes of any kind, or the files of a folder', async () => {
  writeSvf(folder, 'tower', SVF);
  const path = join(folder.path, 'tower');
  const expected = await reportJson(path);
  expect(expected.totals).toMatchObject({ volume: 8, hostVolume: 8 });
  const as = (wrap) => filesOf(SVF).map(({ name, bytes }) => ({ name, bytes: wrap(new Uint8Array(bytes)) }));
  for (const models of [
    path,
    [path],
    [filesOf(SVF)],
    filesOf(SVF),
    [as(({ buffer }) => buffer)],
    [as((bytes) => new Blob([bytes]))],
  ])
    expect(await report(models)).toEqual(expected);
});

test('models of one name are told apart, and the bytes are left as they were', async () => {
  const before = Buffer.from(sample.bytes);
  const { elements } = await report(
    [
      { ...sample, name: 'a/x.ifc' },
      { ...sample, name: 'b/x.ifc' },
    ],
    { id: 475 },
  );
  expect([elements.map(({ model }) => model), sample.bytes.equals(before)]).toEqual([['a/x.ifc', 'b/x.ifc'], true]);
});

const gltfWith = (uri, ...companions) => {
  const json = embeddedGltf(cube(1).flat());
  const bytes = Buffer.from(json.buffers[0].uri.split(',')[1], 'base64');
  json.buffers[0].uri = uri;
  return [[named('own/a.gltf', JSON.stringify(json)), ...companions.map((name) => ({ name, bytes }))]];
};

test.each([
  ['parts/./a%20b.bin', 'own/parts/a b.bin'],
  ['parts\\..\\A.BIN', 'own\\a.bin'],
  ['\u00e9.bin', 'own/e\u0301.bin'],
])('the companion %s is found as %s', async (uri, name) => {
  expect((await report(gltfWith(uri, name))).totals.volume).toBeCloseTo(1);
});

test.each([
  [gltfWith('../b.bin', 'b.bin'), 'it refers to ../b.bin, which is outside its own folder'],
  [gltfWith('/own/b.bin', 'own/b.bin'), 'outside its own folder'],
  [gltfWith('https://example.com/b.bin'), 'and none is fetched'],
  [gltfWith('b.bin', 'other/b.bin'), 'Cannot read own/a.gltf: its companion file b.bin is missing.'],
  [gltfWith('b.bin', 'own/B.bin', 'own/b.BIN'), 'b.bin is missing'],
  [[filesOf({ ...SVF, 'view/0.pf': gzipSync('cut off').subarray(0, 12) })], 'its compressed data is cut off'],
  [[sample, named('b.rvt', 'x')], "Cannot read b.rvt: it is Revit's"],
  [[[sample, named('b.stl', textStl(cube(1)))]], 'The files of one model hold 2 models: sample.ifc, b.stl.'],
  [[named('a.ifc', '')], 'the file is empty'],
  [[{ name: 'a.ifc', bytes: 'text' }], 'A model must be { name, bytes }'],
  [[], 'There is no model'],
  [['absent.ifc'], 'there is no such file'],
])('bad models are refused: %#', async (models, message) => {
  await expect(report(models)).rejects.toMatchObject({ name: 'InputError', message: expect.stringContaining(message) });
});

test.each([
  [{ groupby: 'level' }, 'There is no option groupby'],
  [{ output: 'a.csv' }, 'There is no option output'],
  [{ groupBy: 'storey' }, 'No element has the property "storey"'],
  [{ groupBy: 'a,b,c,d' }, 'groupBy must be up to 3 of'],
  [{ id: [] }, 'id must be a text or a list of texts, and not empty'],
  [{ tolerance: '1' }, 'tolerance must be a number from 0 to 100'],
  [{ datum: [1, 2] }, 'datum must be'],
  [{ material: 'gold' }, 'No element has "gold" in its material'],
  [{ densities: 'absent.csv' }, 'Cannot use the densities in absent.csv: there is no such file.'],
])('the options %j are refused', async (options, message) => {
  await expect(report([sample], options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  });
});

test('models that differ in which axis is up are warned of', async () => {
  const { warnings } = await report([sample, named('a.gltf', JSON.stringify(embeddedGltf(cube(1).flat())))]);
  expect(warnings).toContainEqual(expect.stringContaining('differ in which axis is up'));
});
