/**
 * Sends a grid of parallel rays through closed surfaces, and counts along each how often it is inside which: the winding
 * numbers. It knows nothing of edges, patches or nesting, which makes it a second witness to them.
 */
import type { Faces } from '../maths/integrals.ts';
import { compose, determinant, IDENTITY, invert, multiply, scaling, type Matrix } from '../maths/matrix.ts';
import { boxSize, length } from '../maths/vector.ts';
import type { Box, Vec3 } from '../types.ts';
import { Crossings } from './crossings.ts';

/** A closed surface. */
export interface Surface {
  faces: Faces[];
  /** Into the coordinates of the scene, where it is not there already. */
  transform?: Matrix;
  /** Its faces are wound inwards, before the transform. */
  inward: boolean;
  /** It bounds a solid of which nothing is asked, so the spans that are in it alone and once are not reported. */
  plain: boolean;
}

export interface Scene {
  surfaces: Surface[];
  /** Around them all. */
  box: Box;
  /** Of them all, roughly. */
  area: number;
}

/** A piece of a ray between two crossings. It stands for the prism around it. The next span overwrites it. */
export interface Span {
  /** The same for the spans of one ray, which come one after the other. */
  ray: number;
  volume: number;
  middle: Vec3;
  /** From its start to its end. */
  run: Vec3;
  /** The numbers of the surfaces whose winding number is not 0 here. */
  inside: number[];
  /** By surface: 1 within it, 2 where it overlaps itself, and -1 in a lobe that is inside out. */
  windings: Int32Array;
}

/**
 * Turns of the grid, as quaternions. In each the rays are askew to all axes, and no axis runs along a line of the grid's
 * points, where a thin bar could hide between two of them.
 */
const TURNS = [
  [0.0911, 0.8166, 0.9726, -0.9434],
  [0.2986, 0.1532, 0.0481, -0.1929],
  [-0.1617, 0.2935, -0.1538, 0.6985],
].map((rotation) => compose([0, 0, 0], rotation, [1, 1, 1]));

/** Rows and columns. A wire has next to no area, and would else ask for more than can be walked. */
const MOST_ROWS = 2 ** 14;

/** Keeps every coordinate above zero, and the rays off round ones. */
const MARGIN: Vec3 = [1.4142135, 1.7320508, 0];

/** Most casts are small, and share this memory. */
const MOST_SHARED = 2 ** 17;
const shared = new Crossings();

/**
 * Visits the spans of enough rays to cross the surfaces about so many times. Returns the volume that an average span
 * stands for: what is much smaller than that may have been missed.
 */
export function castRays({ surfaces, box, area }: Scene, wanted: number, visit: (span: Span) => void): number {
  // Seen from a random side, surfaces show half their area.
  const spacing = Math.max(Math.sqrt(area / 2 / wanted), length(boxSize(box)) / MOST_ROWS);
  const crossings = wanted <= MOST_SHARED ? shared : new Crossings();
  let toGrid = IDENTITY;
  for (const turn of TURNS) {
    toGrid = gridOver(box, turn, spacing);
    crossings.clear();
    surfaces.forEach(({ faces, transform, inward }, index) => {
      const outward = inward === (transform !== undefined && determinant(transform) < 0) ? 1 : -1;
      for (const some of faces)
        crossings.addFaces(some, transform ? multiply(toGrid, transform) : toGrid, outward, index);
    });
    // Fewer mean that the rays run along a plate, and see only its edge.
    if (crossings.count * spacing ** 2 > area / 6) break;
  }
  return walkRays(crossings, surfaces, invert(toGrid), visit);
}

/** From the scene into a grid that begins at its corner. */
function gridOver(box: Box, turn: Matrix, spacing: number): Matrix {
  const m = multiply(scaling(1 / spacing), turn);
  for (let row = 0; row < 3; row++) {
    m[12 + row] = MARGIN[row];
    for (let axis = 0; axis < 3; axis++)
      m[12 + row] -= Math.min(m[4 * axis + row] * box[axis], m[4 * axis + row] * box[axis + 3]);
  }
  return m;
}

function walkRays(crossings: Crossings, surfaces: Surface[], m: Matrix, visit: (span: Span) => void): number {
  const firsts = crossings.sort();
  const { next, columns, rows, depths, surfaces: codes } = crossings;
  const cell = determinant(m);
  const span: Span = {
    ray: 0,
    volume: 0,
    middle: [0, 0, 0],
    run: [0, 0, 0],
    inside: [],
    windings: new Int32Array(surfaces.length),
  };
  const { inside, windings, middle, run } = span;
  let total = 0, spans = 0; // prettier-ignore
  for (let ray = 0; ray < firsts.length; ray++) {
    for (let i = firsts[ray]; i >= 0; i = next[i]) {
      const surface = codes[i] < 0 ? ~codes[i] : codes[i];
      // Most rays only pass through one plain solid after another.
      if (
        inside.length === 0 &&
        codes[i] >= 0 &&
        next[i] >= 0 &&
        codes[next[i]] === ~surface &&
        surfaces[surface].plain
      ) {
        total += depths[next[i]] - depths[i];
        spans++;
        i = next[i];
        continue;
      }
      if (windings[surface] === 0) inside.push(surface);
      if ((windings[surface] += codes[i] < 0 ? -1 : 1) === 0) {
        const last = inside.pop()!;
        if (last !== surface) inside[inside.indexOf(surface)] = last;
      }
      if (inside.length === 0 || next[i] < 0) continue;
      const depth = depths[next[i]] - depths[i];
      total += depth;
      spans++;
      if (inside.length === 1 && windings[inside[0]] === 1 && surfaces[inside[0]].plain) continue;
      span.ray = ray;
      span.volume = depth * cell;
      for (let axis = 0; axis < 3; axis++) {
        run[axis] = m[8 + axis] * depth;
        middle[axis] =
          m[axis] * columns[i] + m[4 + axis] * rows[i] + m[8 + axis] * (depths[i] + depth / 2) + m[12 + axis];
      }
      visit(span);
    }
    // A ray that slipped through a hairline must not mislead the next.
    while (inside.length > 0) windings[inside.pop()!] = 0;
  }
  return spans > 0 ? (total * cell) / spans : 0;
}
