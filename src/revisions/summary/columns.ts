/** The lines of a list of changes, which every output shares, and their columns in the CSV and the workbook. */
import { plural } from '../../common/text.ts';
import { mapSliced } from '../../common/time-slices.ts';
import { figureColumn, textColumn, type Column, type Value } from '../../display/columns.ts';
import { readableUnit, smallerUnit } from '../../display/format.ts';
import { sumOf } from '../../geometry/maths/lists.ts';
import { length, subtract } from '../../geometry/maths/vector.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { columnsFor, type FieldKey, type Line } from '../../report/fields.ts';
import { fieldsShown } from '../../report/properties/chosen-fields.ts';
import { addedColumns } from '../../report/properties/field-columns.ts';
import { altersAmount, AMOUNTS, gainOf, totalGainOf, type Amount, type Balance } from '../amounts.ts';
import type { Change } from '../changes.ts';
import { latestOf, type Diff, type Sides } from '../diff.ts';
import { doubtOfChange, doubtOfSides, STILL, totalsOfSides } from './figures.ts';
import { changePhrases } from './sentences.ts';

/** A change, a total or a remainder, in SI. */
export interface ChangeLine {
  change: string;
  name?: string;
  matchedBy?: string | null;
  what?: string[];
  before?: Line | null;
  after?: Line | null;
  gains?: Record<Amount, number | null>;
  massDoubt?: string | null;
  /** Metres that the centroid of an element has moved. */
  moved?: number | null;
}

export function changeLine(change: Change, units: DisplayUnit, unitFor = readableUnit): ChangeLine {
  return {
    ...change,
    name: latestOf(change).row.name,
    what: changePhrases(change, units, unitFor),
    gains: { volume: gainOf(change, 'volume'), mass: gainOf(change, 'mass') },
    massDoubt: doubtOfChange(change),
    moved: change.move && length(change.move.by),
  };
}

export function totalLine(change: string, sides: Sides): ChangeLine {
  const totals = totalsOfSides(sides);
  const [before, after] = totals;
  const [was, is] = totals.map(({ centerOfGravity }) => centerOfGravity);
  const moved = was && is && length(subtract(is, was));
  return {
    change,
    what:
      before.withoutVolume + after.withoutVolume > 0
        ? [`${before.withoutVolume} → ${after.withoutVolume} without a volume`]
        : [],
    before: sides.sides[0],
    after: sides.sides[1],
    gains: { volume: totalGainOf(totals, 'volume'), mass: totalGainOf(totals, 'mass') },
    massDoubt: doubtOfSides(sides),
    moved: moved !== null && moved < STILL ? 0 : moved,
  };
}

/** Rows of what the total holds besides the changes, where there is any. */
function remainderLines({ balances: { volume, mass } }: Diff): ChangeLine[] {
  const line = (name: string, gainOf: (balance: Balance) => number): ChangeLine[] =>
    gainOf(volume) || gainOf(mass)
      ? [{ change: 'remainder', name, gains: { volume: gainOf(volume), mass: gainOf(mass) } }]
      : [];
  return [
    ...line('Known in one revision only', ({ oneSided }) => oneSided.gain),
    ...line('Within the error bounds', ({ withinBounds }) => withinBounds),
  ];
}

/** All that adds up to the total, for a file. There a large volume stays in the unit of the columns beside it. */
export async function changeLines(diff: Diff, units: DisplayUnit, kinds: string[] = []): Promise<ChangeLine[]> {
  const others = diff.changes.filter((change) => !isOfKinds(change, kinds));
  const [volume, mass] = AMOUNTS.map((amount) => sumOf(others, (change) => gainOf(change, amount) ?? 0));
  const isOpen = others.some((change) => altersAmount(change, 'mass') && gainOf(change, 'mass') === null);
  const rest = { gains: { volume, mass: isOpen && !mass ? null : mass }, massDoubt: isOpen ? 'in part' : null };
  const name = `${plural(others.length, 'change')} of other kinds than ${kinds.join(' and ')}`;
  const listed = diff.changes.filter((change) => isOfKinds(change, kinds));
  return [
    ...(await mapSliced(listed, (change) => changeLine(change, units, smallerUnit))),
    ...(others.length > 0 ? [{ change: 'remainder', name, ...rest }] : []),
    ...remainderLines(diff),
  ];
}

/** With no kinds, every change is. */
export const isOfKinds = ({ change }: Change, kinds: string[]): boolean => kinds.length === 0 || kinds.includes(change);

const SIDES = ['before', 'after'] as const;

/** Fields of a report, as one revision has them. */
const sideColumns = (side: (typeof SIDES)[number], ...keys: FieldKey[]): Column<ChangeLine>[] =>
  ofSide(side, columnsFor(...keys));

const ofSide = (side: (typeof SIDES)[number], columns: Column<Line>[]): Column<ChangeLine>[] =>
  columns.map(({ heading, quantity, isError, value }) => {
    const valueOf = (line?: Line | null): Value => line && (isError ? value(line) || null : value(line));
    return { heading: `${heading} ${side}`, quantity, value: (line) => valueOf(line[side]) };
  });

export const AMOUNT_COLUMNS: Column<ChangeLine>[] = [
  figureColumn('Volume change', 'volume', ({ gains }) => gains?.volume),
  figureColumn('Mass change', 'mass', ({ gains }) => gains?.mass),
  textColumn('Mass is', ({ massDoubt }) => massDoubt),
  ...(['volume', 'volumeError', 'mass'] as const).flatMap((key) => SIDES.flatMap((side) => sideColumns(side, key))),
];

const CHANGE_COLUMNS: Column<ChangeLine>[] = [
  textColumn('Name', ({ name }) => name),
  textColumn('Change', ({ change }) => change),
  textColumn('Matched by', ({ matchedBy }) => matchedBy),
  textColumn('What', ({ what }) => what?.join('; ')),
  ...AMOUNT_COLUMNS,
  figureColumn('Moved', 'length', ({ moved }) => moved),
  ...columnsFor('category', 'level', 'material', 'type').map(({ heading, value }) =>
    textColumn<ChangeLine>(heading, ({ before, after }) => (after ?? before) && value((after ?? before)!)),
  ),
  ...SIDES.flatMap((side) => sideColumns(side, 'id', 'externalId', 'status', 'centroid')),
  ...SIDES.flatMap((side) => sideColumns(side, 'hostId')),
];

/** With each chosen field as it was and as it is. */
export function changeColumns({ sides, groupBy }: Diff): Column<ChangeLine>[] {
  const chosen = addedColumns(fieldsShown({ columns: sides[1].columns, groupBy }));
  return [...CHANGE_COLUMNS, ...chosen.flatMap((column) => SIDES.flatMap((side) => ofSide(side, [column])))];
}
