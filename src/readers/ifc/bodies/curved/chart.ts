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

export interface FaceFineness extends Fineness {
  /** Even a face that bends little is to have corners within it. */
  withInnerCorners?: boolean;
}

/** A way across a face is looked at in so many parts, and between any two joints of its surface. */
const PARTS = 32;

/** The shares of a face's width at which such ways are taken. They avoid its sides, which may be poles. */
const WAYS = [0.03, 0.5, 0.97];

/** The chords that a straight way counts as. With so few, triangles are long in it, as they should be along a cylinder. */
const STRAIGHT_CELLS = 0.25;

/** The share of a full turn that it counts as instead, in a face that is to have corners within it. */
const ACROSS = 1 / 8;

/** The share of a full turn that each patch of a free-form surface counts as. It may have a bump that no way meets. */
const EACH_PATCH = 1 / 32;

/** The share of a way over which the slopes of the surface are taken, and under which two stops on it are one. */
const SLOPE_STEP = 1e-4;

/** For the box of places from `low` to `high`. */
export function chartOf(surface: Surface, low: UV, high: UV, fineness: FaceFineness): Chart {
  const steps = low.map((value, k) => SLOPE_STEP * (high[k] - value)) as UV;
  const toTurn = chordsToTurn(0, fineness);
  const scales = [0, 1].map((k) => {
    const joints = jointsAround(surface, k, low[k], high[k]);
    const stops = stopsBetween(low[k], high[k], joints);
    const ways = WAYS.map((share) => {
      const across = low[1 - k] + share * (high[1 - k] - low[1 - k]);
      const places = stops.map((stop): UV => (k === 0 ? [stop, across] : [across, stop]));
      return cellsAlong(surface, places, fineness, steps);
    });
    const cells = stops.slice(1).map((to, i) => {
      const [width, patch] = [to - stops[i], countBelow(joints, (stops[i] + to) / 2)];
      const least = (fineness.withInnerCorners ? ACROSS * toTurn : STRAIGHT_CELLS) * (width / (high[k] - low[k]) || 1);
      const ofPatch = surface.isFreeForm && (EACH_PATCH * toTurn * width) / (joints[patch] - joints[patch - 1]);
      return least + Math.max(ofPatch || 0, ...ways.map((each) => each[i]));
    });
    return { stops, sums: runningSums(cells) };
  });
  const [u, v] = scales;
  return {
    into: (place) => [readAcross(u.stops, u.sums, place[0]), readAcross(v.stops, v.sums, place[1])],
    outOf: (cell) => [readAcross(u.sums, u.stops, cell[0]), readAcross(v.sums, v.stops, cell[1])],
  };
}

/** From one rising scale to another. */
function readAcross(from: number[], to: number[], value: number): number {
  const i = Math.min(from.length - 2, Math.max(0, countBelow(from, value) - 1));
  return to[i] + ((value - from[i]) / (from[i + 1] - from[i]) || 0) * (to[i + 1] - to[i]);
}

/** With those of as many periods as a range reaches into. */
function jointsAround({ joints, periods }: Surface, k: number, low: number, high: number): number[] {
  const [own, period] = [joints[k], periods[k]];
  if (!period || own.length === 0) return own;
  const [first, last] = [low, high].map((end) => Math.floor((end - own[0]) / period));
  return Array.from({ length: last - first + 1 }, (_, i) => own.map((joint) => joint + (first + i) * period)).flat();
}

function stopsBetween(low: number, high: number, joints: number[]): number[] {
  const even = Array.from({ length: PARTS - 1 }, (_, i) => low + ((high - low) * (i + 1)) / PARTS);
  const halfway = joints.slice(1).map((joint, i) => (joints[i] + joint) / 2);
  const [stops, apart] = [[low], SLOPE_STEP * (high - low)];
  for (const stop of [...even, ...joints, ...halfway].sort((a, b) => a - b))
    if (stop > stops.at(-1)! + apart && stop < high - apart) stops.push(stop);
  return [...stops, high];
}

/** The chords that each part of a way needs, by how much it bends or the surface twists along it. */
function cellsAlong(surface: Surface, places: UV[], fineness: Fineness, steps: UV): number[] {
  const points = places.map((place) => surface.at(...place));
  const runs = points.slice(1).map((point, i) => subtract(point, points[i]));
  const middleOf = (i: number): UV => places[i].map((value, k) => (value + places[i + 1][k]) / 2) as UV;
  const normals = surface.isFreeForm ? runs.map((_, i) => normalAt(surface, middleOf(i), steps)) : [];
  const [ways, lengths] = [runs.map(normalize), runs.map(length)];
  const between = (a?: Vec3, b?: Vec3): number => (a && b && length(a) * length(b) > 0 ? distance(a, b) : 0);
  // Radians for each unit of length, where one part meets the next.
  const bends = lengths.slice(1).map((next, i) => {
    const turn = Math.max(between(ways[i], ways[i + 1]), between(normals[i], normals[i + 1]));
    return turn && (2 * turn) / (lengths[i] + next);
  });
  return lengths.map((run, i) => {
    const bend = ((bends[i - 1] ?? bends[i] ?? 0) + (bends[i] ?? bends[i - 1] ?? 0)) / 2;
    return bend && (run * bend * chordsToTurn(1 / bend, fineness)) / TURN;
  });
}
