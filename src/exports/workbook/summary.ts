/** The first sheet: what was measured and when, the totals, what they leave out, and the subtotals. */
import { capitalised, wrap } from '../../common/text.ts';
import { unitOf, type DisplayUnit } from '../../display/format.ts';
import { materialList } from '../../report/by-material.ts';
import { datumLabel } from '../../report/datum.ts';
import { allGroups, groupEntries, pathOf, type Group } from '../../report/groups.ts';
import { groupName, massDoubt, mostMassOf, tallyText, wholeMassText } from '../../report/labels.ts';
import type { Report } from '../../report/report.ts';
import { caveatsOf, deviationOf } from '../../report/totals.ts';
import { styled, type Cell, type Sheet, type StyledCell } from '../../spreadsheets/sheet.ts';
import {
  countCell,
  deviationCell,
  figureCell,
  figureColumns,
  filledColumns,
  headingsOf,
  shareCell,
  textColumn,
  type Column,
} from './columns.ts';

export interface Occasion {
  units: DisplayUnit;
  date: Date;
  /** The share by which a volume may be off the host's and match. */
  tolerance: number;
  /** Phrases on what was chosen, where that is not the whole of the models. */
  filters: string[];
  warnings: string[];
}

/** Characters of a line of text that runs on over the columns. */
const LINE = 130;

export const heading = (value: string): Cell[][] => [[], [{ value, look: 'heading' }]];

export const inBold = (cell: Cell): Cell => ({ ...styled(cell), look: 'bold' });

export const paragraphRows = (texts: string[]): Cell[][] =>
  (texts.length > 0 ? texts : ['Nothing.']).flatMap((text) =>
    wrap(text, LINE).map((value, i) => [{ value, indent: i && 1 }]),
  );

export function summarySheet(report: Report, occasion: Occasion): Sheet {
  const doubts = [...caveatsOf(report.totals).map(({ text }) => `${text}.`), ...occasion.warnings];
  const subtotals = subtotalRows(report, occasion.units);
  const rows = [
    [{ value: 'Volumes and weights', look: 'title' } as const],
    ...factRows(report, occasion),
    ...heading('Totals'),
    ...totalRows(report, occasion),
    ...heading('What the totals leave out, or are in doubt over'),
    ...paragraphRows(doubts),
    ...subtotals,
  ];
  const width = Math.max(...subtotals.map(({ length }) => length), 4);
  const longest = subtotals.reduce((most, [name]) => Math.max(most, `${styled(name ?? null).value}`.length + 6), 44);
  return { name: 'Summary', widths: [Math.min(longest, 90), ...Array<number>(width - 1).fill(15)], rows };
}

function factRows({ surveys, datum, materials }: Report, occasion: Occasion): Cell[][] {
  return [
    ...surveys.map(({ model: { title, name } }) => ['Model', title ? `${title} (${name})` : name]),
    ...scopeRows(occasion, materials, surveys.length),
    ['Points are', datumLabel(datum)],
  ];
}

/** The date, and how much of so many models is covered. */
export function scopeRows({ date, filters }: Occasion, materials: Report['materials'], models: number): Cell[][] {
  // Excel counts days from the end of 1899, and knows no time zones.
  const day = (Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) - Date.UTC(1899, 11, 30)) / 86_400_000;
  const limits = [
    ...filters,
    ...(materials ? [`materials with "${materials.texts.join('" or "')}", and only those layers`] : []),
  ];
  return [
    ['Date', { value: day, format: 'yyyy-mm-dd', align: 'left' }],
    ['Covers', limits.length > 0 ? `Only ${limits.join('; ')}` : models > 1 ? 'The whole models' : 'The whole model'],
    ...(materials ? [['Materials counted', materialList(materials.names)]] : []),
  ];
}

