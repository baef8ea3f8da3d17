/** The first sheet of a workbook: what was measured and when, the totals, their warnings, and the subtotals. */
import { isAtLeast } from '../../common/notes.ts';
import { wrap } from '../../common/text.ts';
import { figureColumn, headingIn, textColumn, type Column } from '../../display/columns.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { materialList } from '../../report/by-material.ts';
import { floorsText } from '../../report/cut/boundary.ts';
import { datumLabel } from '../../report/datum.ts';
import { columnsFor, columnsOf, type FieldKey } from '../../report/fields.ts';
import { filterPhrases } from '../../report/filter.ts';
import { groupEntries, type Framing, type Group } from '../../report/groups.ts';
import { partCovered, sizeRemarks, tallyText, wholeMassText } from '../../report/labels.ts';
import type { Report } from '../../report/report.ts';
import type { Row } from '../../report/row.ts';
import { massLabel, trustOf } from '../../report/trust.ts';
import { warningsOf, type OutputOptions } from '../../report/warnings.ts';
import { subtotalsOf, type Diff } from '../../revisions/diff.ts';
import { AMOUNT_COLUMNS, totalLine, type ChangeLine } from '../../revisions/summary/columns.ts';
import { countsOf, materialsIn, totalsOfSides } from '../../revisions/summary/figures.ts';
import { headlinesOf } from '../../revisions/summary/headlines.ts';
import { diffNotes, revisionNames, revisionWarnings } from '../../revisions/summary/sentences.ts';
import { styled, type Cell, type Sheet } from '../../spreadsheets/sheet.ts';
import { cellOf, heading, inBold, subtotalRows } from './tables.ts';

/** Characters of a line of text that runs on over the columns. */
const LINE = 130;

const remarkCell = (...phrases: (string | null | undefined)[]): Cell => {
  return { value: phrases.filter(Boolean).join('; ') || null, look: 'muted', indent: 1 };
};

const UNKNOWN: Cell = { value: 'unknown', align: 'right' };

function warningRows(texts: string[]): Cell[][] {
  const lines = texts.flatMap((text) => wrap(text, LINE).map((value, i) => [{ value, indent: i && 1 }]));
  // To say "None" would contradict an "assumed" beside a figure.
  return texts.length > 0 ? [...heading('Warnings'), ...lines] : [];
}

/** The date, how much of so many models is covered, and the datum. */
function scopeRows(
  options: OutputOptions,
  materials: string[] | undefined,
  models: number,
  framing: Framing,
): Cell[][] {
  const date = new Date();
  // Excel counts days from the end of 1899, and knows no time zones.
  const day = (Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) - Date.UTC(1899, 11, 30)) / 86_400_000;
  const { datum, boundary } = framing;
  const limits = [...[partCovered(framing) ?? []].flat(), ...filterPhrases(options)];
  return [
    ['Date', { value: day, format: 'yyyy-mm-dd', align: 'left' }],
    ['Covers', limits.length > 0 ? `Only ${limits.join('; ')}` : models > 1 ? 'The whole models' : 'The whole model'],
    ...(options.kinds?.length ? [['Changes listed', `Only ${options.kinds.join(', ')}`]] : []),
    ...(materials ? [['Materials counted', materialList(materials)]] : []),
    ...(boundary?.floors.length ? [['Cut at', floorsText(boundary)]] : []),
    ['Points are', datumLabel(datum)],
  ];
}

export function reportSummary(report: Report, options: OutputOptions): Sheet {
  const { surveys, materials, entries, net } = report;
  // The graver ones are among the report's warnings.
  const caveats = trustOf(entries).caveats.flatMap((caveat) => (isAtLeast(caveat, 'doubt') ? [] : `${caveat.text}.`));
  const groups = report.groups ?? groupEntries(entries, ['category'], report);
  const subtotals = subtotalRows(groups, (group) => group, subtotalColumns(report, options.units), options);
  const rows = [
    [{ value: `Volumes and weights${partCovered(report) ? ' of a part' : ''}`, look: 'title' } as const],
    ...surveys.map(({ model: { title, name } }) => ['Model', title ? `${title} (${name})` : name]),
    ...scopeRows(options, materials?.names, surveys.length, report),
    ...(net?.priority.length ? [['Shared space goes to the first of', net.priority.join(', ')]] : []),
    ...heading('Totals'),
    ...totalRows(report, options),
    ...warningRows([...warningsOf(report, options), ...caveats]),
    ...subtotals,
  ];
  const width = subtotals.reduce((most, { length }) => Math.max(most, length), 4);
  const longest = subtotals.reduce((most, [name]) => Math.max(most, `${styled(name ?? null).value}`.length + 6), 44);
  return { name: 'Summary', widths: [Math.min(longest, 90), ...Array<number>(width - 1).fill(15)], rows };
}

