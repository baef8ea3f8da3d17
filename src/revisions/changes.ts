/** What differs between an element and its partner in the other revision. */
import type { Place } from '../geometry/difference/places.ts';
import { mapBoth, sumOf, type Both } from '../geometry/maths/lists.ts';
import { transformPoint, type Matrix } from '../geometry/maths/matrix.ts';
import { boxMiddle, distance, subtract } from '../geometry/maths/vector.ts';
import type { Vec3 } from '../geometry/types.ts';
import { relocate } from '../report/datum.ts';
import { groupNameOf } from '../report/groups.ts';
import type { GroupKey } from '../report/properties/chosen-fields.ts';
import type { Entry, Row } from '../report/row.ts';
import { materialKey } from './classes.ts';
import { fitOf, toleranceOf } from './fit.ts';
import { doubtOf, type Form } from './form.ts';
import { haveOtherLayout, touchesWhatCounts } from './layers.ts';
import type { MatchedBy, Pair } from './match.ts';

export const CHANGE_KINDS = ['added', 'removed', 'changed', 'moved'] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export type Aspect =
  | 'volume'
  | 'shape'
  | 'mass'
  | 'massRange'
  | 'hostMass'
  | 'centerOfGravity'
  | 'layers'
  | 'layout'
  | 'bearing'
  | GroupKey;

export interface Change {
  change: ChangeKind;
  matchedBy: MatchedBy | null;
  before: Entry | null;
  after: Entry | null;
  /** What makes it `changed`. */
  aspects: Aspect[];
  /** How far it has gone, apart from any shift of the whole model. */
  move: { by: Vec3; isTurned: boolean } | null;
  /** Where its surface differs, the largest first. A box is in the later model's coordinates, and its middle `at` is from the datum. */
  places: (Place & { at: Vec3 })[];
}

/** What has a test of its own, or is sure to differ. */
const TOLD_OTHERWISE = ['material', 'layer', 'volume', 'mass', 'model'];

/** The share by which two figures may differ that were worked out in another order. */
const ROUNDING = 1e-6;

/** The same of a weight, which an exporter may write with five digits. */
export const MASS_ROUNDING = 1e-4;

/**
 * Null where nothing differs by more than the two error bounds. To have another value for one of the `keys` is a change too.
 * `toFrames` lead from the datum of each entry to the coordinates of the forms, `inPlace` from the earlier model's coordinates to
 * the later one's, and `toDatum` on from there.
 */
export function changeOf(
  { forms, matchedBy }: Pair,
  entries: Both<Entry>,
  keys: GroupKey[],
  { toFrames, inPlace, toDatum }: { toFrames: Both<Matrix>; inPlace: Matrix; toDatum: Matrix },
): Change | null {
  const [before, after] = entries;
  const framed = mapBoth(entries, (entry, side) => relocate(entry, () => toFrames[side]));
  const [a, b] = forms;
  const tolerance = a && b ? toleranceOf([a, b]) : 0;
  const fit = a && b && fitOf([a, b], inPlace, tolerance);
  const ofFacets = fit?.isRefaceted ? Math.abs(b!.volume / a!.volume - 1) || 0 : 0;
  const [doubtA, doubtB] = mapBoth(forms, (form) => ROUNDING + ofFacets + (form ? doubtOf(form) : 0));
  const differ = (one: number | null, other: number | null): boolean =>
    one === null || other === null ? one !== other : Math.abs(one - other) > doubtA * one + doubtB * other;

  const isSamePlace = fit
    ? fit.kind === 'same' ||
      (isSamePart([a, b], framed, differ) && !touchesWhatCounts(fit.places, entries, inPlace, tolerance))
    : a === b;
  const isMoved = !isSamePlace && fit?.kind === 'moved';
  const keepsBearing = fit?.kind === 'same' || (isMoved && !fit.isTurned);
  const aspects: Aspect[] = [];
  if (differ(before.row.volume, after.row.volume)) aspects.push('volume');
  else if (!isSamePlace && !isMoved) aspects.push(fit?.kind === 'turned' ? 'bearing' : 'shape');
  const isSameShape = aspects.length === 0;

  const materialOf = ({ finding, row, isPart }: Entry): string | null => (isPart ? row.material : materialKey(finding));
  if (materialOf(before) !== materialOf(after)) aspects.push('material');
  else if (isSameShape && haveOtherShares(entries, differ)) aspects.push('layers');
  else if (keepsBearing && haveOtherLayout(entries, fit.matrix, tolerance)) aspects.push('layout');
  aspects.push(...massAspects(entries, isSameShape, aspects.length === 0));
  if (aspects.length === 0 && a && b && hasGravityMoved([a, b], framed, isSamePlace)) aspects.push('centerOfGravity');
  const told = new Set<unknown>(TOLD_OTHERWISE);
  for (const key of ['category' as const, ...keys]) {
    const known = typeof key === 'string' ? key : (key.own ?? key);
    if (!told.has(known) && groupNameOf(before, key) !== groupNameOf(after, key)) aspects.push(key);
    told.add(known);
  }

  if (aspects.length === 0 && !isMoved) return null;
  const hasShifted = isMoved || (!isSamePlace && fit?.kind === 'other' && fit.matrix !== inPlace);
  const [from, to] = mapBoth(forms, (form) => form && (isMoved ? form.centroid : boxMiddle(form.box)));
  const move = hasShifted ? { by: subtract(to!, from!), isTurned: !!fit?.isTurned } : null;
  const places = (isSamePlace ? [] : (fit?.places ?? [])).map((place) => ({
    ...place,
    at: transformPoint(toDatum, boxMiddle(place.box)),
  }));
  return { change: aspects.length > 0 ? 'changed' : 'moved', matchedBy, before, after, aspects, move, places };
}

