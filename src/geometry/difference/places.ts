/** Finds the places where two surfaces are not the same, however each is divided into triangles. */
import { areaNormalOf, encloses, type Triangle } from '../maths/triangle.ts';
import { add, blend, boxesMeet, boxOfPoints, distance, joinBoxes, normalize, scale } from '../maths/vector.ts';
import type { Box, Vec3 } from '../types.ts';
import type { Surface } from './surface.ts';

export interface Place {
  /** What has happened to the material there, from the first surface to the second. */
  kind: 'added' | 'removed' | 'reshaped';
  box: Box;
  /** Those that the box is around. */
  points: Vec3[];
}

/** A triangle of one side with a point that is not on the other. */
interface Stray {
  side: number;
  corners: Triangle;
  point: Vec3;
  /** As far as the difference reaches around that. */
  points: Vec3[];
}

/** Beyond this many, all are one place. */
const MOST_PLACES = 40;

/** Each test for being inside goes through all triangles. So many tell a place's kind, and so many are tried for inner faces. */
const [WITNESSES, MOST_INNER] = [6, 200];

/** The same for the same corners in any order. Equal triangles that get different keys only cost time. */
function keyOf(corners: Triangle, step: number): number {
  let [low, high] = [0, 0];
  for (const point of corners) {
    let [a, b] = [1, 2];
    for (const metres of point) {
      const cell = Math.round(metres / step) | 0;
      a = Math.imul(a ^ cell, 0x9e3779b1);
      b = Math.imul(b ^ cell, 0x85ebca6b);
      a ^= a >>> 15;
      b ^= b >>> 13;
    }
    low = (low + Math.imul(a, a | 1)) | 0;
    high = (high + Math.imul(b, b | 1)) | 0;
  }
  return (high >> 12) * 2 ** 32 + low;
}

/** The middle first. */
function samplesOf([a, b, c]: Triangle): Vec3[] {
  const between = blend(a, b, 0.5);
  return [blend(between, c, 1 / 3), between, blend(b, c, 0.5), blend(c, a, 0.5), a, b, c];
}

/** How far a difference reaches on the way to a corner, since a large face may only lie over a small one. */
function lastOff(from: Vec3, corner: Vec3, isOff: (point: Vec3) => boolean, slack: number): Vec3 {
  let [off, on] = [from, corner];
  while (distance(off, on) > slack / 4) {
    const middle = blend(off, on, 0.5);
    if (isOff(middle)) off = middle;
    else on = middle;
  }
  return distance(on, corner) <= slack ? corner : on;
}

/** Where the samples of each side's triangles are further than `tolerance` from the other side. */
function* straysOf(sides: Surface[], tolerance: number): Generator<Stray & { box: Box }> {
  const keys = sides.map(({ triangles }) => triangles.map((corners) => keyOf(corners, tolerance / 2)));
  for (const [side, own] of sides.entries()) {
    const [other, shared] = [sides[1 - side], new Set(keys[1 - side])];
    for (const [t, corners] of own.triangles.entries()) {
      if (shared.has(keys[side][t])) continue;
      const isOff = (point: Vec3): boolean =>
        !other.isNear(point, tolerance) && !other.isOnCurve(point, own, t, tolerance);
      const all = samplesOf(corners).filter(isOff);
      if (all.length === 0) continue;
      // A face may reach from one hole to another, whose own walls will tell of it.
      const off = all.filter(
        (point) => point === all[0] || [0.3, 0.7].every((share) => isOff(blend(all[0], point, share))),
      );
      const ends = corners.map((corner) =>
        off.includes(corner) ? corner : lastOff(off[0], corner, isOff, 3 * tolerance),
      );
      const points = [...off, ...ends];
      yield { side, corners, point: off[0], points, box: boxOfPoints(points) };
    }
  }
}

/** The largest first, and none if they fill the same space. `areSolid` says that both have an inside. */
export function placesOfDifference(sides: Surface[], tolerance: number, areSolid: boolean): Place[] {
  const isIn = (side: number, point: Vec3): boolean => encloses(sides[side].triangles, point);
  // Such as where two solids of one element touch.
  const isInner = ({ corners, point }: Stray): boolean =>
    [1, -1].every((way) => {
      const beside = add(point, scale(normalize(areaNormalOf(corners)), (way * tolerance) / 2));
      return isIn(0, beside) && isIn(1, beside);
    });

  let places: { box: Box; strays: Stray[] }[] = [];
  let inner = 0;
  for (const stray of straysOf(sides, tolerance)) {
    if (areSolid && places.length === 0 && inner++ < MOST_INNER && isInner(stray)) continue;
    const met =
      places.length < MOST_PLACES ? places.filter(({ box }) => boxesMeet(box, stray.box, 2 * tolerance)) : places;
    const [strays = [], ...others] = met.map((place) => place.strays);
    for (const each of [stray, ...others.flat()]) strays.push(each);
    places = [
      ...places.filter((place) => !met.includes(place)),
      { box: joinBoxes([stray, ...met].map(({ box }) => box)), strays },
    ];
  }

  const kindOf = (strays: Stray[]): Place['kind'] => {
    const step = Math.ceil(strays.length / WITNESSES);
    const areAdded = strays
      .filter((_, i) => i % step === 0)
      .map(({ side, point }) => isIn(1 - side, point) === (side === 0));
    return !areAdded.includes(false) ? 'added' : areAdded.includes(true) ? 'reshaped' : 'removed';
  };
  const sizeOf = ({ box }: Place): number => box[3] + box[4] + box[5] - box[0] - box[1] - box[2];
  return places
    .map(({ box, strays }): Place => ({
      kind: areSolid ? kindOf(strays) : 'reshaped',
      box,
      points: strays.flatMap(({ points }) => points),
    }))
    .sort((a, b) => Math.fround(sizeOf(b)) - Math.fround(sizeOf(a)));
}
