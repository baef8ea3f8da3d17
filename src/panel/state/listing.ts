/** The rows of the whole-model table: filtered, sorted and grouped. */
import { givenName } from '../../model/source.ts';
import { assemblyOf } from '../../report/assemblies.ts';
import type { Finding } from '../../comparing/survey.ts';
import { compareNames, pathOf, type Group, type GroupKey } from '../../report/groups.ts';
import type { Entry, Row } from '../../report/row.ts';

export type SortKey = 'name' | 'category' | 'status' | 'volume' | 'deviation' | 'mass';

/** A row that has no host volume to be judged by. */
export const NO_VERDICT = 'none';

export interface Query {
  search: string;
  material: string;
  /** Empty lists let everything through. */
  statuses: string[];
  verdicts: string[];
  bin: number | null;
  sort: { key: SortKey; descending: boolean } | null;
  groupBy: GroupKey[];
}

export const EVERYTHING: Query = {
  search: '',
  material: '',
  statuses: [],
  verdicts: [],
  bin: null,
  sort: null,
  groupBy: [],
};

/** Percent. The bins of the histogram lie between these, and beyond the outer ones. */
export const BIN_EDGES = [-10, -3, -1, -0.1, 0.1, 1, 3, 10];

export function binOf({ deviation }: Row): number | null {
  if (deviation === null) return null;
  const bin = BIN_EDGES.findIndex((edge) => 100 * deviation < edge);
  return bin < 0 ? BIN_EDGES.length : bin;
}

export function binLabel(bin: number): string {
  if (bin === 0) return `below ${BIN_EDGES[0]} %`;
  return bin === BIN_EDGES.length ? `above ${BIN_EDGES[bin - 1]} %` : `${BIN_EDGES[bin - 1]} to ${BIN_EDGES[bin]} %`;
}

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

/** Those that have all of the words. Words that stand together anywhere must do so: "level 1" is not "column 1" on "level 2". */
export function searched<T>(items: T[], subjectOf: (item: T) => Subject, search: string): T[] {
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
  return items.filter((item, i) => {
    // An id counts only whole, for any few letters are in some GlobalId.
    const { id, externalId } = subjectOf(item).element;
    const isId = (term: string): boolean => term === `${id}`.toLowerCase() || term === externalId?.toLowerCase();
    return patterns.every((pattern, k) => pattern.test(texts[i]) || isId(terms[k]));
  });
}

export function filterEntries(entries: Entry[], { statuses, verdicts, bin }: Query): Entry[] {
  return entries.filter(({ row }) => {
    if (statuses.length > 0 && !statuses.includes(row.status)) return false;
    if (verdicts.length > 0 && !verdicts.includes(row.verdict ?? NO_VERDICT)) return false;
    return bin === null || binOf(row) === bin;
  });
}

/** Phrases for the filters that are on, but for the material, which a report knows of itself. */
export function filtersOf({ search, statuses, verdicts, bin }: Query): string[] {
  return [
    search.trim() && `what the search "${search.trim()}" finds`,
    statuses.length > 0 && `the status ${statuses.join(' or ')}`,
    verdicts.length > 0 && `the verdict ${verdicts.join(' or ')}`,
    bin !== null && `deviations of ${binLabel(bin)}`,
  ].filter((phrase): phrase is string => !!phrase);
}

export const isFiltered = (query: Query): boolean => query.material.trim() !== '' || filtersOf(query).length > 0;

/** What is unknown comes last, whichever way. */
export function sortEntries(entries: Entry[], sort: Query['sort']): Entry[] {
  if (!sort) return entries;
  const { key, descending } = sort;
  return entries.toSorted(({ row: { [key]: a } }, { row: { [key]: b } }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = a === b ? 0 : typeof a === 'number' ? a - Number(b) : compareNames(a, String(b));
    return descending ? -order : order;
  });
}

/** A row of the table. An assembly has a second one, with its size and centre of gravity. */
export type Line = Entry | (Group & { isDetail?: boolean });

export const isGroup = (line: Line): line is Exclude<Line, Entry> => 'totals' in line;

/** The same for a group from one filter to the next. Assemblies may share a name. */
export const groupKey = (group: Group): string =>
  JSON.stringify(
    pathOf(group).map(({ by, name, assembly, entries }) => [by, name, assembly && [assembly.id, entries[0].row.model]]),
  );

export function linesOf(groups: Group[], isOpen: (group: Group) => boolean): Line[] {
  return groups.flatMap((group) => [
    group,
    ...(group.assembly ? [{ ...group, isDetail: true }] : []),
    ...(!isOpen(group) ? [] : group.subgroups ? linesOf(group.subgroups, isOpen) : group.entries),
  ]);
}