/** Its range is told only where `isAllElseSame`, since it follows from everything else. */
function massAspects(entries: Both<Entry>, isSameShape: boolean, isAllElseSame: boolean): Aspect[] {
  const [was, is] = mapBoth(entries, ({ row }) => row);
  // An error bound excuses only as much of a mass as the volumes do differ by.
  const excused = MASS_ROUNDING + (isSameShape && was.volume ? Math.abs(is.volume! / was.volume - 1) : 0);
  const differ = (one?: number | null, other?: number | null): boolean =>
    !!(one && other) && Math.abs(other / one - 1) > excused;
  const hasOtherRange = [0, 1].some((end) => differ(was.massRange?.[end], is.massRange?.[end]));
  const aspects: Aspect[] = [];
  if (differ(was.mass, is.mass) || !was.mass !== !is.mass) aspects.push('mass');
  else if (hasOtherRange && isAllElseSame && !was.volumeError && !is.volumeError) aspects.push('massRange');
  if (differ(was.hostMass, is.hostMass)) aspects.push('hostMass');
  return aspects;
}

type Differ = (one: number | null, other: number | null) => boolean;

/** Metres between two points that are one, in elements of these forms. */
const slackOf = (forms: Both<Form>): number => sumOf(forms, (form) => form.play + doubtOf(form) * form.radius);

/** Where only some materials count, the others may have changed. */
function isSamePart(forms: Both<Form>, [before, after]: Both<Entry>, differ: Differ): boolean {
  if (!before.isPart && !after.isPart) return false;
  const isLocated = [before, after].every(({ portions }) => portions?.every(({ centroid }) => centroid) ?? true);
  return (
    isLocated &&
    !differ(before.row.volume, after.row.volume) &&
    distance(before.row.centroid!, after.row.centroid!) <= slackOf(forms)
  );
}

/** Rounding moves a thin layer's volume by as much as the whole's, so the whole is added to each. */
function haveOtherShares(entries: Both<Entry>, differ: Differ): boolean {
  const materials = new Set(entries.flatMap(({ portions }) => portions?.map(({ material }) => material) ?? []));
  return [...materials].some((name) =>
    differ(
      ...mapBoth(
        entries,
        ({ portions, row }) =>
          sumOf<Pick<Row, 'material' | 'volume'>>(portions ?? [row], ({ material, volume }) =>
            material === name ? volume! : 0,
          ) + row.volume!,
      ),
    ),
  );
}

/** Within the element, as when its layers are reversed. Of one that may be turned, only the distance from the centroid tells. */
function hasGravityMoved(forms: Both<Form>, entries: Both<Entry>, isSamePlace: boolean): boolean {
  const [was, is] = mapBoth(entries, ({ row }) => subtract(row.centerOfGravity ?? row.centroid!, row.centroid!));
  const gap = isSamePlace ? distance(was, is) : Math.abs(Math.hypot(...was) - Math.hypot(...is));
  return gap > slackOf(forms);
}
