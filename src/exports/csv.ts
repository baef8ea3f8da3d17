/** A report or a comparison as CSV, in full precision. */
import { mapSliced } from '../common/time-slices.ts';
import {
  figureColumn,
  hasUnit,
  textColumn,
  unitIn,
  type Column,
  type TableUnits,
  type Value,
} from '../display/columns.ts';
import { readableQuantity } from '../display/format.ts';
import type { Datum, OwnKey } from '../model/options.ts';
import type { DisplayUnit } from '../model/units.ts';
import { differingMassOf } from '../report/assemblies.ts';
import { datumLabel } from '../report/datum.ts';
import { columnsFor, columnsOf, isSum, ROW_FIELDS, SIZE_FIELDS, type FieldKey } from '../report/fields.ts';
import { filterPhrases, type Filter } from '../report/filter.ts';
import { innermost, isShippingList, pathOf, type Group } from '../report/groups.ts';
import { comparedShareText, fullGroupName, groupName, massLabelText, partCovered, partText } from '../report/labels.ts';
import { fieldsShown } from '../report/properties/chosen-fields.ts';
import { addedColumns } from '../report/properties/field-columns.ts';
import type { Report } from '../report/report.ts';
import { hasSizes, type Entry, type Row } from '../report/row.ts';
import type { Sum } from '../report/sum.ts';
import { trustOf } from '../report/trust.ts';
import type { Diff } from '../revisions/diff.ts';
import { changeColumns, changeLines, totalLine, type ChangeLine } from '../revisions/summary/columns.ts';
import { doubtOfGain } from '../revisions/summary/figures.ts';
import { diffNotes, revisionNames } from '../revisions/summary/sentences.ts';
import { lineWriter, writeCsv } from '../spreadsheets/write-csv.ts';

export interface CsvOptions {
  /** Metres by default. */
  units?: DisplayUnit;
  /** Semicolons between cells and decimal commas, as Excel expects in much of the world. */
  semicolons?: boolean;
}

type Options = CsvOptions & Omit<TableUnits, 'units'>;

const PERCENT = { deviation: '%', share: '% of volume' };

/** The header, and what writes a line. */
function csvWriter<T>(columns: Column<T>[], options: Options, datum: Datum = 'model'): [string, (item: T) => string] {
  const { units = 'm', semicolons = false } = options;
  const spelled = columns.map(({ heading, quantity, isCoordinate, value }) => {
    if (!quantity || quantity === 'count' || quantity === 'property') return { heading, value };
    const { label, size } = hasUnit(quantity)
      ? unitIn({ ...options, units }, quantity)
      : { label: PERCENT[quantity], size: 0 };
    const scaled = (si: Value): Value => (typeof si !== 'number' ? si : size ? si / size : 100 * si);
    const from = isCoordinate && datum !== 'model' ? ` ${datumLabel(datum)}` : '';
    return { heading: `${heading} (${label}${from})`, value: (item: T) => scaled(value(item)) };
  });
  const lineOf = lineWriter(semicolons);
  return [
    writeCsv([spelled.map(({ heading }) => heading)], semicolons),
    (item) => lineOf(spelled.map(({ value }) => value(item))),
  ];
}

async function csvOf<T>(columns: Column<T>[], items: T[], options: Options, datum?: Datum): Promise<string> {
  const [header, lineOf] = csvWriter(columns, options, datum);
  return header + (await mapSliced(items, lineOf)).join('');
}

export function rowsToCsv(rows: Row[], options: CsvOptions = {}): string {
  const [header, lineOf] = csvWriter(columnsFor(...ROW_FIELDS), options);
  return header + rows.map((row) => lineOf({ row } as Entry)).join('');
}

/** Where a subtotal has the value of a key without a column of its own. */
const KEY_FIELDS: Partial<Record<OwnKey, FieldKey>> = { layer: 'material', assembly: 'name' };

/** What a subtotal says in a column of text. */
function subtotalText(group: Group, key: FieldKey): Value {
  if (key === 'status') return 'subtotal';
  if (key === 'notes') return massLabelText(group);
  if (key === 'reason') {
    const [label, share] = [trustOf(group.entries).volume, comparedShareText(group.totals)];
    return [
      label && `The volume is ${label}.`,
      share && `The host volume and the deviation are ${share} of the volume.`,
    ]
      .filter(Boolean)
      .join(' ');
  }
  const named = pathOf(group).findLast(({ by }) => (typeof by === 'string' ? (KEY_FIELDS[by] ?? by) : by.own) === key);
  return named?.part ? groupName(named) : named?.name;
}

