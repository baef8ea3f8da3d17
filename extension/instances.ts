/** Viewer 8's instance API, as Autodesk's migration guide describes it. It has not been run in a real Viewer 8. */
import { determinant, IDENTITY, multiply, translation } from '../src/geometry/maths/matrix.ts';
import { boxSize, emptyBox } from '../src/geometry/maths/vector.ts';
import type { Box, Mesh } from '../src/geometry/types.ts';
import { statedUnit, type Metadata } from '../src/model/autodesk/tree.ts';
import { parseLengthUnit } from '../src/model/units.ts';
import { decodedMesh, type Vector3 } from './decoded-mesh.ts';
import { isDegenerate } from './internals.ts';
import type { Absence, ModelAccess, ObjectTree, PropertyResult } from './model-access.ts';

interface Matrix4 {
  elements: ArrayLike<number>;
}

interface Box3 {
  min: Vector3;
  max: Vector3;
}

interface Geometry {
  isLines?: boolean;
  isPoints?: boolean;
  getVertexCount(): number;
  getPosition(index: number, target: Vector3): Vector3;
  getIndices(): Uint16Array | Uint32Array | null;
}

interface Model8 {
  getObjectTreeAsync(): Promise<
    ObjectTree & { enumNodeInstances(dbId: number, visit: (id: number) => void, recursive: boolean): void }
  >;
  getInstances(): {
    getGeometry(id: number): Geometry | null | undefined;
    getTransformWorld(id: number, target: Matrix4): unknown;
    getWorldBounds?(id: number, target: Box3): unknown;
  };
  getBulkPropertiesAsync(dbIds: number[], options: { propFilter: string[] }): Promise<PropertyResult[]>;
  getUnitString?(): string | null;
  getDisplayUnit?(): string | null;
  // The guide documents none of these. They are used where they are still there.
  getData?(): {
    metadata?: Metadata;
    loadOptions?: { ids?: unknown; filter?: unknown; skipHiddenFragments?: boolean };
  } | null;
  getGlobalOffset?(): Vector3 | null;
  getPlacementTransform?(): Matrix4 | null;
}

/** The share by which a scale that was stored in float32 may be off. */
const SAME_UNIT = 1e-5;

/** Null in a Viewer that lacks the API. */
export function instanceAccess(
  viewerModel: Autodesk.Viewing.Model,
  viewer: Autodesk.Viewing.Viewer3D,
): ModelAccess | null {
  const model = viewerModel as unknown as Model8;
  if (!model.getInstances || !model.getObjectTreeAsync) return null;
  const math = (
    Autodesk.Viewing as unknown as {
      Math: { Vector3: new () => Vector3; Matrix4: new () => Matrix4; Box3?: new () => Box3 };
    }
  ).Math;
  const meshes = new WeakMap<Geometry, Mesh>();
  /**
   * The model's own metadata, if the Viewer's placement of it can be undone. It cannot where the offset or the placement is hidden, or where
   * the Viewer's unit is not the model's by the scale that it admits to, as under `applyScaling`.
   */
  const stated = (): Metadata | undefined => {
    const metadata = model.getGlobalOffset && model.getPlacementTransform && model.getData?.()?.metadata;
    const [own, shown] = [metadata && statedUnit(metadata), parseLengthUnit(model.getUnitString?.() ?? '')];
    const scale = Math.cbrt(Math.abs(determinant(model.getPlacementTransform?.()?.elements ?? IDENTITY)));
    return own && shown && own !== shown && Math.abs((shown * scale) / own - 1) > SAME_UNIT ? undefined : metadata;
  };
  const box = (id: number): Box => {
    const instances = model.getInstances();
    if (!instances.getWorldBounds || !math.Box3) return emptyBox();
    const own = new math.Box3();
    instances.getWorldBounds(id, own);
    return [own.min.x, own.min.y, own.min.z, own.max.x, own.max.y, own.max.z];
  };
  /** The API does not say whether an instance lacks its geometry by design. Only a box without area shows that it does. */
  const absenceOf = (id: number): Absence => {
    const sides = boxSize(box(id));
    const hasNoArea = sides.every((side) => side >= 0) && sides.filter((side) => side > 0).length < 2;
    const isByDesign = viewerModel.isLoadDone?.() !== false && isDegenerate(model, id) !== false && hasNoArea;
    return isByDesign ? 'no-geometry' : 'not-loaded';
  };

  return {
    async structure() {
      const tree = await model.getObjectTreeAsync().catch(() => {
        throw new Error("The model's properties could not be loaded, so its objects are not known.");
      });
      const fragmentsOf = (dbId: number): number[] => {
        const ids: number[] = [];
        tree.enumNodeInstances(dbId, (id) => void ids.push(id), false);
        return ids;
      };
      return { tree, owners: [], fragmentsOf };
    },
    properties: (dbIds, propFilter) => model.getBulkPropertiesAsync(dbIds, { propFilter }),
    metadata: () =>
      stated() ?? {
        'distance unit': { value: model.getUnitString?.() ?? '' },
        'default display unit': { value: model.getDisplayUnit?.() ?? '' },
      },
    warnings: () =>
      stated()
        ? []
        : [
            "This Viewer does not tell how it has shifted the model, so coordinates are the Viewer's, not the author's.",
          ],
    mesh(id) {
      // The guide does not say whether an instance's transform includes explode.
      if (viewer.getExplodeScale?.()) return 'exploded';
      const geometry = model.getInstances().getGeometry(id);
      if (!geometry) return absenceOf(id);
      if (geometry.isLines || geometry.isPoints) return null;
      if (!meshes.has(geometry)) {
        const point = new math.Vector3();
        const each = (visit: (point: Vector3) => void): void => {
          for (let i = 0, count = geometry.getVertexCount(); i < count; i++) visit(geometry.getPosition(i, point));
        };
        meshes.set(geometry, decodedMesh(each, geometry.getIndices()?.slice(), false));
      }
      return meshes.get(geometry)!;
    },
    matrix(id) {
      const target = new math.Matrix4();
      model.getInstances().getTransformWorld(id, target);
      return target.elements;
    },
    isLeftOut(id) {
      const { ids, filter, skipHiddenFragments } = model.getData?.()?.loadOptions ?? {};
      const isChosen = Boolean(ids || filter || skipHiddenFragments);
      return isChosen && viewerModel.isLoadDone?.() !== false && !model.getInstances().getGeometry(id);
    },
    request: () => false,
    box,
    meshBox: emptyBox,
    finish: () => null,
    placement() {
      if (!stated()) return IDENTITY;
      const { x, y, z } = model.getGlobalOffset!() ?? { x: 0, y: 0, z: 0 };
      return multiply(translation(-x, -y, -z), model.getPlacementTransform?.()?.elements ?? IDENTITY);
    },
    laterMove: () => IDENTITY,
    displacement: () => [0, 0, 0],
  };
}
