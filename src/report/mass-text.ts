/** What is said beside a mass, in the panel and in the table. */
import { hasNote, noteText, type Note } from '../common/notes.ts';
import { listOf } from '../common/text.ts';
import { figureIn, formatQuantity, quantityIn, readableUnit, shownMass, unitOf } from '../display/format.ts';
import type { DisplayUnit } from '../model/units.ts';
import type { DensitySource } from '../weighing/material-density.ts';
import type { Entry, Row } from './row.ts';
import type { Totals } from './sum.ts';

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
export function unweighedLayersText(row: Row): string | null {
  const { layers, mass } = row;
  const names = new Set(
    layers?.filter(({ density }) => density === null).map(({ material }) => material ?? 'a layer without a material'),
  );
  if (names.size === 0 || hasNote(row, 'mass-of-whole') || (mass !== null && !hasNote(row, 'unweighed-layers')))
    return null;
  const effect = mass === null ? '' : '. The mass leaves that out, and the range holds what it could weigh';
  return `There is no density for ${listOf([...names])}${effect}.`;
}

/** The first of these is why an element with a volume has no mass. */
const REASONS: Note[] = [
  'mass-of-whole',
  'row-of-other-shape',
  'density-impossible',
  'too-light',
  'thicker-than-layers',
  'thinner-than-layers',
  'row-of-one-material',
  'no-length',
  'no-face',
  'weight-differs',
  'weight-unclear',
  'envelope',
  'several-materials',
];

/** Why an element with a volume has no mass, where that is more than the lack of a density. */
export function whyUnweighed(row: Row): string | null {
  const note = REASONS.find((code) => hasNote(row, code));
  if (row.mass !== null || !note) return null;
  if (note === 'weight-differs') return 'The weight that the model states is too light for what is known of it.';
  return note === 'envelope' && row.layers
    ? 'Some layers are modelled solid, but probably hollow or framed.'
    : noteText(note);
}

/** The sentence of a note beside the mass of this row. */
export function massNoteText(note: string, row: Row): string {
  if (note === 'unweighed-layers') return unweighedLayersText(row) ?? noteText(note);
  if (note === 'envelope') return `${noteText(note)} Your density is applied to the volume as modelled.`;
  const isUnplaced = note === 'several-materials' && row.layers;
  return isUnplaced
    ? 'It is not known where its layers lie, so the centre of gravity does not follow their order.'
    : noteText(note);
}

/** Whatever the reason is. */
export function reasonForNoMass(row: Row): string {
  const reasons = [whyUnweighed(row), unweighedLayersText(row)].filter(Boolean);
  if (reasons.length > 0) return reasons.join(' ');
  if (row.volume === null) return hasNote(row, 'no-body') ? noteText('no-body') : 'It has no volume.';
  return row.material ? `There is no density for ${row.material}.` : 'No density is known.';
}

const FROM = { user: 'from your table', model: 'from the model', assumed: 'assumed' };

/** Such as "C30/37: 2400 kg/m³, assumed as Concrete." The element must have a mass. */
export function densityText({ row, weight }: Entry, units: DisplayUnit): string {
  const { notes, material, layers, density, densitySource } = row;
  const isAverage = !!layers || notes.includes('from-diameters');
  const subject = isAverage ? 'On average ' : material ? `${material}: ` : '';
  const taken = listOf(assumedNames(weight!.assumed));
  const isNews = taken && (isAverage || taken.toLowerCase() !== material?.toLowerCase());
  return `${subject}${formatQuantity(density, 'density', units)}, ${FROM[densitySource!]}${isNews ? ` as ${taken}` : ''}.`;
}

/** Each name once, though layers may be assumed as one material at several densities. */
export const assumedNames = (assumed: { name: string }[]): string[] => [...new Set(assumed.map(({ name }) => name))];

export type MassSource = DensitySource | 'given' | 'stated' | 'overridden';

export const isDensity = (source: MassSource): source is DensitySource => source in FROM;

/** A layer has a `densitySource` of its own. */
export function massSourceOf({ row, finding }: Entry, densitySource = row.densitySource): MassSource | null {
  if (!densitySource) return null;
  // The note alone does not tell, since it also stands where only the centre of gravity is overridden.
  if (
    hasNote(row, 'mass-override') &&
    densitySource === 'model' &&
    typeof finding.element.stated.override?.mass === 'number'
  )
    return 'overridden';
  return hasNote(row, 'given-mass') ? 'given' : hasNote(row, 'stated-weight') ? 'stated' : densitySource;
}

const SOURCES: Record<MassSource, string> = {
  given: 'your mass',
  stated: 'stated weight',
  overridden: 'stated weight',
  user: 'your density',
  model: "the model's density",
  assumed: 'assumed density',
};

/** Where a mass comes from, in a few words. */
export function massSourceText(entry: Entry, densitySource?: DensitySource): string | null {
  const source = massSourceOf(entry, densitySource);
  return source && SOURCES[source] + (hasNote(entry.row, 'from-diameters') ? ", of a pipe's wall" : '');
}
