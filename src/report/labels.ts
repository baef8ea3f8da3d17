/** The words that every output has for statuses, groups, parts of assemblies and overlaps. */
import { formatCount } from '../common/text.ts';
import type { Examination } from '../comparing/examine.ts';
import { aboutIn, formatAbout, quantityIn, unitOf } from '../display/format.ts';
import { boxSize, distance, length } from '../geometry/maths/vector.ts';
import type { Status } from '../geometry/types.ts';
import { givenName } from '../model/source.ts';
import type { DisplayUnit } from '../model/units.ts';
import { markOf } from './assemblies.ts';
import { withinText } from './cut/boundary.ts';
import { LEFT_OUT } from './fields.ts';
import { pathOf, type Framing, type Group, type Heading } from './groups.ts';
import { massText, weighedShareText } from './mass-text.ts';
import { keyName } from './properties/chosen-fields.ts';
import type { Entry } from './row.ts';
import { SUMMED_SIZES, type Part, type Sum, type Totals } from './sum.ts';
import { massLabel, trustOf } from './trust.ts';

/** Such as "in part: 40 % of the volume". */
export function massLabelText(group: Sum): string | null {
  const [doubt, share] = [massLabel(group), weighedShareText(group.totals.weighedShare)];
  return doubt === 'in part' && share ? `${doubt}: ${share}` : doubt;
}

/** Such as "Level 2", "No level" or "Part of K1". */
export function groupName({ by, name, part }: Heading & Pick<Group, 'part'>): string {
  if (part) return `Part of ${name}`;
  return (by === 'level' ? givenName(name) : name) ?? (by === 'assembly' ? 'In no assembly' : `No ${keyName(by)}`);
}

/** With the groups that it is in, such as "Level 2 / Walls". */
export const fullGroupName = (group: Heading): string => pathOf(group).map(groupName).join(' / ');

const SCOPES = { shown: 'the elements that are shown in the view', selection: 'the selected elements' };

/** The words after "only", such as "what lies in the box …". Null for whole models. */
export function partCovered({ scope, boundary }: Framing): string | null {
  const within = boundary && withinText(boundary);
  return [scope && SCOPES[scope], within && `what lies in ${within}`].filter(Boolean).join(', and of those ') || null;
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
  return `${massLabel(whole) === 'in part' ? 'over ' : ''}${massText(whole.totals, units)}`;
}

export function partText(part: Part, units: DisplayUnit): string {
  const { elements } = part.whole.totals;
  const [kept, all] = [elements - part.membersLeftOut, elements].map(formatCount);
  const members = part.membersLeftOut > 0 ? `${kept} of its ${all} members` : 'some of its materials';
  const share = part.isCut ? `pieces of ${kept} of its ${all} members` : members;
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

export const STATUS_TEXT: Record<Status, string> = {
  closed: 'The mesh is closed as delivered.',
  repaired: 'The mesh had faults with one right repair.',
  estimated: 'Its shape is not known exactly. The volume is within the stated error.',
  surface: 'It has no inside, and so no volume.',
  empty: 'It has no triangles.',
  failed: 'It could not be measured.',
};

export const STATUSES = Object.keys(STATUS_TEXT) as Status[];

/** Such as "3 left out", beside a sum of lengths or areas. */
export function leftOutText(totals: Totals, key: keyof typeof LEFT_OUT): string | null {
  const count = totals[LEFT_OUT[key]];
  return count && totals[key] !== null ? `${formatCount(count)} left out` : null;
}

/** Such as "40 match, 2 explained". */
function sizeVerdictsText(entries: Entry[], key: 'lengthVerdict' | 'faceAreaVerdict'): string {
  const countOf = (verdict: string): number => entries.filter(({ row }) => row[key] === verdict).length;
  return tallyText({ match: countOf('match'), explained: countOf('explained'), differs: countOf('differs') });
}

export const differsInSize = ({ row }: Entry): boolean =>
  row.lengthVerdict === 'differs' || row.faceAreaVerdict === 'differs';

/** A line for each sum of lengths or areas: its key, and what is to be said beside it. */
export function sizeRemarks({ entries, totals }: Sum): [key: keyof typeof LEFT_OUT, remark: string][] {
  return SUMMED_SIZES.filter((key) => typeof totals[key] === 'number').map((key) => {
    const verdicts = (key === 'length' || key === 'faceArea') && sizeVerdictsText(entries, `${key}Verdict`);
    const label = trustOf(entries.filter(({ row }) => row[key] !== null)).volume;
    return [
      key,
      [label, leftOutText(totals, key), verdicts && `against the host ${verdicts}`].filter(Boolean).join('; '),
    ];
  });
}
