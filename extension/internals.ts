/** What depends on undocumented internals of Viewer 7, but for its property database, behind types of our own. Run in 7.99.1 and 7.104.0. */
import { groupBy } from '../src/geometry/maths/lists.ts';
import { IDENTITY, multiply, transformPoint, translation, type Matrix } from '../src/geometry/maths/matrix.ts';
import { emptyBox, subtract } from '../src/geometry/maths/vector.ts';
import type { Mesh, Vec3 } from '../src/geometry/types.ts';
import type { Metadata } from '../src/model/autodesk/tree.ts';
import { decodedMesh, type Vector3 } from './decoded-mesh.ts';
import type { ModelAccess, ObjectTree, PropertyResult, Structure } from './model-access.ts';

interface Elements {
  elements: ArrayLike<number>;
}

type Indices = Uint16Array | Uint32Array;

interface Geometry {
  isLines?: boolean;
  isWideLines?: boolean;
  isPoints?: boolean;
  /** Interleaved, `vbstride` floats a vertex. Meshes that an app has added have arrays on their attributes instead. */
  vb?: ArrayLike<number> | null;
  vbstride?: number;
  ib?: Indices | null;
  index?: { array?: Indices | null } | null;
  /** The newest Viewers have these two. */
  getVertexCount?(): number;
  getPosition?(index: number, target: Vector3): Vector3;
  attributes: {
    position?: {
      offset?: number;
      itemOffset?: number;
      itemSize?: number;
      bytesPerItem?: number;
      normalize?: boolean;
      normalized?: boolean;
      array?: ArrayLike<number> | null;
    };
    index?: { array?: Indices | null };
  };
}

interface FragmentList {
  fragments?: { fragId2dbId?: ArrayLike<number>; materials?: ArrayLike<number> };
  geomids?: ArrayLike<number>;
  geoms?: { getModelBox?(geometry: number, target: THREE.Box3): void };
  db2ThemingColor?: unknown[];
  getGeometry(fragment: number): Geometry | null | undefined;
  getOriginalWorldMatrix(fragment: number, target: Elements): void;
  getWorldMatrix(fragment: number, target: Elements): void;
  getOriginalWorldBounds?(fragment: number, target: number[]): void;
  /** It was never asked for, or has been dropped. */
  isNotLoaded?(fragment: number): boolean;
}

interface InstanceTree extends ObjectTree {
  isNodeHidden(dbId: number): boolean;
  isNodeOff(dbId: number): boolean;
  enumNodeFragments(dbId: number, visit: (fragment: number) => void, recursive?: boolean): void;
}

interface Model7 {
  getFragmentList?(): FragmentList | null;
  getData(): {
    metadata?: Metadata;
    placementWithOffset?: Elements;
    urn?: string;
    /** Viewer 7.1 has no getters for these two. */
    globalOffset?: Vector3;
    placementTransform?: Elements;
    fragments?: { geomDataIndexes?: ArrayLike<number> };
    loadOptions?: { ids?: unknown; filter?: unknown; skipHiddenFragments?: boolean; modelNameOverride?: string };
  } | null;
  /** 7.104 returns how many it loads. 7.130 returns nothing, and loads only those that have the flag it is given. */
  loader?: { loadFragments?(fragments: number[], flag: number): number | undefined };
  getPlacementTransform?(): Elements | null;
  getGlobalOffset?(): Vector3 | null;
  getModelTransform?(): Elements | null;
  getUnitString?(): string | null;
  isLoadDone(): boolean;
  getInstanceTree?(): InstanceTree | null;
  getObjectTree(resolve: (tree: InstanceTree) => void, reject: () => void): void;
  getBulkProperties2?: BulkProperties;
  getBulkProperties?: BulkProperties;
}

type BulkProperties = (
  dbIds: number[],
  options: object,
  resolve: (results: PropertyResult[]) => void,
  reject: () => void,
) => void;

/** Milliseconds between requests for a tree that the Viewer has not begun to load. */
const POLL = 100;

/** The Viewer's flag on a fragment that is not loaded. */
const NOT_LOADED = 64;

