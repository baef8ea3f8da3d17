/** The edges of a shell. Two faces that share one get the same object for it, and a vertex is one object for all of its edges. */
import type { Vec3 } from '../../../../geometry/types.ts';
import { remembered, type Line } from '../../ifc-file.ts';
import { pointOf, required } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { isFalse, Reference, references } from '../../step/attributes.ts';
import { arcBetween } from '../curves/conics.ts';
import { angleOn, reversed, type Path } from '../curves/path.ts';
import { conicOf, curveOf, type Source } from '../curves/read-curve.ts';
import { parameterAt, partOf } from '../curves/spans.ts';

export interface Edge {
  from: Vec3;
  to: Vec3;
  /** Empty if it is straight. */
  path: Path;
  /** Its curve is trimmed to start and end at one point, which makes a full turn or none. */
  isAllOrNothing?: boolean;
}

interface Step {
  edge: Edge;
  forwards: boolean;
}

export type Loop = Step[];

export const pathAround = (loop: Loop): Path =>
  loop.flatMap(({ edge: { from, to, path }, forwards }) => {
    const own = path.length > 0 ? path : [{ from, to }];
    return forwards ? own : reversed(own);
  });

/** Reads an IfcFaceBound. One that is only a vertex has no edges. */
export function loopReader(source: Source): (bound: Line) => Loop {
  const { file } = source;
  const pointAt = remembered((id) => pointOf(file, new Reference(id)));
  const vertexOf = (vertex: unknown): Vec3 =>
    pointAt(required(file, required(file, vertex, 'IfcEdge').VertexGeometry, 'IfcVertex').expressID);
  const edgeAt = remembered((id): Edge => {
    const { EdgeStart, EdgeEnd, EdgeGeometry, SameSense, ParentEdge } = file.line(id);
    if (ParentEdge) throw new Unsupported('IfcSubedge');
    const [from, to] = [EdgeStart, EdgeEnd].map(vertexOf);
    const path = EdgeGeometry ? pathBetween(source, EdgeGeometry, from, to, !isFalse(SameSense)) : [];
    return { from, to, path, isAllOrNothing: from === to && file.isA(references(EdgeGeometry)[0], 'IfcTrimmedCurve') };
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

const turned = ({ edge, forwards }: Step): Step => ({ edge, forwards: !forwards });

/** An edge that meets both of its neighbours with the wrong end is turned, whatever its orientation is said to be. */
function linked(loop: Loop): Loop {
  const startOf = ({ edge, forwards }: Step): Vec3 => (forwards ? edge.from : edge.to);
  const steps = [...loop];
  steps.forEach((step, i) => {
    const [before, after] = [startOf(turned(steps.at(i - 1)!)), startOf(steps[(i + 1) % steps.length])];
    if (before !== after && startOf(step) === after && startOf(turned(step)) === before) steps[i] = turned(step);
  });
  return steps;
}

/** The part of an edge's curve that lies between its ends. */
function pathBetween(source: Source, attribute: unknown, from: Vec3, to: Vec3, forwards: boolean): Path {
  const { file } = source;
  const line = required(file, attribute, 'IfcEdgeCurve');
  if ((file.follow(line.BasisCurve ?? line.Curve3D)[0] ?? line).Dir) return [];
  if (line.Position) {
    const conic = conicOf(file, line);
    return [arcBetween(conic, [angleOn(conic, from), angleOn(conic, to)], forwards)];
  }
  const curve = curveOf(source, attribute);
  if (curve.length === 1 && !curve[0].arc) return [];
  return partOf(curve, parameterAt(curve, from), parameterAt(curve, to), forwards);
}
