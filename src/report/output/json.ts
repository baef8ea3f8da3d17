/** The report as the JSON of docs/report.md. */
import { innermost, pathOf, type Group } from '../groups.ts';
import type { Report } from '../report.ts';
import { groupName } from './labels.ts';

export function reportJson({ datum, axes, entries, groups, totals, materials }: Report, warnings: string[]): object {
  return {
    format: 1,
    datum,
    size: axes?.size,
    materials: materials?.names,
    elements: entries.map(({ row }) => row),
    groups: groups && innermost(groups).map(groupJson),
    totals,
    warnings,
  };
}

function groupJson(group: Group): object {
  const { assembly, part, totals } = group;
  const keys = pathOf(group).map(({ name }) => name);
  return {
    name: keys.length > 1 ? pathOf(group).map(groupName).join(' / ') : keys[0],
    keys,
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
