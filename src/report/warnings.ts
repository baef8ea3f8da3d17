/** Warns of what a reader of the totals or of the exit code alone would miss. */
import { hasNote, isAtLeast } from '../common/notes.ts';
import { listOf, plural } from '../common/text.ts';
import type { Survey } from '../comparing/survey.ts';
import { FAR_OFF } from '../comparing/verdict.ts';
import type { TableUnits } from '../display/columns.ts';
import { readableQuantity } from '../display/format.ts';
import { groupBy, sumOf } from '../geometry/maths/lists.ts';
import { shownName } from '../model/source.ts';
import type { DisplayUnit } from '../model/units.ts';
import { revisionsAmong } from '../comparing/resemblance.ts';
import { unmatchedRules } from '../weighing/densities.ts';
import type { DensityRule } from '../weighing/density-rules.ts';
import { LIGHTEST_SOLID } from '../weighing/material-density.ts';
import type { DensityTable } from '../weighing/table/density-rows.ts';
import { materialList } from './by-material.ts';
import type { Filter } from './filter.ts';
import { allGroups, listedEntries } from './groups.ts';
import { partCovered, partText } from './labels.ts';
import { weighedShareText } from './mass-text.ts';
import { fieldWarnings } from './properties/field-warnings.ts';
import { countedInPart } from './pieces.ts';
import type { Report } from './report.ts';
import { hasSizes, type Entry } from './row.ts';
import { trustOf, type Caveat, type CaveatCode } from './trust.ts';

/** kg by which layers may miss the mass of their element through the arithmetic. */
const ROUNDING = 1e-4;

/** A figure that someone has given and that is not used is worth a warning, though no mass is the worse for it. */
const PASSED_OVER: CaveatCode[] = ['row-passed-over', 'row-of-other-shape', 'density-impossible', 'too-light'];

/** Of what names no material, enough to show that the footings are among it. */
const MOST_CATEGORIES = 4;

/** What every output takes: the choices that made a report, and those on how it is written. */
export interface OutputOptions extends Filter, TableUnits {
  /** Of a comparison, the kinds of change to list. Empty for all. */
  kinds?: string[];
  semicolons?: boolean;
  /** Percent. */
  tolerance: number;
  table: DensityTable;
  volumeProperty?: string;
  /** The user has asked for a comparison, so the lack of one is worth a word. */
  check?: boolean;
  /** Warnings name the command's flags that would help. A file that is handed over has no use for that. */
  namesFlags?: boolean;
}

/** On the models, and on the rules that fit none of them. Without `unitRemedy`, a doubtful unit is not told of. */
export function modelWarnings(surveys: Survey[], rules: DensityRule[], unitRemedy?: string): string[] {
  const models = surveys.map(({ model }) => model);
  const unmatched = unmatchedRules(rules, models).map(({ match }) => `"${match}"`);
  const own = surveys.flatMap(({ model, unitWarning }) =>
    [...(unitWarning && unitRemedy !== undefined ? [unitWarning + unitRemedy] : []), ...model.warnings].map(
      (warning) => `${model.name}: ${warning}`,
    ),
  );
  return unmatched.length > 0 ? [...own, `Nothing in the model matches ${listOf(unmatched)} of your table.`] : own;
}

/** On how much too large or too small a take-off of some materials may be. */
export function materialWarnings(report: Report, units: DisplayUnit): string[] {
  const { materials, entries } = report;
  if (!materials) return [];
  const cubic = (volume: number): string => readableQuantity(volume, 'volume', units);
  const told = (what: string, volumes: number[], detail = ''): string[] =>
    volumes.length > 0
      ? [`${what}: ${cubic(sumOf(volumes, Number))} in ${plural(volumes.length, 'element')}${detail}.`]
      : [];
  const mixed = entries.filter(({ row }) => hasNote(row, 'other-materials'));
  const largest = [...groupBy(materials.unnamed, ({ category }) => category ?? 'no category')]
    .map(([category, some]) => ({ category, volume: sumOf(some, ({ volume }) => volume) }))
    .sort((a, b) => b.volume - a.volume)
    .map(({ category, volume }, i) => (i < MOST_CATEGORIES ? `${category} ${cubic(volume)}` : '…'))
    .slice(0, MOST_CATEGORIES + 1);
  return [
    ...told(
      'Not counted, though it may be the same material by another name',
      materials.kindred.volumes,
      ` (${materialList(materials.kindred.names)})`,
    ),
    ...told(
      'Counted with its voids, since it is modelled solid but probably hollow or framed',
      entries.flatMap(({ envelopeVolume }) => envelopeVolume || []),
    ),
    ...told(
      'Counted whole, though some of it may be of other materials',
      mixed.map(({ row }) => row.volume ?? 0),
    ),
    ...told(
      'Not counted, since the model names no material for it',
      materials.unnamed.map(({ volume }) => volume),
      ` (${largest.join(', ')})`,
    ),
    ...layerAreaWarnings(report, units),
  ];
}

