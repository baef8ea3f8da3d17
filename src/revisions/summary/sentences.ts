/** What a change is in words, and what a reader of the changes alone would miss. */
import { hasNote } from '../../common/notes.ts';
import { listOf, plural } from '../../common/text.ts';
import { figureIn, readableQuantity, readableUnit, tapeFigure } from '../../display/format.ts';
import { mapBoth, type Both } from '../../geometry/maths/lists.ts';
import { transformPoint } from '../../geometry/maths/matrix.ts';
import { boxSize } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { shownName } from '../../model/source.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { markOf } from '../../report/assemblies.ts';
import { groupNameOf } from '../../report/groups.ts';
import { groupName } from '../../report/labels.ts';
import { massRangeText, massText } from '../../report/mass-text.ts';
import { keyName, type GroupKey } from '../../report/properties/chosen-fields.ts';
import type { Entry } from '../../report/row.ts';
import { warningsOf, type OutputOptions } from '../../report/warnings.ts';
import { altersAmount, AMOUNTS, isMassStuck, type Amount } from '../amounts.ts';
import type { Aspect, Change } from '../changes.ts';
import type { Diff } from '../diff.ts';
import { gainText, unitOfTotals, wayText } from './figures.ts';

export function revisionNames({ sides }: Diff): Both<string> {
  const models = sides.map(({ surveys }) => surveys[0].model);
  return mapBoth(sides, ({ surveys }) => shownName(surveys[0].model, models));
}

/** Such as "volume 1.2 → 1.5 m³" and "material Steel → Oak". None for what is added or removed. */
export function changePhrases(
  { before, after, aspects, move, places }: Change,
  units: DisplayUnit,
  unitFor = readableUnit,
): string[] {
  if (!before || !after) return [];
  // A mass that follows the volume, or that is the stated one, is no news.
  const isStated = [before, after].every(({ row }) => row.mass === row.hostMass);
  const told = aspects
    .filter((aspect) => aspect !== 'mass' || !(isStated || followsVolume([before, after])))
    .filter((aspect) => aspect !== 'shape' || places.length === 0);
  const way = move && wayText(move.by, units);
  const phrases = [
    ...told.map((aspect) => aspectText(aspect, [before, after], units, unitFor)),
    places.some(({ kind }) => kind !== 'reshaped' || !aspects.includes('bearing')) && placesText(places, units),
    way && (aspects.length > 0 ? `moved ${way}` : way),
    move && (move.isTurned || !way) && 'turned or mirrored',
  ];
  return phrases.filter((phrase): phrase is string => !!phrase);
}

const MOST_PLACES = 2;

/** Such as "material removed at (12.250, 5.250, 0.100) m, over about 0.500 × 0.500 × 0.200 m". */
function placesText(places: Change['places'], units: DisplayUnit): string {
  const figures = (point: Vec3): string[] => point.map((metres) => tapeFigure(metres, units));
  const named = places
    .slice(0, MOST_PLACES)
    .map(
      ({ kind, at, box }) =>
        `${kind === 'reshaped' ? kind : `material ${kind}`} at (${figures(at).join(', ')}), over about ${figures(boxSize(box)).join(' × ')} ${units}`,
    );
  const more = places.length - named.length;
  return [...named, ...(more > 0 ? [plural(more, 'more place')] : [])].join('; ');
}

const followsVolume = ([{ row: was }, { row: is }]: Both<Entry>): boolean =>
  !!was.density && !!is.density && Math.abs(was.density / is.density - 1) < 0.01 && was.volume !== is.volume;

function nameOf(entry: Entry, by: GroupKey): string {
  const name = groupNameOf(entry, by);
  return typeof by === 'string' ? groupName({ by, name }) : (name ?? 'no value');
}

function aspectText(aspect: Aspect, entries: Both<Entry>, units: DisplayUnit, unitFor: typeof readableUnit): string {
  switch (aspect) {
    case 'shape':
      return 'another shape';
    case 'bearing':
      return 'turned or mirrored in place';
    case 'layout':
      return 'its layers or materials have changed places';
    case 'layers':
      return 'other shares of its materials';
    case 'massRange':
      return `mass range ${entries.map(({ row }) => massRangeText(row.massRange, units) ?? massText(row, units)).join(' → ')}`;
    case 'centerOfGravity':
      return 'another centre of gravity';
    case 'volume':
    case 'mass':
    case 'hostMass': {
      const figures = entries.map(({ row }) => row[aspect]);
      const unit = unitFor(Math.max(...figures.map(Number)), aspect === 'volume' ? aspect : 'mass', units);
      const shownWith = (digits?: number): string[] =>
        figures.map((figure) => (figure === null ? 'unknown' : figureIn(figure, { ...unit, digits })));
      const [was, is] = new Set(shownWith(4)).size > 1 ? shownWith(4) : shownWith(7);
      return `${aspect === 'hostMass' ? 'stated weight' : aspect} ${was} → ${is} ${unit.label}`;
    }
    default:
      return `${keyName(aspect)} ${entries.map((entry) => nameOf(entry, aspect)).join(' → ')}`;
  }
}

