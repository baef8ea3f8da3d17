/** The report as text for a terminal: its elements, its notes, its subtotals and its totals. */
import { cellText, hasUnit, notationOf, unitIn, type Notation } from '../../display/columns.ts';
import { formatError } from '../../display/format.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { columnsOf, isSum, type FieldKey, type Line } from '../../report/fields.ts';
import { allGroups, innermost, isShippingList, pathOf, type Group } from '../../report/groups.ts';
import {
  comparedShareText,
  fullGroupName,
  groupName,
  leftOutText,
  massLabelText,
  wholeMassText,
} from '../../report/labels.ts';
import { keyName } from '../../report/properties/chosen-fields.ts';
import { fieldColumn } from '../../report/properties/field-columns.ts';
import type { Report } from '../../report/report.ts';
import { doubtOfNet, type Entry } from '../../report/row.ts';
import { SUMMED_SIZES } from '../../report/sum.ts';
import { massLabel, trustOf } from '../../report/trust.ts';
import { layOut, plainColumn, type TextColumn, type TextLine } from './layout.ts';
import { overlapTable } from './overlap-table.ts';
import { remarksOn } from './remarks.ts';
import { totalsText } from './totals-text.ts';

/** Where room is short, they go in this order. A take-off has less use for positions. */
const SACRIFICES = [
  'category',
  'distance to the host centroid',
  'host id',
  'host mass',
  'host volume',
  'deviation',
  'centroid',
  'thickness',
  'status',
];
const OF_TAKE_OFF = ['category', 'distance to the host centroid', 'host id', 'host mass', 'centroid', ...SACRIFICES];

