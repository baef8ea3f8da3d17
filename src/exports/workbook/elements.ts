/** The sheets with a row for each element: all of them, and those that differ from the host. */
import { shownName } from '../../model/source.ts';
import { assemblyOf } from '../../report/assemblies.ts';
import { comparedHostVolume, isHostFarOff } from '../../comparing/verdict.ts';
import { listedEntries } from '../../report/groups.ts';
import { countedInPart } from '../../report/pieces.ts';
import type { Report } from '../../report/report.ts';
import type { Entry } from '../../report/row.ts';
import type { DisplayUnit } from '../../display/format.ts';
import { massDoubtOf, massSourceText } from '../../report/labels.ts';
import { noteText } from '../../common/notes.ts';
import type { Sheet } from '../../spreadsheets/sheet.ts';
import { deviationCell, figureColumns, tableSheet, textColumn, type Column } from './columns.ts';

const NAME = textColumn<Entry>('Name', ({ row }) => row.name);
const CATEGORY = textColumn<Entry>('Category', ({ row }) => row.category);
const LEVEL = textColumn<Entry>('Level', ({ row }) => row.level);
const VERDICT: Column<Entry>[] = [
  { heading: 'Deviation', cell: ({ row }) => deviationCell(row.deviation), isFigure: true },
  textColumn('Verdict', ({ row }) => row.verdict),
  textColumn('Cause', ({ row }) => row.cause),
];

function identity({ surveys }: Report): (Column<Entry> | false)[] {
  const models = surveys.map(({ model }) => model);
  return [
    textColumn('Id', ({ row }) => row.id),
    textColumn('External id', ({ row }) => row.externalId),
    models.length > 1 && textColumn('Model', ({ finding }) => shownName(finding.survey.model, models)),
  ];
}

const hostShareOf = ({ row, finding }: Entry): number | null => comparedHostVolume(row, finding.split);

/** The host states the volume of a whole of which it is a piece. */
const isShared = (entry: Entry): boolean => ![null, entry.row.hostVolume].includes(hostShareOf(entry));

/** A difference under this share is that of the arithmetic. */
const NOISE = 1e-5;

/** It has no subtotals between its rows, so a column can be summed and filtered as it is. */
export function elementsSheet(report: Report, units: DisplayUnit): Sheet {
  const entries = listedEntries(report);
  const { figure, point } = figureColumns<Entry>(units);
  const hasRange = entries.some(({ row }) => row.massRange && row.massRange[0] < row.massRange[1]);
  const hasOwnCentre = entries.some(({ row: { centerOfGravity, centroid } }) =>
    centerOfGravity?.some((value, i) => Math.abs(value - centroid![i]) > 1e-6),
  );
  const columns = [
    NAME,
    CATEGORY,
    LEVEL,
    textColumn<Entry>('Material', ({ row }) => row.material),
    figure('Volume', 'volume', ({ row }) => row.volume),
    figure('Volume error', 'volume', ({ row }) => row.volumeError || null),
    textColumn<Entry>('Status', ({ row }) => row.status),
    figure('Mass', 'mass', ({ row }) => row.mass),
    textColumn<Entry>('Mass is', massDoubtOf),
    hasRange && figure('Least mass', 'mass', ({ row }) => row.massRange?.[0]),
    hasRange && figure('Most mass', 'mass', ({ row }) => row.massRange?.[1]),
    textColumn<Entry>('Type', ({ row }) => row.type),
    textColumn<Entry>('Mark', ({ finding }) => assemblyOf(finding)?.mark),
    figure('Density', 'density', ({ row }) => row.density),
    textColumn<Entry>('Mass from', (entry) => massSourceText(entry)),
    figure('Host mass', 'mass', ({ row }) => row.hostMass),
    figure('Host volume', 'volume', ({ row }) => row.hostVolume),
    entries.some((entry) => entry.row.volume && hostShareOf(entry) !== entry.row.hostVolume) &&
      figure('Host volume in totals', 'volume', hostShareOf),
    ...VERDICT,
    figure('Net volume', 'volume', ({ row }) => row.netVolume),
    figure('Net volume error', 'volume', ({ row }) => row.netVolumeError || null),
    figure('Surface area', 'area', ({ row }) => row.area),
    ...point('Centroid', ({ row }) => row.centroid),
    ...(hasOwnCentre ? point('Centre of gravity', ({ row }) => row.centerOfGravity) : []),
    figure('To host centroid', 'length', ({ row }) => row.centroidDistance),
    ...identity(report),
    textColumn<Entry>('Notes', ({ row }) => row.notes.map(noteText).join(' ')),
  ];
  return tableSheet('Elements', columns, entries, 'No element fits the filters.');
}

/** The largest difference comes first. A piece of a split differs by its share, and what counts in part as a whole. */
export function differencesSheet(report: Report, units: DisplayUnit): Sheet {
  const gapOf = (entry: Entry): number => {
    const host = hostShareOf(entry) ?? entry.row.hostVolume!;
    const gap = (entry.row.volume ?? 0) - host;
    return Math.abs(gap) < NOISE * host ? 0 : gap;
  };
  const parts = countedInPart(report.entries);
  const wholes = report.all
    .filter(({ finding }) => parts.has(finding))
    .map((entry) => ({ ...entry, row: { ...entry.row, name: `All of ${entry.row.name}` } }));
  const compared = [...report.entries, ...wholes].filter(({ row }) => row.verdict);
  const entries = compared
    .filter(({ row }) => row.verdict !== 'match')
    .sort((a, b) => Math.abs(gapOf(b)) - Math.abs(gapOf(a)));
  const reasonOf = ({ row }: Entry): string => {
    if (row.cause) return row.reason!;
    if (row.volume === null) return 'The host states a volume, and the mesh has no inside.';
    return `No known cause fits.${isHostFarOff(row) ? ' It is so far off that the totals against the host leave it out.' : ''}`;
  };
  const { figure } = figureColumns<Entry>(units);
  const columns = [
    ...[NAME, CATEGORY, LEVEL],
    figure('Volume', 'volume', ({ row }) => row.volume),
    figure('Host volume', 'volume', ({ row }) => row.hostVolume),
    entries.some(isShared) &&
      figure('Its share of that', 'volume', (entry) => (isShared(entry) ? hostShareOf(entry) : null)),
    figure('Difference', 'volume', (entry) => (entry.row.volume === null ? null : gapOf(entry))),
    ...VERDICT,
    ...identity(report),
    textColumn('Reason', reasonOf),
  ];
  const ifNone =
    compared.length > 0 ? "All compared volumes match the host's." : 'No element has a host volume to compare with.';
  return tableSheet('Differences', columns, entries, ifNone);
}
