/** The report as the JSON of docs/report.md. */
import type { Vec3 } from '../../geometry/types.ts';
import type { ElementId } from '../../model/source.ts';
import type { Datum } from '../datum.ts';
import { innermost, pathOf, type Group, type Heading } from '../groups.ts';
import type { Report } from '../report.ts';
import type { Row } from '../row.ts';
import type { Totals } from '../totals.ts';
import { fullGroupName } from './labels.ts';

/** In SI. docs/report.md describes each field. */
export interface JsonReport {
  format: 1;
  datum: Datum;
  /** With the datum `local`. */
  size?: Vec3;
  /** With a filter by material, those that it has found. */
  materials?: string[];
  elements: Row[];
  groups?: JsonGroup[];
  totals: Totals;
  warnings: string[];
}

export interface JsonGroup extends Totals {
  name: string | null;
  keys: (string | null)[];
  /** The rest is of an assembly only. */
  id?: ElementId;
  mark?: string | null;
  size?: Vec3 | null;
  hostMass?: number | null;
  membersLeftOut?: number;
}

export function reportJson(
  { datum, axes, entries, groups, totals, materials }: Report,
  warnings: string[],
): JsonReport {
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

export function headingJson(group: Heading): Pick<JsonGroup, 'name' | 'keys'> {
  const keys = pathOf(group).map(({ name }) => name);
  return { name: keys.length > 1 ? fullGroupName(group) : keys[0], keys };
}

function groupJson(group: Group): JsonGroup {
  const { assembly, part, totals } = group;
  return {
    ...headingJson(group),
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