function totalRows(report: Report, { units, tolerance }: Occasion): Cell[][] {
  const { totals } = report;
  const row = (label: string, cell: StyledCell, remark?: string | null): Cell[][] =>
    cell.value === null ? [] : [[label, cell, { value: remark ?? null, look: 'muted', indent: 1 }]];
  const figure = (
    label: string,
    quantity: 'volume' | 'mass' | 'length',
    value: number | null | undefined,
    remark?: string | null,
  ): Cell[][] => row(`${label} (${unitOf(quantity, units).label})`, figureCell(value, quantity, units), remark);
  const point = (label: string, at: number[] | null): Cell[][] =>
    at ? [[`${label} X, Y, Z (${units})`, ...at.map((value) => figureCell(value, 'length', units))]] : [];
  const doubt = massDoubt(report);
  const ofPart = doubt === 'in part' ? ' of what is weighed' : '';
  const [least, most] = totals.massRange ?? [];
  return [
    ...row('Elements', countCell(totals.elements), tallyText(totals.statuses)),
    ...figure('Volume', 'volume', totals.volume),
    ...figure('Volume error', 'volume', totals.volumeError || null, 'the most by which it may be off'),
    ...figure(
      'Net volume',
      'volume',
      totals.netVolume,
      `with overlaps counted once${totals.netVolumeError ? ', sampled' : ''}`,
    ),
    ...figure('Volume that is compared with the host', 'volume', totals.comparedVolume),
    ...figure('Host volume of the same elements', 'volume', totals.hostVolume),
    ...row(
      'Deviation',
      deviationCell(deviationOf(totals)),
      `${tallyText(totals.verdicts)}; a match is within ${+(100 * tolerance).toFixed(6)} %`,
    ),
    ...(totals.mass === null ? [['Mass', { value: 'unknown', align: 'right' } as const]] : []),
    ...figure(`Mass${ofPart}`, 'mass', totals.mass, doubt),
    ...(least === most
      ? []
      : [...figure(`Least mass${ofPart}`, 'mass', least), ...figure(`Most mass${ofPart}`, 'mass', most)]),
    ...figure(`Net mass${ofPart}`, 'mass', totals.netMass),
    ...row('Share of the volume that is weighed', shareCell(totals.weighedShare)),
    ...point('Centroid', totals.centroid),
    ...point(`Centre of gravity${ofPart}`, totals.centerOfGravity),
  ];
}

/** By category where the report is not grouped. */
function subtotalRows(report: Report, units: DisplayUnit): Cell[][] {
  const keys = report.groups ? report.groupBy : (['category'] as const);
  const groups = allGroups(report.groups ?? groupEntries(report.entries, [...keys], report));
  if (groups.length === 0) return [];
  const { figure, point } = figureColumns<Group>(units);
  const own = (heading: string, cell: Column<Group>['cell']): Column<Group> => ({ heading, cell, isFigure: true });
  const hasRange = groups.some(({ totals: { massRange } }) => massRange && massRange[0] < massRange[1]);
  const all: (Column<Group> | false)[] = [
    {
      heading: capitalised(keys.join(', ')),
      cell: (group) => ({ value: groupName(group), indent: pathOf(group).length - 1 }),
    },
    own('Elements', ({ totals }) => countCell(totals.elements)),
    figure('Volume', 'volume', ({ totals }) => totals.volume),
    figure('Volume error', 'volume', ({ totals }) => totals.volumeError || null),
    own('Without a volume', ({ totals }) => totals.withoutVolume || null),
    figure('Mass', 'mass', ({ totals }) => totals.mass),
    textColumn('Mass is', massDoubt),
    own('Weighed', ({ totals }) => shareCell(totals.weighedShare)),
    hasRange && figure('Least mass', 'mass', ({ totals }) => totals.massRange?.[0]),
    hasRange && figure('Most mass', 'mass', mostMassOf),
    figure('Compared volume', 'volume', ({ totals }) => totals.comparedVolume),
    figure('Host volume', 'volume', ({ totals }) => totals.hostVolume),
    own('Deviation', ({ totals }) => deviationCell(deviationOf(totals))),
    figure('Host mass', 'mass', ({ assembly, part }) => (part ? null : assembly?.hostMass)),
    ...['Length', 'Width', 'Height'].map((name, i) => figure(name, 'length', ({ assembly }) => assembly?.size[i])),
    ...point(report.datum === 'local' ? 'Gravity, from its own corner' : 'Centre of gravity', (group) =>
      group.assembly && massDoubt(group) !== 'in part' ? group.totals.centerOfGravity : null,
    ),
    textColumn('The whole unit has', ({ part }) => part && wholeMassText(part, units)),
  ];
  const columns = filledColumns(all, groups);
  const rowOf = (group: Group): Cell[] =>
    columns.map(({ cell }) => (group.subgroups ? inBold(cell(group)) : cell(group)));
  return [...heading('Subtotals'), headingsOf(columns), ...groups.map(rowOf)];
}
