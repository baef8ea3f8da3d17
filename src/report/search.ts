/** Finds elements by the words of their names, categories, types, storeys and marks, by an id, or by the value of a property. */
import type { Finding } from '../comparing/survey.ts';
import { givenName, type SourceElement } from '../model/source.ts';
import { assemblyOf } from './assemblies.ts';
import { textFor, type HeldProperty } from './properties/field.ts';

type Subject = Pick<Finding, 'survey' | 'element'>;

export const storeyOf = ({ element }: Subject): string => givenName(element.level) ?? 'No level';

/** A search that begins so is for the one storey of just that name. */
export const ONE_STOREY = 'level: ';

/** Materials are not searched, since that would count all layers of what has one. */
function textOf(subject: Subject): string {
  const { name, category, type } = subject.element;
  return [name, category, type, storeyOf(subject), assemblyOf(subject)?.mark].join('\n').toLowerCase();
}

/** A number fits only a whole number: "level 1" is not "level 10". */
const patternOf = (term: string): RegExp =>
  new RegExp(
    (/^\d/.test(term) ? '(?<!\\d)' : '') + term.replace(/[^\w ]/g, '\\$&') + (/\d$/.test(term) ? '(?!\\d)' : ''),
  );

/** The values that are text and hold the search. */
export function valuesFound(
  properties: HeldProperty[],
  search: string,
): { name: string; value: string; holders: SourceElement[] }[] {
  const pattern = new RegExp(patternOf(search.trim().replace(/\s+/g, ' ')), 'i');
  return properties.flatMap(({ set, name, values }) =>
    values.flatMap(([value, holders]) =>
      set && typeof value === 'string' && pattern.test(value) ? { name: textFor({ set, name }), value, holders } : [],
    ),
  );
}

/** Values count only where no name fits: a wall that reaches up to Level 2 is not on it. */
export function searched<T>(
  items: T[],
  subjectOf: (item: T) => Subject,
  search: string,
  properties: HeldProperty[] = [],
): T[] {
  const named = searchedByName(items, subjectOf, search);
  if (named.length > 0 || !search.trim()) return named;
  const holders = new Set(valuesFound(properties, search).flatMap((found) => found.holders));
  return items.filter((item) => holders.has(subjectOf(item).element));
}

/** Those that have all of the words. Words that stand together anywhere must do so: "level 1" is not "column 1" on "level 2". */
function searchedByName<T>(items: T[], subjectOf: (item: T) => Subject, search: string): T[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return items;
  const plain = (text: string): string => text.toLowerCase().replace(/\s/g, '');
  if (plain(search).startsWith(ONE_STOREY.trim()))
    return items.filter((item) => plain(ONE_STOREY + storeyOf(subjectOf(item))) === plain(search));
  const texts = items.map((item) => textOf(subjectOf(item)));
  const terms = words.slice(0, 1);
  for (const word of words.slice(1)) {
    const longer = `${terms.at(-1)} ${word}`;
    // A storey that the model lacks is no reason to look for its number elsewhere.
    const stem = longer.replace(/ \d+$/, ' ');
    const together = new RegExp(patternOf(stem).source + (stem === longer ? '' : '\\d'));
    if (texts.some((text) => together.test(text))) terms[terms.length - 1] = longer;
    else terms.push(word);
  }
  const patterns = terms.map(patternOf);
  const idOf = (item: T): string => `${subjectOf(item).element.id}`.toLowerCase();
  const areIds = terms.map((term) => items.some((item) => idOf(item) === term));
  return items.filter((item, i) => {
    // An id counts only whole, for any few letters are in some GlobalId. A dbId wins over a host's id.
    const { externalId, hostId } = subjectOf(item).element;
    const idsFor = (k: number): unknown[] =>
      areIds[k] ? [idOf(item)] : [externalId?.toLowerCase(), hostId?.toLowerCase()];
    return patterns.every((pattern, k) => pattern.test(texts[i]) || idsFor(k).includes(terms[k]));
  });
}
