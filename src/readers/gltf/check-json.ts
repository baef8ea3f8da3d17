/** Checks that the parts of a glTF's JSON that are read are of the right kind, and names the first that is not. */
import type { GLTF } from '@gltf-transform/core';
import { InputError } from '../../model/input-error.ts';

type Json = Record<string, unknown>;

/** Throws if the value is wrong. `path` is such as "nodes[2].mesh". */
type Check = (value: unknown, path: string, root: Json) => void;

function refuse(path: string, value: unknown, wanted: string): never {
  const kind = Array.isArray(value)
    ? `a list of ${value.length}`
    : isObject(value)
      ? 'an object'
      : JSON.stringify(value);
  // Such as "node 2" for "nodes[2]".
  const where = path.replace(/^(\w+?)(?:(?<=sh)e)?s\[(\d+)\]\.?(.*)/, (_, noun, index, rest) =>
    rest ? `${noun} ${index}'s ${rest}` : `${noun} ${index}`,
  );
  throw new InputError(`its ${where} is ${kind?.slice(0, 40) ?? 'missing'}, and should be ${wanted}`);
}

const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const is =
  (wanted: string, test: (value: unknown) => boolean): Check =>
  (value, path) =>
    test(value) || refuse(path, value, wanted);

const text = is('a text', (value) => typeof value === 'string');
const number = is('a number', Number.isFinite);
const integer = is('a whole number', Number.isInteger);
const count = is('a whole number from 0 up', (value) => Number.isInteger(value) && (value as number) >= 0);

const indexOf =
  (list: string, noun: string): Check =>
  (value, path, root) => {
    count(value, path, root);
    if ((root[list] as unknown[] | undefined)?.[value as number] === undefined)
      throw new InputError(`it refers to ${noun} ${value}, which does not exist`);
  };
const [node, accessor, view] = [
  indexOf('nodes', 'node'),
  indexOf('accessors', 'accessor'),
  indexOf('bufferViews', 'buffer view'),
];

const listOf =
  (check: Check, length?: number): Check =>
  (value, path, root) => {
    if (!Array.isArray(value) || (length && value.length !== length))
      refuse(path, value, length ? `a list of ${length} numbers` : 'a list');
    value.forEach((item, index) => check(item, `${path}[${index}]`, root));
  };

/** Some programs write null for a member that is unset, so such a one is taken out. */
const object =
  (optional: Record<string, Check>, required: Record<string, Check> = {}, other?: Check): Check =>
  (value, path, root) => {
    if (!isObject(value)) refuse(path, value, 'an object');
    const at = (name: string): string => (path ? `${path}.${name}` : name);
    for (const name of Object.keys(value)) if (value[name] === null) delete value[name];
    for (const [name, check] of Object.entries(required)) check(value[name], at(name), root);
    for (const [name, check] of Object.entries(optional)) if (name in value) check(value[name], at(name), root);
    if (other) for (const name of Object.keys(value)) other(value[name], at(name), root);
  };

const attributes = object({}, {}, accessor);
const stretch = { byteOffset: count, byteStride: count };

const PRIMITIVE = object({
  attributes,
  indices: accessor,
  material: integer,
  mode: count,
  targets: listOf(attributes),
  extensions: object({
    KHR_draco_mesh_compression: object({}, { bufferView: view, attributes: object({}, {}, count) }),
  }),
});

const NODE = object({
  name: text,
  children: listOf(node),
  mesh: indexOf('meshes', 'mesh'),
  skin: indexOf('skins', 'skin'),
  matrix: listOf(number, 16),
  translation: listOf(number, 3),
  rotation: listOf(number, 4),
  scale: listOf(number, 3),
  weights: listOf(number),
  extensions: object({ EXT_mesh_gpu_instancing: object({}, { attributes }) }),
});

const SPARSE = object(
  {},
  { count, indices: object(stretch, { bufferView: view }), values: object(stretch, { bufferView: view }) },
);
const PACKED = object(stretch, { buffer: indexOf('buffers', 'buffer'), byteLength: count, count });

/** A list comes before those that refer to it, so that a fault in it is told as its own. */
const ROOT = object({
  extensionsUsed: listOf(text),
  extensionsRequired: listOf(text),
  buffers: listOf(object({ uri: text, extensions: object({}) }, { byteLength: count })),
  bufferViews: listOf(
    object(
      { ...stretch, extensions: object({ EXT_meshopt_compression: PACKED }) },
      { buffer: indexOf('buffers', 'buffer'), byteLength: count },
    ),
  ),
  accessors: listOf(object({ ...stretch, bufferView: view, sparse: SPARSE })),
  materials: listOf(object({ name: text, pbrMetallicRoughness: object({ baseColorFactor: listOf(number) }) })),
  meshes: listOf(object({ name: text, primitives: listOf(PRIMITIVE), weights: listOf(number) })),
  nodes: listOf(NODE),
  skins: listOf(object({ inverseBindMatrices: accessor }, { joints: listOf(node) })),
  scenes: listOf(object({ nodes: listOf(node) })),
  scene: count,
});

export const checkJson = (json: GLTF.IGLTF): void => ROOT(json, '', json as unknown as Json);
