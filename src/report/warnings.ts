/** Warns of what a reader of the totals or of the exit code alone would miss. */
import { listOf, plural } from '../common/text.ts';
import { groupBy, sumOf } from '../geometry/maths/lists.ts';
import { shownName } from '../model/source.ts';
import { materialList } from './by-material.ts';
import { FAR_OFF } from '../comparing/verdict.ts';
import type { Survey } from '../comparing/survey.ts';
import { allGroups, innermost } from './groups.ts';
import type { Report } from './report.ts';
import { revisionsAmong } from '../revisions/resemblance.ts';
import { unmatchedRules } from '../weighing/densities.ts';
import type { DensityRule } from '../weighing/density-rules.ts';
import type { DisplayUnit } from '../display/format.ts';
import { partText } from './labels.ts';
import { readableQuantity } from '../display/readable-units.ts';
import { weighedShareText } from './mass-text.ts';

/** kg/m³. Foams have 10 or more, so a lower figure is likely in t/m³. */
const LIGHTEST = 10;

/** Of what names no material, enough to show that the footings are among it. */
const MOST_CATEGORIES = 4;

export interface Circumstances {
  units: DisplayUnit;
  rules: DensityRule[];
  volumeProperty?: string;
  /** The user has asked for a comparison, so the lack of one is worth a word. */
  check?: boolean;
  /** What to add about a doubtful unit and about missing densities. A file that is handed over has no use for either. */
  remedies?: { unit: string; densities: string };
}

export const COMMAND_REMEDIES = { unit: " Set the model's unit with --model-units.", densities: ': see --densities' };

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
export function materialWarnings({ materials, entries }: Report, units: DisplayUnit): string[] {
  if (!materials) return [];
  const cubic = (volume: number): string => readableQuantity(volume, 'volume', units);
  const told = (what: string, volumes: number[], detail = ''): string[] =>
    volumes.length > 0
      ? [`${what}: ${cubic(sumOf(volumes, Number))} in ${plural(volumes.length, 'element')}${detail}.`]
      : [];
  const mixed = entries.filter(({ row }) => row.notes.includes('other-materials'));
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
      'Counted with its voids, since it is drawn solid though such things are not',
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
  ];
}

/** Where two of the models look like revisions of one. */
export function revisionWarning(surveys: Survey[]): string | null {
  const models = surveys.map(({ model }) => model);
  const names = revisionsAmong(surveys)?.map(({ model }) => shownName(model, models));
  return names ? `${names[1]} looks like a revision of ${names[0]}, and the totals hold both.` : null;
}

function partialMassWarning({ totals, entries }: Report, remedy = ''): string | false {
  const { mass, withoutMass, unweighedLayers, weighedShare } = totals;
  const sheets = entries.filter(({ row }) => row.status === 'surface' && row.mass === null).length;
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

/** A layer with a density has a mass even where too little is known of its element to give that one. */
function layerWarning({ groups, groupBy, totals }: Report, units: DisplayUnit): string | false {
  if (!groupBy.includes('layer')) return false;
  const more = sumOf(innermost(groups!), (group) => group.totals.mass ?? 0) - (totals.mass ?? 0);
  return (
    more > 1e-6 * (totals.mass ?? 0) &&
    `The layers weigh ${readableQuantity(more, 'mass', units)} more than the total, which leaves out elements whose other layers have no density.`
  );
}

export function warningsOf(report: Report, { units, rules, volumeProperty, check, remedies }: Circumstances): string[] {
  const { entries, totals, groups = [] } = report;
  const rows = entries.map(({ row }) => row);
  const coarse = rows.filter(({ notes }) => notes.includes('coarse-coordinates')).length;
  const light = rules.filter(({ density }) => density && density < LIGHTEST).map(({ match }) => `"${match}"`);
  const isUncompared = rows.every(({ hostVolume }) => hostVolume === null);
  const source = volumeProperty ? `a volume in the property "${volumeProperty}"` : 'a host volume';
  return [
    ...modelWarnings(report.surveys, rules, remedies?.unit ?? ''),
    revisionWarning(report.surveys),
    ...report.warnings,
    ...materialWarnings(report, units),
    totals.hostFarOff > 0 &&
      `The host's volume is off by a factor of ${FAR_OFF} or more for ${plural(totals.hostFarOff, 'element')}, which the total against the host leaves out on both sides.`,
    totals.clipped > 0 &&
      `The view's crop cuts ${plural(totals.clipped, 'element')}, whose figures are those of the cut shape.`,
    coarse > 0 &&
      `Rounding far from the origin may have changed the volume of ${plural(coarse, 'element')} by over 1 %: export the model near its origin.`,
    isUncompared && Boolean(check || volumeProperty) && `No element has ${source}, so nothing is compared.`,
    rules.length > 0 &&
      rows.every(({ densitySource }) => densitySource !== 'user') &&
      'No element is weighed by your density table alone.',
    light.length > 0 && `The density for ${listOf(light)} is under ${LIGHTEST} kg/m³. Is its unit missing?`,
    totals.statuses.failed > 0 &&
      `The totals leave out ${plural(totals.statuses.failed, 'element')} that could not be measured.`,
    partialMassWarning(report, remedies?.densities),
    layerWarning(report, units),
    ...allGroups(groups).map(({ part }) => part && partText(part, units)),
  ].filter((warning) => typeof warning === 'string');
}
