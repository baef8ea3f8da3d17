/** Turns the default scene of a glTF or GLB file into elements, with their meshes placed as its nodes say. */
import {
  Logger,
  Primitive,
  WebIO,
  type Document,
  type GLTF,
  type JSONDocument,
  type Node,
  type Root,
} from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMeshQuantization,
  type InstancedMesh,
} from '@gltf-transform/extensions';
import { sumOf } from '../../geometry/maths/lists.ts';
import { compose, IDENTITY, multiply, type Matrix } from '../../geometry/maths/matrix.ts';
import { triangleCount } from '../../geometry/mesh.ts';
import { InputError } from '../../model/input-error.ts';
import { sourceElement, sourceModel, type SourceModel, type SourcePart } from '../../model/source.ts';
import { joinFaces } from '../faces/join-faces.ts';
import { checkLimit } from '../limits.ts';
import type { ModelFile, ReadOptions, Runtime } from '../reader.ts';
import { DRACO, INSTANCING, MESHOPT, openGltf } from './gltf-file.ts';
import { isSkinned, jointMatrices, posed, type Pose } from './pose.ts';

/** An element for each node with a mesh, and for each of its instances. The id is the node's index. */
export async function readGltf(source: ModelFile, _: ReadOptions, runtime: Runtime): Promise<SourceModel> {
  const file = await openGltf(source);
  const { json } = file;
  const definitions = json.nodes ?? [];
  const walk = [...walkScene(json)];
  const root = (await decode(file, runtime)).getRoot();
  const nodes = root.listNodes();
  const model = sourceModel({ name: source.name, elements: [], upAxis: 'y' });
  const partsOf = partsByNode(json, root);
  let triangles = 0;

  for (const { index, matrix, groups } of walk) {
    const mesh = nodes[index].getMesh();
    const name = definitions[index].name || mesh?.getName() || `Node ${index}`;
    const parts = partsOf(index);
    const instances = instancesOf(nodes[index]);
    if (instances || definitions[index].children?.length) model.groups.push({ id: index, externalId: null, name });
    if (parts.length === 0) continue;

    checkLimit(
      'triangles',
      (triangles += (instances?.length ?? 1) * parts.reduce((sum, part) => sum + triangleCount(part.mesh), 0)),
    );
    const materials = [
      ...new Map(parts.flatMap(({ material }) => (material ? [[material.name, material]] : []))).values(),
    ];
    const placed = (instance: Matrix): SourcePart[] => {
      const transform = multiply(matrix, instance);
      return parts.map((part) => ({ ...part, transform: part.transform ? instance : transform }));
    };
    const owners = [definitions[index], json.meshes![definitions[index].mesh!], ...groups.map((up) => definitions[up])];
    const facts = {
      makeup: { materials },
      extras: owners.some(({ extras }) => extras) ? owners.map(({ extras }) => extras) : undefined,
    };
    if (!instances)
      model.elements.push(sourceElement({ id: index, name, ...facts, links: { groups }, parts: placed(IDENTITY) }));
    instances?.forEach((instance, k) => {
      const own = { id: `${index}:${k}`, name: `${name} ${k + 1}`, links: { groups: [index, ...groups] } };
      model.elements.push(sourceElement({ ...own, ...facts, parts: placed(instance) }));
    });
  }
  return joinFaces(model);
}

/** Nodes that show a mesh in the same pose share its parts. Only skinned parts have a transform: they are in place. */
function partsByNode(json: GLTF.IGLTF, root: Root): (index: number) => SourcePart[] {
  const [meshes, skins] = [root.listMeshes(), root.listSkins()];
  // Joints should be in the scene of their mesh, and are not always.
  const everyNode = skins.length > 0 ? [...walkScene({ ...json, scenes: undefined })] : [];
  const placements = new Map(everyNode.map(({ index, matrix }) => [index, matrix]));
  const placementOf = (joint: number): Matrix => {
    if (!placements.has(joint)) throw new InputError(`a skin refers to node ${joint}, which is not in the hierarchy`);
    return placements.get(joint)!;
  };
  const joints = skins.map((skin, k) => jointMatrices(skin, json.skins![k].joints.map(placementOf)));
  const shared = new Map<string, SourcePart[]>();
  let posedBytes = 0;

  return (index) => {
    const { mesh = -1, skin, weights = meshes[mesh]?.getWeights() } = json.nodes![index];
    if (!meshes[mesh]) return [];
    const key = `${mesh} ${skin} ${weights}`;
    if (!shared.has(key)) {
      const pose = { weights, joints: skin === undefined ? null : joints[skin] };
      const parts = meshes[mesh].listPrimitives().flatMap((primitive) => partOf(primitive, pose));
      if (pose.joints || weights.length > 0)
        checkLimit('unpackedSize', (posedBytes += sumOf(parts, (part) => part.mesh.positions.byteLength)));
      shared.set(key, parts);
    }
    return shared.get(key)!;
  };
}