/** Its rows with any subtotals, or a shipping list where it is grouped by assembly alone. */
export function reportCsv(report: Report, options: Options & Filter): Promise<string> {
  const { entries, groups, datum, net } = report;
  const { search, statuses, verdicts, bin } = options;
  // The other filters can be told from the rows.
  const isPart = partCovered(report) || filterPhrases({ search, statuses, verdicts, bin }).length > 0;
  const part = [partCovered(report) ?? [], filterPhrases(options)].flat().join('; ');
  const ofPart = isPart ? [textColumn<unknown>('Part', () => `Only ${part}`)] : [];
  if (isShippingList(report))
    return csvOf([...shippingColumns(options.units ?? 'm'), ...ofPart], groups!, options, datum);
  const columns = ROW_FIELDS.flatMap((key) =>
    columnsOf(key).map((column): Column<Entry | Group> =>
      column.quantity
        ? column
        : { ...column, value: (line) => (isSum(line) ? subtotalText(line, key) : column.value(line)) },
    ),
  );
  return csvOf<Entry | Group>(
    [
      ...columns,
      ...(hasSizes(report) ? columnsFor(...SIZE_FIELDS) : []),
      ...(net ? columnsFor('countedVolume', 'netMass') : []),
      ...ofPart,
      ...addedColumns(fieldsShown(report)),
    ],
    groups ? innermost(groups).flatMap((group) => [...group.entries, group]) : entries,
    options,
    datum,
  );
}

function shippingColumns(units: DisplayUnit): Column<Group>[] {
  const notesOf = ({ assembly, part, entries, totals }: Group): string => {
    const stated = part ? null : differingMassOf(assembly, totals.mass);
    const notes = [
      part && partText(part, units),
      stated && `The unit states ${readableQuantity(stated, 'mass', units)}, which is not what its members weigh.`,
      trustOf(entries)
        .caveats.map(({ text }) => text)
        .join('; '),
    ];
    return notes.filter(Boolean).join(' ');
  };
  const wholeMassOf = ({ entries, totals }: Sum): number | null =>
    trustOf(entries).mass === 'in part' ? null : totals.mass;
  return [
    textColumn('Model', ({ assembly, entries }) => assembly && entries[0].row.model),
    textColumn('Id', ({ assembly }) => assembly?.id),
    textColumn('Mark', (group) => (group.part ? groupName(group) : group.assembly?.mark)),
    textColumn('Name', ({ assembly }) => assembly?.name ?? 'In no assembly'),
    ...columnsFor(
      'elements',
      'size',
      'volume',
      'mass',
      'leastMass',
      'mostMass',
      'centerOfGravity',
      'centerOfGravityError',
    ),
    textColumn('Notes', notesOf),
    ...columnsFor('hostMass', 'weighedShare'),
    figureColumn('Members left out', 'count', ({ assembly, part }) => assembly && (part?.membersLeftOut ?? 0)),
    figureColumn(
      'Mass of the whole unit',
      'mass',
      (group) => group.assembly && wholeMassOf(group.part?.whole ?? group),
    ),
    ...columnsOf('massLabel'),
  ];
}

/** The total, the subtotals, a row for each change, and what else it takes to add up to the total. */
export async function diffCsv(diff: Diff, options: Options & { kinds?: string[] }): Promise<string> {
  const { units = 'm' } = options;
  const total: ChangeLine = {
    ...totalLine('total', diff),
    name: revisionNames(diff).join(' → '),
    what: [diffNotes(diff, units).join(' ')],
    gains: { volume: diff.balances.volume.gain, mass: diff.balances.mass.gain },
  };
  if (doubtOfGain(diff, 'mass') === 'in doubt') total.massDoubt = 'in doubt';
  const subtotals = innermost(diff.groups ?? []).map((group) => ({
    ...totalLine('subtotal', group),
    name: fullGroupName(group),
  }));
  const { datum } = diff.sides[1];
  const ofDatum = datum === 'model' ? [] : [textColumn<unknown>('Centroids are', () => datumLabel(datum))];
  const lines = [total, ...subtotals, ...(await changeLines(diff, units, options.kinds))];
  return csvOf([...changeColumns(diff), ...ofDatum], lines, options);
}
