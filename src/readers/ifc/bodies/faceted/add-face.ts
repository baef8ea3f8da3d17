/** Cuts the flat faces of a brep or a face set into triangles. */
import { BoxTree } from '../../../../geometry/maths/box-tree.ts';
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { fan, sumOfNormals, vectorArea } from '../../../../geometry/maths/triangulate.ts';
import {
  add,
  between,
  boxOfPoints,
  boxSize,
  cross,
  distance,
  dot,
  length,
  normalize,
  pointAt,
  scale,
  subtract,
} from '../../../../geometry/maths/vector.ts';
import type { Box, Vec3 } from '../../../../geometry/types.ts';
import { fillLoops } from './fill-loops.ts';

/** The share of a face's area that its triangles may miss by rounding. */
const SAME_AREA = 1e-6;

/** As a share of the side's length: above the rounding of written coordinates, and below the width of a real face. */
const JUST_INSIDE = 1e-4;

interface Loop {
  vertices: number[];
  normal: Vec3;
  /** Null if it is a hole itself. */
  holes: number[][] | null;
}

/** Adds a face's triangles to `corners`. Files do not keep to the rules on which loop is the outline, or how holes run. */
export function addFace(points: ArrayLike<number>, bounds: number[][], corners: number[]): void {
  const loops = bounds.filter((loop) => loop.length > 2);
  for (const face of loops.length === 1 ? [loops] : sortLoops(points, loops)) {
    for (const corner of fill(points, face)) corners.push(corner);
  }
}

/** Loops that cross cannot be cut into triangles. Fans overlap, but close the face and give the right volume. */
function fill(points: ArrayLike<number>, loops: number[][]): number[] {
  const triangles = fillLoops(points, loops);
  if (loops.length === 1 && triangles.length === 3 * (loops[0].length - 2)) return triangles;
  const fans = loops.flatMap(fan);
  const [found, wanted] = [sumOfNormals(points, triangles), sumOfNormals(points, fans)];
  return distance(found, wanted) <= SAME_AREA * length(wanted) ? triangles : fans;
}

/** As lists of an outline and its holes. A loop that lies in no other, or in a hole, is an outline. */
function sortLoops(points: ArrayLike<number>, bounds: number[][]): number[][][] {
  const largestFirst = bounds
    .map((vertices): Loop => ({
      vertices,
      normal: vectorArea(points, vertices),
      holes: [],
    }))
    .sort((a, b) => length(b.normal) - length(a.normal));
  const tree = BoxTree.of(largestFirst.map(({ vertices }) => boxAround(points, vertices)));
  largestFirst.forEach((loop, i) => {
    const probe = probeIn(points, loop);
    let innermost = -1;
    tree.along(probe, probe, 0, (k) => {
      if (k < i && k > innermost && holds(points, largestFirst[k], probe)) innermost = k;
    });
    const around = largestFirst[innermost] as Loop | undefined;
    if (!around?.holes) return;
    around.holes.push(dot(around.normal, loop.normal) > 0 ? loop.vertices.toReversed() : loop.vertices);
    loop.holes = null;
  });
  return largestFirst.flatMap(({ vertices, holes }) => (holes ? [[vertices, ...holes]] : []));
}

/** With room for a hole that is not quite in the loop's plane. */
function boxAround(points: ArrayLike<number>, vertices: number[]): Box {
  const box = boxOfPoints(vertices.map((vertex) => pointAt(points, vertex)));
  const room = length(boxSize(box)) / 4;
  return box.map((value, i) => value + (i < 3 ? -room : room)) as Box;
}

/** A point just inside a loop's longest side. One on the loop would not do, since a hole may touch its outline. */
function probeIn(points: ArrayLike<number>, { vertices, normal }: Loop): Vec3 {
  const sides = vertices.map((to, i) => between(points, vertices.at(i - 1)!, to));
  const longest = sides.reduce((best, side, i) => (length(side) > length(sides[best]) ? i : best), 0);
  const middle = subtract(pointAt(points, vertices[longest]), scale(sides[longest], 1 / 2));
  return add(middle, scale(cross(normalize(normal), sides[longest]), JUST_INSIDE));
}

/** The angles under which its sides are seen from a point add up to a full turn within it, and to none outside. */
function holds(points: ArrayLike<number>, outer: Loop, probe: Vec3): boolean {
  const axis = normalize(outer.normal);
  const spokes = outer.vertices.map((vertex) => subtract(pointAt(points, vertex), probe));
  const turns = spokes.map((spoke, i) =>
    Math.atan2(dot(axis, cross(spokes.at(i - 1)!, spoke)), dot(spokes.at(i - 1)!, spoke)),
  );
  return sumOf(turns, (turn) => turn) > Math.PI;
}
