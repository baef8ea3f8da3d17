/** Finds each element of one revision in the other: by its id, its shape or its place. What is in doubt stays unpaired. */
import { mapSliced, pause } from '../common/time-slices.ts';
import type { Finding } from '../comparing/survey.ts';
import { groupBy, mapBoth, type Both } from '../geometry/maths/lists.ts';
import { IDENTITY, multiply, translation, type Matrix } from '../geometry/maths/matrix.ts';
import { subtract } from '../geometry/maths/vector.ts';
import { classesByKey, classesByTraits, isOneToOne, kindKey, labelKey } from './classes.ts';
import { areTwins, CENTROID_TRAITS, formOf, haveSameShape, isTurned, SHAPE_TRAITS, type Form } from './form.ts';
import { nearbyPairs } from './nearby.ts';
import { findShift, type Shift } from './shift.ts';

export type MatchedBy = 'id' | 'shape' | 'place';

export interface Pair {
  findings: Both<Finding>;
  /** With the shift taken out. Null for an element that has no centroid. */
  forms: Both<Form | null>;
  matchedBy: MatchedBy;
}

export interface Matching {
  pairs: Pair[];
  shift: Shift | null;
  /** From each revision's coordinates to those of the forms. */
  frames: Both<Matrix>;
  /** Most elements that have changed by their ids are still there with another, so those ids were not followed. */
  areIdsReused: boolean;
  /** No id has survived, and no element is in its place. */
  areUnrelated: boolean;
}

/** Moves that are tried on repeated shapes: at most so many, each made by so many elements that are paired already. */
const COMMON_MOVES = { most: 12, witnesses: 2 };

/** `frames` lead from each revision's coordinates to those in which they are compared. */
export async function matchRevisions(
  findings: Both<Finding[]>,
  frames: Both<Matrix> = [IDENTITY, IDENTITY],
  signal?: AbortSignal,
): Promise<Matching> {
  const formsIn = async (side: number, matrix: Matrix): Promise<Form[]> =>
    (await mapSliced(findings[side], (finding) => formOf(finding, matrix), signal)).filter((form) => form !== null);
  const forms: Both<Form[]> = [await formsIn(0, frames[0]), await formsIn(1, frames[1])];
  const byId = new Map(
    classesByKey(findings, ({ element }) => element.externalId)
      .filter((alike) => isOneToOne(alike) && alike[0][0].element.externalId)
      .map(([[before], [after]]) => [before, after]),
  );
  const shift = await findShift(forms, frames[0], byId);
  const frame = shift ? multiply(shift.matrix, frames[0]) : frames[0];
  if (shift) forms[0] = await formsIn(0, frame);

  const matcher = new Matcher(forms, signal);
  const areIdsReused = await matcher.pairById(byId);
  await matcher.pairTwins();
  await matcher.pairMovedAndNearby(frame);
  matcher.pairUnmeasured(findings);
  const { pairs } = matcher;
  const isInPlace = ({ matchedBy, forms: [a, b] }: Pair): boolean =>
    matchedBy !== 'shape' || (!!a && !!b && areTwins(a, b));
  return {
    pairs,
    shift,
    frames: [frame, frames[1]],
    areIdsReused,
    areUnrelated: forms.every(({ length }) => length > 1) && !pairs.some(isInPlace),
  };
}

class Matcher {
  readonly pairs: Pair[] = [];
  private readonly paired = new Set<Finding>();
  private readonly formOf: Map<Finding, Form>;

  constructor(
    private readonly forms: Both<Form[]>,
    private readonly signal?: AbortSignal,
  ) {
    this.formOf = new Map(forms.flat().map((form) => [form.finding, form]));
  }

  /** An exporter that numbers its elements gives the old ids to others. Returns whether that has happened. */
  async pairById(byId: Map<Finding, Finding>): Promise<boolean> {
    const isKept = await mapSliced([...byId], (pair) => this.areTwins(pair), this.signal);
    const [kept, altered] = [true, false].map((which) => [...byId].filter((_, i) => isKept[i] === which));
    for (const pair of kept) this.add(pair, 'id');
    const suspects = new Set(altered.map(([before]) => before));
    const stillThere = twinsAmong(suspects.size > 0 ? this.unpaired() : [[], []]).filter(
      ([before, after]) => suspects.has(before.finding) && kindKey(before.finding) === kindKey(after.finding),
    ).length;
    // Two that are alike may well have changed places.
    const areReused = stillThere > altered.length / 2 && stillThere > Math.min(2, byId.size / 2);
    if (!areReused) for (const pair of altered) this.add(pair, 'id');
    return areReused;
  }

  async pairTwins(): Promise<void> {
    await pause(this.signal);
    for (const pair of twinsAmong(this.unpaired())) this.addForms(pair, 'shape');
  }

  /** Each pair that is found can leave a shape or a place to one element alone, so the surest ways come first and last. */
  async pairMovedAndNearby(frame: Matrix): Promise<void> {
    await this.pairOnlyOfTheirShape();
    await this.pairAlongCommonMoves(frame);
    for (const pair of await this.nearby()) this.addForms(pair, haveSameShape(...pair) ? 'shape' : 'place');
    await this.pairAlongCommonMoves(frame);
    await this.pairOnlyOfTheirShape();
  }

