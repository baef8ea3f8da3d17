/** Says of any set of rows whether its volume and mass are partial or doubtful, and why. Every label and warning asks here. */
import {
  describeNote,
  hasNote,
  SEVERITIES,
  type Figure,
  type Meaning,
  type Note,
  type Severity,
} from '../common/notes.ts';
import { plural } from '../common/text.ts';
import { FAR_OFF, isHostFarOff } from '../comparing/verdict.ts';
import { sumOf } from '../geometry/maths/lists.ts';
import { differingMassOf, wholeUnitsIn } from './assemblies.ts';
import type { Entry, Row } from './row.ts';

export type Label = 'in part' | 'in doubt' | 'assumed';

const LABELS: Partial<Record<Severity, Label>> = { assumed: 'assumed', doubt: 'in doubt', partial: 'in part' };

/** A foil or a membrane takes less of a slab than this, and its range holds it. */
const NEGLIGIBLE = 0.01;

/** It has triangles, and so some mass, which is not known. */
export const isUnweighed = ({ mass, status }: Row): boolean => mass === null && status !== 'empty';

/** Whether it may weigh more than its range says, and have its centre of gravity anywhere. */
export const isOpenEnded = (row: Row): boolean =>
  isUnweighed(row) || row.notes.some((note) => describeNote(note).severity === 'partial');

type Condition = Meaning & { holds(entry: Entry): boolean };

const when = (holds: Condition['holds'], figure: Figure, severity: Severity, phrase?: string): Condition => {
  return { holds, figure, severity, phrase };
};

/** What a row's figures say of themselves, beside its notes. */
const CONDITIONS = {
  'no-volume': when(({ row }) => row.volume === null, 'volume', 'warning', 'without a volume, left out'),
  'no-mass': when(
    ({ row }) => row.volume !== null && row.mass === null,
    'mass',
    'warning',
    'without a mass, not weighed',
  ),
  unweighed: when(
    ({ row, weight }) => isUnweighed(row) || (weight?.unweighedVolume ?? 0) > NEGLIGIBLE * row.volume!,
    'mass',
    'partial',
  ),
  estimated: when(({ row }) => row.status === 'estimated', 'volume', 'warning', 'with an estimated volume'),
  assumed: when(({ row }) => row.densitySource === 'assumed', 'mass', 'assumed', 'with an assumed density'),
  'far-off': when(
    ({ row }) => isHostFarOff(row),
    'host',
    'warning',
    `off the host by a factor of ${FAR_OFF} or more, not in the comparison`,
  ),
};
const ALL_CONDITIONS = Object.entries(CONDITIONS);

export type CaveatCode = Note | keyof typeof CONDITIONS;

/** Something that is true of some of the rows. */
export interface Caveat extends Meaning {
  code: CaveatCode;
  /** One for each element, however many of its layers or pieces there are. */
  entries: Entry[];
  /** Such as "2 elements without a mass, not weighed". */
  text: string;
}

export interface Trust {
  /** What to say beside each figure. Nothing that is sound takes it off. */
  volume: Label | null;
  mass: Label | null;
  /** The gravest first. */
  caveats: Caveat[];
  /** kg that whole units state beyond the most that their members can weigh. A range must cover that too. */
  statedExcess: number;
}

const known = new WeakMap<Entry[], Trust>();

export function trustOf(entries: Entry[]): Trust {
  if (known.has(entries)) return known.get(entries)!;
  const found = new Map<string, Omit<Caveat, 'text'> & { told: Set<Entry['finding']> }>();
  const add = (code: string, meaning: Meaning, entry: Entry): void => {
    if (!found.has(code)) found.set(code, { ...meaning, code: code as CaveatCode, entries: [], told: new Set() });
    const { told, entries: own } = found.get(code)!;
    if (!told.has(entry.finding)) own.push(entry);
    told.add(entry.finding);
  };
  for (const entry of entries) {
    for (const [code, condition] of ALL_CONDITIONS) if (condition.holds(entry)) add(code, condition, entry);
    // What has no mass is not weighed as one material either.
    for (const note of entry.row.notes)
      if (entry.weight || note !== 'several-materials') add(note, describeNote(note), entry);
  }

  let statedExcess = 0;
  const covered = new Set<Entry>();
  for (const [unit, members] of wholeUnitsIn(entries)) {
    if (covered.has(members[0]) || members.some(({ row }) => isOpenEnded(row))) continue;
    const stated = differingMassOf(
      unit,
      sumOf(members, ({ row }) => row.mass ?? 0),
    );
    const excess = (stated ?? 0) - sumOf(members, ({ row }) => row.massRange?.[1] ?? 0);
    if (excess <= 0) continue;
    statedExcess += excess;
    for (const member of members)
      if (!hasNote(member.row, 'heavier-unit')) add('heavier-unit', describeNote('heavier-unit'), member);
    for (const member of members) covered.add(member);
  }

  const all = [...found.values()].sort((a, b) => SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity));
  const labelOf = (...figures: Figure[]): Label | null =>
    LABELS[all.find(({ figure }) => figures.includes(figure))?.severity ?? 'info'] ?? null;
  const trust = {
    volume: labelOf('volume'),
    mass: entries.some(({ weight }) => weight) ? labelOf('volume', 'mass') : null,
    caveats: all.flatMap((each) =>
      each.phrase ? { ...each, text: `${plural(each.entries.length, 'element')} ${each.phrase}` } : [],
    ),
    statedExcess,
  };
  if (entries.length > 1) known.set(entries, trust);
  return trust;
}

export const massLabel = (some: { entries: Entry[] }): Label | null => trustOf(some.entries).mass;
