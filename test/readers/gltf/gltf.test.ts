// A known cube through glTF's transforms, compressions and instances, and spoilt files that must be refused.
import { EXTMeshGPUInstancing, EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readModel } from '../../../src/node/read-path.ts';
import { scratchFolder } from '../../support/cli.ts';
import { io, scene } from '../../support/gltf.ts';
import { embeddedGltf, rowsOf } from '../../support/models.ts';
import { expectNear, SURVEY } from '../../support/placements.ts';
import { cube } from '../../support/shapes.ts';

const folder = scratchFolder();
afterAll(folder.remove);

async function rowsAfter(name, document) {
  await io.write(join(folder.path, name), document);
  return rowsOf((await readModel(join(folder.path, name))).elements);
}

test.each([
  ['plain.glb', null],
  ['with companion é.gltf', null],
  ['draco.glb', KHRDracoMeshCompression],
  ['meshopt.glb', EXTMeshoptCompression],
  ['meshopt.gltf', EXTMeshoptCompression],
])('%s', async (name, Extension) => {
  const { document } = scene();
  if (Extension) document.createExtension(Extension).setRequired(true);
  const [row] = await rowsAfter(name, document);
  expect(row).toMatchObject({ name: 'Block', status: 'closed', material: 'Steel' });
  expectNear([row.volume, ...row.centroid], [6, SURVEY[0] + 1.5, SURVEY[1] + 1, SURVEY[2] + 0.5], 1e-6);
});

test('each instance is an element', async () => {
  const { document, node, accessor } = scene();
  const instances = document.createExtension(EXTMeshGPUInstancing).createInstancedMesh();
  node.setExtension(
    'EXT_mesh_gpu_instancing',
    instances.setAttribute('TRANSLATION', accessor('VEC3', Float32Array.of(0, 0, 0, 0, 0, 5))),
  );
  const rows = await rowsAfter('instances.glb', document);
  expect(rows.map(({ id }) => id)).toEqual(['0:0', '0:1']);
  expectNear(
    rows.map(({ centroid }) => centroid[2] - SURVEY[2]),
    [0.5, 5.5],
    1e-9,
  );
});

test('a sheared node, a strip, and a texture that is not there', async () => {
  const json = embeddedGltf([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0], [1, 0, 0]]); // prettier-ignore
  json.meshes[0].primitives[0].mode = 5;
  json.nodes[0].matrix = [6, 0, 0, 0, 2, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const path = folder.write('strip.GLTF', `\uFEFF${JSON.stringify({ ...json, images: [{ uri: '../absent.png' }] })}`);
  const [row] = await rowsOf((await readModel(path)).elements);
  expectNear([row.volume, ...row.centroid], [1, 2, 0.25, 0.25], 1e-12);
});

test.each([
  [(json) => (json.buffers[0].uri = '../elsewhere.bin'), /outside its own folder/],
  [(json) => (json.buffers[0].uri = '%2e%2e/elsewhere.bin'), /outside its own folder/],
  [(json) => (json.buffers[0].uri = 'http://127.0.0.1:9/a.bin'), /none is fetched/],
  [(json) => (json.buffers[0].uri = 'absent.bin'), /companion file absent.bin is missing/],
  [(json) => (json.accessors[0].count = 3e9), /accessor 0 claims more than the file holds/],
  [(json) => Object.assign(json.accessors[0], { count: 3e9, bufferView: undefined }), /unpacks to more than the limit/],
  [(json) => (json.nodes[0].children = [0]), /node 0 is in the hierarchy more than once/],
  [
    (json) => (json.nodes = Array.from({ length: 300 }, (_, i) => (i < 299 ? { children: [i + 1] } : {}))),
    /nested deeper/,
  ],
  [(json) => (json.extensionsRequired = ['EXT_unheard_of']), /needs the extension EXT_unheard_of/],
])('spoilt file %# is refused', async (spoil, message) => {
  const json = embeddedGltf(cube(1).flat());
  spoil(json);
  await expect(readModel(folder.write('spoilt.gltf', JSON.stringify(json)))).rejects.toThrow(message);
});
