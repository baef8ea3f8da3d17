/** Pairs the elements that have the same shape in the same place. */
import { classesByKey, classesByTraits, isOneToOne, kindKey, labelKey, mapBoth, type Both } from './classes.ts';
import { areTwins, CENTROID_TRAITS, SHAPE_TRAITS, type Form } from './form.ts';

/** So many of those with the nearest areas are tried, for a heap of almost equal shapes is one class. */
const MOST_TRIED = 50;

/** Of several in one place, those are paired first that are alike in all else. */
export function twinsAmong(sides: Both<Form[]>): Both<Form>[] {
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