function totalRows(report: Report, options: OutputOptions): Cell[][] {
  const { totals } = report;
  const trust = trustOf(report.entries);
  const ofPart = trust.mass === 'in part' ? ' of what is weighed' : '';
  const row = (key: FieldKey, label: string, remark?: string | null): Cell[][] => {
    const columns = columnsOf(key);
    const cells = columns.map((column) => cellOf(column.value(report), column, options));
    return cells[0].value === null ? [] : [[headingIn(label, columns[0], options), ...cells, remarkCell(remark)]];
  };
  const range = hasRange(totals) ? [...row('leastMass', `Least mass${ofPart}`), ...row('mostMass', 'Most mass')] : [];
  return [
    ...row('elements', 'Elements', tallyText(totals.statuses)),
    ...row('volume', 'Volume', trust.volume),
    ...row('volumeError', 'Volume error', 'the most by which it may be off'),
    ...row('netVolume', 'Net volume', `with overlaps counted once${totals.netVolumeError ? ', partly sampled' : ''}`),
    ...row('netVolumeError', 'Net volume error', 'beside the volume error'),
    ...row('comparedVolume', 'Volume that is compared with the host'),
    ...row('hostVolume', 'Host volume of the same elements'),
    ...row('deviation', 'Deviation', `${tallyText(totals.verdicts)}; a match is within ${options.tolerance} %`),
    ...(totals.mass === null ? [['Mass', UNKNOWN]] : row('mass', `Mass${ofPart}`, trust.mass)),
    ...range,
    ...row('netMass', `Net mass${ofPart}`),
    ...row('weighedShare', 'Share of the volume that is weighed'),
    ...sizeRemarks(report).flatMap(([key, remark]) => row(key, columnsOf(key)[0].heading, remark)),
    ...row('centroid', 'Centroid X, Y, Z'),
    ...row('centerOfGravity', `Centre of gravity${ofPart} X, Y, Z`),
  ];
}

export const hasRange = ({ massRange }: Pick<Row, 'massRange'>): boolean => !!massRange && massRange[0] < massRange[1];

export function subtotalColumns({ datum, entries, totals, boundary }: Report, units: DisplayUnit): Column<Group>[] {
  const isRanged = hasRange(totals) || entries.some(({ portions }) => portions);
  const heading = boundary
    ? 'Gravity of what is weighed'
    : datum === 'local'
      ? 'Gravity, from its own corner'
      : undefined;
  return [
    ...columnsFor(
      'elements',
      'volume',
      'netVolume',
      'volumeLabel',
      'volumeError',
      'netVolumeError',
      'withoutVolume',
      'mass',
      'netMass',
      'massLabel',
      'weighedShare',
    ),
    ...(isRanged ? columnsFor('leastMass', 'mostMass') : []),
    ...columnsFor(
      'length',
      'withoutLength',
      'faceArea',
      'withoutFaceArea',
      'topArea',
      'sideArea',
      'bottomArea',
      'withoutOuterArea',
    ),
    ...columnsFor('comparedVolume', 'hostVolume', 'deviation', 'hostMass', 'size'),
    ...columnsOf('centerOfGravity', heading).map((column): Column<Group> => ({
      ...column,
      value: (group) => ((group.assembly ? massLabel(group) !== 'in part' : boundary) ? column.value(group) : null),
    })),
    textColumn('The whole unit has', ({ part }) => part && wholeMassText(part, units)),
  ];
}

export function diffSummary(diff: Diff, options: OutputOptions): Sheet {
  const { units } = options;
  const [before, after] = revisionNames(diff);
  const [was, is] = totalsOfSides(diff).map(({ elements }) => elements);
  const columns: Column<ChangeLine>[] = [
    ...AMOUNT_COLUMNS,
    figureColumn('Centre of gravity moved', 'length', ({ moved }) => moved),
    textColumn('Left out', ({ what }) => what?.[0]),
  ];
  const rows: Cell[][] = [
    [{ value: 'What has changed', look: 'title' }],
    ['Before', before],
    ['After', after],
    ...scopeRows(options, materialsIn(diff), 2, diff.sides[1]),
    ...heading('Totals'),
    ['', 'Before', 'After', 'Change'].map((value) => ({ value, look: 'column', align: 'right' })),
    [
      'Elements',
      ...[was, is, is - was].map((count) => cellOf(count, { quantity: 'count' }, options)),
      remarkCell(tallyText(countsOf(diff))),
    ],
    ...headlinesOf(diff, units).map((headline): Cell[] => [
      headingIn(headline.label, headline, options),
      ...headline.figures.map((figure) => cellOf(figure, headline, options)),
      headline.gain === null ? UNKNOWN : inBold(cellOf(headline.gain, headline, options)),
      remarkCell(
        headline.doubt,
        ...headline.remarks,
        headline.figuresAre && `before and after are ${headline.figuresAre}`,
      ),
    ]),
    ...warningRows([...diffNotes(diff, units), ...revisionWarnings(diff, options)]),
    ...subtotalRows(
      diff.groups ?? subtotalsOf(diff.sides, ['category']),
      (group) => totalLine('subtotal', group),
      columns,
      options,
    ),
  ];
  return { name: 'Summary', widths: [44, ...Array<number>(12).fill(18)], rows };
}
