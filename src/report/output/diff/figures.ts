/** The change in the totals, as every output leads with it. */
import { formatCount } from '../../../common/text.ts';
import { transformPoint } from '../../../geometry/maths/matrix.ts';
import { length, subtract } from '../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../geometry/types.ts';
import { altersAmount, isMassStuck, type Amount } from '../../revisions/amounts.ts';
import { CHANGE_KINDS, type Change } from '../../revisions/changes.ts';
import { mapBoth, type Both } from '../../revisions/classes.ts';
import type { Diff, Sides } from '../../revisions/diff.ts';
import type { Totals } from '../../totals.ts';
import { figureIn, formatError, smallUnitOf, unitOf, type DisplayUnit, type Unit } from '../format.ts';
import { massDoubt, massDoubtOf, type MassDoubt } from '../labels.ts';
import { columnOf, readableUnit, type Column } from '../readable-units.ts';

export interface Headline {
  label: string;
  /** Such as "+1.25 m³" or "12 mm". */
  change: string;
  doubt: MassDoubt | null;
  /** Phrases on the figures that it is the difference of, and on how far it may be off. */
  details: string[];
}

export const totalsIn = ({ sides }: Sides): Both<Totals> => mapBoth(sides, ({ totals }) => totals);

/** With a filter by material, the names that it has found in either revision. */
export const materialsIn = ({ sides }: Diff): string[] | undefined =>
  sides[0].materials && [...new Set(sides.flatMap(({ materials }) => materials!.names))];

/** Puts a plus before a figure above zero. */
export const signed = (figure: string): string => (/^[\d.]*[1-9]/.test(figure) ? `+${figure}` : figure);

/** Metres. A shorter way is not worth a word. */
export const STILL = 5e-5;

/** In millimetres or inches where it is short, and else to about a millimetre. */
export function distanceText(metres: number, units: DisplayUnit): string {
  const unit = unitOf('length', metres < 1 ? smallUnitOf(units) : units);
  return `${figureIn(metres < STILL ? 0 : metres, { ...unit, digits: metres < 1 ? 3 : 4 + Math.floor(Math.log10(metres)) })} ${unit.label}`;
}

/** Such as "X +2 m, Z -40 mm", without the axes along which it is next to nothing. */
export function wayText(way: Vec3, units: DisplayUnit): string {
  const least = Math.min(10 * STILL, Math.max(STILL, length(way) / 1000));
  const steps = way.flatMap((metres, axis) =>
    Math.abs(metres) < least ? [] : `${'XYZ'[axis]} ${metres < 0 ? '-' : '+'}${distanceText(Math.abs(metres), units)}`,
  );
  return steps.join(', ');
}

const gravest = (doubts: (MassDoubt | null)[]): MassDoubt | null =>
  (['in doubt', 'in part', 'assumed'] as const).find((doubt) => doubts.includes(doubt)) ?? null;

/** What to say beside a difference of two masses. */
export function doubtOfSides({ sides }: Sides): MassDoubt | null {
  const [before, after] = sides;
  return before.totals.weightDiffers === after.totals.weightDiffers ? gravest(sides.map(massDoubt)) : 'in doubt';
}

export const doubtOfChange = (change: Change): MassDoubt | null =>
  isMassStuck(change) ? 'in doubt' : gravest([change.before, change.after].map((entry) => entry && massDoubtOf(entry)));

/** Of the change in a total, which does not depend on what is unknown about the unchanged elements. */
export function doubtOfGain({ balances, changes }: Diff, amount: Amount): MassDoubt | null {
  const { gain, oneSided, leftOut } = balances[amount];
  if (gain === null) return null;
  const ofChanges = amount === 'mass' ? changes.filter((each) => altersAmount(each, amount)).map(doubtOfChange) : [];
  return gravest([oneSided.count > 0 ? 'in doubt' : null, leftOut > 0 ? 'in part' : null, ...ofChanges]);
}

/** How far a centre has moved. The shift of the whole model is in it, unless `apartFromShift`. */
export function wayOf(diff: Diff, centre: 'centroid' | 'centerOfGravity', apartFromShift = false): Vec3 | null {
  const [was, is] = totalsIn(diff).map((totals) => totals[centre]);
  if (!was || !is || !apartFromShift) return was && is && subtract(is, was);
  const { datum } = diff.sides[0];
  if (!diff.shift || datum === 'corner' || datum === 'local') return null;
  const origin = typeof datum === 'string' ? ([0, 0, 0] as Vec3) : datum;
  const inModel = (point: Vec3): Vec3 => point.map((value, axis) => value + origin[axis]) as Vec3;
  return subtract(inModel(is), transformPoint(diff.shift.matrix, inModel(was)));
}

