/** The rows of the whole-model table: what chooses them, their order, and the lines of their groups. */
import type { Dimension } from '../../comparing/dimensions/drawn.ts';
import { filterPhrases, type Filter } from '../../report/filter.ts';
import { pathOf, type Group } from '../../report/groups.ts';
import { keyName } from '../../report/properties/chosen-fields.ts';
import { compareValues, valueOf, type Field } from '../../report/properties/field.ts';
import type { Entry } from '../../report/row.ts';

export type SortKey =
  | 'name'
  | 'type'
  | 'category'
  | 'level'
  | 'material'
  | 'status'
  | 'volume'
  | 'countedVolume'
  | 'deviation'
  | 'mass'
  | Dimension;

export const NO_FILTER: Required<Omit<Filter, 'id' | 'category' | 'spaces' | 'conditions' | 'properties'>> = {
  where: [],
  search: '',
  material: [],
  statuses: [],
  verdicts: [],
  bin: null,
};

export type Query = typeof NO_FILTER & {
  /** By one of our columns, or by the chosen one in that place. */
  sort: { key: SortKey | number; descending: boolean } | null;
  column: string[];
  groupBy: string[];
};

export const EVERYTHING: Query = { ...NO_FILTER, sort: null, column: [], groupBy: [] };

export const isFiltered = (query: Query): boolean => filterPhrases(query).length > 0;

/** What is unknown comes last, whichever way. */
export function sortEntries(entries: Entry[], sort: Query['sort'], columns: Field[]): Entry[] {
  if (!sort) return entries;
  const { key, descending } = sort;
  return entries
    .map((entry) => ({
      entry,
      value: typeof key === 'number' ? valueOf(columns[key], entry) : (entry.row[key] ?? null),
    }))
    .sort(({ value: a }, { value: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return a === b ? 0 : (descending ? -1 : 1) * compareValues(a, b);
    })
    .map(({ entry }) => entry);
}

/** A row of the table. An assembly has a second one, with its size and centre of gravity. */
export type TableLine = Entry | (Group & { isDetail?: boolean });

/** The same for a group from one filter to the next. Assemblies may share a name. */
export const groupKey = (group: Group): string =>
  JSON.stringify(
    pathOf(group).map(({ by, name, assembly, entries }) => [
      keyName(by),
      name,
      assembly && [assembly.id, entries[0].row.model],
    ]),
  );

export function linesOf(groups: Group[], isOpen: (group: Group) => boolean): TableLine[] {
  return groups.flatMap((group) => [
    group,
    ...(group.assembly ? [{ ...group, isDetail: true }] : []),
    ...(!isOpen(group) ? [] : group.subgroups ? linesOf(group.subgroups, isOpen) : group.entries),
  ]);
}
