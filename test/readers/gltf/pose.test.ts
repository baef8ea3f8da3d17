// A unit cube under morph targets and skins.
import { afterAll, expect, test } from 'vitest';
import { translation } from '../../../src/geometry/maths/matrix.ts';
import { readModel } from '../../../src/node/read-path.ts';
import { scratchFolder } from '../../support/cli.ts';
import { embeddedGltf, rowsOf } from '../../support/models.ts';
import { expectNear } from '../../support/placements.ts';
import { cube } from '../../support/shapes.ts';

const folder = scratchFolder();
afterAll(folder.remove);
const POINTS = cube(1).flat();
const read = (json) => readModel(folder.write('posed.gltf', JSON.stringify(json)));
const figuresOf = async (json) =>
  (await rowsOf((await read(json)).elements)).flatMap(({ volume, centroid }) => [volume, ...centroid]);

function addView(json, { buffer, byteLength }) {
  json.buffers.push({ byteLength, uri: `data:;base64,${Buffer.from(buffer).toString('base64')}` });
  return json.bufferViews.push({ buffer: json.buffers.length - 1, byteLength }) - 1;
}

/** Bytes are for joints, and 16 bits for fractions. */
function addAccessor(json, type, rows, Type = Float32Array) {
  const componentType = { Float32Array: 5126, Uint16Array: 5123, Uint8Array: 5121 }[Type.name];
  const bufferView = addView(json, Type.from(rows.flat()));
  return (
    json.accessors.push({ bufferView, type, componentType, count: rows.length, normalized: Type === Uint16Array }) - 1
  );
}

/** The first target lengthens it by 1 along x. The second is sparse, and raises its top by 1. */
function morphedCube() {
  const json = embeddedGltf(POINTS);
  const top = [...POINTS.keys()].filter((i) => POINTS[i][2] === 1);
  const sparse = {
    count: top.length,
    indices: { bufferView: addView(json, Uint8Array.from(top)), componentType: 5121 },
    values: { bufferView: addView(json, Float32Array.from(top.flatMap(() => [0, 0, 1]))) },
  };
  json.meshes[0].primitives[0].targets = [
    {
      POSITION: addAccessor(
        json,
        'VEC3',
        POINTS.map(([x]) => [x, 0, 0]),
      ),
    },
    { POSITION: json.accessors.push({ type: 'VEC3', componentType: 5126, count: 36, sparse }) - 1 },
  ];
  return json;
}

/** The bottom follows a joint at z = 10. The top follows that by a fifth, and else its child, which has risen by 5. */
function skinnedCube(json = morphedCube()) {
  const column = (value, Type) =>
    addAccessor(
      json,
      'VEC4',
      POINTS.map(([, , z]) => [0, value(z), 0, 0]),
      Type,
    );
  Object.assign(json.meshes[0].primitives[0].attributes, {
    JOINTS_0: column(() => 0, Uint8Array),
    WEIGHTS_0: column((z) => (z ? 65535 / 5 : 65535 / 3), Uint16Array),
    JOINTS_1: column(() => 1, Uint8Array),
    WEIGHTS_1: column((z) => 0.8 * z),
  });
  json.nodes = [
    { mesh: 0, skin: 0, scale: [7, 7, 7] },
    { translation: [0, 0, 10], children: [2] },
    { translation: [0, 0, 6] },
  ];
  json.skins = [
    { joints: [1, 2], inverseBindMatrices: addAccessor(json, 'MAT4', [translation(0, 0, 0), translation(0, 0, -1)]) },
  ];
  return json;
}

test("a node's morph weights win over its mesh's, which are 0 by default", async () => {
  const json = morphedCube();
  expectNear(await figuresOf(json), [1, 0.5, 0.5, 0.5], 1e-12);
  json.meshes[0].weights = [0.5, 1];
  json.nodes.push({ mesh: 0, weights: [0, 3], scale: [1, 2, 1] }, { mesh: 0, weights: [0, 0] });
  json.scenes[0].nodes.push(1, 2);
  expectNear(await figuresOf(json), [3, 0.75, 0.5, 1, 8, 0.5, 1, 2, 1, 0.5, 0.5, 0.5], 1e-12);
});

test('a sparse accessor whose base begins inside its buffer view', async () => {
  const json = morphedCube();
  Object.assign(json.accessors[2], { bufferView: addView(json, new Float32Array(3 * 37)), byteOffset: 12 });
  json.nodes[0].weights = [0, 1];
  expectNear(await figuresOf(json), [2, 0.5, 0.5, 1], 1e-12);
});

test('joints place a skinned mesh after its morph, and its node does not', async () => {
  const json = skinnedCube();
  expectNear(await figuresOf(json), [5, 0.5, 0.5, 12.5], 1e-6);
  json.nodes[0].weights = [1, 0];
  expectNear(await figuresOf(json), [10, 1, 0.5, 12.5], 1e-6);
  delete json.skins[0].inverseBindMatrices;
  expectNear(await figuresOf(json), [11.6, 1, 0.5, 12.9], 1e-6);
});

test.each([
  [(json) => (json.nodes[0].weights = [1]), /morph weights is 1, and that of their targets 2/],
  [(json) => (json.nodes[0].skin = 3), /skin 3, which does not exist/],
  [(json) => json.skins[0].joints.pop(), /joint 1, which its skin does not have/],
  [(json) => json.skins[0].joints.push(0), /lacks an inverse bind matrix/],
  [
    (json) => delete json.meshes[0].primitives[0].attributes.WEIGHTS_1,
    /WEIGHTS_1 does not hold a VEC4 for each vertex/,
  ],
  [(json) => json.accessors[2].sparse.count++, /accessor 2 claims more than the file holds/],
])('spoilt pose %# is refused', async (spoil, message) => {
  const json = skinnedCube();
  spoil(json);
  await expect(read(json)).rejects.toThrow(message);
});
