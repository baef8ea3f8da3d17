/** Sorts rows into groups and those into smaller ones, each with its totals. */
import { hasNote } from '../common/notes.ts';
import { groupBy } from '../geometry/maths/lists.ts';
import { IDENTITY, invert, multiply, transformBox } from '../geometry/maths/matrix.ts';
import type { Datum } from '../model/options.ts';
import type { PropertyValue } from '../model/properties.ts';
import { givenName, upIndexOf, type SourceGroup } from '../model/source.ts';
import { assemblyOf, byAssembly, markOf } from './assemblies.ts';
import type { Boundary } from './cut/boundary.ts';
import { loadAxesOf, relocate, type Placement } from './datum.ts';
import { splitIntoLayers } from './pieces.ts';
import type { GroupKey } from './properties/chosen-fields.ts';
import { compareValues, textOf, valueOf } from './properties/field.ts';
import type { Entry } from './row.ts';
import type { Part, Sum, Totals } from './sum.ts';
import { totalsOf } from './totals.ts';

/** A group's name, and its place among the others. */
export interface Heading {
  by: GroupKey;
  /** Null for the rows that have no such value. */
  name: string | null;
  /** Where it is by a field, the value that the name spells. */
  value?: PropertyValue | null;
  /** The group that it is in, by the key before. */
  outer?: this;
  /** By the next key. */
  subgroups?: this[];
}

export interface Group extends Heading, Sum {}

/** The datum that entries are in, the way there from each model, and the way into the coordinates that the models share. */
export interface Framing {
  datum: Datum;
  placement: Placement;
  together: Placement;
  /** Where they are cut. */
  boundary?: Boundary;
  /** Where they are only some of what a viewer holds. */
  scope?: 'shown' | 'selection';
}

const AS_MODELLED: Framing = { datum: 'model', placement: () => IDENTITY, together: () => IDENTITY };

/** The groups of the last key, in which each entry stands once. */
export const innermost = <T extends Heading>(groups: T[]): T[] =>
  groups.flatMap((group) => (group.subgroups ? innermost(group.subgroups) : group));

/** In the order of the groups, and split into layers if those are among the keys. */
export const listedEntries = ({ groups, entries }: { groups?: Group[]; entries: Entry[] }): Entry[] =>
  groups ? innermost(groups).flatMap((group) => group.entries) : entries;

/** Every group, each before those within it. */
export const allGroups = <T extends Heading>(groups: T[]): T[] =>
  groups.flatMap((group) => [group, ...allGroups(group.subgroups ?? [])]);

/** From the outermost group that holds it to itself. */
export const pathOf = <T extends Heading>(group: T): T[] => [...(group.outer ? pathOf(group.outer) : []), group];

/** The name of the group that an entry is in. For `layer`, it must have been split into its layers. */
export function groupNameOf(entry: Entry, by: GroupKey): string | null {
  const { row, finding } = entry;
  if (typeof by !== 'string') return textOf(by, entry);
  if (by !== 'assembly') return row[by === 'layer' ? 'material' : by];
  const assembly = assemblyOf(finding);
  return assembly && markOf(assembly);
}

/** The heading of a group, with one of its entries. */
export const headingOf = (by: GroupKey, name: string | null, entry: Entry): Pick<Heading, 'by' | 'name' | 'value'> =>
  typeof by === 'string' ? { by, name } : { by, name, value: valueOf(by, entry) };

/** Storeys go by height, numbers by size and all else by name. `split` makes the groups of one key, of all that there is or within a group. */
export function nestedGroups<T extends Heading>(
  keys: GroupKey[],
  storeys: string[],
  split: (by: GroupKey, outer?: T) => T[],
): T[] {
  const isNameless = ({ by, name }: T): boolean => (by === 'level' ? givenName(name) : name) === null;
  const compare = (a: T, b: T): number =>
    Number(isNameless(a)) - Number(isNameless(b)) ||
    (a.by === 'level'
      ? storeys.indexOf(a.name!) - storeys.indexOf(b.name!)
      : compareValues(a.value ?? a.name ?? '', b.value ?? b.name ?? ''));
  const nested = (depth: number, outer?: T): T[] =>
    split(keys[depth], outer)
      .sort(compare)
      .map((group) => {
        group.outer = outer;
        if (depth + 1 < keys.length) group.subgroups = nested(depth + 1, group);
        return group;
      });
  return nested(0);
}

