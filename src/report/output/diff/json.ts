/** The changes between two revisions as the JSON of docs/revisions.md. */
import { innermost } from '../../groups.ts';
import type { Change } from '../../revisions/changes.ts';
import type { Diff, Sides } from '../../revisions/diff.ts';
import type { Row } from '../../row.ts';
import type { Totals } from '../../totals.ts';
import { headingJson, type JsonGroup } from '../json.ts';

type BothTotals = Record<'before' | 'after', Totals>;

interface JsonDiff extends BothTotals {
  format: 1;
  unchanged: number;
  changes: (Pick<Change, 'change' | 'matchedBy'> & Record<'before' | 'after', Row | null>)[];
  groups?: (Pick<JsonGroup, 'name' | 'keys'> & BothTotals)[];
  warnings: string[];
}

const bothTotals = ({ sides: [before, after] }: Sides): BothTotals => ({ before: before.totals, after: after.totals });

export function diffJson(diff: Diff, warnings: string[]): JsonDiff {
  return {
    format: 1,
    ...bothTotals(diff),
    unchanged: diff.unchanged.length,
    changes: diff.changes.map(({ change, matchedBy, before, after }) => {
      return { change, matchedBy, before: before?.row ?? null, after: after?.row ?? null };
    }),
    groups: diff.groups && innermost(diff.groups).map((group) => ({ ...headingJson(group), ...bothTotals(group) })),
    warnings,
  };
}
