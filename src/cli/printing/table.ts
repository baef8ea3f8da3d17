/** The report as text for a terminal. */
import { formatCount, listOf, plural } from '../../common/text.ts';
import { append } from '../../geometry/maths/lists.ts';
import { datumLabel } from '../../report/datum.ts';
import type { Group } from '../../report/groups.ts';
import {
  figureIn,
  formatDeviation,
  formatError,
  formatFigure,
  formatQuantity,
  pointText,
  quantityIn,
  sizeText,
  unitOf,
  type DisplayUnit,
} from '../../report/output/format.ts';
import { groupName, massDoubt, massDoubtText } from '../../report/output/labels.ts';
import { noteText } from '../../report/output/notes.ts';
import { wholeMassText } from '../../report/output/part-text.ts';
import { overlapText } from '../../report/output/overlap-text.ts';
import {
  centreErrorText,
  massRangeText,
  shownMass,
  unweighedLayersText,
  weighedShareText,
  whyUnweighed,
} from '../../report/output/weight-text.ts';
import type { Report } from '../../report/report.ts';
import { doubtOfNet, type Entry, type Row } from '../../report/row.ts';
import { caveatsOf } from '../../report/totals.ts';
import type { ReportOptions } from '../options.ts';
import { printable } from '../terminal.ts';

type Line = Partial<Row> & { label?: string; doubt?: string | null };

interface Column<T = Line> {
  heading: string;
  cell(line: T): string;
  text?: boolean;
}

const LONGEST_TEXT = 40;

export function renderTable(report: Report, options: ReportOptions): string {
  const { entries, groups } = report;
  const rowsOf = (list: Entry[]): Row[] => list.map(({ row }) => row);
  const subtotal = (group: Group): Line => ({
    ...group.totals,
    label: `Subtotal of ${group.totals.elements}: ${groupName(group, options.groupBy!) ?? `no ${options.groupBy}`}`,
    hostVolume: undefined,
    doubt: doubtOf(group, options.units),
  });
  const lines: Line[] = groups?.flatMap((group) => [...rowsOf(group.entries), subtotal(group), {}]) ?? rowsOf(entries);
  const table =
    options.groupBy === 'assembly'
      ? layOut(assemblyColumns(groups!, options.units), groups!)
      : layOut(columnsFor(rowsOf(entries), options), lines);
  return `${[table, remarks(entries, options.units), summary(report, options)].filter(Boolean).join('\n\n')}\n`;
}

function columnsFor(rows: Row[], { units, net, groupBy }: ReportOptions): Column[] {
  const text = (heading: string, cell: (line: Line) => string | number | null | undefined): Column => ({
    heading,
    cell: (line) => shorten(printable(String(cell(line) ?? ''))),
    text: true,
  });
  const figure = (
    heading: string,
    quantity: 'length' | 'volume' | 'mass',
    valueOf: (line: Line) => number | null | undefined,
  ): Column => ({
    heading: `${heading} ${unitOf(quantity, units).label}`,
    cell: (line) => {
      const value = valueOf(line);
      return value === undefined ? '' : formatFigure(value, quantity, units);
    },
  });
  const volumeUnit = unitOf('volume', units);
  const any = (key: keyof Row): boolean => rows.some((row) => row[key]);
  const columns = [
    rows.some(({ model }) => model !== rows[0].model) && text('Model', (line) => line.model),
    text('Id', (line) => line.id),
    text('Name', (line) => line.label ?? line.name),
    groupBy === 'layer' && text('Layer', (line) => line.material),
    any('category') && text('Category', (line) => line.category),
    text('Status', (line) => line.status),
    figure('Volume', 'volume', (line) => line.volume),
    any('volumeError') && text('', (line) => (line.volumeError ? formatError(line.volumeError, volumeUnit) : '')),
    net && figure('Net', 'volume', (line) => (line.label ? undefined : line.netVolume)),
    net &&
      rows.some(doubtOfNet) &&
      text('', (line) => (line.netVolume && doubtOfNet(line) ? formatError(doubtOfNet(line), volumeUnit) : '')),
    ...['X', 'Y', 'Z'].map((axis, i) => figure(axis, 'length', (line) => line.centroid && line.centroid[i])),
    any('hostVolume') && figure('Host', 'volume', (line) => line.hostVolume),
    any('hostVolume') && {
      heading: 'Deviation',
      cell: (line: Line) => (line.status ? formatDeviation(line.deviation ?? null) : ''),
    },
    any('hostVolume') && text('Verdict', (line) => (line.cause ? `${line.verdict}: ${line.cause}` : line.verdict)),
    any('hostCentroid') && figure('To host centroid', 'length', (line) => line.centroidDistance),
    any('mass') && figure('Mass', 'mass', (line) => line.mass && shownMass(line, unitOf('mass', units))),
    any('mass') && text('Density from', (line) => line.densitySource ?? line.doubt),
    any('hostMass') && figure('Host mass', 'mass', (line) => line.hostMass),
  ];
  return columns.filter((column) => !!column);
}

