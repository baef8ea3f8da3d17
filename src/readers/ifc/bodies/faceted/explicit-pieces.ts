/** The items that a file gives by their faces: breps, surface models and face sets. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { invert, multiply } from '../../../../geometry/maths/matrix.ts';
import { coordinatesOf } from '../../../../geometry/maths/vector.ts';
import type { Mesh } from '../../../../geometry/types.ts';
import type { IfcFile, Line } from '../../ifc-file.ts';
import { required, vectorOf } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure, isFalse, listIn, references } from '../../step/attributes.ts';
import { joinMeshes, movedMesh } from '../cuts/operands.ts';
import { meshVolume } from '../parametric/sweeps.ts';
import { asDelivered, type Piece } from '../piece.ts';
import { addFace } from './add-face.ts';

/** Meshes a shell, or a lone face, that is not made of polygons. */
export type CurvedShells = (shell: number, isVoid: boolean) => Piece;

/** A piece for each solid or shell. None for another kind of item. */
export function explicitPieces(file: IfcFile, item: number, curved: CurvedShells): Piece[] {
  const piecesOf = (mesh: Required<Mesh>): Piece[] => (mesh.indices.length > 0 ? [asDelivered(mesh)] : []);
  const shellPieces = (shell: number, isVoid = false): Piece[] => {
    const mesh = shellMesh(file, shell);
    return mesh ? piecesOf(mesh) : [curved(shell, isVoid)];
  };
  if (file.isA(item, 'IfcTessellatedFaceSet')) return piecesOf(faceSetMesh(file, file.line(item)));
  if (file.isA(item, 'IfcConnectedFaceSet')) return shellPieces(item);
  if (file.isA(item, 'IfcFace')) return [curved(item, false)];
  if (file.classOf(item).endsWith('BasedSurfaceModel'))
    return references(file.attributesOf(item)).flatMap((shell) => shellPieces(shell));
  if (!file.isA(item, 'IfcManifoldSolidBrep')) return [];
  const { Outer, Voids } = file.line(item);
  const [outers, voids] = [Outer, Voids].map((shells) =>
    references(shells).flatMap((shell) => shellPieces(shell, shells === Voids)),
  );
  return voids.length > 0 ? hollowed(outers, voids) : outers;
}

/** One piece of an outer shell and its voids, which face inwards however the file has wound them. */
function hollowed(outers: Piece[], voids: Piece[]): Piece[] {
  if (outers.length !== 1) return [];
  const all = [...outers, ...voids];
  const into = invert(outers[0].transform);
  const meshes = all.map(({ mesh, transform }, i) => {
    const { positions, indices } = movedMesh(mesh, multiply(into, transform));
    return {
      positions,
      indices: meshVolume({ positions, indices }) > 0 === (i === 0) ? indices : indices.toReversed(),
    };
  });
  return [
    {
      ...outers[0],
      mesh: joinMeshes(meshes),
      hasArcs: all.some(({ hasArcs }) => hasArcs),
      doubt: sumOf(all, ({ doubt }) => doubt),
      notes: all.flatMap(({ notes }) => notes),
    },
  ];
}

/** Meshes triangulated and polygonal face sets, whose faces number their corners in one list of points. */
function faceSetMesh(file: IfcFile, set: Line): Required<Mesh> {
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

/** Null if a face is curved or is bounded by edges. Lines are read by place, as most lines of a large file are these. */
function shellMesh(file: IfcFile, shell: number): Required<Mesh> | null {
  const attributesOf = (id: number, className: string): unknown[] => {
    if (!file.isA(id, className)) throw new Unsupported(file.has(id) ? file.classOf(id) : className);
    return file.attributesOf(id);
  };
  const points: number[] = [];
  const vertices = new Map<number, number>();
  const vertexOf = (point: number): number => {
    let vertex = vertices.get(point);
    if (vertex === undefined) {
      vertices.set(point, (vertex = vertices.size));
      points.push(...vectorOf(attributesOf(point, 'IfcCartesianPoint')[0]));
    }
    return vertex;
  };

  const corners: number[] = [];
  for (const face of references(attributesOf(shell, 'IfcConnectedFaceSet')[0])) {
    const [bounds, surface] = attributesOf(face, 'IfcFace');
    if (surface && !file.isA(references(surface)[0], 'IfcPlane')) return null;
    const loops: number[][] = [];
    for (const bound of references(bounds)) {
      const [polygon, orientation] = attributesOf(bound, 'IfcFaceBound');
      const [loop] = references(polygon);
      if (!file.isA(loop, 'IfcPolyLoop')) return null;
      const own = references(file.attributesOf(loop)).map(vertexOf);
      loops.push(isFalse(orientation) ? own.reverse() : own);
    }
    addFace(points, loops, corners);
  }
  return { positions: new Float64Array(points), indices: new Uint32Array(corners) };
}