  /** Nothing tells whether such an element has changed, but one that is named alike is not new. */
  pairUnmeasured(findings: Both<Finding[]>): void {
    const left = mapBoth(findings, (all) => all.filter((each) => !this.formOf.has(each) && !this.paired.has(each)));
    for (const [before, after] of classesByKey(left, labelKey))
      for (const [i, finding] of before.slice(0, after.length).entries()) this.add([finding, after[i]], 'shape');
  }

  private async pairOnlyOfTheirShape(): Promise<void> {
    await pause(this.signal);
    const only = classesByKey(this.unpaired(), ({ finding }) => kindKey(finding))
      .flatMap((ofKind) => classesByTraits(ofKind, SHAPE_TRAITS))
      .flatMap((alike) => (isOneToOne(alike) ? [alike.flat() as Both<Form>] : []))
      .filter((pair) => haveSameShape(...pair));
    if (only.length === 0) return;
    // A wall that was lengthened has not moved to where a new one of its old length stands.
    const moving = new Set(only.flat());
    const staying = new Set((await this.nearby()).filter((pair) => !pair.every((form) => moving.has(form))).flat());
    for (const pair of only) if (!pair.some((form) => staying.has(form))) this.addForms(pair, 'shape');
  }

  /** Repeats of a shape are told apart if they have moved just as other elements have, such as the fittings of a raised floor. */
  private async pairAlongCommonMoves(frame: Matrix): Promise<void> {
    const moves = this.pairs.flatMap(({ forms: [a, b] }) =>
      a && b && !areTwins(a, b) && haveSameShape(a, b) && !isTurned(a, b) ? [subtract(b.centroid, a.centroid)] : [],
    );
    const common = [...groupBy(moves, (move) => move.map((metres) => Math.round(1000 * metres) + 0).join()).values()]
      .filter(({ length }) => length >= COMMON_MOVES.witnesses)
      .sort((a, b) => b.length - a.length);
    for (const [move] of common.slice(0, COMMON_MOVES.most)) {
      const [before, after] = this.unpaired();
      const matrix = multiply(translation(...move), frame);
      const moved = await mapSliced(before, ({ finding }) => formOf(finding, matrix)!, this.signal);
      for (const ofKind of classesByKey([moved, after], ({ finding }) => kindKey(finding)))
        for (const pair of twinsAmong(ofKind)) this.addForms(pair, 'shape');
    }
  }

  private async nearby(): Promise<Both<Form>[]> {
    const found = [];
    for (const ofCategory of classesByKey(this.unpaired(), ({ finding }) => finding.element.category))
      found.push(await nearbyPairs(ofCategory, this.signal));
    return found.flat();
  }

  private areTwins(findings: Both<Finding>): boolean {
    const [a, b] = findings.map((finding) => this.formOf.get(finding));
    return !a || !b || areTwins(a, b);
  }

  private unpaired(): Both<Form[]> {
    return mapBoth(this.forms, (forms) => forms.filter(({ finding }) => !this.paired.has(finding)));
  }

  private addForms([before, after]: Both<Form>, matchedBy: MatchedBy): void {
    this.add([before.finding, after.finding], matchedBy);
  }

  private add(findings: Both<Finding>, matchedBy: MatchedBy): void {
    for (const finding of findings) this.paired.add(finding);
    this.pairs.push({ findings, forms: mapBoth(findings, (finding) => this.formOf.get(finding) ?? null), matchedBy });
  }
}

/** So many of those with the nearest areas are tried, for a heap of almost equal shapes is one class. */
const MOST_TRIED = 50;

/** Pairs those that have the same shape in the same place. Of several in one place, those are paired first that are alike in all else. */
function twinsAmong(sides: Both<Form[]>): Both<Form>[] {
  return classesByTraits(sides, [...CENTROID_TRAITS, ...SHAPE_TRAITS]).flatMap((alike) => {
    if (isOneToOne(alike)) return pairsIn(alike);
    const taken = new Set<Form>();
    return [labelKey, kindKey, () => ''].flatMap((keyOf) => {
      const left = mapBoth(alike, (forms) => forms.filter((form) => !taken.has(form)));
      const pairs = classesByKey(left, ({ finding }) => keyOf(finding)).flatMap(pairsIn);
      for (const [before, after] of pairs) taken.add(before).add(after);
      return pairs;
    });
  });
}

function pairsIn(sides: Both<Form[]>): Both<Form>[] {
  const [before, after] = mapBoth(sides, (forms) => forms.toSorted((a, b) => a.area - b.area));
  const pairs: Both<Form>[] = [];
  for (const form of before.reverse()) {
    while (after.length > 1 && after.at(-1)!.area > form.area * (1 + 2 * form.noise)) after.pop();
    const tried = after.slice(-MOST_TRIED);
    const at = tried.findLastIndex((other) => areTwins(form, other));
    if (at >= 0) pairs.push([form, after.splice(at - tried.length, 1)[0]]);
  }
  return pairs;
}
