/** Proposes the turns and mirrorings that may take one surface onto another. Moments cannot, for a shape with any symmetry. */
import { invert, multiply, transformPoint, type Matrix } from '../maths/matrix.ts';
import { areaNormalOf } from '../maths/triangle.ts';
import { blend, cross, distance, length, normalize, scale, subtract } from '../maths/vector.ts';
import type { Vec3 } from '../types.ts';
import type { Surface } from './surface.ts';

/** A round part has a few for each of its facets, and a ball far more than are worth trying. */
const MOST_TRIED = 1000;

/** Middles of triangles that a proposal must take onto the other surface. A hole's corners would lie on it wherever they went. */
const PROBES = 200;

function cornersOf({ triangles }: Surface): Vec3[] {
  return [...new Map(triangles.flat().map((point) => [point.join(), point])).values()];
}

const farthest = (points: Vec3[], far: (point: Vec3) => number): Vec3 =>
  points.reduce((best, point) => (far(point) > far(best) ? point : best));

/** X runs from one corner to the next, and Y leans to the last. `hand` is -1 for a mirror image. */
function axesAt([origin, first, second]: Vec3[], hand: number): number[] {
  const x = normalize(subtract(first, origin));
  const z = normalize(cross(x, subtract(second, origin)));
  return [...x, 0, ...cross(z, x), 0, ...scale(z, hand), 0, ...origin, 1];
}

/**
 * Those that keep the hand come first. Each takes three outermost corners, which any triangulation has, to three that lie
 * alike. The centroids only narrow the choice, since rounding can move that of a thin shape by `doubt` metres.
 */
export function* turnsOnto(
  surfaces: Surface[],
  [from, to]: Vec3[],
  tolerance: number,
  doubt: number,
): Generator<Matrix> {
  const [own, theirs] = surfaces.map(cornersOf);
  const first = farthest(own, (point) => distance(point, from));
  const second = farthest(own, (point) => distance(point, first));
  const third = farthest(own, (point) => length(areaNormalOf([first, second, point])));
  const asFar = (points: Vec3[], origin: Vec3, metres: number, slack = tolerance): Vec3[] =>
    points.filter((point) => Math.abs(distance(point, origin) - metres) <= slack);
  const [firsts, seconds, thirds] = [first, second, third].map((point) =>
    asFar(theirs, to, distance(point, from), tolerance + doubt),
  );
  function* triples(): Generator<Vec3[]> {
    let tried = 0;
    for (const a of firsts) {
      for (const b of asFar(seconds, a, distance(first, second))) {
        if (++tried > MOST_TRIED) return;
        for (const c of asFar(asFar(thirds, a, distance(first, third)), b, distance(second, third))) yield [a, b, c];
      }
    }
  }

  const { triangles } = surfaces[0];
  const step = Math.ceil(triangles.length / PROBES);
  const probes = triangles.filter((_, i) => i % step === 0).map(([a, b, c]) => blend(blend(a, b, 0.5), c, 1 / 3));
  for (const hand of [1, -1]) {
    const back = invert(axesAt([first, second, third], hand));
    for (const triple of triples()) {
      const turn = multiply(axesAt(triple, 1), back);
      const missed = probes.findIndex((point) => !surfaces[1].isNear(transformPoint(turn, point), tolerance));
      if (missed < 0) yield turn;
      // What one proposal has missed, the next is likely to.
      else probes.unshift(...probes.splice(missed, 1));
    }
  }
}
