/** Finds out whether a whole model has moved between two revisions, as it does when it is exported in other coordinates. */
import { pauseIfDue } from '../common/time-slices.ts';
import { spread } from '../comparing/evidence.ts';
import type { Finding } from '../comparing/survey.ts';
import { BoxTree } from '../geometry/maths/box-tree.ts';
import { mapBoth, sumOf, type Both } from '../geometry/maths/lists.ts';
import { compose, IDENTITY, multiply, transformPoint, translation, type Matrix } from '../geometry/maths/matrix.ts';
import { boxMiddle, distance, joinBoxes, scale, subtract } from '../geometry/maths/vector.ts';
import type { Box, Vec3 } from '../geometry/types.ts';
import { upIndexOf } from '../model/source.ts';
import { classesByTraits, isOneToOne } from './classes.ts';
import { areTwins, formOf, haveSameShape, SHAPE_TRAITS, type Form } from './form.ts';

export interface Shift {
  /** From where the earlier revision lies to where the later one does. */
  matrix: Matrix;
  /** Radians about the up axis, counter-clockwise. */
  turn: number;
}

/** Elements that a shift is tried on, and pairs of elements that propose one. */
const [WITNESSES, PROPOSERS] = [400, 16];

/** The share of the elements, and of their volume, that may stay behind: a marker at the origin, or the site. */
const MOST_STAYING = 0.05;

/** Fewer elements have only moved alike, unless there are no others. */
const FEWEST = 3;

/** The share that must have moved alike in a model that is much revised, if the box around it has moved with them. */
const FEWEST_WITH_OUTLINE = 0.1;

/** Null unless many elements have moved alike and hardly any has stayed. `frame` leads to where the earlier forms are. */
export async function findShift(
  sides: Both<Form[]>,
  frame: Matrix,
  byId: Map<Finding, Finding>,
): Promise<Shift | null> {
  const [before, after] = sides;
  if (Math.min(before.length, after.length) < 2) return null;
  const witnesses = spread(before, WITNESSES);
  const tree = BoxTree.of(after.map(({ centroid }) => [...centroid, ...centroid] as Box));
  /** A twin that has another id counts half, as in a grid that is moved by its spacing. */
  const scoresUnder = (matrix: Matrix): number[] =>
    witnesses.map(({ finding }) => {
      const form = formOf(finding, multiply(matrix, frame))!;
      let score = 0;
      tree.along(form.centroid, form.centroid, 2 * (form.play + form.noise * form.radius), (i) => {
        if (areTwins(form, after[i])) score = (byId.get(finding) ?? after[i].finding) === after[i].finding ? 1 : 0.5;
        return score === 1 && BoxTree.STOP;
      });
      return score;
    });
  const missesOf = (scores: number[]): number => sumOf(scores, (score) => 1 - score);

  const inPlace = scoresUnder(IDENTITY);
  if (missesOf(inPlace) === 0) return null;
  let best: { shift: Shift; scores: number[] } | undefined;
  for (const shift of proposalsOf(sides, byId)) {
    await pauseIfDue();
    const scores = scoresUnder(shift.matrix);
    if (!best || missesOf(scores) < missesOf(best.scores)) best = { shift, scores };
  }
  const { shift, scores } = best!;
  const along = scores.filter(Boolean).length;
  const staying = witnesses.filter((_, i) => inPlace[i] > scores[i]);
  const volumeOf = (forms: Form[]): number => sumOf(forms, ({ volume }) => volume);
  // Elements that were removed cannot have come along.
  const share = along / (witnesses.length * Math.min(1, after.length / before.length));
  const [from, to] = mapBoth(sides, (forms) => boxMiddle(joinBoxes(forms.map(({ box }) => box))));
  const hasOutlineFollowed = distance(transformPoint(shift.matrix, from), to) < distance(from, to) / 10;
  const isWhole =
    along >= Math.min(FEWEST, witnesses.length) &&
    (share > 1 / 2 || (share > FEWEST_WITH_OUTLINE && hasOutlineFollowed)) &&
    sumOf(scores, Number) > 1.05 * sumOf(inPlace, Number) &&
    staying.length <= MOST_STAYING * witnesses.length &&
    volumeOf(staying) <= MOST_STAYING * volumeOf(witnesses);
  return isWhole ? shift : null;
}

/** The moves of elements that cannot be mistaken, and, for a model of nothing but repeats, those of its corners and its middle. */
function proposalsOf(sides: Both<Form[]>, byId: Map<Finding, Finding>): Shift[] {
  const later = new Map(sides[1].map((form) => [form.finding, form]));
  const sure = [
    ...sides[0].map((form) => [form, later.get(byId.get(form.finding)!)]),
    ...classesByTraits(sides, SHAPE_TRAITS).flatMap((alike) => (isOneToOne(alike) ? [alike.flat()] : [])),
  ].flatMap(([a, b]) => (a && b && haveSameShape(a, b) ? [[a.centroid, b.centroid] as Both<Vec3>] : []));
  const proposers = spread(sure, PROPOSERS);
  const [from, to] = mapBoth(sides, landmarksOf);
  const moves = [...proposers, ...from.map((point, i): Both<Vec3> => [point, to[i]])];
  const up = upIndexOf(sides[1][0].finding.survey.model);
  const farthestFrom = ([point]: Both<Vec3>): Both<Vec3> =>
    proposers.reduce((a, b) => (distance(b[0], point) > distance(a[0], point) ? b : a));
  // Of two that fit equally well, the first is taken.
  return [
    ...moves
      .sort((a, b) => distance(...a) - distance(...b))
      .map(([a, b]) => ({ matrix: translation(...subtract(b, a)), turn: 0 })),
    ...proposers.map((pair) => turnOf(pair, farthestFrom(pair), up)),
  ];
}

function landmarksOf(forms: Form[]): Vec3[] {
  const box = joinBoxes(forms.map((form) => form.box));
  const median = (axis: number): number => Float64Array.from(forms, ({ centroid }) => centroid[axis]).sort()[forms.length >> 1]; // prettier-ignore
  return [box.slice(0, 3), box.slice(3), [0, 1, 2].map(median)] as Vec3[];
}

/** Takes the first point to its partner, and turns about it until the second lies towards its own. */
function turnOf(first: Both<Vec3>, second: Both<Vec3>, up: number): Shift {
  const [was, is] = mapBoth(first, (point, side) => {
    const way = subtract(second[side], point);
    return Math.atan2(way[(up + 2) % 3], way[(up + 1) % 3]);
  });
  const turn = Math.atan2(Math.sin(is - was), Math.cos(is - was));
  const rotation = [0, 0, 0, Math.cos(turn / 2)].with(up, Math.sin(turn / 2));
  return { matrix: multiply(compose(first[1], rotation, [1, 1, 1]), translation(...scale(first[0], -1))), turn };
}
