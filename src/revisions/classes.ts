/** Sorts the elements of two revisions into classes that are alike, without trying each against each. */
import type { Finding } from '../comparing/survey.ts';
import { groupBy, mapBoth, type Both } from '../geometry/maths/lists.ts';
import { bareName } from '../model/source.ts';
import type { Form, Trait } from './form.ts';

/** Here and below, only the classes that have members in both revisions. */
export function classesByKey<T>(sides: Both<T[]>, keyOf: (item: T) => string | null): Both<T[]>[] {
  const [before, after] = mapBoth(sides, (items) => groupBy(items, keyOf));
  return [...before].flatMap(([key, items]) => (after.has(key) ? [[items, after.get(key)!] as Both<T[]>] : []));
}

/** A class ends where there is a gap in a trait that rounding cannot bridge. So two that agree are never parted, as they would be by a grid; but those of a class may still differ. */
export function classesByTraits(sides: Both<Form[]>, [trait, ...others]: Trait[]): Both<Form[]>[] {
  if (sides.some(({ length }) => length === 0)) return [];
  if (!trait || isOneToOne(sides)) return [sides];
  const spans = sides
    .flatMap((forms, side) =>
      forms.map((form) => {
        const [value, slack] = trait(form, form.noise);
        return { form, side, low: value - slack, high: value + slack };
      }),
    )
    .sort((a, b) => a.low - b.low);
  const classes: Both<Form[]>[] = [];
  let reached = -Infinity;
  for (const { form, side, low, high } of spans) {
    if (low > reached) classes.push([[], []]);
    classes.at(-1)![side].push(form);
    reached = Math.max(reached, high);
  }
  return classes.flatMap((members) => classesByTraits(members, others));
}

export const isOneToOne = (sides: Both<unknown[]>): boolean => sides.every(({ length }) => length === 1);

/** Its materials, in whatever order the model names them. */
export const materialKey = ({ element }: Finding): string =>
  [...new Set(element.makeup.materials.map(({ name }) => name))].sort().join('\n');

export const kindKey = (finding: Finding): string => `${finding.element.category}\n${materialKey(finding)}`;

/** All that is said of it, but for its ids. */
export function labelKey(finding: Finding): string {
  const { element } = finding;
  return [kindKey(finding), bareName(element), element.type, element.level, element.stated.mass].join('\n');
}
