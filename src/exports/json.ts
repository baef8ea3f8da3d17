/** A report as the JSON of docs/report.md, and a comparison of revisions as that of docs/revisions.md. */
import { boxSize } from '../geometry/maths/vector.ts';
import type { Box, Vec3 } from '../geometry/types.ts';
import type { Datum } from '../model/options.ts';
import type { PropertyValue } from '../model/properties.ts';
import type { ElementId } from '../model/source.ts';
import { innermost, pathOf, type Group, type Heading } from '../report/groups.ts';
import { fullGroupName } from '../report/labels.ts';
import { valueOf, type Field } from '../report/properties/field.ts';
import type { Report } from '../report/report.ts';
import type { Entry, Row } from '../report/row.ts';
import type { Totals } from '../report/sum.ts';
import type { Change } from '../revisions/changes.ts';
import type { Diff, Sides } from '../revisions/diff.ts';

/** In SI. docs/report.md describes each field. */
export interface JsonReport {
  format: 1;
  datum: Datum;
  /** With the datum `local`. */
  size?: Vec3;
  /** With a filter by material, those that it has found. */
  materials?: string[];
  /** Where it is of only some of what a viewer holds. */
  scope?: 'shown' | 'selection';
  /** Where it is of a part: the box, and the heights that it is cut at. */
  box?: Box;
  cutAt?: number[];
  elements: Row[];
  groups?: JsonGroup[];
  totals: Totals;
  /** These two where overlaps count once. */
  priority?: string[];
  overlaps?: { elements: Pick<Row, 'model' | 'id'>[]; volume: number; duplicate: boolean }[];
  warnings: string[];
}

export interface JsonGroup extends Totals {
  name: string | null;
  keys: (PropertyValue | null)[];
  /** The rest is of an assembly only. */
  id?: ElementId;
  mark?: string | null;
  size?: Vec3 | null;
  hostMass?: number | null;
  membersLeftOut?: number;
}

export function reportJson(
  { datum, axes, entries, groups, totals, materials, columns, boundary, scope, net }: Report,
  warnings: string[],
): JsonReport {
  return {
    format: 1,
    datum,
    size: axes?.size,
    materials: materials?.names,
    scope,
    box: boundary?.box,
    cutAt: boundary?.floors.length ? boundary.floors.map(({ level }) => level) : undefined,
    elements: entries.map((entry) => rowJson(entry, columns)),
    groups: groups && innermost(groups).map(groupJson),
    totals,
    priority: net?.priority,
    overlaps: net?.overlaps.map(({ findings, ...rest }) => ({
      elements: findings.map(({ survey, element }) => ({ model: survey.model.name, id: element.id })),
      ...rest,
    })),
    warnings,
  };
}

/** Through text, so that it is what the command prints, with no field undefined and no array in two places. */
export const plainJson = <T>(json: T): T => JSON.parse(JSON.stringify(json));

function rowJson(entry: Entry, columns: Field[]): Row {
  if (columns.length === 0) return entry.row;
  return { ...entry.row, properties: Object.fromEntries(columns.map((field) => [field.text, valueOf(field, entry)])) };
}

function headingJson(group: Heading): Pick<JsonGroup, 'name' | 'keys'> {
  const keys = pathOf(group).map(({ name, value }) => value ?? name);
  return { name: keys.length > 1 ? fullGroupName(group) : group.name, keys };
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

type JsonPlace = Pick<Change['places'][number], 'kind' | 'at'> & { size: Vec3 };

type BothTotals = Record<'before' | 'after', Totals>;

/** In SI. docs/revisions.md describes each field. */
export interface JsonDiff extends BothTotals {
  format: 1;
  unchanged: number;
  changes: (Pick<Change, 'change' | 'matchedBy'> & Record<'before' | 'after', Row | null> & { places: JsonPlace[] })[];
  groups?: (Pick<JsonGroup, 'name' | 'keys'> & BothTotals)[];
  warnings: string[];
}

const bothTotals = ({ sides: [before, after] }: Sides): BothTotals => ({ before: before.totals, after: after.totals });

export function diffJson(diff: Diff, warnings: string[]): JsonDiff {
  const { columns } = diff.sides[1];
  return {
    format: 1,
    ...bothTotals(diff),
    unchanged: diff.unchanged.length,
    changes: diff.changes.map(({ change, matchedBy, before, after, places }) => ({
      change,
      matchedBy,
      before: before && rowJson(before, columns),
      after: after && rowJson(after, columns),
      places: places.map(({ kind, at, box }) => ({ kind, at, size: boxSize(box) })),
    })),
    groups: diff.groups && innermost(diff.groups).map((group) => ({ ...headingJson(group), ...bothTotals(group) })),
    warnings,
  };
}
