/** The rows of the whole-model table: filtered, sorted and grouped. */
import { assemblyOf } from '../../report/assemblies.ts';
import { compareNames, type Group, type GroupKey } from '../../report/groups.ts';
import type { Entry, Row } from '../../report/row.ts';

export type SortKey = 'name' | 'category' | 'status' | 'volume' | 'deviation' | 'mass';

/** A row that has no host volume to be judged by. */
export const NO_VERDICT = 'none';

export interface Query {
  search: string;
  /** Empty lists let everything through. */
  statuses: string[];
  verdicts: string[];
  bin: number | null;
  sort: { key: SortKey; descending: boolean } | null;
  groupBy: GroupKey | null;
}

export const EVERYTHING: Query = { search: '', statuses: [], verdicts: [], bin: null, sort: null, groupBy: null };

/** Percent. The bins of the histogram lie between these, and beyond the outer ones. */
export const BIN_EDGES = [-10, -3, -1, -0.1, 0.1, 1, 3, 10];

export function binOf({ deviation }: Row): number | null {
  if (deviation === null) return null;
  const bin = BIN_EDGES.findIndex((edge) => 100 * deviation < edge);
  return bin < 0 ? BIN_EDGES.length : bin;
}

export function filterEntries(entries: Entry[], { search, statuses, verdicts, bin }: Query): Entry[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length + statuses.length + verdicts.length === 0 && bin === null) return entries;
  return entries.filter(({ row, finding }) => {
    if (statuses.length > 0 && !statuses.includes(row.status)) return false;
    if (verdicts.length > 0 && !verdicts.includes(row.verdict ?? NO_VERDICT)) return false;
    if (bin !== null && binOf(row) !== bin) return false;
    if (words.length === 0) return true;
    const mark = assemblyOf(finding)?.mark;
    const text = [row.name, row.category, row.level, row.material, row.id, row.externalId, mark]
      .join('\n')
      .toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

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

/** An assembly has a second line, with its size and centre of gravity. */
export type Line = Entry | (Group & { isDetail?: boolean });

export const isGroup = (line: Line): line is Exclude<Line, Entry> => 'totals' in line;
