/** What is said beside a mass, in the panel and in the table. */
import { noteText } from '../common/notes.ts';
import { listOf } from '../common/text.ts';
import { figureIn, formatQuantity, quantityIn, unitOf, type DisplayUnit, type Unit } from '../display/format.ts';
import { readableUnit } from '../display/readable-units.ts';
import type { Entry, Row } from './row.ts';
import type { Totals } from './totals.ts';

/** In kg, without the digits that its range makes meaningless in that unit. Two always stay. */
export function shownMass(
  { mass, massRange }: Partial<Pick<Row, 'mass' | 'massRange'>>,
  { size }: Unit,
): number | null {
  if (!mass || !massRange || massRange[0] === massRange[1]) return mass ?? null;
  const step = size * 10 ** Math.floor(Math.log10(Math.min((massRange[1] - massRange[0]) / 2, mass / 10) / size));
  // It is not rounded out of its range, as it would be where it lies at one end.
  const rounded = [step, step / 10].map((each) => Math.round(mass / each) * each);
  return rounded.find((each) => each >= massRange[0] && each <= massRange[1]) ?? mass;
}

/** Such as "5800 kg". */
export function massText(figures: Pick<Row, 'mass' | 'massRange'>, units: DisplayUnit): string {
  const unit = readableUnit(figures.mass, 'mass', units);
  return quantityIn(shownMass(figures, unit), unit);
}

/** The net mass, which is as uncertain as the mass that it is taken from. */
export function netWeightOf({ netMass, mass, massRange }: Totals): Pick<Row, 'mass' | 'massRange'> {
  const share = netMass! / mass!;
  return { mass: netMass, massRange: massRange && [share * massRange[0], share * massRange[1]] };
}

/** Such as "2 % of the volume", rounded down. Null where all of it is weighed. */
export function weighedShareText(share: number | null): string | null {
  if (share === null || share > 1 - 1e-9) return null;
  const percent = share > 0.99 ? Math.floor(1000 * share + 1e-9) / 10 : Math.floor(100 * share + 1e-9);
  return `${percent || 'under 1'} % of the volume`;
}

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
  const effect = mass === null ? '' : '. The mass leaves that out, and the range holds what it could weigh';
  return `There is no density for ${listOf([...names])}${effect}.`;
}

/** Why an element with a volume has no mass, where that is more than the want of a density. */
export function whyUnweighed(row: Row): string | null {
  const note = ['no-length', 'no-face', 'weight-differs', 'weight-unclear', 'envelope', 'several-materials'].find(
    (code) => row.notes.includes(code),
  );
  if (row.mass !== null || !note) return null;
  if (note === 'weight-differs') return 'The weight that the model states is too light for what is known of it.';
  return note === 'envelope' && row.layers ? 'Some of it is drawn solid, though such a thing is not.' : noteText(note);
}

/** Whatever the reason is. */
export function reasonForNoMass(row: Row): string {
  const reasons = [whyUnweighed(row), unweighedLayersText(row)].filter(Boolean);
  if (reasons.length > 0) return reasons.join(' ');
  if (row.volume === null) return 'It has no volume.';
  return row.material ? `There is no density for ${row.material}.` : 'No density is known.';
}

const SOURCES = { user: 'from your table', model: 'from the model', assumed: 'assumed' };

/** Such as "C30/37: 2400 kg/m³, assumed as Concrete." The element must have a mass. */
export function densityText({ row, weight }: Entry, units: DisplayUnit): string {
  const { notes, material, layers, density, densitySource } = row;
  const isAverage = !!layers || notes.includes('from-diameters');
  const subject = isAverage ? 'On average ' : material ? `${material}: ` : '';
  const taken = listOf(assumedNames(weight!.assumed));
  const isNews = taken && (isAverage || taken.toLowerCase() !== material?.toLowerCase());
  return `${subject}${formatQuantity(density, 'density', units)}, ${SOURCES[densitySource!]}${isNews ? ` as ${taken}` : ''}.`;
}

/** Each name once, though layers may be assumed as one material at several densities. */
export const assumedNames = (assumed: { name: string }[]): string[] => [...new Set(assumed.map(({ name }) => name))];
