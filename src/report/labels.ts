/** Words that every output puts on a mass or in place of a name. */
import { formatCount } from '../common/text.ts';
import type { Examination } from '../comparing/examine.ts';
import { aboutIn, formatAbout, quantityIn, unitOf, type DisplayUnit } from '../display/format.ts';
import { boxSize, distance, length } from '../geometry/maths/vector.ts';
import { givenName } from '../model/source.ts';
import { markOf, type Part } from './assemblies.ts';
import { pathOf, type Group, type Heading } from './groups.ts';
import { massText, weighedShareText } from './mass-text.ts';
import { isUnweighed, type Entry } from './row.ts';
import { totalsOf, type Totals } from './totals.ts';

/** A foil or a membrane takes less of a slab than the rest of this, and its range holds it. */
const WHOLLY_WEIGHED = 0.99;

export type MassDoubt = 'in part' | 'in doubt' | 'assumed';

/** Whether some elements may weigh more than their range says, and have their centre of gravity anywhere. */
export const isOpenEnded = ({ entries, totals }: Pick<Group, 'entries' | 'totals'>): boolean =>
  totals.clipped > 0 || entries.some(isUnweighed);

/** For a column "Most mass", which is read as a limit of the whole. */
export const mostMassOf = (group: Pick<Group, 'entries' | 'totals'>): number | null =>
  isOpenEnded(group) ? null : (group.totals.massRange?.[1] ?? null);

/** What to say beside the mass of some elements. That it leaves something out matters most. */
export function massDoubt({ entries, totals }: Pick<Group, 'entries' | 'totals'>): MassDoubt | null {
  if (totals.mass === null) return null;
  if (isOpenEnded({ entries, totals }) || (totals.weighedShare ?? 1) < WHOLLY_WEIGHED) return 'in part';
  if (totals.weightDiffers === totals.elements || totals.shortOfHost === totals.elements) return 'in doubt';
  return totals.assumedDensity > 0 ? 'assumed' : null;
}

/** Such as "in part: 40 % of the volume". */
export function massDoubtText(group: Pick<Group, 'entries' | 'totals'>): string | null {
  const [doubt, share] = [massDoubt(group), weighedShareText(group.totals.weighedShare)];
  return doubt === 'in part' && share ? `${doubt}: ${share}` : doubt;
}

/** Such as "Level 2", "No level" or "Part of K1". */
export function groupName({ by, name, part }: Heading & Pick<Group, 'part'>): string {
  if (part) return `Part of ${name}`;
  return (by === 'level' ? givenName(name) : name) ?? (by === 'assembly' ? 'In no assembly' : `No ${by}`);
}

/** With the groups that it is in, such as "Level 2 / Walls". */
export const fullGroupName = (group: Heading): string => pathOf(group).map(groupName).join(' / ');

export const massDoubtOf = (entry: Entry): MassDoubt | null =>
  massDoubt({ entries: [entry], totals: totalsOf([entry]) });

const DENSITY_SOURCES = { user: 'your density', model: "the model's density", assumed: 'assumed density' };

/** The note alone does not tell, since it also stands where only the centre of gravity is overridden. */
export const isMassOverridden = ({ row, finding }: Entry): boolean =>
  row.notes.includes('mass-override') &&
  row.densitySource === 'model' &&
  typeof finding.element.stated.override?.mass === 'number';

/** Where a mass comes from, in a few words. A layer has a `densitySource` of its own. */
export function massSourceText(entry: Entry, densitySource = entry.row.densitySource): string | null {
  const { notes } = entry.row;
  if (!densitySource) return null;
  if (notes.includes('given-mass')) return 'your mass';
  if (notes.includes('stated-weight') || isMassOverridden(entry)) return 'stated weight';
  return DENSITY_SOURCES[densitySource] + (notes.includes('from-diameters') ? ", of a pipe's wall" : '');
}

/** Such as "383 closed, 48 repaired". */
export function tallyText(counts: Record<string, number>): string {
  return Object.entries(counts)
    .flatMap(([name, count]) => (count ? `${formatCount(count)} ${name}` : []))
    .join(', ');
}

/** Such as "for 40 %", where a total's deviation from the host is that of only some of its volume. */
export function comparedShareText({ comparedVolume, volume }: Totals): string | null {
  const percent = comparedVolume && Math.floor((100 * comparedVolume) / volume! + 1e-9);
  return percent === null || percent >= 99 ? null : `for ${percent || 'under 1'} %`;
}

/** Such as "1162 kg", or "over 2068 kg" where some of it has no mass. */
export function wholeMassText({ whole }: Part, units: DisplayUnit): string {
  if (whole.totals.mass === null) return 'an unknown mass';
  return `${massDoubt(whole) === 'in part' ? 'over ' : ''}${massText(whole.totals, units)}`;
}

export function partText(part: Part, units: DisplayUnit): string {
  const { elements } = part.whole.totals;
  const [kept, all] = [elements - part.membersLeftOut, elements].map(formatCount);
  const share = part.membersLeftOut > 0 ? `${kept} of its ${all} members` : 'some of its materials';
  return `This is only a part of ${markOf(part.assembly)}: ${share}. The whole unit has ${wholeMassText(part, units)}.`;
}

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
