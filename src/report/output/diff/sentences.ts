/** What a change is in words, and what a reader of the changes alone would miss. */
import { plural } from '../../../common/text.ts';
import { transformPoint } from '../../../geometry/maths/matrix.ts';
import { length, subtract } from '../../../geometry/maths/vector.ts';
import { shownName } from '../../../model/source.ts';
import { groupNameOf } from '../../groups.ts';
import { AMOUNTS, type Amount } from '../../revisions/amounts.ts';
import type { Aspect, Change } from '../../revisions/changes.ts';
import { mapBoth, type Both } from '../../revisions/classes.ts';
import type { Diff } from '../../revisions/diff.ts';
import type { Entry } from '../../row.ts';
import { figureIn, type DisplayUnit } from '../format.ts';
import { groupName } from '../labels.ts';
import { readableUnit } from '../readable-units.ts';
import { warningsOf, type Circumstances } from '../warnings.ts';
import { distanceText, gainText, totalsIn, unitOfTotals, wayOf, wayText } from './figures.ts';

export function revisionNames({ sides }: Diff): Both<string> {
  const models = sides.map(({ surveys }) => surveys[0].model);
  return mapBoth(sides, ({ surveys }) => shownName(surveys[0].model, models));
}

/** Such as "volume 1.2 → 1.5 m³" and "material Steel → Oak". None for what is added or removed. */
export function changePhrases({ before, after, aspects, move }: Change, units: DisplayUnit): string[] {
  if (!before || !after) return [];
  // A mass that follows the volume is no news.
  const told = aspects.filter((aspect) => aspect !== 'mass' || !followsVolume([before, after]));
  const way = move && wayText(move.by, units);
  const phrases = [
    ...told.map((aspect) => aspectText(aspect, [before, after], units)),
    way && (aspects.length > 0 ? `moved ${way}` : way),
    move && (move.isTurned || !way) && 'turned or mirrored',
  ];
  return phrases.filter((phrase): phrase is string => !!phrase);
}

const followsVolume = ([{ row: was }, { row: is }]: Both<Entry>): boolean =>
  !!was.density && !!is.density && Math.abs(was.density / is.density - 1) < 0.01 && was.volume !== is.volume;

function aspectText(aspect: Aspect, entries: Both<Entry>, units: DisplayUnit): string {
  switch (aspect) {
    case 'shape':
      return 'another shape';
    case 'layers':
      return 'other shares of its materials';
    case 'centerOfGravity':
      return 'another centre of gravity';
    case 'volume':
    case 'mass':
    case 'hostMass': {
      const figures = entries.map(({ row }) => row[aspect]);
      const unit = readableUnit(Math.max(...figures.map(Number)), aspect === 'volume' ? aspect : 'mass', units);
      const shownWith = (digits?: number): string[] =>
        figures.map((figure) => (figure === null ? 'unknown' : figureIn(figure, { ...unit, digits })));
      const [was, is] = new Set(shownWith(4)).size > 1 ? shownWith(4) : shownWith(7);
      return `${aspect === 'hostMass' ? 'stated weight' : aspect} ${was} → ${is} ${unit.label}`;
    }
    default:
      return `${aspect} ${entries.map((entry) => groupName({ by: aspect, name: groupNameOf(entry, aspect) })).join(' → ')}`;
  }
}

/** Null unless the whole model has shifted. The way is that of a point in its middle. */
function shiftText({ shift, sides }: Diff, units: DisplayUnit): string | null {
  if (!shift) return null;
  const way = wayText(subtract(transformPoint(shift.matrix, shift.middle), shift.middle), units);
  const degrees = Number(((180 * shift.turn) / Math.PI).toPrecision(5));
  const turn = degrees ? `turned by ${degrees}° about ${sides[1].surveys[0].model.upAxis.toUpperCase()}` : '';
  const how = [way && `shifted by ${way}`, turn].filter(Boolean).join(', and ');
  return `The whole model has ${how}. The elements are compared as if it had not.`;
}

function balanceNotes(diff: Diff, amount: Amount, units: DisplayUnit): (string | false)[] {
  const { gain, oneSided, withinBounds, leftOut } = diff.balances[amount];
  const unit = unitOfTotals(diff, amount, units);
  if (gain === null) return [];
  return [
    oneSided.count > 0 &&
      `${gainText(oneSided.gain, unit)} of the change in ${amount} may be no change at all: the ${amount} of ${plural(oneSided.count, 'element')} is known in one revision only.`,
    leftOut > 0 && `The change in ${amount} leaves out ${plural(leftOut, 'change')} whose ${amount} is unknown.`,
    Math.abs(withinBounds) > 1e-4 * Math.abs(gain) &&
      `${gainText(withinBounds, unit)} of the change in ${amount} is within the error bounds of its elements, and in none of the changes.`,
  ];
}

/** The sentences that are of the comparison itself. */
export function diffNotes(diff: Diff, units: DisplayUnit): string[] {
  const { shift, changes, unchanged, filteredOnce, sides } = diff;
  const unmeasured = unchanged.filter(({ row }) => row.status === 'failed').length;
  const way = wayOf(diff, 'centroid');
  const isNothingInPlace =
    !shift &&
    unchanged.length === unmeasured &&
    totalsIn(diff).every(({ elements }) => elements > 1) &&
    changes.every(({ change, move }) => change !== 'changed' || move);
  const [was, is] = sides.map(({ surveys }) => surveys[0].sharedTransform);
  return [
    shiftText(diff, units),
    diff.areIdsReused && 'External ids have gone to other elements, so those are matched by shape and place instead.',
    isNothingInPlace &&
      way &&
      `No element is where it was, and the centroid has moved by ${distanceText(length(way), units)}. Are these revisions of one model, in the same coordinates and units?`,
    sides[0].datum !== 'shared' &&
      was?.some((value, i) => is && Math.abs(value - is[i]) > 1e-4) &&
      'The revisions state different shared coordinates, and are compared in their model coordinates.',
    ...AMOUNTS.flatMap((amount) => balanceNotes(diff, amount, units)),
    unmeasured > 0 &&
      `Among the unchanged is what could not be measured in either revision, and so may have changed: ${plural(unmeasured, 'element')}.`,
    filteredOnce > 0 &&
      `Among the added and removed is what both revisions have, but fits the filters in only one: ${plural(filteredOnce, 'element')}.`,
  ].filter((note) => typeof note === 'string');
}

/** The warnings that a report on either revision has. */
export function revisionWarnings(diff: Diff, circumstances: Circumstances): string[] {
  const [before, after] = diff.sides.map((report) => warningsOf(report, { ...circumstances, check: false }));
  return [
    ...before.map((warning) => `${after.includes(warning) ? 'Before and after' : 'Before'}: ${warning}`),
    ...after.flatMap((warning) => (before.includes(warning) ? [] : `After: ${warning}`)),
  ];
}
