/** An element's repaired geometry, for those who draw it or cut it. In metres and model coordinates. */
import { findShells } from './find-shells.ts';
import { frameOf } from './frame.ts';
import { groupBy } from './lists.ts';
import { determinant, transformPoint } from './matrix.ts';
import type { Rim } from './rims.ts';
import { cornersOf, isHairline, rimsOf, type Shell } from './shell.ts';
import { triangulate } from './triangulate.ts';
import type { Part, Vec3 } from './types.ts';
import { pointAt } from './vector.ts';

/** The rims of an element's holes and sheets, as closed loops: what a modeller would have to mend. */
export function openEdgesOf(parts: Part[]): Vec3[][] {
  const frame = frameOf(parts);
  const { bodies, sheets, tolerances } = findShells(parts, frame);
  return [...bodies, ...sheets].flatMap((shell) =>
    rimsOf(shell)
      .filter((rim) => !isHairline(rim, tolerances().noise))
      .map(({ vertices }) => vertices.map((v) => transformPoint(frame.toModel, pointAt(shell.patch.soup.points, v)))),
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
function capsOf(shell: Shell): number[] {
  const rims = rimsOf(shell);
  const within = groupBy(rims, ({ outer }) => outer);
  const fill = (rim: Rim): number[] => {
    const loops = [rim, ...(within.get(rim) ?? [])].map(({ vertices }) => vertices);
    return rim.span ?? triangulate(shell.patch.soup.points, loops);
  };
  const corners = rims.filter(({ outer }) => !outer).flatMap(fill);
  return shell.inward ? corners.reverse() : corners;
}
