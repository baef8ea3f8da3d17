/** The change in the totals, as every output leads with it. */
import { figureIn, formatError, type Unit } from '../../display/format.ts';
import { mapBoth, type Both } from '../../geometry/maths/lists.ts';
import { transformPoint } from '../../geometry/maths/matrix.ts';
import { add, length, subtract } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { massLabel, type Label } from '../../report/trust.ts';
import type { Diff } from '../diff.ts';
import {
  distanceText,
  doubtOfGain,
  doubtOfSides,
  gainText,
  signed,
  totalsOfSides,
  unitOfTotals,
  wayText,
} from './figures.ts';

export interface Headline {
  label: string;
  quantity: 'volume' | 'mass' | 'length';
  /** In SI. A way has no figures that it is the difference of. */
  gain: number | null;
  figures: Both<number | null>;
  /** Such as "+1.25 m³" and "12 → 13.25 m³". */
  gainText: string;
  figuresText: string | null;
  doubt: Label | null;
  /** Phrases on how far it may be off, or on its direction. */
  remarks: string[];
  /** What is to be said of the two figures, and is not said of the gain. */
  figuresAre?: string;
}

/** Volume, mass and centre of gravity; or the centroid, where there is no mass. */
export function headlinesOf(diff: Diff, units: DisplayUnit): Headline[] {
  return [...volumeHeadlines(diff, units), massHeadline(diff, units), ...centreHeadline(diff, units)];
}

/** All that stands under its gain. */
export const detailsOf = ({ remarks, figuresText, figuresAre }: Headline): string[] =>
  figuresText ? [...remarks, figuresAre ? `${figuresText}, ${figuresAre}` : figuresText] : remarks;

function figuresOf(
  diff: Diff,
  key: 'volume' | 'netVolume' | 'mass',
  unit: Unit,
): Pick<Headline, 'figures' | 'figuresText'> {
  const figures = mapBoth(totalsOfSides(diff), (totals) => (totals.elements > 0 ? totals[key] : 0));
  const text = `${figures.map((figure) => figureIn(figure, unit)).join(' → ')} ${unit.label}`;
  return { figures, figuresText: figures.some((figure) => figure !== null) ? text : null };
}

function volumeHeadlines(diff: Diff, units: DisplayUnit): Headline[] {
  const { gain, range } = diff.balances.volume;
  const unit = unitOfTotals(diff, 'volume', units);
  const headline = (label: string, key: 'volume' | 'netVolume', gain: number | null, error: number): Headline => ({
    ...{ label, quantity: 'volume', gain, gainText: gainText(gain, unit), ...figuresOf(diff, key, unit) },
    doubt: doubtOfGain(diff, 'volume'),
    remarks: gain !== null && error > 0 ? [`${formatError(error, unit)} ${unit.label}`] : [],
  });
  const error = (range[1] - range[0]) / 2;
  const summed = headline('Volume', 'volume', gain, error);
  const [was, is] = totalsOfSides(diff);
  if (was.netVolume === null || is.netVolume === null) return [summed];
  const sampling = was.netVolumeError! + is.netVolumeError!;
  return [summed, headline('Net volume', 'netVolume', is.netVolume - was.netVolume, error + sampling)];
}

function massHeadline(diff: Diff, units: DisplayUnit): Headline {
  const { gain, range } = diff.balances.mass;
  const unit = unitOfTotals(diff, 'mass', units);
  const hasRange = gain !== null && range[1] - range[0] > 1e-3 * Math.max(Math.abs(gain), unit.size);
  // Two digits of the range's width, rounded outwards.
  const step = unit.size * 10 ** (Math.floor(Math.log10((range[1] - range[0]) / unit.size)) - 1);
  const ends = [Math.floor(range[0] / step), Math.ceil(range[1] / step)].map((end) =>
    signed(figureIn(end * step, unit)),
  );
  const doubt = doubtOfGain(diff, 'mass');
  const ofTotals = diff.sides.flatMap((side) => [massLabel(side), side.totals.assumedDensity > 0 && 'assumed']);
  return {
    ...{ label: 'Mass', quantity: 'mass', gain, doubt, ...figuresOf(diff, 'mass', unit) },
    gainText: gainText(gain, unit, hasRange ? 3 : undefined),
    remarks: hasRange ? [`or ${ends.join(' to ')} ${unit.label}`] : [],
    figuresAre: [...new Set(ofTotals)].filter((word) => word && word !== doubt).join(', '),
  };
}

function centreHeadline(diff: Diff, units: DisplayUnit): Headline[] {
  const isWeighed = totalsOfSides(diff).every(({ centerOfGravity }) => centerOfGravity);
  const [was, is] = totalsOfSides(diff).map((totals) => (isWeighed ? totals.centerOfGravity : totals.centroid));
  if (!was || !is) return [];
  const [{ datum }] = diff.sides;
  const isFromCorner = datum === 'corner' || datum === 'local';
  const origin: Vec3 = typeof datum === 'string' ? [0, 0, 0] : datum;
  const shifted = diff.shift && !isFromCorner && transformPoint(diff.shift.matrix, add(was, origin));
  const way = subtract(is, was);
  const remarks = [
    wayText(way, units),
    shifted && `${distanceText(length(subtract(add(is, origin), shifted)), units)} apart from the shift`,
    isFromCorner && "from each revision's own corner",
  ];
  const isInDoubt = diff.balances[isWeighed ? 'mass' : 'volume'].oneSided.count > 0;
  return [
    {
      label: isWeighed ? 'Centre of gravity moved' : 'Centroid moved',
      ...{ quantity: 'length', gain: length(way), figures: [null, null], figuresText: null },
      gainText: distanceText(length(way), units),
      doubt: isInDoubt ? 'in doubt' : isWeighed ? doubtOfSides(diff) : null,
      remarks: remarks.filter((remark): remark is string => !!remark),
    },
  ];
}
