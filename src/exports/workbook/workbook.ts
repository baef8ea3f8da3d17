/** A report or a comparison as the pieces of an .xlsx file, and its sheets with a row for each element. */
import { capitalised } from '../../common/text.ts';
import { pauseIfDue } from '../../common/time-slices.ts';
import { isHostFarOff } from '../../comparing/verdict.ts';
import { figureColumn, textColumn, type Column, type TableUnits } from '../../display/columns.ts';
import { shownName } from '../../model/source.ts';
import { columnsFor, columnsOf, SIZE_FIELDS, type FieldKey } from '../../report/fields.ts';
import { innermost, listedEntries, pathOf, type Group } from '../../report/groups.ts';
import { groupName } from '../../report/labels.ts';
import type { Overlap } from '../../report/net/count-once.ts';
import { countedInPart } from '../../report/pieces.ts';
import { fieldsShown } from '../../report/properties/chosen-fields.ts';
import { addedColumns, cellValue, fieldHeading } from '../../report/properties/field-columns.ts';
import type { Report } from '../../report/report.ts';
import type { Entry } from '../../report/row.ts';
import type { OutputOptions } from '../../report/warnings.ts';
import type { Diff } from '../../revisions/diff.ts';
import { changeColumns, changeLines } from '../../revisions/summary/columns.ts';
import type { Sheet } from '../../spreadsheets/sheet.ts';
import { writeXlsx } from '../../spreadsheets/write-xlsx.ts';
import { densitiesSheet } from './densities.ts';
import { diffSummary, hasRange, reportSummary, subtotalColumns } from './summaries.ts';
import { tableSheet } from './tables.ts';

export async function reportWorkbook(report: Report, options: OutputOptions): Promise<Uint8Array[]> {
  const sheets = [reportSummary(report, options)];
  const more = [...(report.groups ? [groupsSheet] : []), ...(report.net ? [overlapsSheet] : [])];
  for (const sheetOf of [elementsSheet, differencesSheet, densitiesSheet, ...more]) {
    await pauseIfDue();
    sheets.push(sheetOf(report, options));
  }
  return writeXlsx(sheets);
}

export async function diffWorkbook(diff: Diff, options: OutputOptions): Promise<Uint8Array[]> {
  const changes = tableSheet(
    'Changes',
    changeColumns(diff),
    await changeLines(diff, options.units, options.kinds),
    options,
    'No element has changed.',
  );
  return writeXlsx([diffSummary(diff, options), changes]);
}

function identity({ surveys }: Report): Column<Entry>[] {
  const models = surveys.map(({ model }) => model);
  const model = textColumn<Entry>('Model', ({ finding }) => shownName(finding.survey.model, models));
  return [...columnsFor('hostId', 'id', 'externalId'), ...(models.length > 1 ? [model] : [])];
}

/** It has no subtotals between its rows, so a column can be summed and filtered as it is. */
function elementsSheet(report: Report, units: TableUnits): Sheet {
  const entries = listedEntries(report);
  const ifAny = (holds: (entry: Entry) => unknown, ...keys: FieldKey[]): Column<Entry>[] =>
    entries.some(holds) ? columnsFor(...keys) : [];
  const hasOwnCentre = ({ row }: Entry): unknown =>
    row.centerOfGravity?.some((value, i) => Math.abs(value - row.centroid![i]) > 1e-6);
  const columns = [
    ...columnsFor('name', 'category', 'level', 'material'),
    ...addedColumns(fieldsShown(report)),
    ...columnsFor('volume', 'countedVolume', 'volumeError', 'status', 'mass', 'massLabel'),
    ...ifAny(({ row }) => hasRange(row), 'leastMass', 'mostMass'),
    ...columnsFor(...SIZE_FIELDS.filter((key) => !key.endsWith('Reason'))),
    ...columnsFor('type', 'mark', 'density', 'massSource', 'hostMass', 'hostVolume'),
    ...ifAny(({ row, hostShare }) => row.volume && hostShare !== row.hostVolume, 'hostShare'),
    ...columnsFor('deviation', 'verdict', 'cause'),
    ...ifAny(({ row }) => row.netVolume && row.netVolume < row.volume!, 'netVolume'),
    ...columnsOf('netVolumeError'),
    ...columnsOf('area', 'Surface area'),
    ...columnsOf('centroid'),
    ...ifAny(hasOwnCentre, 'centerOfGravity'),
    ...columnsOf('centroidDistance', 'To host centroid'),
    ...identity(report),
    ...columnsFor('remarks', 'lengthReason', 'faceAreaReason', 'outerAreaReason'),
  ];
  return tableSheet('Elements', columns, entries, units, 'No element fits the filters.');
}

/** One row for each combination of keys, with each key in a column of its own, as a pivot table wants them. */
function groupsSheet(report: Report, units: TableUnits): Sheet {
  const keys = report.groupBy.map((by, depth): Column<Group> => ({
    heading: typeof by === 'string' ? capitalised(by) : fieldHeading(by),
    quantity: 'property',
    value(group) {
      const own = pathOf(group)[depth];
      return (typeof by === 'string' ? null : cellValue(own.value, by)) ?? groupName(own);
    },
  }));
  const columns = [...keys, ...subtotalColumns(report, units.units)];
  return tableSheet('Groups', columns, innermost(report.groups!), units, 'No element fits the filters.');
}

/** Space that three elements share is in each of their pairs, so the column adds up to more than is taken off. */
function overlapsSheet(report: Report, units: TableUnits): Sheet {
  const wholes = new Map(report.all.map((entry) => [entry.finding, entry]));
  const sideOf = (side: number, role: string): Column<Overlap>[] =>
    [...columnsFor('name', 'category', 'level'), ...identity(report)].map((column) => ({
      heading: column.heading === 'Name' ? role : `${role}: ${column.heading.toLowerCase()}`,
      value: ({ findings }) => column.value(wholes.get(findings[side])!),
    }));
  const columns = [
    figureColumn<Overlap>('Shared volume', 'volume', ({ volume }) => volume),
    textColumn<Overlap>('Duplicate', ({ duplicate }) => (duplicate ? 'yes' : null)),
    ...sideOf(0, 'Kept by'),
    ...sideOf(1, 'Taken from'),
  ];
  return tableSheet('Overlaps', columns, report.net!.overlaps, units, 'No elements overlap.');
}

/** A difference under this share is that of the arithmetic. */
const NOISE = 1e-5;

/** The largest difference comes first. A piece of a split differs by its share, and what counts in part as a whole. */
function differencesSheet(report: Report, units: TableUnits): Sheet {
  const gapOf = (entry: Entry): number => {
    const host = entry.hostShare ?? entry.row.hostVolume!;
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
  const columns: Column<Entry>[] = [
    ...columnsFor('name', 'category', 'level', 'volume', 'hostVolume'),
    figureColumn('Its share of that', 'volume', ({ row, hostShare }) =>
      hostShare === row.hostVolume ? null : hostShare,
    ),
    figureColumn('Difference', 'volume', (entry) => entry.row.volume && gapOf(entry)),
    ...columnsFor('deviation', 'verdict', 'cause'),
    ...identity(report),
    textColumn('Reason', reasonOf),
  ];
  const ifNone =
    compared.length > 0 ? "All compared volumes match the host's." : 'No element has a host volume to compare with.';
  return tableSheet('Differences', columns, entries, units, ifNone);
}
