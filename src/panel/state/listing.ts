/** The rows of the whole-model table: what chooses them, their order, and the lines of their groups. */
import type { GroupKey } from '../../model/options.ts';
import { filterPhrases, type Filter } from '../../report/filter.ts';
import { compareNames, pathOf, type Group } from '../../report/groups.ts';
import type { Entry } from '../../report/row.ts';

export type SortKey = 'name' | 'category' | 'status' | 'volume' | 'deviation' | 'mass';

export const NO_FILTER: Required<Omit<Filter, 'id' | 'category' | 'spaces'>> = {
  search: '',
  material: [],
  statuses: [],
  verdicts: [],
  bin: null,
};

export type Query = typeof NO_FILTER & { sort: { key: SortKey; descending: boolean } | null; groupBy: GroupKey[] };

export const EVERYTHING: Query = { ...NO_FILTER, sort: null, groupBy: [] };

export const isFiltered = (query: Query): boolean => filterPhrases(query).length > 0;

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
export type TableLine = Entry | (Group & { isDetail?: boolean });

/** The same for a group from one filter to the next. Assemblies may share a name. */
export const groupKey = (group: Group): string =>
  JSON.stringify(
    pathOf(group).map(({ by, name, assembly, entries }) => [by, name, assembly && [assembly.id, entries[0].row.model]]),
  );

export function linesOf(groups: Group[], isOpen: (group: Group) => boolean): TableLine[] {
  return groups.flatMap((group) => [
    group,
    ...(group.assembly ? [{ ...group, isDetail: true }] : []),
    ...(!isOpen(group) ? [] : group.subgroups ? linesOf(group.subgroups, isOpen) : group.entries),
  ]);
}
