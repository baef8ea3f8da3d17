/** Meshes triangulated and polygonal face sets, whose faces number their corners in one list of points. */
import { coordinatesOf } from '../../../../geometry/maths/vector.ts';
import type { Mesh } from '../../../../geometry/types.ts';
import type { IfcFile, Line } from '../../ifc-file.ts';
import { required, vectorOf } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure, listIn } from '../../step/attributes.ts';
import { addFace } from './add-face.ts';

export function faceSetMesh(file: IfcFile, set: Line): Required<Mesh> {
  const { expressID, Coordinates, CoordIndex, Faces } = set;
  const className = file.classOf(expressID);
  const points = listIn(required(file, Coordinates, className).CoordList);
  const positions = coordinatesOf(points.map(vectorOf));

  const order = pointOrderOf(set);
  const vertexOf = (index: unknown): number => {
    const vertex = (figure(order.length > 0 ? order[figure(index)! - 1] : index) ?? 0) - 1;
    if (points[vertex] === undefined) throw new Unsupported(className);
    return vertex;
  };
  const loopOf = (indices: unknown): number[] => listIn(indices).map(vertexOf);

  const corners: number[] = [];
  for (const triangle of listIn(CoordIndex)) addFace(positions, [loopOf(triangle)], corners);
  for (const face of file.follow(Faces)) {
    if (!face.CoordIndex) throw new Unsupported(file.classOf(face.expressID));
    addFace(positions, [face.CoordIndex, ...listIn(face.InnerCoordIndices)].map(loopOf), corners);
  }
  return { positions, indices: new Uint32Array(corners) };
}

/**
 * The list through which a set may refer to its points. In its place, the first edition of IFC 4 has the number of a normal
 * for each corner: in threes, or in one list that is longer than the faces could use.
 */
function pointOrderOf({ PnIndex, Normals, CoordIndex }: Line): unknown[] {
  const order = listIn(PnIndex);
  const isForNormals =
    Array.isArray(order[0]) ||
    (Normals &&
      order.length === 3 * listIn(CoordIndex).length &&
      !listIn(CoordIndex).some((triangle) => listIn(triangle).includes(order.length)));
  return isForNormals ? [] : order;
}
