// Writes advanced breps and B-splines, on top of the writers of ifc-files.ts.
import { DERIVED, integer, option } from '../../sample/step.ts';
import { flag } from './ifc-files.ts';

const [UNSPECIFIED, CURVE] = [option('UNSPECIFIED'), option('CURVE')];
const minus = (a, b) => a.map((value, k) => value - b[k]);

/** An edge, or a whole loop, the other way. */
export const back = (edge) => (Array.isArray(edge) ? edge.map(back).reverse() : { ...edge, forwards: !edge.forwards });

/** Knots are `[value, how often]`. */
const knotLists = (knots) => [knots.map(([, times]) => integer(times)), knots.map(([value]) => value)];

/** The unit circle as a quadratic spline from (1, 0) on: `[x, y, weight]` for each control point. */
export const CIRCLE = {
  points: [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]].map(([x, y], i) => [x, y, i % 2 ? Math.SQRT1_2 : 1]),
  knots: [[0, 3], [1, 2], [2, 2], [3, 2], [4, 3]],
}; // prettier-ignore

function splines({ add, point }) {
  const spline = (degree, points, knots, weights = null) =>
    add(
      `Ifc${weights ? 'Rational' : ''}BSplineCurveWithKnots`,
      ...[integer(degree), points.map(point), UNSPECIFIED, flag(false), flag(false), ...knotLists(knots), UNSPECIFIED],
      ...(weights ? [weights] : []),
    );
  return {
    spline,
    /** `place` takes a point of the unit circle to where it is wanted. */
    splineCircle: (place) =>
      spline(2, CIRCLE.points.map(([x, y]) => place(x, y)), CIRCLE.knots, CIRCLE.points.map(([, , weight]) => weight)), // prettier-ignore
    splineSurface(degrees, rows, uKnots, vKnots, weights = null) {
      const [[uTimes, us], [vTimes, vs]] = [uKnots, vKnots].map(knotLists);
      return add(
        `Ifc${weights ? 'Rational' : ''}BSplineSurfaceWithKnots`,
        ...[
          ...degrees.map(integer),
          rows.map((row) => row.map(point)),
          UNSPECIFIED,
          ...[false, false, false].map(flag),
        ],
        ...[uTimes, vTimes, us, vs, UNSPECIFIED, ...(weights ? [weights] : [])],
      );
    },
  };
}

export function breps(ifc) {
  const { add, size, point, direction, axes, polyline } = ifc;
  const vertices = new Map();
  const vertex = (at) => vertices.get(`${at}`) ?? vertices.set(`${at}`, add('IfcVertexPoint', point(at))).get(`${at}`);
  const edge = (from, to, curve, sameSense = true) => ({
    id: add('IfcEdgeCurve', vertex(from), vertex(to), curve, flag(sameSense)),
    forwards: true,
  });
  const circle = (centre, axis, from) =>
    add('IfcCircle', axes(centre, axis, minus(from, centre)), size(Math.hypot(...minus(from, centre))));
  const loop = (edges) =>
    add('IfcEdgeLoop', edges.map(({ id, forwards }) => add('IfcOrientedEdge', DERIVED, DERIVED, id, flag(forwards)))); // prettier-ignore
  const bound = (edges, i) =>
    add(i === 0 ? 'IfcFaceOuterBound' : 'IfcFaceBound', Array.isArray(edges) ? loop(edges) : edges, flag(true));
  /** A loop is a list of edges, or the line of a loop. */
  const face = (surface, loops, sameSense = true) => add('IfcAdvancedFace', loops.map(bound), surface, flag(sameSense));
  const swept = (curve) => add('IfcArbitraryOpenProfileDef', CURVE, null, curve);
  return {
    ...ifc,
    ...splines(ifc),
    edge,
    loop,
    face,
    circleAt: circle,
    straight: (from, to) => edge(from, to, polyline(from, to)),
    /** Counter-clockwise about the axis, and all round if it has only one end. */
    arc: (centre, axis, from, to = from) => edge(from, to, circle(centre, axis, from)),
    tip: (at) => add('IfcVertexLoop', vertex(at)),
    plane: (at, normal) => add('IfcPlane', axes(at, normal)),
    flatFace: (at, normal, ...loops) => face(add('IfcPlane', axes(at, normal)), loops),
    tube: (radius, at = axes()) => add('IfcCylindricalSurface', at, size(radius)),
    ball: (radius, at = axes()) => add('IfcSphericalSurface', at, size(radius)),
    torus: (major, minor) => add('IfcToroidalSurface', axes(), size(major), size(minor)),
    /** About the z axis. */
    lathed: (curve) =>
      add(
        'IfcSurfaceOfRevolution',
        swept(curve),
        null,
        add('IfcAxis1Placement', point([0, 0, 0]), direction([0, 0, 1])),
      ),
    drawnOut: (curve, at = axes(), way = [0, 0, 1]) =>
      add('IfcSurfaceOfLinearExtrusion', swept(curve), at, direction(way), size(3)),
    shell: (...faces) => add('IfcClosedShell', faces),
    brep: (...faces) => add('IfcAdvancedBrep', add('IfcClosedShell', faces)),
  };
}
