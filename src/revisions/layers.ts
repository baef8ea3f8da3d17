/** Whether the materials of an element lie in it as they did, where its shape is the same. */
import { haveEqualParts } from '../geometry/difference/equal-parts.ts';
import { placesOfDifference, type Place } from '../geometry/difference/places.ts';
import { Surface } from '../geometry/difference/surface.ts';
import { groupBy, mapBoth, sumOf, type Both } from '../geometry/maths/lists.ts';
import { transformPoint, type Matrix } from '../geometry/maths/matrix.ts';
import { dot, subtract } from '../geometry/maths/vector.ts';
import type { Part } from '../geometry/types.ts';
import type { Makeup } from '../model/source.ts';
import { materialsIn } from '../report/by-material.ts';
import type { Entry } from '../report/row.ts';

/** Metres by which the face of a layer may have moved. */
const STILL = 1e-4;

/** Cosine of the angle within which two stacks of layers run the same way. */
const PARALLEL = 0.999;

type Stack = NonNullable<Makeup['stack']>;

/** Each run of one of the `counted` materials, and the depths between which it lies. */
function runsOf(stack: Stack, counted: string[] | null): [name: string, from: number, to: number][] {
  const runs: ReturnType<typeof runsOf> = [];
  let depth = 0;
  for (const [name, thickness] of stack.filter(([, thickness]) => thickness > 0)) {
    if (runs.at(-1)?.[0] === name) runs.at(-1)![2] += thickness;
    else runs.push([name, depth, depth + thickness]);
    depth += thickness;
  }
  return runs.filter(([name]) => counted?.includes(name) ?? true);
}

const stackOf = ({ layering, stack = [] }: Makeup): Stack =>
  layering?.layers.map(({ material, thickness, isAir }) => [isAir ? 'Air' : (material?.name ?? ''), thickness]) ??
  stack;

/** Where it is not known on which side the first layer is, a stack and its reverse are one. */
function haveOtherStacks([was, is]: Both<Makeup>, matrix: Matrix, counted: string[] | null): boolean {
  const stacks = [was, is].map(stackOf);
  if (stacks.some((stack) => runsOf(stack, null).length < 2)) return false;
  const normal =
    was.layering && subtract(transformPoint(matrix, was.layering.normal), transformPoint(matrix, [0, 0, 0]));
  const ways = normal && is.layering ? [dot(normal, is.layering.normal)] : [1, -1];
  const later = runsOf(stacks[1], counted);
  return !ways.some((way) => {
    const earlier = runsOf(way > 0 ? stacks[0] : stacks[0].toReversed(), counted);
    const isKept = ([name, ...depths]: (typeof later)[0], i: number): boolean =>
      name === later[i][0] && sumOf([0, 1], (end) => Math.abs(depths[end] - Number(later[i][end + 1]))) <= STILL;
    return Math.abs(way) > PARALLEL && earlier.length === later.length && earlier.every(isKept);
  });
}

function partsByMaterial({ finding: { survey, element } }: Entry): Map<string | undefined, Part[]> {
  const parts = survey.partsOf(element);
  const places = groupBy(parts.keys(), (i) => element.parts[i].material?.name);
  return new Map([...places].map(([name, own]) => [name, own.map((i) => parts[i])]));
}

/** Its layers, or its solids of several materials. `matrix` takes the earlier element onto the later. */
export function haveOtherLayout(entries: Both<Entry>, matrix: Matrix, tolerance: number): boolean {
  const counted = entries.some(({ isPart }) => isPart) ? entries.flatMap(materialsIn) : null;
  const makeups = mapBoth(entries, ({ finding }) => finding.element.makeup);
  return haveOtherStacks(makeups, matrix, counted) || haveOtherSolids(entries, matrix, tolerance, counted);
}

/** Where only some materials count, whether those are among what differs at these places. */
export function touchesWhatCounts(places: Place[], entries: Both<Entry>, matrix: Matrix, tolerance: number): boolean {
  const { finding, portions } = entries[1];
  const { layering } = finding.element.makeup;
  if (!layering) return haveOtherSolids(entries, matrix, tolerance, entries.flatMap(materialsIn));
  const counted = portions?.flatMap(({ names }) => names) ?? null;
  const { planes = [], misfit } = finding.examination;
  // Without planes, it is not known where the layers lie.
  if (planes.length === 0) return places.length > 0;
  // Only an element that is thicker than its layers is cut at their outer faces too.
  const start = planes[0].level - (misfit ? 0 : layering.layers[0].thickness);
  return runsOf(stackOf(finding.element.makeup), counted).some(([, from, to]) =>
    places.some(({ points }) =>
      [1, -1].every((way) => points.some((point) => way * (dot(point, layering.normal) - start - (from + to) / 2) > 0)),
    ),
  );
}

function haveOtherSolids(entries: Both<Entry>, matrix: Matrix, tolerance: number, counted: string[] | null): boolean {
  if (
    !entries
      .map(({ finding }) => finding.element)
      .every(({ parts }) => parts.some(({ material }) => material?.name !== parts[0].material?.name))
  )
    return false;
  const [was, is] = entries.map(partsByMaterial);
  return [...was].some(([name, parts]) => {
    const others = is.get(name);
    if (!others || counted?.includes(name!) === false || haveEqualParts(parts, matrix, others, tolerance)) return false;
    return placesOfDifference([new Surface(parts, matrix), new Surface(others)], tolerance, true).length > 0;
  });
}
