/** B-spline surfaces, rational or not. */
import { distance, dot, length, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import type { IfcFile, Line } from '../../ifc-file.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure, figuresIn, listIn } from '../../step/attributes.ts';
import { Basis, blend, controlPoints, isValid, unweighted } from '../curves/b-spline.ts';
import { quarterTurned, type Surface, type UV } from './surface.ts';

/** The share of a surface's size within which two of its sides are one, or a side is a point. */
const SAME_POINT = 1e-5;

/** Along each parameter, so many points of the surface are kept, from the nearest of which a search starts. */
const SEEDS = { fewest: 8, most: 256, eachControlPoint: 3 };

/** On a coil or between folds, the nearest seed may lie on another turn. So a search is made from up to so many. */
const TRIES = 8;

/** A search from a neighbour has found a point if it ends within these shares of its way and of the surface's size. */
const FOUND = { ofWay: 0.1, ofSize: 4e-3 };

/** As shares of a parameter's range: the step that slopes are taken over, and one that ends the search. */
const [SLOPE_STEP, SETTLED] = [1e-6, 1e-7];

/** Newton's method takes about four. */
const MOST_STEPS = 20;

/** No real control point lies so many times as far out as all the others, not even the tip of a slender cone. */
const WILD = 0.1 / SAME_POINT;

/** A damaged one would give the surface millions of triangles, and a volume that means nothing. */
function hasWildPoint(all: Vec3[]): boolean {
  const points = [...new Map(all.map((point) => [`${point}`, point])).values()];
  return points.slice(0, 2).some((from) => {
    const [farthest, next] = points.map((point) => distance(point, from)).sort((a, b) => b - a);
    return next > 0 && farthest > WILD * next;
  });
}

export function splineSurface(file: IfcFile, line: Line): Surface {
  const weights = listIn(line.WeightsData);
  const rows = listIn(line.ControlPointsList).map((row, i) =>
    controlPoints(file, row, line.WeightsData && (weights[i] ?? [])),
  );
  const basisOf = (letter: string, count: number): Basis | null =>
    Basis.of(
      figure(line[`${letter}Degree`]) ?? NaN,
      figuresIn(line[`${letter}Knots`]),
      figuresIn(line[`${letter}Multiplicities`]),
      count,
    );
  const [alongU, alongV] = [basisOf('U', rows.length), basisOf('V', rows[0]?.length)];
  const isGrid = rows.every((row) => row.length === rows[0].length && isValid(row));
  if (!alongU || !alongV || !isGrid || hasWildPoint(rows.flat().map(unweighted)))
    throw new Unsupported(file.classOf(line.expressID));

  const bases = [alongU, alongV];
  const inRange = (u: number, v: number): Vec3 => {
    const inRow = alongV.at(v);
    return unweighted(blend(alongU.at(u), alongU.count, (i) => blend(inRow, alongV.count, (k) => rows[i][k])));
  };
  const [us, vs] = bases.map(seedsOf);
  const seeds = us.flatMap((u) => vs.map((v) => ({ place: [u, v] as UV, point: inRange(u, v) })));
  const size = seeds.reduce((most, { point }) => Math.max(most, distance(point, seeds[0].point)), 0);
  const meet = (a: Vec3[], b: Vec3[]): boolean => a.every((point, i) => distance(point, b[i]) < SAME_POINT * size);
  const sides = [
    (u: number): Vec3[] => vs.map((v) => inRange(u, v)),
    (v: number): Vec3[] => us.map((u) => inRange(u, v)),
  ];
  // The flags that say so are often wrong.
  const periods = bases.map(({ from, to }, k) => (meet(sides[k](from), sides[k](to)) ? to - from : 0)) as UV;
  const [uPoles, vPoles] = bases.map(({ from, to }, k) =>
    [from, to].filter((end) => meet(sides[k](end).slice(1), sides[k](end))),
  );

  const wrapped = (value: number, k: number): number =>
    periods[k] ? value - periods[k] * Math.floor((value - bases[k].from) / periods[k]) : value;
  const at = (u: number, v: number): Vec3 => inRange(wrapped(u, 0), wrapped(v, 1));
  const locate = (point: Vec3, near?: UV): UV => {
    const gap = (place: UV): number => distance(at(...place), point);
    const onward = near && descend(at, bases, periods, point, near);
    if (onward && gap(onward) < Math.min(FOUND.ofWay * gap(near), FOUND.ofSize * size)) return onward;
    const gaps = seeds.map((seed) => distance(seed.point, point));
    let best = onward;
    for (let tries = 0; tries < TRIES && !(best && gap(best) < SAME_POINT * size); tries++) {
      const nearest = gaps.reduce((least, each, i) => (each < gaps[least] ? i : least), 0);
      const found = descend(at, bases, periods, point, seeds[nearest].place);
      if (!best || gap(found) < gap(best) - SAME_POINT * size) best = found;
      gaps[nearest] = Infinity;
    }
    return best!;
  };
  const joints = bases.map((basis) => [basis.from, ...basis.joints, basis.to]);
  const surface = { at, locate, periods, poles: vPoles, joints, isFreeForm: true };
  return uPoles.length > vPoles.length ? quarterTurned(surface, uPoles.map((u) => -u).reverse()) : surface;
}

/** Between the knots, where a surface has no pole. */
function seedsOf({ from, to, joints, count: points }: Basis): number[] {
  const ends = [from, ...joints, to];
  const count = Math.min(SEEDS.most, Math.max(SEEDS.fewest, SEEDS.eachControlPoint * points));
  return Array.from({ length: count }, (_, i) => {
    const place = ((i + 0.5) / count) * (ends.length - 1);
    const k = Math.floor(place);
    return ends[k] + (place - k) * (ends[k + 1] - ends[k]);
  });
}

/** By the method of Gauss and Newton, within the surface's range. A step that leads away from the point is halved. */
function descend(at: Surface['at'], bases: Basis[], periods: UV, point: Vec3, start: UV): UV {
  const ranges = bases.map(({ from, to }) => to - from);
  const held = (place: number[]): UV =>
    place.map((value, k) => (periods[k] ? value : Math.min(bases[k].to, Math.max(bases[k].from, value)))) as UV;
  let place = held(start);
  for (let step = 0; step < MOST_STEPS; step++) {
    const here = at(...place);
    const [a, b] = [0, 1].map((k) => {
      const by = (place[k] < bases[k].from + ranges[k] / 2 ? 1 : -1) * SLOPE_STEP * ranges[k];
      return scale(subtract(at(place[0] + (1 - k) * by, place[1] + k * by), here), 1 / by);
    });
    const rest = subtract(point, here);
    const [aa, ab, bb, ra, rb] = [dot(a, a), dot(a, b), dot(b, b), dot(rest, a), dot(rest, b)];
    const both = [ra * bb - rb * ab, rb * aa - ra * ab].map((value) => value / (aa * bb - ab * ab));
    const isFree = held(place.map((value, k) => value + both[k])).map((value, k) => Math.abs(value - place[k]) > 0);
    // At a side or a pole, each parameter is searched by itself.
    let move = isFree.every(Boolean) ? both : [ra / aa || 0, rb / bb || 0];
    const stepped = (): UV => held(place.map((value, k) => value + move[k]));
    const isSettled = (): boolean =>
      !move.every(Number.isFinite) || stepped().every((value, k) => Math.abs(value - place[k]) <= SETTLED * ranges[k]);
    while (!isSettled() && !(distance(at(...stepped()), point) < length(rest))) move = move.map((value) => value / 2);
    if (isSettled()) break;
    place = stepped();
  }
  return place;
}