function shiftText({ shift, sides }: Diff, units: DisplayUnit): string | null {
  if (!shift) return null;
  const way = wayText(transformPoint(shift.matrix, [0, 0, 0]), units);
  const degrees = Number(((180 * shift.turn) / Math.PI).toFixed(5));
  const turn = degrees ? `turned by ${degrees}° about the ${sides[1].surveys[0].model.upAxis.toUpperCase()} axis` : '';
  const how = [turn, way && `shifted by ${way}`].filter(Boolean).join(', and then ');
  return `The whole model has ${how}. The elements are compared as if it had not.`;
}

/** On masses that have changed, or should have, and cannot be taken at their word. */
function massNotes({ changes, restated }: Diff, units: DisplayUnit): (string | false)[] {
  const stuck = changes.filter(isMassStuck).length;
  const contradicted = changes.filter(
    (change) =>
      altersAmount(change, 'mass') &&
      [change.before, change.after].some((entry) => entry && hasNote(entry.row, 'weight-differs')),
  ).length;
  const weights = restated.map(
    (both) =>
      `${markOf(both[1])} ${both.map(({ hostMass }) => readableQuantity(hostMass!, 'mass', units)).join(' → ')}`,
  );
  return [
    weights.length > 0 && `The weight that an assembly states has changed: ${listOf(weights)}.`,
    stuck > 0 &&
      `The mass of ${plural(stuck, 'element')} has stayed though the volume has changed, since it is given or stated as one figure.`,
    contradicted > 0 &&
      `In ${plural(contradicted, 'change')} the stated weight is not volume times density. The range covers both.`,
  ];
}

function balanceNotes(diff: Diff, amount: Amount, units: DisplayUnit): (string | false)[] {
  const { gain, oneSided, withinBounds, leftOut } = diff.balances[amount];
  const unit = unitOfTotals(diff, amount, units);
  if (gain === null) return [];
  return [
    oneSided.count > 0 &&
      `Of the change in ${amount}, ${gainText(oneSided.gain, unit)} may be no change at all: the ${amount} of ${plural(oneSided.count, 'element')} is known in one revision only.`,
    leftOut > 0 && `The change in ${amount} leaves out ${plural(leftOut, 'change')} whose ${amount} is unknown.`,
    Math.abs(withinBounds) > 1e-4 * Math.abs(gain) &&
      `Of the change in ${amount}, ${gainText(withinBounds, unit)} is within the error bounds of its elements, or comes of other facets, and is in none of the changes.`,
  ];
}

/** The sentences that are of the comparison itself. */
export function diffNotes(diff: Diff, units: DisplayUnit): string[] {
  const { unchanged, filteredOnce } = diff;
  const unmeasured = unchanged.filter(({ row }) => row.status === 'failed').length;
  return [
    shiftText(diff, units),
    diff.areIdsReused && 'External ids have gone to other elements, so those are matched by shape and place instead.',
    diff.areUnrelated &&
      'No element is where it was. Are these revisions of one model, in the same coordinates and units?',
    diff.isRemapped && 'The revisions state different shared coordinates, and are compared in their model coordinates.',
    ...AMOUNTS.flatMap((amount) => balanceNotes(diff, amount, units)),
    ...massNotes(diff, units),
    unmeasured > 0 &&
      `Among the unchanged is what could not be measured in either revision, and so may have changed: ${plural(unmeasured, 'element')}.`,
    filteredOnce > 0 &&
      `Among the added and removed is what both revisions have, but fits the filters in only one: ${plural(filteredOnce, 'element')}.`,
  ].filter((note) => typeof note === 'string');
}

/** The warnings that a report on either revision has. */
export function revisionWarnings(diff: Diff, options: OutputOptions): string[] {
  const table = { ...options.table, warnings: [] };
  const [before, after] = diff.sides.map((report) => warningsOf(report, { ...options, table, check: false }));
  return [
    ...options.table.warnings,
    ...before.map((warning) => `${after.includes(warning) ? 'Before and after' : 'Before'}: ${warning}`),
    ...after.flatMap((warning) => (before.includes(warning) ? [] : `After: ${warning}`)),
  ];
}
