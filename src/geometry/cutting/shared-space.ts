/**
 * Finds the space that two or more skins enclose, within one element and between elements. Each skin is cut by each later
 * one that is near, and then by that and the still later ones that share space with the first. Sums and differences
 * of those parts give the space that just so many skins enclose.
 */
import { BoxTree } from '../maths/box-tree.ts';
import { groupBy, sumOf } from '../maths/lists.ts';
import { determinant, invert, multiply, transformBox, transformPoint, type Matrix } from '../maths/matrix.ts';
import { boxesMeet, boxMiddle, boxSize, commonBox, joinBoxes } from '../maths/vector.ts';
import type { Skin, Skins } from '../outlines/skins.ts';
import type { Box, Vec3 } from '../types.ts';
import { enclosedParts, type Dividing } from './columns.ts';
import { foldedIn } from './folded-skins.ts';
import { facesOfBox, moveFaces, type Face } from './polyhedron.ts';
import { facesOfPrisms, sumOfPrisms } from './prisms.ts';
import { sampledParts } from './sampled-parts.ts';
import { facesOfSkin } from './skin-faces.ts';

/** An element's skins, and the way from their frame into the coordinates that all members share. */
export interface Member {
  shape: Skins;
  transform: Matrix;
}

/** A skin of a member, by their numbers. */
export interface Holder {
  member: number;
  body: number;
  skin: Skin;
  transform: Matrix;
  box: Box;
  /** Its place among all skins. */
  rank: number;
  /** It passes through itself, so it may hold a space twice, or inside out. */
  isFolded: boolean;
}

/** A part of a solid, and the holders that it was cut by and lies in. */
interface Part {
  holders: Holder[];
  volume: number;
  centroid: Vec3;
  /** m³ by which sampling may have put it off. */
  error: number;
  box: Box;
  /** For those who cut it further. */
  faces(): Face[];
}

export interface Space extends Omit<Part, 'holders'> {
  /** What it is to be added to, or with -1 taken off: the space that just these holders enclose. They are in order. */
  terms: [sign: number, holders: Holder[]][];
}

/** Looks at a face, for one pair. The most take about a twentieth of a second, and what needs more is sampled. */
const STEPS = { least: 40_000, most: 300_000 };

const STEPS_PER_RAY = 64;

/** The share of the whole volume from which a pair gets the most steps. */
const WEIGHTY = 1e-3;

/** Surfaces that reach into each other by less than this many metres, or this share of their size, only touch. */
const TOUCHING = { depth: 2e-5, share: 1e-4 };

const touchOf = (box: Box): number => Math.min(TOUCHING.depth, TOUCHING.share * Math.max(...boxSize(box)));

/** All of a skin, or where it is folded a part that it holds so many times. */
type Solid = { holders: Holder[]; faces: Face[] };

/** m³ that a part can have at most, and the steps or the grid of rays that this is worth. */
type Effort = { stake: number; steps: number; cells: number };

const volumeOf = ({ skin, transform }: Holder): number => skin.volume * Math.abs(determinant(transform));

type Work<T> = Generator<void, T>;

export function* findSharedSpace(
  members: Member[],
  visit: (space: Space) => void,
  onProgress: (done: number) => void,
  mostSteps = STEPS.most,
): Work<void> {
  const holders = yield* holdersOf(members);
  const tree = BoxTree.of(holders.map(({ box }) => box));
  const total = sumOf(holders, volumeOf);
  const effortFor = (stake: number): Effort => {
    const steps = Math.max(STEPS.least, STEPS.most * Math.min(1, Math.sqrt(stake / (WEIGHTY * total))));
    return { stake, steps: Math.min(mostSteps, steps), cells: Math.round(Math.sqrt(steps / STEPS_PER_RAY)) };
  };
  const pairOf = pairFinder(effortFor);
  for (const [member, own] of groupBy(
    holders.toSorted((a, b) => a.member - b.member),
    (holder) => holder.member,
  )) {
    for (const first of own) {
      const later = near(tree, holders, first);
      if (later.length === 0 && !first.isFolded) continue;
      const folds = first.isFolded
        ? yield* partsOf(facesOfBox(first.box), first.box, [first], effortFor(volumeOf(first)))
        : null;
      for (const fold of folds ?? []) visit({ ...fold, terms: [[1, fold.holders]] });
      const solids = folds?.map(({ holders, faces }) => ({ holders, faces: faces() })) ?? [
        { holders: [first], faces: facesOfSkin(first.skin, first.transform) },
      ];
      for (const solid of solids) {
        const pairs: Part[] = [];
        for (const second of later) pairs.push(...(yield* pairOf(solid, second)));
        for (const pair of pairs) yield* divide(solid, pair, pairs, visit, effortFor(pair.volume));
      }
    }
    yield onProgress(member + 1);
  }
}

/** A skin is cut by the faces of later ones, so the simplest come last. */
function* holdersOf(members: Member[]): Work<Holder[]> {
  const folded = new Map<Skins, Skin[]>();
  const holders: Holder[] = [];
  for (const [member, { shape, transform }] of members.entries()) {
    if (!folded.has(shape)) folded.set(shape, foldedIn(shape));
    for (const [body, skin] of shape.skins.entries()) {
      const [box, isFolded] = [transformBox(transform, skin.box), folded.get(shape)!.includes(skin)];
      holders.push({ member, body, skin, transform, box, rank: 0, isFolded });
    }
    yield;
  }
  holders.sort((a, b) => b.skin.indices.length - a.skin.indices.length);
  holders.forEach((holder, rank) => (holder.rank = rank));
  return holders;
}

