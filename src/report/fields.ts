/** Every field that a table can have: its heading, its quantity, its value for a row, and how it sums. */
import { noteText } from '../common/notes.ts';
import type { Column, Value } from '../display/columns.ts';
import { assemblyOf } from './assemblies.ts';
import { massSourceText, netWeightOf } from './mass-text.ts';
import type { Entry, Row } from './row.ts';
import type { Sum, Totals } from './sum.ts';
import { isOpenEnded, trustOf } from './trust.ts';

/** A row, or a subtotal or total. */
export type Line = Entry | Sum;

export const isSum = <T extends Line>(line: T): line is Exclude<T, Entry> => 'totals' in line;

interface Field extends Omit<Column<Line>, 'value'> {
  /** The names of its columns, where its value is a list. */
  axes?: string[];
  /** By default, the row's own field of that name. */
  ofRow?(entry: Entry): Value | number[];
  /** By default, the totals' field of that name. Where they have none, it does not sum. */
  ofSum?(sum: Sum): Value | number[];
  /** What a row with a volume adds to the totals' field of that name. */
  term?(entry: Entry): number | null;
}

const entriesOf = (line: Line): Entry[] => (isSum(line) ? line.entries : [line]);
const rangeOf = (line: Line): Row['massRange'] => (isSum(line) ? line.totals : line.row).massRange;
const isBounded = (line: Line): boolean => !entriesOf(line).some(({ row }) => isOpenEnded(row));
const ofBoth = (valueOf: (line: Line) => Value): Partial<Field> => ({ ofRow: valueOf, ofSum: valueOf });

const volume = (heading: string, more?: Partial<Field>): Field => ({ heading, quantity: 'volume', ...more });
const mass = (heading: string, more?: Partial<Field>): Field => ({ heading, quantity: 'mass', ...more });
const point = (heading: string, short = heading): Field => {
  return { heading, short, quantity: 'length', isCoordinate: true, axes: ['X', 'Y', 'Z'] };
};

/** The columns of the CSV, in their released order. They take nothing but the row, which is all that `toCsv` is given. */
const OF_ROW = {
  model: { heading: 'Model' },
  id: { heading: 'Id' },
  externalId: { heading: 'External id' },
  name: { heading: 'Name' },
  category: { heading: 'Category' },
  level: { heading: 'Level' },
  material: { heading: 'Material' },
  status: { heading: 'Status' },
  volume: volume('Volume', { term: ({ row }) => row.volume }),
  volumeError: volume('Volume error', { isError: true, term: ({ row }) => row.volumeError }),
  area: { heading: 'Area', quantity: 'area' },
  centroid: point('Centroid', ''),
  hostVolume: volume('Host volume', { short: 'Host', term: ({ hostShare }) => hostShare }),
  deviation: {
    heading: 'Deviation',
    quantity: 'deviation',
    ofSum: ({ totals: { comparedVolume, hostVolume } }) => hostVolume && comparedVolume! / hostVolume - 1,
  },
  verdict: { heading: 'Verdict' },
  cause: { heading: 'Cause' },
  reason: { heading: 'Reason' },
  density: { heading: 'Density', quantity: 'density' },
  densitySource: { heading: 'Density source' },
  mass: mass('Mass', { range: rangeOf }),
  centerOfGravity: point('Centre of gravity', 'Gravity'),
  netVolume: volume('Net volume', { short: 'Net' }),
  netCentroid: point('Net centroid'),
  hostCentroid: point('Host centroid'),
  centroidDistance: { heading: 'Centroid distance', short: 'To host', quantity: 'length' },
  solids: { heading: 'Solids', quantity: 'count' },
  triangles: { heading: 'Triangles', quantity: 'count' },
  notes: { heading: 'Notes', ofRow: ({ row }) => row.notes?.join(' ') },
  netVolumeError: volume('Net volume error', { isError: true }),
  hostMass: mass('Host mass', { ofSum: ({ assembly }) => assembly && (assembly.hostMass ?? null) }),
  leastMass: mass(
    'Least mass',
    ofBoth((line) => rangeOf(line)?.[0]),
  ),
  // It is read as a limit of the whole.
  mostMass: mass(
    'Most mass',
    ofBoth((line) => rangeOf(line) && (isBounded(line) ? rangeOf(line)![1] : null)),
  ),
  type: { heading: 'Type' },
  // An ElementId is a number, as in Revit's own schedules. As text it would get an apostrophe in the CSV.
  hostId: {
    heading: 'Host id',
    ofRow: ({ row: { hostId } }) => (/^[1-9]\d{0,10}$/.test(hostId!) ? Number(hostId) : hostId),
  },
} satisfies Record<string, Field>;

const size = (heading: string, quantity: 'length' | 'area'): Field => ({ heading, quantity, isSize: true });

