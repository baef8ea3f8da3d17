// A glTF with a value of the wrong kind is read as before, or refused in words that say where.
import { afterAll, expect, test } from 'vitest';
import { readModel } from '../../../src/node/read-path.ts';
import { scratchFolder } from '../../support/cli.ts';
import { embeddedGltf, rowsOf } from '../../support/models.ts';
import { cube } from '../../support/shapes.ts';

const folder = scratchFolder();
afterAll(folder.remove);

const sound = () => ({
  ...embeddedGltf(cube(1).flat()),
  scene: 0,
  nodes: [
    { name: 'Group', children: [1], translation: [1, 2, 3], rotation: [0, 0, 0, 1], camera: 0 },
    { mesh: 0, matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1], extensions: {} },
  ],
  meshes: [
    { primitives: [{ attributes: { POSITION: 0 }, material: 0, mode: 4, targets: [{ POSITION: 0 }] }], weights: [0] },
  ],
  materials: [{ name: 'Steel', pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 1] } }],
  skins: [{ joints: [0] }],
  cameras: [{ type: 'perspective', perspective: { yfov: 1, znear: 1 } }],
  samplers: [{}],
  extensionsUsed: ['KHR_mesh_quantization'],
  extensionsRequired: ['KHR_mesh_quantization'],
});

function readWith(path, value) {
  const json = sound();
  path.slice(0, -1).reduce((outer, key) => outer[key], json)[path.at(-1)] = value;
  return readModel(folder.write('model.gltf', JSON.stringify(json)));
}

const pathsIn = (value) =>
  typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((rest) => [key, ...rest])])
    : [];

test.each([
  [['nodes', 1], null, 'its node 1 is null, and should be an object'],
  [['meshes', 0, 'primitives', 0], 7, "its mesh 0's primitives[0] is 7, and should be an object"],
  [['nodes', 0, 'translation'], [1, 2], "its node 0's translation is a list of 2, and should be a list of 3 numbers"],
  [['nodes', 1, 'mesh'], 3, 'it refers to mesh 3, which does not exist'],
  [['scenes'], {}, 'its scenes is an object, and should be a list'],
])('%j as %j is named', (path, value, message) => expect(readWith(path, value)).rejects.toThrow(message));

test('no value of a wrong kind brings up words of JavaScript, or another volume', async () => {
  for (const path of pathsIn(sound())) {
    for (const value of [null, 'text', true, [null]]) {
      const outcome = await readWith(path, value).catch((error) => error);
      if (outcome instanceof Error) expect(outcome.message, `${path} as ${value}`).not.toContain('it is damaged (');
      // An accessor without a buffer view is all zeros.
      else
        expect(await rowsOf(outcome.elements), `${path} as ${value}`).toMatchObject([
          { volume: path.at(-1) === 'bufferView' ? null : expect.closeTo(1, 9) },
        ]);
    }
  }
});
