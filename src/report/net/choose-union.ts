/** Chooses how solids are united: exactly where that is quick and rays bear it out, and else by rays alone. */
import type { ManifoldToplevel } from 'manifold-3d';
import { BoxTree } from '../../geometry/maths/box-tree.ts';
import { groupBy } from '../../geometry/maths/lists.ts';
import { IDENTITY } from '../../geometry/maths/matrix.ts';
import { rootOf, singletons } from '../../geometry/maths/union-find.ts';
import { add, boxesMeet, boxSize, joinBoxes, scale } from '../../geometry/maths/vector.ts';
import type { Skins } from '../../geometry/outlines/skins.ts';
import type { Box } from '../../geometry/types.ts';
import { exactUnion } from './exact-union.ts';
import { addFigures, sumMembers, trianglesOf, type Figures, type Member } from './member.ts';
import { sampleUnion, type Sampled } from './sample-union.ts';

/** manifold-3d, if it is at hand, and the most triangles that it is given for one shape, or for the whole. */
export type Uniter = { library: ManifoldToplevel; mostTriangles: number } | null;

export interface OwnNet {
  /** In the shape's frame. Null where the sum counts nothing twice. */
  figures: Figures | null;
  /** manifold-3d would misread it. */
  tangled: boolean;
}

/** How often rays cross the skins: for a first look, and at most for a shape and for the whole. A million take under a second. */
const [GLANCE, MOST_FOR_SHAPE, MOST_FOR_WHOLE] = [2 ** 12, 2 ** 17, 2 ** 22];

/** No more rays are cast than bring the error to this share of the volume, which is half of what `closed` promises. */
const FINE_ENOUGH = 5e-4;

/** Faces that lie on each other leave slivers between them, of up to this share of the volume in float32. */
const SLIVERS = 1e-5;

/** A union that is off a glance by more than so many times its error, or nine standard errors, is not believed. */
const AT_ODDS = 3;

export function* uniteShape(shape: Skins, uniter: Uniter): Generator<void, OwnNet> {
  if (shape.certain) return { figures: null, tangled: false };
  const members = [{ shape, transform: IDENTITY, box: joinBoxes(shape.skins.map(({ box }) => box)) }];
  const glance = yield* sampleUnion(members, GLANCE);
  const tangled = shape.mended || glance.tangled > SLIVERS * shape.volume;
  const solids = shape.skins.filter(({ kind }) => kind === 'solid');
  if (!tangled && (yield* groupByBoxes(solids)).length === solids.length) return { figures: null, tangled };
  const isExact = !tangled && trianglesOf(members) <= (uniter?.mostTriangles ?? 0);
  return { figures: yield* unite(members, glance, isExact ? uniter : null, MOST_FOR_SHAPE), tangled };
}

/** An element among others, with its own net figures in the coordinates that they share. */
export interface Element extends Member {
  own: Figures;
  tangled: boolean;
}

export function* uniteElements(elements: Element[], uniter: Uniter): Generator<void, Figures> {
  const groups = yield* groupByBoxes(elements);
  const nets = groups.filter((group) => group.length === 1).map(([{ own }]) => own);
  const crowds = groups.filter((group) => group.length > 1).map((group) => ({ group, triangles: trianglesOf(group) }));
  const { volume } = sumMembers(crowds.flatMap(({ group }) => group));
  // The groups share the library's limit, the smallest first, and they share the rays by volume.
  let spare = uniter?.mostTriangles ?? 0;
  for (const { group, triangles } of crowds.sort((a, b) => a.triangles - b.triangles)) {
    const isExact = triangles <= spare && !group.some(({ tangled }) => tangled);
    if (isExact) spare -= triangles;
    const crossings = (MOST_FOR_WHOLE * sumMembers(group).volume) / volume;
    nets.push(yield* unite(group, yield* sampleUnion(group, GLANCE), isExact ? uniter : null, crossings));
  }
  return addFigures(nets);
}

/** Rays cross the skins at most about `crossings` times. */
function* unite(members: Member[], glance: Sampled, uniter: Uniter, crossings: number): Generator<void, Figures> {
  const exact = uniter && (yield* exactUnion(uniter.library, members));
  if (exact && Math.abs(exact.volume - glance.volume) <= AT_ODDS * glance.error) return exact;
  const wanted = Math.min(crossings, glance.crossings * (glance.error / (FINE_ENOUGH * glance.volume)) ** 2);
  return wanted > glance.crossings ? yield* sampleUnion(members, wanted) : glance;
}

/** Boxes that only touch reach into each other by rounding: up to about this share of their size, in float32. */
const TOUCHING = 1e-6;

/** Splits things into groups that cannot share space with each other, since their boxes do not. */
function* groupByBoxes<T extends { box: Box }>(items: T[]): Generator<void, T[][]> {
  const boxes = items.map(({ box }) => shrink(box));
  const tree = BoxTree.of(boxes);
  const parents = singletons(new Int32Array(items.length));
  for (const [index, box] of boxes.entries()) {
    const half = scale(boxSize(box), 1 / 2);
    const middle = add([box[0], box[1], box[2]], half);
    tree.along(middle, middle, Math.max(...half), (other) => {
      if (other < index && boxesMeet(box, boxes[other], 0)) parents[rootOf(parents, other)] = rootOf(parents, index);
    });
    yield;
  }
  const groups = groupBy(items.keys(), (index) => rootOf(parents, index));
  return [...groups.values()].map((group) => group.map((index) => items[index]));
}

function shrink(box: Box): Box {
  const [x, y, z] = scale(boxSize(box), TOUCHING);
  return [box[0] + x, box[1] + y, box[2] + z, box[3] - x, box[4] - y, box[5] - z];
}
