/** The report as text for a terminal: its elements, its notes, its subtotals and its totals. */
import { formatCount } from '../../common/text.ts';
import { formatDeviation, formatError, formatFigure, type DisplayUnit } from '../../display/format.ts';
import { columnOf, type Column as Figures } from '../../display/readable-units.ts';
import { isShippingList } from '../../exports/report-csv.ts';
import { allGroups, innermost, pathOf, type Group } from '../../report/groups.ts';
import {
  comparedShareText,
  fullGroupName,
  groupName,
  massDoubt,
  massDoubtOf,
  massDoubtText,
  wholeMassText,
} from '../../report/labels.ts';
import { shownMass } from '../../report/mass-text.ts';
import type { Report } from '../../report/report.ts';
import { doubtOfNet, type Entry, type Row } from '../../report/row.ts';
import { deviationOf } from '../../report/totals.ts';
import { layOut, type Column, type Line } from './layout.ts';
import { remarksOn } from './remarks.ts';
import { totalsText } from './totals-text.ts';

type Figured = Partial<Row> & { doubt?: string | null };

interface Notation {
  units: DisplayUnit;
  volume: Figures;
  mass: Figures;
}

/** Where room is short, they go in this order. A take-off has less use for positions. */
const SACRIFICES = [
  'category',
  'distance to the host centroid',
  'host mass',
  'host volume',
  'deviation',
  'centroid',
  'status',
];
const OF_TAKE_OFF = ['category', 'distance to the host centroid', 'host mass', 'centroid', ...SACRIFICES];

