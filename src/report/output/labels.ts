/** Words that the panel and the command's table put on a mass or in place of a name. */
import type { Group, GroupKey } from '../groups.ts';
import { weighedShareText } from './weight-text.ts';

/** A foil or a membrane takes less of a slab than the rest of this, and its range holds it. */
const WHOLLY_WEIGHED = 0.99;

export type MassDoubt = 'in part' | 'in doubt' | 'assumed';

/** What to say beside the mass of some elements. That it leaves something out matters most. */
export function massDoubt({ entries, totals }: Pick<Group, 'entries' | 'totals'>): MassDoubt | null {
  if (totals.mass === null) return null;
  const isLacking = entries.some(({ row }) => row.mass === null && row.status !== 'empty');
  if (isLacking || totals.clipped > 0 || (totals.weighedShare ?? 1) < WHOLLY_WEIGHED) return 'in part';
  if (totals.weightDiffers === totals.elements) return 'in doubt';
  return totals.assumedDensity > 0 ? 'assumed' : null;
}

/** Such as "in part: 40 % of the volume". */
export function massDoubtText(group: Pick<Group, 'entries' | 'totals'>): string | null {
  const [doubt, share] = [massDoubt(group), weighedShareText(group.totals.weighedShare)];
  return doubt === 'in part' && share ? `${doubt}: ${share}` : doubt;
}

/** Null for what an exporter writes where the author gave no name, such as Tekla's "Undefined". */
export function givenName(name: string | null | undefined): string | null {
  return name && !/^\s*(undefined|unnamed)?\s*$/i.test(name) ? name : null;
}

/** Null for the group of elements that have no such value. */
export function groupName({ name, part }: Group, key: GroupKey): string | null {
  if (part) return `Part of ${name}`;
  return key === 'level' ? givenName(name) : name;
}
