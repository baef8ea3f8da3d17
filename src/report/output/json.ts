/** The report as the JSON of docs/report.md. */
import type { Group } from '../groups.ts';
import type { Report } from '../report.ts';

export function reportJson({ datum, axes, entries, groups, totals }: Report, warnings: string[]): object {
  return {
    format: 1,
    datum,
    size: axes?.size,
    elements: entries.map(({ row }) => row),
    groups: groups?.map(groupJson),
    totals,
    warnings,
  };
}

function groupJson({ name, assembly, part, totals }: Group): object {
  return {
    name,
    ...(assembly && {
      id: assembly.id,
      mark: assembly.mark ?? null,
      size: assembly.size,
      hostMass: assembly.hostMass ?? null,
      membersLeftOut: part?.membersLeftOut ?? 0,
    }),
    ...totals,
  };
}