/** Volume, mass and centre of gravity; or the centroid, where there is no mass. */
export function headlinesOf(diff: Diff, units: DisplayUnit): Headline[] {
  const centre = wayOf(diff, 'centerOfGravity') ? 'centerOfGravity' : 'centroid';
  const [way, apart] = [wayOf(diff, centre), wayOf(diff, centre, true)];
  const { datum } = diff.sides[0];
  const isInDoubt = diff.balances[centre === 'centroid' ? 'volume' : 'mass'].oneSided.count > 0;
  const moved: Headline | null = way && {
    label: centre === 'centroid' ? 'Centroid moved' : 'Centre of gravity moved',
    change: distanceText(length(way), units),
    doubt: isInDoubt ? 'in doubt' : centre === 'centroid' ? null : doubtOfSides(diff),
    details: [
      wayText(way, units),
      apart ? `${distanceText(length(apart), units)} apart from the shift` : '',
      datum === 'corner' || datum === 'local' ? "from each revision's own corner" : '',
    ].filter(Boolean),
  };
  return [
    volumeHeadline(diff, units),
    ...netHeadline(diff, units),
    massHeadline(diff, units),
    ...(moved ? [moved] : []),
  ];
}

export const gainText = (gain: number | null, unit: Unit, digits = 4): string =>
  gain === null ? 'unknown' : `${signed(figureIn(gain, { ...unit, digits }))} ${unit.label}`;

export const unitOfTotals = (diff: Diff, amount: Amount, units: DisplayUnit): Unit =>
  readableUnit(Math.max(...totalsIn(diff).map((totals) => totals[amount] ?? 0)), amount, units);

function fromTo(diff: Diff, valueOf: (totals: Totals) => number | null, unit: Unit): string {
  const [was, is] = totalsIn(diff).map((totals) => figureIn(totals.elements > 0 ? valueOf(totals) : 0, unit));
  return `${was} → ${is} ${unit.label}`;
}

function volumeHeadline(diff: Diff, units: DisplayUnit): Headline {
  const { gain, range } = diff.balances.volume;
  const unit = unitOfTotals(diff, 'volume', units);
  const error = (range[1] - range[0]) / 2;
  return {
    label: 'Volume',
    change: gainText(gain, unit),
    doubt: doubtOfGain(diff, 'volume'),
    details: [
      ...(gain !== null && error > 0 ? [`${formatError(error, unit)} ${unit.label}`] : []),
      fromTo(diff, ({ volume }) => volume, unit),
    ],
  };
}

function netHeadline(diff: Diff, units: DisplayUnit): Headline[] {
  const [was, is] = totalsIn(diff);
  if (was.netVolume === null || is.netVolume === null) return [];
  const unit = unitOfTotals(diff, 'volume', units);
  const { range } = diff.balances.volume;
  const error = was.netVolumeError! + is.netVolumeError! + (range[1] - range[0]) / 2;
  const details = [
    error > 0 ? `${formatError(error, unit)} ${unit.label}` : '',
    fromTo(diff, (each) => each.netVolume, unit),
  ];
  const change = gainText(is.netVolume - was.netVolume, unit);
  return [{ label: 'Net volume', change, doubt: doubtOfGain(diff, 'volume'), details: details.filter(Boolean) }];
}

function massHeadline(diff: Diff, units: DisplayUnit): Headline {
  const { gain, range } = diff.balances.mass;
  const unit = unitOfTotals(diff, 'mass', units);
  const hasRange = gain !== null && range[1] - range[0] > 1e-3 * Math.max(Math.abs(gain), unit.size);
  // Two digits of the range's width, rounded outwards.
  const step = unit.size * 10 ** (Math.floor(Math.log10((range[1] - range[0]) / unit.size)) - 1);
  const endText = (value: number): string => signed(figureIn(value * step, unit));
  const isAnyWeighed = totalsIn(diff).some(({ mass }) => mass !== null);
  const totals = fromTo(diff, ({ mass }) => mass, unit);
  const doubt = doubtOfGain(diff, 'mass');
  const ofTotals = diff.sides.some((side) => massDoubt(side) === 'in part') ? 'in part' : doubtOfSides(diff);
  return {
    label: 'Mass',
    change: gainText(gain, unit, hasRange ? 3 : undefined),
    doubt,
    details: [
      hasRange && `or ${endText(Math.floor(range[0] / step))} to ${endText(Math.ceil(range[1] / step))} ${unit.label}`,
      isAnyWeighed && (ofTotals && ofTotals !== doubt ? `${totals}, ${ofTotals}` : totals),
    ].filter((detail) => typeof detail === 'string'),
  };
}

/** One unit and notation for some gains. Masses are known to fewer digits than volumes, so small ones get no more decimals. */
export function gainColumn(gains: (number | null)[], amount: Amount, units: DisplayUnit): Column {
  const largest = gains.reduce<number>((most, gain) => Math.max(most, Math.abs(gain ?? 0)), 0);
  return columnOf(amount === 'mass' ? [largest] : gains, amount, units);
}

export function countsOf({ changes, unchanged }: Diff): Record<Change['change'] | 'unchanged', number> {
  const counts = CHANGE_KINDS.map((kind) => [kind, changes.filter(({ change }) => change === kind).length]);
  return { ...Object.fromEntries(counts), unchanged: unchanged.length };
}

/** Such as "90 → 93". */
export const elementsText = (diff: Sides): string =>
  totalsIn(diff)
    .map(({ elements }) => formatCount(elements))
    .join(' → ');