/** The library fetches nothing here, since all resources are in `file`. */
async function decode(file: JSONDocument, runtime: Runtime): Promise<Document> {
  const used = file.json.extensionsUsed ?? [];
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions([KHRDracoMeshCompression, EXTMeshoptCompression, EXTMeshGPUInstancing, KHRMeshQuantization]);
  if (used.includes(DRACO)) {
    io.registerDependencies({ 'draco3d.decoder': await runtime.loadDraco() });
  }
  if (used.includes(MESHOPT)) {
    const { MeshoptDecoder } = await import('meshoptimizer/decoder');
    await MeshoptDecoder.ready;
    io.registerDependencies({ 'meshopt.decoder': MeshoptDecoder });
  }
  return io.readJSON(file);
}

/** The nodes of the default scene. This goes by the JSON, since the library rounds a node's matrix to a scale and a turn. */
function* walkScene({
  nodes = [],
  scenes,
  scene = 0,
}: GLTF.IGLTF): Generator<{ index: number; matrix: Matrix; groups: number[] }> {
  const seen = new Set<number>();
  function* visit(index: number, outer: Matrix, groups: number[]): ReturnType<typeof walkScene> {
    if (seen.has(index)) throw new InputError(`its node ${index} is in the hierarchy more than once`);
    checkLimit('depth', groups.length);
    seen.add(index);
    const {
      matrix: own,
      translation = [0, 0, 0],
      rotation = [0, 0, 0, 1],
      scale = [1, 1, 1],
      children = [],
    } = nodes[index];
    const matrix = multiply(outer, own ?? compose(translation, rotation, scale));
    yield { index, matrix, groups };
    for (const child of children) yield* visit(child, matrix, [index, ...groups]);
  }
  const below = new Set(nodes.flatMap(({ children }) => children ?? []));
  for (const root of scenes?.[scene]?.nodes ?? [...nodes.keys()].filter((index) => !below.has(index)))
    yield* visit(root, IDENTITY, []);
}

function instancesOf(node: Node): Matrix[] | null {
  const instancing = node.getExtension<InstancedMesh>(INSTANCING);
  const count = instancing?.listAttributes()[0]?.getCount();
  if (!instancing || !count) return null;
  checkLimit('elements', count);
  const read = (name: string, i: number, fallback: number[]): number[] =>
    instancing.getAttribute(name)?.getElement(i, []) ?? fallback;
  return Array.from({ length: count }, (_, i) =>
    compose(read('TRANSLATION', i, [0, 0, 0]), read('ROTATION', i, [0, 0, 0, 1]), read('SCALE', i, [1, 1, 1])),
  );
}

/** None for lines and points. */
function partOf(primitive: Primitive, pose: Pose): SourcePart[] {
  const position = primitive.getAttribute('POSITION');
  if (!position || primitive.getMode() < Primitive.Mode.TRIANGLES) return [];
  const stored = position.getArray()!;
  const positions = stored instanceof Float32Array ? stored : new Float64Array(stored.length);
  // Quantised coordinates are whole numbers, which may stand for fractions.
  if (positions !== stored)
    for (let i = 0; i < position.getCount(); i++) positions.set(position.getElement(i, []), 3 * i);

  const material = primitive.getMaterial();
  const [red, green, blue, alpha] = material?.getBaseColorFactor() ?? [1, 1, 1, 1];
  const srgb = (linear: number): number => linear ** (1 / 2.2);
  return [
    {
      mesh: { positions: posed(positions, primitive, pose), indices: trianglesOf(primitive, position.getCount()) },
      ...(isSkinned(primitive, pose) && { transform: IDENTITY }),
      material: material?.getName() ? { name: material.getName(), density: null } : undefined,
      color: material
        ? [srgb(red), srgb(green), srgb(blue), material.getAlphaMode() === 'BLEND' ? alpha : 1]
        : undefined,
    },
  ];
}

function trianglesOf(primitive: Primitive, vertices: number): Uint32Array | undefined {
  const stored = primitive.getIndices()?.getArray();
  if (primitive.getMode() === Primitive.Mode.TRIANGLES) return stored ? new Uint32Array(stored) : undefined;
  const isStrip = primitive.getMode() === Primitive.Mode.TRIANGLE_STRIP;
  const indices = new Uint32Array(3 * Math.max(0, (stored?.length ?? vertices) - 2));
  for (let t = 0; 3 * t < indices.length; t++) {
    const corners = isStrip ? [t, t + 1 + (t % 2), t + 2 - (t % 2)] : [0, t + 1, t + 2];
    indices.set(stored ? corners.map((corner) => stored[corner]) : corners, 3 * t);
  }
  return indices;
}
