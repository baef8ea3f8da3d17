/** An element's repaired geometry, for those who draw it or cut it. In metres and model coordinates. */
import earcut from 'earcut';
import { findShells } from './find-shells.ts';
import { frameOf } from './frame.ts';
import { determinant, transformPoint } from './matrix.ts';
import type { Rim } from './rims.ts';
import { cornersOf, isHairline, type Shell } from './shell.ts';
import type { Part, Vec3 } from './types.ts';
import { between, cross, dot, normalize, normalOf, pointAt } from './vector.ts';

/** The rims of an element's holes and sheets, as closed loops: what a modeller would have to mend. */
export function openEdgesOf(parts: Part[]): Vec3[][] {
  const frame = frameOf(parts);
  const { bodies, sheets, tolerances } = findShells(parts, frame);
  return [...bodies, ...sheets].flatMap(({ rims, patch }) =>
    rims
      .filter((rim) => !isHairline(rim, tolerances().noise))
      .map(({ vertices }) => vertices.map((v) => transformPoint(frame.toModel, pointAt(patch.soup.points, v)))),
  );
}

/** A closed surface, wound outwards. */
export interface Skin {
  points: Vec3[];
  indices: Uint32Array;
}

/** Each solid of an element: its own skin first, then those of its cavities. */
export function skinsOf(parts: Part[]): Skin[][] {
  const frame = frameOf(parts);
  const skinOf = (shell: Shell): Skin => {
    const corners = [...cornersOf(shell, false), ...capsOf(shell)];
    if (determinant(frame.toModel) < 0) corners.reverse();
    const used = new Map([...new Set(corners)].map((vertex, index) => [vertex, index]));
    return {
      points: [...used.keys()].map((v) => transformPoint(frame.toModel, pointAt(shell.patch.soup.points, v))),
      indices: Uint32Array.from(corners, (vertex) => used.get(vertex)!),
    };
  };
  const { bodies } = findShells(parts, frame);
  const solids = new Map(bodies.filter(({ kind }) => kind === 'solid').map((shell) => [shell, [skinOf(shell)]]));
  for (const shell of bodies) if (shell.parent) solids.get(shell.parent)?.push(skinOf(shell));
  return [...solids.values()];
}

/** Caps whose triangles do not overlap, as the fans that serve for integrals may. */
function capsOf({ rims, patch, inward }: Shell): number[] {
  const corners = rims
    .filter(({ outer }) => !outer)
    .flatMap((rim) => fill([rim, ...rims.filter(({ outer }) => outer === rim)], patch.soup.points));
  return inward ? corners.reverse() : corners;
}

/** The first rim is the outline, and the others are its holes. */
function fill(rims: Rim[], points: ArrayLike<number>): number[] {
  const [{ flat, normal }] = rims;
  const fans = rims.flatMap(({ cap }) => cap);
  if (!flat) return fans;
  const vertices = rims.flatMap((rim) => rim.vertices);
  const x = normalize(between(points, vertices[0], vertices[1]));
  const y = cross(normal, x);
  const plane = vertices.flatMap((vertex) => [x, y].map((axis) => dot(axis, between(points, vertices[0], vertex))));
  let start = 0;
  const holeStarts = rims.slice(0, -1).map((rim) => (start += rim.vertices.length));
  const corners = earcut(plane, holeStarts).map((index) => vertices[index]);
  // earcut skips vertices in a straight line, which would leave the skin open. Fans skip none.
  if (corners.length !== 3 * (vertices.length + 2 * holeStarts.length - 2)) return fans;
  let facing = 0;
  for (let i = 0; i < corners.length; i += 3)
    facing += dot(normal, normalOf(points, corners[i], corners[i + 1], corners[i + 2]));
  return facing < 0 ? corners.reverse() : corners;
}
