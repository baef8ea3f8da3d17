/** Words that the panel and the command's table put on a mass or in place of a name. */
import type { Group, GroupKey } from '../groups.ts';

/** What to say beside the mass of some elements. That it leaves something out matters more than that it is assumed. */
export function massDoubt({ entries, totals }: Pick<Group, 'entries' | 'totals'>): 'in part' | 'assumed' | null {
  if (totals.mass === null) return null;
  if (totals.unweighedLayers > 0 || entries.some(({ row }) => row.mass === null && row.status !== 'empty'))
    return 'in part';
  return totals.assumedDensity > 0 ? 'assumed' : null;
}

/** Null for what an exporter writes where the author gave no name, such as Tekla's "Undefined". */
export function givenName(name: string | null | undefined): string | null {
  return name && !/^\s*(undefined|unnamed)?\s*$/i.test(name) ? name : null;
}

/** Null for the group of elements that have no such value. */
export function groupName({ name }: Group, key: GroupKey): string | null {
  return key === 'level' ? givenName(name) : name;
}
