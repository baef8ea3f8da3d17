/** What there is to choose from: a model's properties and their values, with counts, and the names nearest to one that it lacks. */
import { distance } from 'fastest-levenshtein';
import { groupBy } from '../../geometry/maths/lists.ts';
import type { PropertyValue } from '../../model/properties.ts';
import { compareValues, plainName, valueText, type Field, type Subject } from './field.ts';

export interface Tally {
  /** How many have a value. */
  elements: number;
  /** The commonest first. An element with several is counted for each. */
  values: { value: PropertyValue; text: string; elements: number }[];
}

export function tallyOf(field: Field, subjects: Subject[]): Tally {
  const counts = new Map<PropertyValue, number>();
  let elements = 0;
  for (const subject of subjects) {
    const own = field.valuesOf(subject);
    if (own.length > 0) elements++;
    for (const value of own) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const values = [...groupBy(counts.keys(), (value) => valueText(value, field.unit))].map(([text, alike]) => {
    return { value: alike[0], text, elements: alike.reduce((sum: number, value) => sum + counts.get(value)!, 0) };
  });
  return { elements, values: values.sort((a, b) => b.elements - a.elements || compareValues(a.value, b.value)) };
}

const MOST_OFFERED = 5;

/** Those that hold the text or are held in it, and those that a few slips would make of it. The nearest comes first. */
export function nearest(text: string, known: Iterable<string>): string[] {
  const bare = (name: string): string => plainName(name).replace(/[\s_-]/g, '');
  const wanted = bare(text);
  const ranked = [...new Set(known)].map((name) => {
    const own = bare(name);
    const slips = distance(wanted, own) / Math.max(wanted.length, own.length);
    return { name, gap: own.includes(wanted) || (own.length > 3 && wanted.includes(own)) ? slips / 2 : slips };
  });
  return ranked
    .filter(({ gap }) => gap <= 1 / 2)
    .sort((a, b) => a.gap - b.gap)
    .slice(0, MOST_OFFERED)
    .map(({ name }) => name);
}
