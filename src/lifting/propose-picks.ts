/** Proposes pick points on the top of a load, around its centre of gravity. */
import { invert, transformPoint } from '../geometry/maths/matrix.ts';
import type { Vec3 } from '../geometry/types.ts';
import { InputError } from '../model/input-error.ts';
import type { Load } from './load.ts';
import { heightsAt } from './surface.ts';

/** The share of the way from the centre to an end at which picks make a beam sag least: 0.207 of its length from that end. */
const BEST = 0.586;

/** Shares of that way that are tried, which keep clear of the centre and of the edge. */
const TRIED = [0.1, 0.2, 0.3, 0.4, 0.5, BEST, 0.7, 0.8, 0.9];

/** Metres that a pick keeps from an edge, if there is room. */
const CLEARANCE = 0.05;

function isClearOfEdges(load: Load, point: Vec3): boolean {
  const { up } = load.axes;
  const around = [0, 3 - up].flatMap((axis) => [-1, 1].map((way) => point.with(axis, point[axis] + way * CLEARANCE)));
  return around.every((near) => Math.abs(heightsAt(load, near as Vec3)[0] - point[up]) < CLEARANCE);
}

/** In the coordinates that the members share. Two lie in a row through the centre, and four in the quarters around it. */
export function proposePicks(load: Load, count: 2 | 4): Vec3[] {
  const { toLocal, up, size } = load.axes;
  const centre = transformPoint(toLocal, load.centre);
  const side = 3 - up;

  /** The best point that lies these ways from the centre, by preference above it. */
  const towards = (alongWay: number, acrossWay: number): Vec3 | undefined => {
    const room = (axis: number, extent: number, way: number): number =>
      way * (way > 0 ? extent - centre[axis] : centre[axis]);
    const shares = (way: number): number[] => (way === 0 ? [BEST] : TRIED);
    const found = shares(alongWay).flatMap((along) =>
      shares(acrossWay).flatMap((across) => {
        const point: Vec3 = [...centre];
        point[0] += along * room(0, size[0], alongWay);
        point[side] += across * room(side, size[1], acrossWay);
        [point[up]] = heightsAt(load, point);
        const cost = Math.hypot(along - BEST, across - BEST) + (point[up] > centre[up] ? 0 : 1);
        return point[up] === undefined ? [] : [{ point, cost }];
      }),
    );
    const points = found.sort((a, b) => a.cost - b.cost).map(({ point }) => point);
    const isAbove = (point: Vec3): boolean => point[up] > centre[up];
    return points.find((point) => isAbove(point) === isAbove(points[0]) && isClearOfEdges(load, point)) ?? points[0];
  };
  // prettier-ignore
  const choices = count === 4 ? [[[-1, -1], [1, -1], [1, 1], [-1, 1]]] : [[[-1, 0], [1, 0]], [[0, -1], [0, 1]]];
  const whole = choices
    .map((ways) => ways.map(([along, across]) => towards(along, across)))
    .filter((picks): picks is Vec3[] => picks.every(Boolean));
  const picks = whole.find((some) => some.every((pick) => pick[up] > centre[up])) ?? whole[0];
  if (!picks) throw new InputError(`The load has no top at ${count} points around its centre of gravity.`);
  return picks.map((pick) => transformPoint(invert(toLocal), pick));
}