/** The later ones whose boxes reach into its own. */
function near(tree: BoxTree, holders: Holder[], { box, rank }: Holder): Holder[] {
  const [size, middle, found]: [Vec3, Vec3, Holder[]] = [boxSize(box), boxMiddle(box), []];
  const [, across, long] = [0, 1, 2].sort((a, b) => size[a] - size[b]);
  const [from, to] = [long, long + 3].map((side) => middle.with(long, box[side]) as Vec3);
  const touch = touchOf(box);
  tree.along(from, to, size[across] / 2, (index) => {
    if (index > rank && boxesMeet(box, holders[index].box, -touch)) found.push(holders[index]);
  });
  return found.sort((a, b) => a.rank - b.rank);
}

/** The parts of a solid within a box that lie in some of the `others`. */
function* partsOf(
  solid: Face[],
  box: Box,
  others: Holder[],
  { stake, steps, cells }: Effort,
  wanted: Dividing['wanted'] = ({ length }) => length > 0,
): Work<Part[]> {
  const dividing = { solid, box, surfaces: others.map(({ skin, transform }) => facesOfSkin(skin, transform)), wanted };
  const exact = yield* enclosedParts(dividing, steps);
  const { parts, error } = exact ? { parts: exact, error: 0 } : sampledParts(dividing, stake, cells);
  // Rays that have found nothing may have missed a little.
  if (error && parts.length === 0)
    return [{ holders: others, volume: 0, centroid: boxMiddle(box), error, box, faces: () => [] }];
  return [...groupBy(parts, ([around]) => around.sort((a, b) => a - b).join()).values()].map((alike, i) => {
    const [holders, prisms] = [alike[0][0].map((index) => others[index]), alike.flatMap(([, own]) => own)];
    return { holders, ...sumOfPrisms(prisms), error: i === 0 ? error : 0, box, faces: () => facesOfPrisms(prisms) };
  });
}

/** Returns what gives the parts of a solid that lie in a second skin. Within an element, they are the same for each repeat of its shape. */
function pairFinder(effortFor: (stake: number) => Effort): (solid: Solid, second: Holder) => Work<Part[]> {
  const known = new Map<Skin, Map<Skin, { parts: Part[]; back: Matrix }>>();
  return function* (solid, second) {
    const [first] = solid.holders;
    const isOwn = first.member === second.member && !first.isFolded;
    const earlier = isOwn && known.get(first.skin)?.get(second.skin);
    if (earlier) {
      const move = multiply(first.transform, earlier.back);
      return earlier.parts.map((part) => ({
        ...part,
        holders: part.holders.map(() => second),
        centroid: transformPoint(move, part.centroid),
        box: commonBox(first.box, second.box),
        faces: () => moveFaces(part.faces(), move),
      }));
    }
    const box = commonBox(first.box, second.box);
    const stake = Math.min(
      volumeOf(first),
      volumeOf(second),
      boxSize(box).reduce((a, b) => a * b),
    );
    const all = yield* partsOf(solid.faces, box, [second], effortFor(stake));
    const parts = all.filter(({ volume, error }) => error || volume > sliverOf([first, second]));
    if (isOwn)
      known.set(
        first.skin,
        (known.get(first.skin) ?? new Map()).set(second.skin, { parts, back: invert(first.transform) }),
      );
    return parts;
  };
}

/** m³ between faces that only touch, over the most area in which they can. */
function sliverOf(pair: [Holder, Holder]): number {
  const [x, y, z] = boxSize(commonBox(pair[0].box, pair[1].box));
  const areas = pair.map(({ skin, transform }) => (skin.area / 2) * Math.abs(determinant(transform)) ** (2 / 3));
  return Math.min(...pair.map(({ box }) => touchOf(box))) * Math.min(x * y + y * z + z * x, ...areas);
}

/** Space that more skins hold is in several pairs, and is taken off all but one. `pairs` are all those of the solid. */
function* divide(solid: Solid, pair: Part, pairs: Part[], visit: (space: Space) => void, effort: Effort): Work<void> {
  const [a, b] = [solid.holders, pair.holders];
  const termsOf = (sign: number, rest: Holder[]): Space['terms'] => [
    [sign, [...a, ...b, ...rest]],
    [-sign, [...a, ...rest]],
    [-sign, [...b, ...rest]],
    [sign, rest],
  ];
  visit({ ...pair, terms: termsOf(1, []) });
  const isThird = ({ holders: [third], volume, box }: Part): boolean =>
    third.rank > b[0].rank && volume > 0 && boxesMeet(pair.box, box, -touchOf(box));
  const thirds = [...new Set(pairs.filter(isThird).map(({ holders }) => holders[0]))];
  if (thirds.length === 0 || pair.volume === 0) return;
  const box = commonBox(pair.box, joinBoxes(thirds.map((third) => third.box)));
  const wanted = (around: number[]): boolean =>
    around.filter((index) => index === 0).length === b.length && around.length > b.length;
  for (const part of yield* partsOf(solid.faces, box, [b[0], ...thirds], effort, wanted))
    visit({
      ...part,
      terms: [
        ...termsOf(
          1,
          part.holders.filter((holder) => holder !== b[0]),
        ),
        ...termsOf(-1, []),
      ],
    });
}