/** A few floors of several layers may hold most of a building's soffit. */
function layerAreaWarnings({ entries, all, boundary }: Report, units: DisplayUnit): string[] {
  if (!hasSizes({ entries }) || boundary) return [];
  const parts = countedInPart(entries);
  const wholes = all.filter(({ finding, row }) => parts.has(finding) && row.topArea);
  const [top, side, bottom] = (['topArea', 'sideArea', 'bottomArea'] as const).map((key) =>
    readableQuantity(
      sumOf(wholes, ({ row }) => row[key]!),
      'area',
      units,
    ),
  );
  const several = entries.filter(({ row }) => row.faceArea && row.layers && row.layers.length > 1).length;
  return [
    wholes.length > 0 &&
      `The outer areas leave out ${plural(wholes.length, 'element')} of which only a part counts. Whole, they have ${top} of top, ${side} of side and ${bottom} of bottom.`,
    several > 0 && `The face area counts each layer, and so counts ${plural(several, 'element')} more than once.`,
  ].filter((warning) => warning !== false);
}

/** Where two of the models look like revisions of one. */
export function revisionWarning(surveys: Survey[]): string | null {
  const models = surveys.map(({ model }) => model);
  const names = revisionsAmong(surveys)?.map(({ model }) => shownName(model, models));
  return names ? `${names[1]} looks like a revision of ${names[0]}, and the totals hold both.` : null;
}

function partialMassWarning({ totals, entries }: Report, remedy: string): string | false {
  const { mass, withoutMass, unweighedLayers, weighedShare } = totals;
  const sheets = new Set(
    entries.flatMap(({ row, finding }) => (row.status === 'surface' && row.mass === null ? finding : [])),
  ).size;
  const lacking = [
    withoutMass > 0 && `${plural(withoutMass, 'element')} without a mass`,
    unweighedLayers > 0 && `some layers of ${plural(unweighedLayers, 'element')}`,
    sheets > 0 && `${plural(sheets, 'surface')} without a volume`,
  ].filter(Boolean);
  return (
    mass !== null &&
    lacking.length > 0 &&
    `Total mass and centre of gravity are those of ${weighedShareText(weighedShare) ?? 'a part'}, and leave out ${lacking.join(', and ')}${remedy}.`
  );
}

/** A layer may have a mass where its element has none, and an element where its layers have none. */
function layerWarnings(report: Report, units: DisplayUnit): (string | false)[] {
  if (!report.groupBy.includes('layer')) return [];
  const [layers, wholes] = [listedEntries(report), report.entries].map((some) =>
    groupBy(some, ({ finding }) => finding),
  );
  const massOf = (some: Entry[]): number => sumOf(some, ({ row }) => row.mass ?? 0);
  const gaps = [...wholes].map(([finding, own]) => massOf(layers.get(finding)!) - massOf(own));
  const [more, less] = [1, -1].map((sign) => sumOf(gaps, (gap) => (sign * gap > ROUNDING ? sign * gap : 0)));
  const mass = (kilograms: number): string => readableQuantity(kilograms, 'mass', units);
  return [
    more > 0 &&
      `The layers weigh ${mass(more)} that is not in the total, which leaves out elements whose other layers have no mass.`,
    less > 0 && `The layers leave out ${mass(less)} of the total, which is known only for whole elements.`,
  ];
}

export function warningsOf(
  report: Report,
  { units, table, volumeProperty, check, namesFlags }: OutputOptions,
): string[] {
  const { entries, totals, groups = [] } = report;
  const { rules } = table;
  const duplicates = report.net?.overlaps.filter(({ duplicate }) => duplicate).length ?? 0;
  const light = rules.filter(({ density }) => density && density < LIGHTEST_SOLID).map(({ match }) => `"${match}"`);
  const isUncompared = entries.every(({ row }) => row.hostVolume === null);
  const source = volumeProperty ? `a volume in the property "${volumeProperty}"` : 'a host volume';
  const graveText = ({ figure, severity, text }: Caveat): string =>
    `The total ${figure} is ${severity === 'partial' ? 'incomplete' : 'in doubt'}: it includes ${text}.`;
  return [
    ...table.warnings,
    ...modelWarnings(report.surveys, rules, namesFlags ? " Set the model's unit with --model-units." : ''),
    revisionWarning(report.surveys),
    partCovered(report) && `The figures are those of a part: only ${partCovered(report)}.`,
    ...report.warnings,
    duplicates > 0 &&
      `${plural(duplicates, 'pair')} of elements ${duplicates > 1 ? 'are' : 'is'} the same shape in the same place.`,
    ...fieldWarnings(report),
    ...materialWarnings(report, units),
    totals.hostFarOff > 0 &&
      `The host's volume is off by a factor of ${FAR_OFF} or more for ${plural(totals.hostFarOff, 'element')}, which the total against the host leaves out on both sides.`,
    ...trustOf(entries).caveats.map((caveat) => isAtLeast(caveat, 'doubt') && graveText(caveat)),
    ...trustOf(entries).caveats.map(({ code, text }) => PASSED_OVER.includes(code) && `The report has ${text}.`),
    isUncompared && Boolean(check || volumeProperty) && `No element has ${source}, so nothing is compared.`,
    rules.length > 0 &&
      entries.length > 0 &&
      entries.every(({ row }) => row.densitySource !== 'user') &&
      'No element is weighed by your density table alone.',
    light.length > 0 &&
      `The density for ${listOf(light)} is under ${readableQuantity(LIGHTEST_SOLID, 'density', units)}. Is its unit missing?`,
    totals.statuses.failed > 0 &&
      `The totals leave out ${plural(totals.statuses.failed, 'element')} that could not be measured.`,
    partialMassWarning(report, namesFlags ? ': see --densities' : ''),
    ...layerWarnings(report, units),
    ...allGroups(groups).map(({ part }) => part && partText(part, units)),
  ].filter((warning) => typeof warning === 'string');
}