export function renderTable(report: Report, units: DisplayUnit, width: number): string {
  const { entries, groups } = report;
  const notation = notationOf(
    entries.map(({ row }) => row),
    units,
  );
  const parts = [
    !isShippingList(report) && elementTable(report, notation, width),
    remarksOn(entries, units, width),
    groups && groupTable(report, units, width),
    totalsText(report, units, width),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

function notationOf(lines: Pick<Row, 'volume' | 'mass'>[], units: DisplayUnit): Notation {
  const [volume, mass] = (['volume', 'mass'] as const).map((quantity) =>
    columnOf(
      lines.map((line) => line[quantity]),
      quantity,
      units,
    ),
  );
  // A mass is rounded to its range, and zeros after the point would claim more.
  const figure = (value: number | null): string =>
    mass.figure(value).replace(/\.0+$|(?<=\.\d*)0+$/, (zeros) => ' '.repeat(zeros.length));
  return { units, volume, mass: { ...mass, figure } };
}

function elementTable(
  { entries, groups, groupBy, materials }: Report,
  { units, volume, mass }: Notation,
  width: number,
): string {
  const lineOf = (entry: Entry): Line<Figured> => ({ ...entry.row, doubt: massDoubtOf(entry) });
  const subtotal = (group: Group): Line<Figured> => ({
    ...group.totals,
    label: `Subtotal of ${group.totals.elements}: ${fullGroupName(group)}`,
    hostVolume: undefined,
    doubt: massDoubt(group),
  });
  const lines = groups
    ? innermost(groups).flatMap((group) => [...group.entries.map(lineOf), subtotal(group), null])
    : entries.map(lineOf);

  const text = (
    heading: string,
    textOf: (line: Figured) => string | number | null | undefined,
    more = {},
  ): Column<Figured> => ({
    heading,
    cell: (line) => String(textOf(line) ?? ''),
    isText: true,
    ...more,
  });
  const amount = (
    heading: string,
    { unit, figure }: Figures,
    valueOf: (line: Figured) => number | null | undefined,
    optional?: string,
  ): Column<Figured> => ({
    heading: `${heading} ${unit.label}`,
    cell: (line) => (valueOf(line) === undefined ? '' : figure(valueOf(line)!)),
    optional,
  });
  const length = (
    heading: string,
    valueOf: (line: Figured) => number | null | undefined,
    optional: string,
  ): Column<Figured> => ({
    heading: `${heading} ${units}`,
    cell: (line) => (valueOf(line) === undefined ? '' : formatFigure(valueOf(line)!, 'length', units)),
    optional,
  });
  const error = (errorOf: (line: Figured) => number | null | undefined): Column<Figured> =>
    text('', (line) => (errorOf(line) ? formatError(errorOf(line)!, volume.unit) : ''));
  const any = (key: keyof Row): boolean => entries.some(({ row }) => row[key]);
  const columns = [
    entries.some(({ row }) => row.model !== entries[0].row.model) && text('Model', (line) => line.model, { least: 10 }),
    text('Id', (line) => line.id, { least: 10 }),
    text('Name', (line) => line.name, { least: 20 }),
    (groupBy.includes('layer') || !!materials) && text('Material', (line) => line.material, { least: 14 }),
    any('category') && text('Category', (line) => line.category, { least: 16, optional: 'category' }),
    text('Status', (line) => line.status, { optional: 'status' }),
    amount('Volume', volume, (line) => line.volume),
    any('volumeError') && error((line) => line.volumeError),
    any('netVolume') && amount('Net', volume, (line) => (line.status ? line.netVolume : undefined)),
    entries.some(({ row }) => row.netVolume && doubtOfNet(row)) && error((line) => line.netVolume && doubtOfNet(line)),
    ...['X', 'Y', 'Z'].map((axis, i) => length(axis, (line) => line.centroid && line.centroid[i], 'centroid')),
    any('hostVolume') && amount('Host', volume, (line) => line.hostVolume, 'host volume'),
    any('hostVolume') && {
      heading: 'Deviation',
      cell: (line: Figured) => (line.status ? formatDeviation(line.deviation ?? null) : ''),
      optional: 'deviation',
    },
    any('hostVolume') && text('Verdict', (line) => line.cause ?? line.verdict),
    any('hostCentroid') && length('To host', (line) => line.centroidDistance, 'distance to the host centroid'),
    any('mass') && amount('Mass', mass, (line) => line.mass && shownMass(line, mass.unit)),
    lines.some((line) => line?.doubt) && text('', (line) => line.doubt),
    any('hostMass') && amount('Host mass', mass, (line) => line.hostMass, 'host mass'),
  ];
  return layOut(
    columns.filter((column) => !!column),
    lines,
    width,
    groups ? OF_TAKE_OFF : SACRIFICES,
  );
}

/** Of assemblies, it is a shipping list. */
function groupTable(report: Report, units: DisplayUnit, width: number): string {
  const groups = allGroups(report.groups!);
  const { volume, mass } = notationOf(
    groups.map(({ totals }) => totals),
    units,
  );
  const isList = isShippingList(report);
  const any = (test: (group: Group) => unknown): boolean => groups.some(test);
  const lengths = (
    names: string[],
    valuesOf: (group: Group) => number[] | null | undefined,
    optional: string,
  ): Column<Group>[] =>
    names.map((name, i) => ({
      heading: `${name} ${units}`,
      cell: (group) => formatFigure(valuesOf(group)?.[i] ?? null, 'length', units),
      optional,
    }));
  const doubtOf = (group: Group): string =>
    group.part ? `of ${wholeMassText(group.part, units)} in the unit` : (massDoubtText(group) ?? '');
  const columns: (Column<Group> | false)[] = [
    isList && { heading: 'Id', cell: ({ assembly }) => String(assembly?.id ?? ''), isText: true, least: 10 },
    {
      heading: isList ? 'Mark' : `By ${report.groupBy.join(', ')}`,
      cell: (group) => '  '.repeat(pathOf(group).length - 1) + groupName(group),
      isText: true,
      least: isList ? 16 : 30,
    },
    { heading: 'Elements', cell: ({ totals }) => formatCount(totals.elements), optional: 'elements' },
    ...(isList ? lengths(['Length', 'Width', 'Height'], ({ assembly }) => assembly?.size, 'size') : []),
    !isList && { heading: `Volume ${volume.unit.label}`, cell: ({ totals }) => volume.figure(totals.volume) },
    !isList &&
      any(({ totals }) => totals.volumeError || totals.withoutVolume) && {
        heading: '',
        cell: ({ totals: { volumeError, withoutVolume } }) =>
          [volumeError && formatError(volumeError, volume.unit), withoutVolume && `${withoutVolume} left out`]
            .filter(Boolean)
            .join(', '),
        isText: true,
      },
    !isList &&
      any(({ totals }) => totals.hostVolume) && {
        heading: 'To host',
        cell: ({ totals }) => formatDeviation(deviationOf(totals)),
        optional: 'deviation',
      },
    !isList &&
      any(({ totals }) => comparedShareText(totals)) && {
        heading: '',
        cell: ({ totals }) => comparedShareText(totals) ?? '',
        isText: true,
        optional: 'deviation',
      },
    (isList || any(({ totals }) => totals.mass)) && {
      heading: `Mass ${mass.unit.label}`,
      cell: ({ totals }) => mass.figure(shownMass(totals, mass.unit)),
    },
    any(doubtOf) && {
      heading: '',
      cell: doubtOf,
      brief: (group) => (group.part ? 'in part' : (massDoubt(group) ?? '')),
      isText: true,
    },
    any(({ assembly }) => assembly?.hostMass) && {
      heading: `Host mass ${mass.unit.label}`,
      cell: ({ assembly }) => (assembly ? mass.figure(assembly.hostMass ?? null) : ''),
    },
    ...(isList ? lengths(['Gravity X', 'Y', 'Z'], ({ totals }) => totals.centerOfGravity, 'centre of gravity') : []),
  ];
  return layOut(
    columns.filter((column) => !!column),
    groups,
    width,
    ['elements', 'deviation', 'size', 'centre of gravity'],
  );
}