/** Each with its entries in the order given. `all` is what a filter has chosen from. */
export function groupEntries(entries: Entry[], keys: GroupKey[], framing = AS_MODELLED, all = entries): Group[] {
  const bands = framing.boundary?.bands ?? [];
  const storeys = keys.includes('level') && bands.length === 0 ? storeysUpwards(all, framing.together) : bands;
  const partOf = partFinder(keys.includes('assembly') ? all : []);
  return nestedGroups<Group>(keys, storeys, (by, outer) => {
    const members = outer?.entries ?? entries;
    if (by === 'assembly') {
      return [...byAssembly(members)].map(([assembly, some]) =>
        assembly
          ? { ...assemblyGroup(assembly, some, framing), part: partOf(assembly, some) }
          : groupOf(by, null, some, framing),
      );
    }
    return [...byGroupName(members, by)].map(([name, some]) => groupOf(by, name, some, framing));
  });
}

export const byGroupName = (entries: Entry[], by: GroupKey): Map<string | null, Entry[]> =>
  groupBy(by === 'layer' ? entries.flatMap(splitIntoLayers) : entries, (entry) => groupNameOf(entry, by));

/** In model coordinates each entry keeps its own model's, so they are brought together first. */
export function totalsIn(entries: Entry[], { datum, together }: Framing): Totals {
  return totalsOf(datum === 'model' ? entries.map((entry) => relocate(entry, together)) : entries);
}

function groupOf(by: GroupKey, name: string | null, entries: Entry[], framing: Framing): Group {
  return { ...headingOf(by, name, entries[0]), entries, totals: totalsIn(entries, framing) };
}

/** With the local datum, each is measured from its own corner. */
function assemblyGroup(assembly: SourceGroup, members: Entry[], framing: Framing): Group {
  const { datum, placement, together } = framing;
  const { toLocal, size, up } = loadAxesOf(members, together);
  const toOwn: Placement = (survey) => multiply(multiply(toLocal, together(survey)), invert(placement(survey)));
  const entries = datum === 'local' ? members.map((entry) => relocate(entry, toOwn)) : members;
  return { ...groupOf('assembly', markOf(assembly), entries, framing), assembly: { ...assembly, size, up } };
}

/** From the lowest up, by the elevations that the models state, and else by the height on which their elements stand. */
export function storeysUpwards(entries: Entry[], together: Placement): string[] {
  const storeys = [...groupBy(entries, ({ row }) => row.level)].flatMap(([name, members]) => {
    if (name === null) return [];
    const { elevations } = members[0].finding.survey.model;
    return { name, stated: elevations.find(([level]) => level === name)?.[1], floor: floorOf(members, together) };
  });
  const areAllStated = storeys.every(({ stated }) => stated !== undefined);
  return storeys
    .sort((a, b) => (areAllStated && a.stated! - b.stated!) || a.floor - b.floor || 0)
    .map(({ name }) => name);
}

/** The lower quartile of their undersides: piles and hangers reach below a storey, and most of its fittings are above its floor. */
function floorOf(members: Entry[], together: Placement): number {
  const undersides = Float64Array.from(
    members.flatMap(({ finding: { examination, survey } }) =>
      examination.bounds ? transformBox(together(survey), examination.bounds)[upIndexOf(survey.model)] : [],
    ),
  ).sort();
  return undersides[Math.floor(undersides.length / 4)] ?? Infinity;
}

/** Returns what tells whether some members of an assembly are only a part of it. `all` holds the whole assemblies. */
export function partFinder(all: Entry[]): (assembly: SourceGroup, members: Entry[]) => Part | undefined {
  const wholes = byAssembly(all);
  return (assembly, members) => {
    const whole = wholes.get(assembly) ?? [];
    const membersLeftOut = Math.max(0, whole.length - new Set(members.map(({ finding }) => finding)).size);
    if (membersLeftOut === 0 && !members.some(({ isPart }) => isPart)) return undefined;
    const isCut = members.some(({ row }) => hasNote(row, 'piece'));
    return { assembly, membersLeftOut, isCut, whole: { entries: whole, totals: totalsOf(whole) } };
  };
}

/** The assemblies of which `entries` are only a part. */
export function partsAmong(entries: Entry[], all: Entry[]): Part[] {
  const partOf = partFinder(all);
  return [...byAssembly(entries)].flatMap(([assembly, members]) => (assembly && partOf(assembly, members)) ?? []);
}

export const isShippingList = ({ groupBy }: { groupBy: GroupKey[] }): boolean =>
  groupBy.length === 1 && groupBy[0] === 'assembly';
