/** Sorts rows into groups, each with its totals. */
import { groupBy } from '../geometry/maths/lists.ts';
import { IDENTITY, invert, multiply } from '../geometry/maths/matrix.ts';
import type { SourceGroup } from '../model/source.ts';
import { byAssembly, markOf, partsAmong, type Part } from './assemblies.ts';
import { relocate, type Datum, type Placement } from './datum.ts';
import { loadAxesOf, type LoadAxes } from './load-axes.ts';
import { splitIntoLayers, type Entry } from './row.ts';
import { totalsOf, type Totals } from './totals.ts';

export const GROUP_KEYS = ['category', 'level', 'material', 'model', 'layer', 'assembly'] as const;
export type GroupKey = (typeof GROUP_KEYS)[number];

export interface Group {
  /** Null for the rows that have no such value. */
  name: string | null;
  /** Tells groups apart, since assemblies may share a name. */
  key: unknown;
  entries: Entry[];
  totals: Totals;
  assembly?: SourceGroup & Pick<LoadAxes, 'size' | 'up'>;
  /** Where a filter has left out some of the assembly. */
  part?: Part;
}

/** The datum that entries are in, the way there from each model, and the way into the coordinates that the models share. */
export interface Framing {
  datum: Datum;
  placement: Placement;
  together: Placement;
}

let collator: Intl.Collator | undefined;

/** As people sort names: "Level 2" before "level 10". The locale's data is loaded at the first call. */
export const compareNames = (a: string, b: string): number =>
  (collator ??= new Intl.Collator('en', { numeric: true, sensitivity: 'base' })).compare(a, b);

/** In the order of their names, each with its entries in the order given. Only assemblies need the `framing`, and `all` that a filter has chosen from. */
export function groupEntries(entries: Entry[], key: GroupKey, framing = AS_MODELLED, all = entries): Group[] {
  const byField = (members: Entry[], field: 'category' | 'level' | 'material' | 'model'): Group[] =>
    [...groupBy(members, ({ row }) => row[field])].map(([name, some]) => groupOf(name, some, framing));
  const groups =
    key === 'assembly'
      ? assemblyGroups(entries, framing, all)
      : key === 'layer'
        ? byField(entries.flatMap(splitIntoLayers), 'material')
        : byField(entries, key);
  return groups.sort(
    ({ name: a }, { name: b }) => Number(a === null) - Number(b === null) || compareNames(a ?? '', b ?? ''),
  );
}

const AS_MODELLED: Framing = { datum: 'model', placement: () => IDENTITY, together: () => IDENTITY };

/** In model coordinates each entry keeps its own model's, so they are brought together first. */
export function totalsIn(entries: Entry[], { datum, together }: Framing): Totals {
  return totalsOf(datum === 'model' ? entries.map((entry) => relocate(entry, together)) : entries);
}

const groupOf = (name: string | null, entries: Entry[], framing: Framing): Group => ({
  name,
  key: name,
  entries,
  totals: totalsIn(entries, framing),
});

function assemblyGroups(entries: Entry[], framing: Framing, all: Entry[]): Group[] {
  const parts = new Map(partsAmong(entries, all).map((part) => [part.assembly, part]));
  return [...byAssembly(entries)].map(([assembly, members]) =>
    assembly
      ? { ...assemblyGroup(assembly, members, framing), part: parts.get(assembly) }
      : groupOf(null, members, framing),
  );
}

/** With the local datum, each is measured from its own corner. */
function assemblyGroup(assembly: SourceGroup, members: Entry[], framing: Framing): Group {
  const { datum, placement, together } = framing;
  const { toLocal, size, up } = loadAxesOf(
    members.map(({ finding }) => finding),
    together,
  );
  const toOwn: Placement = (survey) => multiply(multiply(toLocal, together(survey)), invert(placement(survey)));
  const entries = datum === 'local' ? members.map((entry) => relocate(entry, toOwn)) : members;
  return { ...groupOf(markOf(assembly), entries, framing), key: assembly, assembly: { ...assembly, size, up } };
}
