/** The lines of a list of changes, which every output shares, and their columns in the CSV and the workbook. */
import { mapSliced } from '../../common/time-slices.ts';
import type { DisplayUnit } from '../../display/format.ts';
import { readableUnit, smallerUnit } from '../../display/readable-units.ts';
import { length, subtract } from '../../geometry/maths/vector.ts';
import type { Row } from '../../report/row.ts';
import { gainOf, totalGainOf, type Amount, type Balance } from '../amounts.ts';
import type { Change } from '../changes.ts';
import { latestOf, type Diff, type Sides } from '../diff.ts';
import { doubtOfChange, doubtOfSides, STILL, totalsOfSides } from './figures.ts';
import { changePhrases } from './sentences.ts';

/** A change, a total or a remainder, in SI. */
export interface Line extends Partial<Pick<Row, 'name' | 'category' | 'level' | 'material' | 'type'>> {
  change: string;
  matchedBy?: string | null;
  what?: string[];
  before?: Partial<Row>;
  after?: Partial<Row>;
  gains?: Record<Amount, number | null>;
  massDoubt?: string | null;
  /** Metres that the centroid of an element has moved. */
  moved?: number | null;
}

export function changeLine(change: Change, units: DisplayUnit, unitFor = readableUnit): Line {
  const { name, category, level, material, type } = latestOf(change).row;
  return {
    ...{ change: change.change, matchedBy: change.matchedBy, what: changePhrases(change, units, unitFor) },
    ...{ name, category, level, material, type, before: change.before?.row, after: change.after?.row },
    gains: { volume: gainOf(change, 'volume'), mass: gainOf(change, 'mass') },
    massDoubt: doubtOfChange(change),
    moved: change.move && length(change.move.by),
  };
}

export function totalLine(change: string, sides: Sides): Line {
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
    before,
    after,
    gains: { volume: totalGainOf(totals, 'volume'), mass: totalGainOf(totals, 'mass') },
    massDoubt: doubtOfSides(sides),
    moved: moved !== null && moved < STILL ? 0 : moved,
  };
}

/** Rows of what the total holds besides the changes, where there is any. */
export function remainderLines({ balances: { volume, mass } }: Diff): Line[] {
  const line = (name: string, gainOf: (balance: Balance) => number): Line[] =>
    gainOf(volume) || gainOf(mass)
      ? [{ change: 'remainder', name, gains: { volume: gainOf(volume), mass: gainOf(mass) } }]
      : [];
  return [
    ...line('Known in one revision only', ({ oneSided }) => oneSided.gain),
    ...line('Within the error bounds', ({ withinBounds }) => withinBounds),
  ];
}

/** For a file, where a large volume stays in the unit of the columns beside it. */
export const changeLines = (diff: Diff, units: DisplayUnit): Promise<Line[]> =>
  mapSliced(diff.changes, (change) => changeLine(change, units, smallerUnit));

type Maybe<T> = T | null | undefined;

/** With a quantity, it holds figures. */
export type LineColumn =
  | [heading: string, text: (line: Line) => Maybe<string | number>, quantity?: undefined]
  | [heading: string, figure: (line: Line) => Maybe<number>, quantity: Amount | 'length'];

const SIDES = ['before', 'after'] as const;

export const AMOUNT_COLUMNS: LineColumn[] = [
  ['Volume change', ({ gains }) => gains?.volume, 'volume'],
  ['Mass change', ({ gains }) => gains?.mass, 'mass'],
  ['Mass is', ({ massDoubt }) => massDoubt],
  ...SIDES.map((side): LineColumn => [`Volume ${side}`, (line) => line[side]?.volume, 'volume']),
  ...SIDES.map((side): LineColumn => [`Volume error ${side}`, (line) => line[side]?.volumeError || null, 'volume']),
  ...SIDES.map((side): LineColumn => [`Mass ${side}`, (line) => line[side]?.mass, 'mass']),
];

export const CHANGE_COLUMNS: LineColumn[] = [
  ['Name', ({ name }) => name],
  ['Change', ({ change }) => change],
  ['Matched by', ({ matchedBy }) => matchedBy],
  ['What', ({ what }) => what?.join('; ')],
  ...AMOUNT_COLUMNS,
  ['Moved', ({ moved }) => moved, 'length'],
  ['Category', ({ category }) => category],
  ['Level', ({ level }) => level],
  ['Material', ({ material }) => material],
  ['Type', ({ type }) => type],
  ...SIDES.flatMap((side): LineColumn[] => [
    [`Id ${side}`, (line) => line[side]?.id],
    [`External id ${side}`, (line) => line[side]?.externalId],
    [`Status ${side}`, (line) => line[side]?.status],
    ...['X', 'Y', 'Z'].map((axis, i): LineColumn => [
      `Centroid ${axis} ${side}`,
      (line) => line[side]?.centroid?.[i],
      'length',
    ]),
  ]),
];
