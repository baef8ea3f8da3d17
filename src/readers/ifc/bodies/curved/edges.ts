/** The edges of a shell. Two faces that share one get the same object for it, and a vertex is one object for all of its edges. */
import type { Vec3 } from '../../../../geometry/types.ts';
import { remembered, type Line } from '../../ifc-file.ts';
import { pointOf, required } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { isFalse, Reference, references } from '../../step/attributes.ts';
import { arcBetween } from '../curves/conics.ts';
import { angleOn } from '../curves/path.ts';
import { conicOf, curveOf, type Source } from '../curves/read-curve.ts';
import { isClosed, parameterAt, partOf } from '../curves/spans.ts';
import { linked, turned, type Edge, type Loop } from './loops.ts';

/** Reads an IfcFaceBound. One that is only a vertex has no edges. */
export function loopReader(source: Source): (bound: Line) => Loop {
  const { file } = source;
  // Some exporters write a vertex again for each of its edges.
  const points = new Map<string, Vec3>();
  const pointAt = remembered((id) => {
    const point = pointOf(file, new Reference(id));
    return points.get(`${point}`) ?? points.set(`${point}`, point).get(`${point}`)!;
  });
  const vertexOf = (vertex: unknown): Vec3 =>
    pointAt(required(file, required(file, vertex, 'IfcEdge').VertexGeometry, 'IfcVertex').expressID);
  const edgeAt = remembered((id): Edge => {
    const { EdgeStart, EdgeEnd, EdgeGeometry, SameSense, ParentEdge } = file.line(id);
    if (ParentEdge) throw new Unsupported('IfcSubedge');
    const [from, to] = [EdgeStart, EdgeEnd].map(vertexOf);
    return EdgeGeometry ? edgeAlong(source, EdgeGeometry, from, to, !isFalse(SameSense)) : { from, to, path: [] };
  });
  return ({ Bound, Orientation }) => {
    const { Polygon, EdgeList } = required(file, Bound, 'IfcFaceBound');
    const corners = references(Polygon).map(pointAt);
    const loop = EdgeList
      ? file.follow(EdgeList).map(({ expressID, EdgeElement, Orientation }) => ({
          edge: edgeAt(references(EdgeElement)[0] ?? expressID),
          forwards: !isFalse(Orientation),
        }))
      : corners.map((to, i) => ({ edge: { from: corners.at(i - 1)!, to, path: [] }, forwards: true }));
    return isFalse(Orientation) ? linked(loop).map(turned).reverse() : linked(loop);
  };
}

/** On the part of a curve that lies between its ends. */
function edgeAlong(source: Source, attribute: unknown, from: Vec3, to: Vec3, forwards: boolean): Edge {
  const { file } = source;
  const line = required(file, attribute, 'IfcEdgeCurve');
  if ((file.follow(line.BasisCurve ?? line.Curve3D)[0] ?? line).Dir) return { from, to, path: [] };
  if (line.Position) {
    const conic = conicOf(file, line);
    return { from, to, path: [arcBetween(conic, [angleOn(conic, from), angleOn(conic, to)], forwards)] };
  }
  const curve = curveOf(source, attribute);
  const [start, end] = [from, to].map((point) => parameterAt(curve, point));
  return {
    from,
    to,
    path: curve.length === 1 && !curve[0].arc ? [] : partOf(curve, start, end, forwards),
    isAllOrNothing: from === to && 'Trim1' in line,
    isSwapped: !isClosed(curve) && start < end !== forwards,
  };
}