/** With dimensions, these follow in the CSV. */
const OF_SIZES = {
  length: size('Length', 'length'),
  thickness: size('Thickness', 'length'),
  faceArea: size('Face area', 'area'),
  topArea: size('Top area', 'area'),
  sideArea: size('Side area', 'area'),
  bottomArea: size('Bottom area', 'area'),
  hostLength: size('Host length', 'length'),
  hostFaceArea: size('Host face area', 'area'),
  lengthVerdict: { heading: 'Length verdict' },
  faceAreaVerdict: { heading: 'Face area verdict' },
  lengthCause: { heading: 'Length cause' },
  faceAreaCause: { heading: 'Face area cause' },
  lengthReason: { heading: 'Length reason' },
  faceAreaReason: { heading: 'Face area reason' },
  outerAreaReason: { heading: 'Outer area reason' },
  withoutLength: { heading: 'Without a length', quantity: 'count', isError: true },
  withoutFaceArea: { heading: 'Without a face area', quantity: 'count', isError: true },
  withoutOuterArea: { heading: 'Without top, side and bottom', quantity: 'count', isError: true },
} satisfies Record<string, Field>;

const FIELDS = {
  ...OF_ROW,
  ...OF_SIZES,
  volumeLabel: { heading: 'Volume is', short: '', ofSum: ({ entries }) => trustOf(entries).volume },
  massLabel: { heading: 'Mass is', short: '', ...ofBoth((line) => trustOf(entriesOf(line)).mass) },
  massSource: {
    heading: 'Mass from',
    ...ofBoth(
      (line) => [...new Set(entriesOf(line).flatMap((entry) => massSourceText(entry) ?? []))].join(', ') || null,
    ),
  },
  remarks: {
    heading: 'Notes',
    ofRow: ({ row }) => row.notes.map(noteText).join(' '),
    ofSum: ({ entries }) =>
      trustOf(entries)
        .caveats.map(({ text }) => `${text}.`)
        .join(' '),
  },
  mark: { heading: 'Mark', ofRow: ({ finding }) => assemblyOf(finding)?.mark, ofSum: ({ assembly }) => assembly?.mark },
  hostShare: volume('Host volume in totals', { ofRow: ({ hostShare }) => hostShare }),
  comparedVolume: volume('Compared volume', { term: ({ row, hostShare }) => hostShare && row.volume }),
  elements: { heading: 'Elements', quantity: 'count' },
  withoutVolume: { heading: 'Without a volume', quantity: 'count', isError: true },
  weighedShare: { heading: 'Weighed', quantity: 'share' },
  netMass: mass('Net mass', {
    range: (line) => (isSum(line) && line.totals.netMass ? netWeightOf(line.totals).massRange : null),
  }),
  countedVolume: volume('Counted volume', { short: 'Counted', ofSum: ({ totals }) => totals.netVolume }),
  centerOfGravityError: {
    heading: 'Centre of gravity error',
    quantity: 'length',
    ofSum: (sum) => (isBounded(sum) ? sum.totals.centerOfGravityError : null),
  },
  size: {
    heading: '',
    quantity: 'length',
    axes: ['Length', 'Width', 'Height'],
    ofSum: ({ assembly }) => assembly?.size ?? null,
  },
} satisfies Record<string, Field>;

export type FieldKey = keyof typeof FIELDS;

export const ROW_FIELDS = Object.keys(OF_ROW) as FieldKey[];

export const SIZE_FIELDS = Object.keys(OF_SIZES) as FieldKey[];

/** For each sum of sizes, the count of the rows that it leaves out. */
export const LEFT_OUT = {
  length: 'withoutLength',
  faceArea: 'withoutFaceArea',
  topArea: 'withoutOuterArea',
  sideArea: 'withoutOuterArea',
  bottomArea: 'withoutOuterArea',
} as const;

/** The fields whose totals are plain sums. */
export const TERMS = Object.entries<Field>(FIELDS).flatMap(([key, { term }]) => (term ? [[key, term] as const] : []));

/** One, or one for each axis. An output may give a field a heading of its own. */
export function columnsOf(key: FieldKey, heading: string = FIELDS[key].heading): Column<Line>[] {
  const { axes, ofRow, ofSum, ...column }: Field = FIELDS[key];
  const valueOf = (line: Line): Value | number[] => {
    if (isSum(line)) return ofSum ? ofSum(line) : (line.totals[key as keyof Totals] as Value);
    return ofRow ? ofRow(line) : (line.row[key as keyof Row] as Value);
  };
  if (!axes) return [{ ...column, heading, value: valueOf as Column<Line>['value'] }];
  return axes.map((axis, i) => ({
    ...column,
    heading: `${heading} ${axis}`.trim(),
    short: `${column.short ?? heading} ${axis}`.trim(),
    value: (line) => (valueOf(line) && (valueOf(line) as number[])[i]) as Value,
  }));
}

export const columnsFor = (...keys: FieldKey[]): Column<Line>[] => keys.flatMap((key) => columnsOf(key));

/** Of a field with one figure. */
export const figureOf = (key: FieldKey, line: Line): number | null => (columnsOf(key)[0].value(line) as number) ?? null;

export const isOwnHeading = (text: string): boolean =>
  Object.values(FIELDS).some(({ heading }) => heading.toLowerCase() === text.toLowerCase());