export function renderTable(report: Report, units: DisplayUnit, width: number): string {
  const parts = [
    !isShippingList(report) && elementTable(report, units, width),
    remarksOn(report.entries, units, width),
    report.net && overlapTable(report, units, width),
    report.groups && groupTable(report, units, width),
    totalsText(report, units, width),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

type Shown = (key: FieldKey, more?: Partial<TextColumn<Line>>) => TextColumn<Line>[];

/** Returns what gives the columns of a field, or none if it is empty in all the `lines`. */
function fieldsIn(lines: Line[], notation: Notation, always: FieldKey[]): Shown {
  // A mass is rounded to its range, and zeros after the point would claim more.
  const bare = (figure: string): string => figure.replace(/\.0+$|(?<=\.\d*)0+$/, (zeros) => ' '.repeat(zeros.length));
  return (key, more) =>
    columnsOf(key).flatMap((column) => {
      const { heading, short = heading, quantity, isError, value } = column;
      if (!always.includes(key) && !lines.some((line) => (isError ? value(line) : (value(line) ?? '') !== '')))
        return [];
      const cell = (line: Line): string => cellText(column, line, notation);
      return {
        heading: isError ? '' : hasUnit(quantity) ? `${short} ${unitIn(notation, quantity).label}` : short,
        cell: quantity === 'mass' ? (line) => bare(cell(line)) : cell,
        isText: isError || !quantity,
        ...more,
      };
    });
}

function elementTable(
  { entries, groups, groupBy, materials, boundary, columns: chosen }: Report,
  units: DisplayUnit,
  width: number,
): string {
  const subtotal = (group: Group): TextLine<Line> => ({
    ...group,
    label: `Subtotal of ${group.totals.elements}: ${fullGroupName(group)}`,
  });
  const lines = groups ? innermost(groups).flatMap((group) => [...group.entries, subtotal(group), null]) : entries;
  const notation = notationOf(
    entries.map(({ row }) => row),
    units,
  );
  const field = fieldsIn(
    lines.filter((line) => !!line),
    notation,
    ['name', 'volume', 'centroid'],
  );
  // A subtotal's deviation may be that of only some of it, which the table of subtotals has room to say.
  const ofRows: Shown = (key, more) =>
    field(key, more).map((column) => ({ ...column, cell: (line) => (isSum(line) ? '' : column.cell(line)) }));
  const sizeVerdict = (key: 'length' | 'faceArea'): Partial<TextColumn<Line>> => ({
    heading: '',
    cell: (line) => (line as Entry).row[`${key}Cause`] ?? (line as Entry).row[`${key}Verdict`] ?? '',
  });
  const netError = ({ row }: Entry): string | null =>
    row.netVolume && doubtOfNet(row) ? formatError(doubtOfNet(row), notation.volume.unit) : null;
  const columns = [
    ...(entries.some(({ row }) => row.model !== entries[0].row.model) ? field('model', { least: 10 }) : []),
    ...field('id', { least: 10 }),
    ...field('hostId', { least: 10, optional: 'host id' }),
    ...field('name', { least: 20 }),
    ...(groupBy.includes('layer') || materials ? field('material', { least: 14 }) : []),
    ...field('category', { least: 16, optional: 'category' }),
    ...(boundary?.floors.length && !groupBy.includes('level') ? field('level', { least: 12 }) : []),
    ...chosen
      .filter(({ own }) => !own || !['name', 'volume', 'mass'].includes(own))
      .map(fieldColumn)
      .map((column) =>
        plainColumn<Line>(column.heading, (line) => cellText(column, line, notation), {
          least: Math.max(14, column.heading.length),
        }),
      ),
    ...field('status', { optional: 'status' }),
    ...field('volume'),
    ...field('volumeError'),
    ...field('countedVolume'),
    plainColumn<Line>('', (line) => (isSum(line) ? null : netError(line))),
    ...field('length'),
    ...ofRows('lengthVerdict', sizeVerdict('length')),
    ...ofRows('thickness', { optional: 'thickness' }),
    ...field('faceArea'),
    ...ofRows('faceAreaVerdict', sizeVerdict('faceArea')),
    ...field('centroid', { optional: 'centroid' }),
    ...ofRows('hostVolume', { optional: 'host volume' }),
    ...ofRows('deviation', { optional: 'deviation' }),
    ...ofRows('verdict', { cell: (line) => (line as Entry).row.cause ?? (line as Entry).row.verdict ?? '' }),
    ...field('centroidDistance', { optional: 'distance to the host centroid' }),
    ...field('mass'),
    ...field('massLabel'),
    ...ofRows('hostMass', { optional: 'host mass' }),
  ];
  return layOut(columns, lines, width, groups ? OF_TAKE_OFF : SACRIFICES);
}

/** Of assemblies, it is a shipping list. */
function groupTable(report: Report, units: DisplayUnit, width: number): string {
  const groups = allGroups(report.groups!);
  const notation = notationOf(
    groups.map(({ totals }) => totals),
    units,
  );
  const isList = isShippingList(report);
  const field = fieldsIn(groups, notation, isList ? ['size', 'mass', 'centerOfGravity'] : ['volume']);
  const nameOf = (group: Group): string => '  '.repeat(pathOf(group).length - 1) + groupName(group);
  const volumeRemark = ({ entries, totals: { volumeError, withoutVolume } }: Group): string =>
    [
      volumeError && formatError(volumeError, notation.volume.unit),
      trustOf(entries).volume,
      withoutVolume && `${withoutVolume} left out`,
    ]
      .filter(Boolean)
      .join(', ');
  const ofList = (): TextColumn<Group>[] => [
    plainColumn('Id', ({ assembly }) => assembly?.id, { least: 10 }),
    plainColumn('Mark', nameOf, { least: 16 }),
    ...field('elements', { optional: 'elements' }),
    ...field('size', { optional: 'size' }),
  ];
  const ofTakeOff = (): TextColumn<Group>[] => [
    plainColumn(`By ${report.groupBy.map(keyName).join(', ')}`, nameOf, { least: 30 }),
    ...field('elements', { optional: 'elements' }),
    ...field('volume'),
    plainColumn('', volumeRemark),
    ...field('netVolume'),
    ...field('netVolumeError'),
    ...SUMMED_SIZES.flatMap((key) => {
      const more = key === 'length' || key === 'faceArea' ? {} : { optional: 'top, side and bottom' };
      const isTold = key !== 'topArea' && key !== 'sideArea';
      return [
        ...field(key, more),
        plainColumn<Group>('', ({ totals }) => (isTold ? leftOutText(totals, key) : null), more),
      ];
    }),
    ...field('deviation', { heading: 'To host', optional: 'deviation' }),
    plainColumn('', ({ totals }) => comparedShareText(totals), { optional: 'deviation' }),
  ];
  const columns: TextColumn<Group>[] = [
    ...(isList ? ofList() : ofTakeOff()),
    ...field('mass'),
    plainColumn(
      '',
      (group) => (group.part ? `of ${wholeMassText(group.part, units)} in the unit` : massLabelText(group)),
      {
        brief: (group) => (group.part ? 'in part' : (massLabel(group) ?? '')),
      },
    ),
    ...field('netMass', { optional: 'net mass' }),
    ...field('hostMass'),
    ...(isList || report.boundary ? field('centerOfGravity', { optional: 'centre of gravity' }) : []),
  ];
  return layOut(columns, groups, width, [
    'deviation',
    'top, side and bottom',
    'elements',
    'net mass',
    'size',
    'centre of gravity',
  ]);
}