const doubtOf = (group: Group, units: DisplayUnit): string | null =>
  group.part ? `of ${wholeMassText(group.part, units)} in the unit` : massDoubtText(group);

function assemblyColumns(groups: Group[], units: DisplayUnit): Column<Group>[] {
  const unit = unitOf('mass', units);
  const hostMass: Column<Group> = {
    heading: `Host mass ${unit.label}`,
    cell: ({ assembly }) => figureIn(assembly?.hostMass ?? null, unit),
  };
  const lengths = (names: string[], valuesOf: (group: Group) => number[] | null | undefined): Column<Group>[] =>
    names.map((name, i) => ({
      heading: `${name} ${units}`,
      cell: (group) => formatFigure(valuesOf(group)?.[i] ?? null, 'length', units),
    }));
  return [
    { heading: 'Id', cell: ({ assembly }) => printable(String(assembly?.id ?? '')), text: true },
    {
      heading: 'Mark',
      cell: (group) => shorten(printable(groupName(group, 'assembly') ?? 'In no assembly')),
      text: true,
    },
    { heading: 'Elements', cell: ({ totals }) => formatCount(totals.elements) },
    ...lengths(['Length', 'Width', 'Height'], ({ assembly }) => assembly?.size),
    { heading: `Mass ${unit.label}`, cell: ({ totals }) => figureIn(shownMass(totals, unit), unit) },
    { heading: '', cell: (group) => doubtOf(group, units) ?? '', text: true },
    ...(groups.some(({ assembly }) => assembly?.hostMass) ? [hostMass] : []),
    ...lengths(['Gravity X', 'Y', 'Z'], ({ totals }) => totals.centerOfGravity),
  ];
}

/** The end of a name often holds the number that tells it from its neighbours. */
function shorten(text: string): string {
  const letters = [...text];
  return letters.length <= LONGEST_TEXT
    ? text
    : `${letters.slice(0, LONGEST_TEXT - 11).join('')}…${letters.slice(-10).join('')}`;
}

/** Pads figures so that, set flush right, their decimal points stand under one another. */
function alignPoints(figures: string[]): string[] {
  const fraction = (figure: string): number => (figure.includes('.') ? figure.length - figure.indexOf('.') : 0);
  const longest = figures.reduce((most, figure) => Math.max(most, fraction(figure)), 0);
  return figures.map((figure) => figure + ' '.repeat(longest - fraction(figure)));
}

function layOut<T>(columns: Column<T>[], lines: T[]): string {
  const body = columns.map(({ cell, text }) => (text ? lines.map(cell) : alignPoints(lines.map(cell))));
  const cells = [columns.map(({ heading }) => heading), ...lines.map((_, i) => body.map((column) => column[i]))];
  const widths = columns.map((_, i) => cells.reduce((width, row) => Math.max(width, row[i].length), 0));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const pad = (cell: string, i: number): string =>
    columns[i].text ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return cells
    .map((row) => row.map(pad).join('  ').trimEnd())
    .join('\n')
    .trimEnd();
}