/** Null in version 8, which has no fragment list. */
export function fragmentAccess(viewerModel: Autodesk.Viewing.Model): ModelAccess | null {
  const model = viewerModel as unknown as Model7;
  const getProperties = model.getBulkProperties2 ?? model.getBulkProperties;
  if (!model.getFragmentList || !getProperties) return null;
  const list = (): FragmentList | null => model.getFragmentList!();
  const meshes = new WeakMap<Geometry, Mesh>();
  // THREE.Matrix4 is float32 here, so the Viewer writes into a matrix of ours.
  const read = (method: 'getOriginalWorldMatrix' | 'getWorldMatrix', fragment: number): number[] => {
    const target = {
      elements: Array.from(IDENTITY),
      copy: ({ elements }: Elements) => void (target.elements = Array.from(elements)),
      identity: () => {},
      multiplyMatrices: (a: Elements, b: Elements) => void (target.elements = multiply(a.elements, b.elements)),
    };
    list()?.[method](fragment, target);
    return target.elements;
  };
  const laterMove = (): Matrix => model.getModelTransform?.()?.elements ?? IDENTITY;

  return {
    structure: (signal) => readStructure(model, signal),
    properties: (dbIds, propFilter) =>
      new Promise((resolve, reject) => {
        const options = { propFilter, ignoreHidden: false, needsExternalId: true };
        getProperties.call(model, dbIds, options, resolve, () =>
          reject(new Error("The Viewer could not give the model's properties.")),
        );
      }),
    metadata: () => ({ 'distance unit': { value: model.getUnitString?.() ?? '' }, ...model.getData()?.metadata }),
    warnings: () => [],
    mesh(fragment) {
      const geometry = list()?.getGeometry(fragment);
      if (!geometry) return 'not-loaded';
      if (geometry.isLines || geometry.isWideLines || geometry.isPoints) return null;
      const mesh = meshes.get(geometry) ?? readMesh(geometry);
      if (typeof mesh !== 'string') meshes.set(geometry, mesh);
      return mesh;
    },
    isLeftOut(fragment) {
      const { ids, filter, skipHiddenFragments } = model.getData()?.loadOptions ?? {};
      const isChosen = Boolean(ids || filter || skipHiddenFragments);
      const isFlagged = list()?.isNotLoaded?.(fragment);
      // The same flag marks what was dropped, which is asked for again where that can be done.
      if (isFlagged !== undefined) return isFlagged && (isChosen || !model.loader?.loadFragments);
      return isChosen && model.isLoadDone() && !list()?.getGeometry(fragment);
    },
    request: (fragments) =>
      Boolean(model.loader?.loadFragments) && model.loader!.loadFragments!(fragments, NOT_LOADED) !== 0,
    box(fragment) {
      const box = emptyBox();
      list()?.getOriginalWorldBounds?.(fragment, box);
      return box;
    },
    meshBox(fragment) {
      const { geoms, geomids } = list() ?? {};
      if (!geoms?.getModelBox || !geomids) return emptyBox();
      const box = new THREE.Box3();
      geoms.getModelBox(geomids[fragment], box);
      return [box.min.x, box.min.y, box.min.z, box.max.x, box.max.y, box.max.z];
    },
    matrix: (fragment) => read('getOriginalWorldMatrix', fragment),
    finish: (fragment) => list()?.fragments?.materials?.[fragment],
    placement() {
      // The two getters follow setPlacementTransform and setGlobalOffset. The fragments' matrices, like this, do not.
      const { placementWithOffset: baked, globalOffset, placementTransform } = model.getData() ?? {};
      const { x, y, z } = model.getGlobalOffset?.() ?? globalOffset ?? { x: 0, y: 0, z: 0 };
      if (baked || laterMove() !== IDENTITY) return baked?.elements ?? IDENTITY;
      return multiply(
        translation(-x, -y, -z),
        (model.getPlacementTransform?.() ?? placementTransform)?.elements ?? IDENTITY,
      );
    },
    laterMove,
    displacement(fragment) {
      const origin = (m: number[]): Vec3 => [m[12], m[13], m[14]];
      const home = transformPoint(laterMove(), origin(read('getOriginalWorldMatrix', fragment)));
      return subtract(origin(read('getWorldMatrix', fragment)), home);
    },
  };
}

/**
 * In SVF2, the geometry index 0 stands for a fragment that the translator found degenerate, and none ever comes for it.
 * Undefined where the model has no such index.
 */
export function isDegenerate(model: object, fragment: number): boolean | undefined {
  const index = (model as Partial<Model7>).getData?.()?.fragments?.geomDataIndexes?.[fragment];
  return index === undefined ? undefined : index === 0;
}

async function readStructure(model: Model7, signal: AbortSignal): Promise<Structure> {
  let failed: boolean;
  for (;;) {
    const wasDone = model.isLoadDone();
    const tree = await new Promise<InstanceTree | null | false>((resolve) =>
      model.getObjectTree(resolve, () => resolve(false)),
    );
    failed = tree === false;
    if (tree) {
      const fragmentsOf = (dbId: number): number[] => {
        const fragments: number[] = [];
        tree.enumNodeFragments(dbId, (fragment) => void fragments.push(fragment), false);
        return fragments;
      };
      return { tree, owners: [], fragmentsOf };
    }
    if (wasDone) break;
    await new Promise((resolve) => setTimeout(resolve, POLL));
    signal.throwIfAborted();
  }
  const dbIds = Array.from(model.getFragmentList!()?.fragments?.fragId2dbId ?? []);
  const owned = groupBy(dbIds.keys(), (fragment) => dbIds[fragment]);
  return { tree: null, failed, owners: [...owned.keys()], fragmentsOf: (dbId) => owned.get(dbId) ?? [] };
}

type Enumerator = { enumMeshVertices?(geometry: Geometry, visit: (point: Vector3) => void): void };

