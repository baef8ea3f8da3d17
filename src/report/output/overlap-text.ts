/** The words for what overlap does to an element's figures. */
import { boxSize, distance, length } from '../../geometry/maths/vector.ts';
import type { Examination } from '../comparing/examine.ts';
import { aboutIn, formatAbout, quantityIn, unitOf, type DisplayUnit } from './format.ts';

/** A shift of the centroid is sampled, and is noise below this share of the element's size. */
const LEAST_SHIFT = 0.002;

/** Sentences to stand beside the volume. None where the element's solids do not overlap. */
export function overlapText(
  { overlap, volume, centroid, bounds }: Examination,
  units: DisplayUnit,
  unit = unitOf('volume', units),
): string[] {
  if (!overlap) return [];
  const share = Math.round((100 * overlap.volume) / volume!);
  const shift = distance(centroid!, overlap.netCentroid);
  const size = length(boxSize(bounds!));
  const moves =
    shift < LEAST_SHIFT * size
      ? 'That hardly moves the centroid.'
      : `That moves the centroid by about ${formatAbout(shift, 'length', units === 'm' && shift < 1 ? 'mm' : units)}.`;
  const twice = aboutIn(overlap.volume, unit);
  const sentences = [`About ${twice} (${share} %) is counted twice, where solids overlap. ${moves}`];
  if (overlap.asCavities === null) return sentences;
  const hollow = quantityIn(overlap.asCavities, unit);
  return [...sentences, `A solid lies wholly inside another. If that is meant as a cavity, the volume is ${hollow}.`];
}
