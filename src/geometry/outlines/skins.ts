/** Lasting copies of an element's repaired solids and cavities, for those who cut them. In the element's frame. */
import type { Frame } from '../linking/frame.ts';
import { type Faces } from '../maths/integrals.ts';
import { groupBy, sumOf } from '../maths/lists.ts';
import { triangulate } from '../maths/triangulate.ts';
import { pointAt } from '../maths/vector.ts';
import { checkShells } from '../rays/check-shells.ts';
import { isCertain } from '../rays/star-shaped.ts';
import { APEX } from '../repair/cap-in-planes.ts';
import type { Rim } from '../repair/cap-rims.ts';
import { findInnerRims } from '../repair/nested-rims.ts';
import { findShells } from '../shells/find-shells.ts';
import { boxOf, isBody, signedVolume, type Shell } from '../shells/shell.ts';
import type { Box, Part } from '../types.ts';

/** The closed surface of a solid or a cavity. */
export interface Skin extends Pick<Shell, 'faces' | 'inward' | 'kind'> {
  /** For a cavity, the number of the skin that it is in; else -1. */
  parent: number;
  box: Box;
  /** With its caps. */
  area: number;
  volume: number;
  /** The same surface wound outwards, with caps that do not overlap. */
  points: Float64Array;
  indices: Uint32Array;
}

export interface Skins {
  skins: Skin[];
  /** Of their sum, as the element's row has it. */
  volume: number;
  /** It is known without rays that no skin passes through itself or another. */
  certain: boolean;
}

/** The element must have a volume. */
export function skinsOf(parts: Part[], frame: Frame): Skins {
  const found = findShells(parts, frame);
  checkShells(found);
  const bodies = found.shells.filter(isBody);
  const numbers = new Map<Shell | null, number>(bodies.map((shell, index) => [shell, index]));
  const copy = facesCopier();
  return {
    skins: bodies.map((shell) => ({
      faces: shell.faces.map(copy),
      inward: shell.inward,
      kind: shell.kind,
      parent: numbers.get(shell.parent) ?? -1,
      box: boxOf(shell),
      area: shell.area + shell.capArea,
      volume: shell.volume,
      ...meshOf(shell, found.tolerances().seam),
    })),
    volume: sumOf(bodies, signedVolume),
    certain: isCertain(bodies),
  };
}

/** Copies faces out of scratch memory. The arrays that they share stay shared. */
function facesCopier(): (faces: Faces) => Faces {
  const copies = new Map<unknown, unknown>();
  const copy = <T extends Faces[keyof Faces]>(array: T): T =>
    (copies.get(array) ?? copies.set(array, array.slice()).get(array)) as T;
  return ({ points, corners, triangles, signs }) => ({
    points: copy(points),
    corners: copy(corners),
    triangles: copy(triangles),
    signs: copy(signs),
  });
}

function meshOf(shell: Shell, seam: number): Pick<Skin, 'points' | 'indices'> {
  // Each rim's apex gets a number of its own, below zero.
  const corners = cornersOf(shell).concat(capsOf(shell, seam));
  if (shell.inward) corners.reverse();
  const used = new Map<number, number>();
  const indices = new Uint32Array(corners.map((vertex) => used.get(vertex) ?? used.set(vertex, used.size).size - 1));
  const points = new Float64Array(3 * used.size);
  for (const [vertex, index] of used)
    points.set(vertex < 0 ? shell.rims[~vertex].apex! : pointAt(shell.patch.soup.points, vertex), 3 * index);
  return { points, indices };
}

/** Wound as the patch is. */
function cornersOf({ patch: { soup, triangles, signs } }: Shell): number[] {
  const { corners } = soup;
  const all: number[] = [];
  for (const t of triangles) all.push(corners[3 * t + 1 - signs[t]], corners[3 * t + 1], corners[3 * t + 1 + signs[t]]);
  return all;
}

/** Caps whose triangles do not overlap, as the fans that serve for integrals may. */
function capsOf({ rims, patch: { soup } }: Shell, seam: number): number[] {
  const outerOf = findInnerRims(rims, soup.points, seam);
  const holes = groupBy(outerOf.keys(), (inner) => outerOf.get(inner));
  const loopsOf = (rim: Rim): number[][] => [rim, ...(holes.get(rim) ?? [])].map(({ vertices }) => vertices);
  return rims.flatMap((rim, index) => {
    if (outerOf.has(rim)) return [];
    return rim.span?.map((vertex) => (vertex === APEX ? ~index : vertex)) ?? triangulate(soup.points, loopsOf(rim));
  });
}
