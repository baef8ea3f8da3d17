/** Stretches the plane of a surface's parameters, so that a step of 1 in it is one chord, however the surface bends. */
import { countBelow } from '../../../../geometry/maths/lists.ts';
import { distance, length, normalize, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { runningSums } from '../../placements/stretch.ts';
import { chordsToTurn, type Fineness } from '../curves/flatten.ts';
import { TURN } from '../curves/path.ts';
import { normalAt, type Surface, type UV } from '../surfaces/surface.ts';

export interface Chart {
  into(place: UV): UV;
  outOf(cell: UV): UV;
}

/** A way across a face is looked at in so many parts. */
const PARTS = 32;

/** The shares of a face's width at which such ways are taken. They avoid its sides, which may be poles. */
const WAYS = [0.03, 0.5, 0.97];

/** The share of a way over which the slopes of the surface are taken. */
const SLOPE_STEP = 1e-4;

/** For the box of places from `low` to `high`. A way across it that does not bend counts as `least` chords. */
export function chartOf(surface: Surface, low: UV, high: UV, fineness: Fineness, least: number): Chart {
  const steps = low.map((value, k) => SLOPE_STEP * (high[k] - value)) as UV;
  const sums = [0, 1].map((k) => {
    const ways = WAYS.map((share) => {
      const across = low[1 - k] + share * (high[1 - k] - low[1 - k]);
      const [from, to] = [low, high].map((end): UV => (k === 0 ? [end[0], across] : [across, end[1]]));
      return cellsAlong(surface, from, to, fineness, steps);
    });
    return runningSums(ways[0].map((_, i) => Math.max(...ways.map((cells) => cells[i])) + least / PARTS));
  });
  const partOf = (count: number): number => Math.min(PARTS - 1, Math.max(0, count));
  return {
    into: (place) =>
      sums.map((sum, k) => {
        const parts = (PARTS * (place[k] - low[k])) / (high[k] - low[k]) || 0;
        const i = partOf(Math.floor(parts));
        return sum[i] + (parts - i) * (sum[i + 1] - sum[i]);
      }) as UV,
    outOf: (cell) =>
      sums.map((sum, k) => {
        const i = partOf(countBelow(sum, cell[k]) - 1);
        return low[k] + ((i + (cell[k] - sum[i]) / (sum[i + 1] - sum[i])) * (high[k] - low[k])) / PARTS;
      }) as UV,
  };
}

/** The chords that the way between two places needs. */
export function cellsBetween(surface: Surface, from: UV, to: UV, fineness: Fineness): number {
  return runningSums(cellsAlong(surface, from, to, fineness)).at(-1)!;
}

/** For each part of a way: by how much it bends, or, given the `steps` for its normals, the surface twists along it. */
function cellsAlong(surface: Surface, from: UV, to: UV, fineness: Fineness, steps?: UV): number[] {
  const places = Array.from(
    { length: PARTS + 1 },
    (_, i) => from.map((value, k) => value + ((to[k] - value) * i) / PARTS) as UV,
  );
  const points = places.map((place) => surface.at(...place));
  const ways = points.slice(1).map((point, i) => normalize(subtract(point, points[i])));
  const middles = ways.map((_, i) => places[i].map((value, k) => (value + places[i + 1][k]) / 2) as UV);
  const normals = steps && surface.mayTwist ? middles.map((place) => normalAt(surface, place, steps)) : [];
  const turnAt = (directions: Vec3[], i: number): number => {
    const [a, b] = [directions[i], directions[i + 1]];
    return a && b && length(a) * length(b) > 0 ? distance(a, b) : 0;
  };
  return ways.map((_, i) => {
    const [before, after] = [Math.max(0, i - 1), Math.min(PARTS - 2, i)];
    const turn = Math.max(...[ways, normals].map((each) => (turnAt(each, before) + turnAt(each, after)) / 2));
    return turn && (turn * chordsToTurn(distance(points[i], points[i + 1]) / turn, fineness)) / TURN;
  });
}