/** The notes without which a mass, or the host's beside it, would mislead. */
const REMARKED = [
  'envelope',
  'from-diameters',
  'weight-differs',
  'weight-unclear',
  'density-differs',
  'weight-per-bar',
  'weight-per-metre',
];

/** Each reason, cause of a failure and overlap once, with the ids that it holds for. */
function remarks(entries: Entry[], units: DisplayUnit): string {
  const ids = new Map<string, Row['id'][]>();
  for (const { row, finding } of entries) {
    const { id, reason, status, notes } = row;
    const overlap = overlapText(finding.examination, units).join(' ');
    const onMass = [
      whyUnweighed(row)?.concat(' It is not weighed.'),
      unweighedLayersText(row),
      ...notes.filter((note) => row.mass !== null && REMARKED.includes(note)).map(noteText),
    ];
    for (const remark of [status === 'failed' ? noteText(notes[0]) : reason, overlap, ...onMass])
      if (remark) append(ids, remark, id);
  }
  return [...ids].map(([remark, all]) => printable(`${listOf(all)}: ${remark}`)).join('\n');
}

function summary({ entries, totals, axes }: Report, { units, datum }: ReportOptions): string {
  const counts = (tally: Record<string, number>): string =>
    Object.entries(tally)
      .flatMap(([name, count]) => (count ? `${formatCount(count)} ${name}` : []))
      .join(', ');
  const volume = (value: number | null): string => formatQuantity(value, 'volume', units);
  const within = (error: number | null): string => (error ? ` ${formatError(error, unitOf('volume', units))}` : '');
  const { centroid, netCentroid, centerOfGravity, principalMoments, hostVolume, comparedVolume, volumeError } = totals;
  const { netCenterOfGravity } = totals;
  const [range, reach] = [massRangeText(totals.massRange, units), centreErrorText(totals.centerOfGravityError, units)];
  const isPartial = massDoubt({ entries, totals }) === 'in part';
  const mass = quantityIn(shownMass(totals, unitOf('mass', units)), unitOf('mass', units));
  const ofPart = isPartial ? ', of what is weighed' : '';
  const lines: [string, string | null | false | undefined][] = [
    ['Total', `${plural(totals.elements, 'element')}: ${counts(totals.statuses)}`],
    ['Size', axes && sizeText(axes, units)],
    ['Volume', volume(totals.volume) + within(volumeError)],
    ['Centroid', centroid && `${pointText(centroid, units)} ${datumLabel(datum)}`],
    [
      'Net volume',
      netCentroid &&
        `${volume(totals.netVolume)}${within(doubtOfNet(totals))} at ${pointText(netCentroid, units)}${totals.netVolumeError ? ', sampled' : ''}`,
    ],
    [
      'Against the host',
      hostVolume !== null && `${volume(comparedVolume)} beside its ${volume(hostVolume)}: ${counts(totals.verdicts)}`,
    ],
    ['Weighed', isPartial && (weighedShareText(totals.weighedShare) ?? 'all that has a volume')],
    ['Mass', totals.mass === null ? 'unknown' : mass + (range ? `, or ${range}` : '') + ofPart],
    [
      'Centre of gravity',
      centerOfGravity && pointText(centerOfGravity, units) + (ofPart || (reach ? `, within ${reach}` : '')),
    ],
    [
      'Net mass',
      netCenterOfGravity &&
        `${formatQuantity(totals.netMass, 'mass', units)} at ${pointText(netCenterOfGravity, units)}`,
    ],
    ['Principal moments', principalMoments?.map((value) => formatQuantity(value, 'inertia', units)).join(', ')],
    ...caveatsOf(totals).map(({ text }, i): [string, string] => [i === 0 ? 'Mind' : '', text]),
  ];
  return lines.flatMap(([label, value]) => (value ? label.padEnd(19) + value : [])).join('\n');
}