/** Arrays are read directly only where they are known to hold plain floats, or where the Viewer has no accessor. */
function readMesh(geometry: Geometry): Mesh | 'not-loaded' | 'unreadable-vertices' {
  const { vb, ib, index, attributes, getPosition, getVertexCount } = geometry;
  const indices = ib ?? index?.array ?? attributes.index?.array;
  const { array, bytesPerItem, itemSize = 3, normalize, normalized } = attributes.position ?? {};
  const mayBeFloats =
    (vb ?? array) instanceof Float32Array && itemSize === 3 && !normalize && !normalized && (bytesPerItem ?? 4) === 4;
  if (mayBeFloats && (bytesPerItem === 4 || !vb)) return copyMesh(geometry, indices);

  const { Private, Math: math } = Autodesk.Viewing as unknown as {
    Private?: { VertexEnumerator?: Enumerator };
    Math?: { Vector3: new () => Vector3 };
  };
  if (getPosition && getVertexCount) {
    const target = math ? new math.Vector3() : new THREE.Vector3();
    const each = (visit: (point: Vector3) => void): void => {
      for (let i = 0, count = geometry.getVertexCount!(); i < count; i++) visit(geometry.getPosition!(i, target));
    };
    return decodedMesh(each, indices?.slice(), !mayBeFloats);
  }
  if (!vb && !array) return 'not-loaded';
  const enumerator = Private?.VertexEnumerator;
  if (enumerator?.enumMeshVertices)
    return decodedMesh((visit) => enumerator.enumMeshVertices!(geometry, visit), indices?.slice(), !mayBeFloats);
  return mayBeFloats ? copyMesh(geometry, indices) : 'unreadable-vertices';
}

/** The Viewer's arrays may be views of one large buffer, all of which would travel to a worker with them. */
function copyMesh({ vb, vbstride = 3, attributes: { position } }: Geometry, own: Indices | null | undefined): Mesh {
  if (!vb) return { positions: Float32Array.from(position!.array!), indices: own?.slice() };
  const offset = position?.offset ?? position?.itemOffset ?? 0;
  const count = 3 * Math.floor(vb.length / vbstride);
  const IndexArray = own instanceof Uint16Array ? Uint16Array : Uint32Array;
  // One buffer for both: with many small meshes, buffers are much of the garbage collector's work.
  const buffer = new ArrayBuffer(4 * count + IndexArray.BYTES_PER_ELEMENT * (own?.length ?? 0));
  const positions = new Float32Array(buffer, 0, count);
  const indices = own ? new IndexArray(buffer, 4 * count) : undefined;
  indices?.set(own!);
  for (let to = 0, from = offset; to < positions.length; to += 3, from += vbstride) {
    positions[to] = vb[from];
    positions[to + 1] = vb[from + 1];
    positions[to + 2] = vb[from + 2];
  }
  return { positions, indices };
}

/** The colour that the app has given an object, so that it can be put back. Version 8 does not tell. */
export function themingColorOf(model: Autodesk.Viewing.Model, dbId: number): unknown {
  return (model as unknown as Model7).getFragmentList?.()?.db2ThemingColor?.[dbId] ?? null;
}

/** The address that a model was loaded from. */
export function addressOf(model: Autodesk.Viewing.Model): string | undefined {
  return (model as unknown as Model7).getData?.()?.urn;
}

/** The name that the app has given a model as it loaded it. */
export function givenNameOf(model: Autodesk.Viewing.Model): string | undefined {
  return (model as unknown as Model7).getData?.()?.loadOptions?.modelNameOverride;
}

/** With those that an app has switched off, which `isNodeVisible` does not tell. Null where there is no tree to ask. */
export function hiddenIdsOf(model: Autodesk.Viewing.Model): Set<number> | null {
  const tree = (model as unknown as Model7).getInstanceTree?.();
  if (!tree) return null;
  const hidden = new Set<number>();
  tree.enumNodeChildren(
    tree.getRootId(),
    (id) => void ((tree.isNodeHidden(id) || tree.isNodeOff(id)) && hidden.add(id)),
    true,
  );
  return hidden;
}

/** Whether anyone listens for an event. */
export function isListenedFor(viewer: Autodesk.Viewing.Viewer3D, type: string): boolean {
  const { listeners } = viewer as unknown as { listeners?: Record<string, unknown[] | undefined> };
  return !!listeners?.[type]?.length;
}

/** What the app has made the Viewer with. */
export function configOf(viewer: Autodesk.Viewing.Viewer3D): object {
  return (viewer as unknown as { config?: object }).config ?? {};
}

/** The element that holds the canvas. Markers in it stay under the panels and the toolbar. */
export function canvasWrapOf(viewer: Autodesk.Viewing.Viewer3D): HTMLElement | undefined {
  return (viewer as unknown as { canvasWrap?: HTMLElement }).canvasWrap;
}

export const propertiesPanelIn = (view: HTMLElement): Element | null =>
  view.querySelector('.docking-panel.property-panel');

/** Such as "7.99.1". */
export function viewerVersion(): string | undefined {
  return (globalThis as { LMV_VIEWER_VERSION?: string }).LMV_VIEWER_VERSION;
}
