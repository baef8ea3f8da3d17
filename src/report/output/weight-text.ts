/** What is said beside a mass, in the panel and in the table. */
import { listOf } from '../../common/text.ts';
import type { Row } from '../row.ts';
import { figureIn, quantityIn, unitOf, type DisplayUnit } from './format.ts';

/** Such as "2300 to 2500 kg"; null where there is no doubt. */
export function massRangeText(
  range: Row['massRange'],
  units: DisplayUnit,
  unit = unitOf('mass', units),
): string | null {
  if (!range || range[0] === range[1]) return null;
  const { size } = unit;
  // Three digits of the larger end, rounded outwards.
  const step = size * 10 ** (Math.floor(Math.log10(range[1] / size)) - 2);
  const [least, most] = [Math.floor(range[0] / step + 1e-9) * step, Math.ceil(range[1] / step - 1e-9) * step];
  return `${figureIn(least, unit)} to ${quantityIn(most, unit)}`;
}

/** Metres. A centre of gravity that can move less than this is where it is shown. */
const STILL = 1e-4;

/** Such as "12 mm"; null where it cannot move. */
export function centreErrorText(error: number | null, units: DisplayUnit): string | null {
  if (!error || error < STILL) return null;
  const { label, size } = unitOf('length', units === 'm' && error < 1 ? 'mm' : units);
  const step = 10 ** (Math.floor(Math.log10(error / size)) - 1);
  return `${Number((Math.ceil(error / size / step) * step).toPrecision(2))} ${label}`;
}

/** Names the layers that have no density. */
export function unweighedLayersText({ layers, mass }: Row): string | null {
  const names = new Set(
    layers?.filter(({ density }) => density === null).map(({ material }) => material ?? 'a layer without a material'),
  );
  if (names.size === 0) return null;
  return `There is no density for ${listOf([...names])}${mass === null ? '' : ', so the mass leaves that out'}.`;
}
