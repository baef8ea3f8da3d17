/** Sets the weight that a model states against volume times density. */
import type { Note } from '../common/notes.ts';
import type { Finding } from '../comparing/survey.ts';
import { assembliesOf, holdersOf } from '../model/assembly-index.ts';
import { isCounted } from '../model/source.ts';
import { DENSEST } from '../model/units.ts';
import { faceAreaOf, lengthOf } from '../comparing/dimensions/dimensions.ts';
import type { Kind } from '../model/kinds.ts';
import { natureOf } from './envelopes/kinds.ts';
import { covering, isWithin as isWithinBy, type Range } from './weight.ts';

export interface Ruling {
  /** kg that take the place of volume times density, if any do. */
  mass: number | null;
  /** What the range must cover. Null if the two agree. */
  range: Range | null;
  notes: Note[];
}

/** kg/m³. A stated weight that means a density under this, or over DENSEST, is in another unit, or belongs to another shape. */
const LIGHTEST = 5;

/** The share by which rounding and facets may put a weight outside the range. */
export const SLACK = 0.02;

/** kg/m³ of steel, which is what is weighed by the bar and by the metre. */
const STEEL: Range = [7700, 8000];

/** The most of a range over its least, up to which it vouches for a weight. That of concrete is 1.2. */
const WIDE = 1.3;

const CUT_TO_SIZE: Kind[] = ['member', 'conduit', 'profile', 'sheet'];

const UNUSED: Ruling = { mass: null, range: null, notes: [] };

const isWithin = (mass: number, range: Range): boolean => isWithinBy(mass, range, SLACK);

/**
 * `range` is what all else allows. Its `standing` is null where that gives no mass. An assumed mass gives way to a stated weight that
 * fits it, an exact one only to a heavier one, and one that the user has given for just this thing to none.
 */
export function judgeStatedWeight(
  finding: Finding,
  range: Range,
  standing: 'assumed' | 'exact' | 'given' | null,
): Ruling {
  const { element, examination } = finding;
  const [stated, volume] = [element.stated.mass, examination.volume!];
  if (!stated) return UNUSED;
  const isPossible = stated >= LIGHTEST * volume && stated <= DENSEST * volume;
  const isFirm = standing === 'exact' || standing === 'given';
  const taken: Ruling = { mass: stated, range: null, notes: ['stated-weight'] };

  if (isWithin(stated, range) && isPossible) {
    const unclear: Ruling | false = mayBePerUnit(finding, stated, range) && { ...UNUSED, notes: ['weight-unclear'] };
    if (standing) return isFirm ? UNUSED : unclear || taken;
    // No material vouches for it, and as the weight of one bar or one metre it would make the whole of steel.
    const steel = STEEL.map((density) => density * volume) as Range;
    const isUnnamed = range[0] === 0 && natureOf(element).kind !== 'product' && !isWithin(stated, steel);
    const whole = isUnnamed && wholeWithin(finding, stated, steel);
    return whole
      ? { mass: whole.mass, range: covering(stated, whole.mass), notes: ['weight-differs'] }
      : unclear || taken;
  }

  const whole = standing && wholeWithin(finding, stated, range);
  if (whole && isFirm) return { ...UNUSED, notes: [whole.note] };
  // A figure that is named as that of the whole may still be so.
  const ends = element.stated.isMassWhole ? [stated, ...range] : range;
  if (whole) return { mass: whole.mass, range: covering(whole.mass, ...ends), notes: ['stated-weight', whole.note] };
  if (!isPossible) return UNUSED;
  // The heavier of the two is the safer one.
  const isTaken = stated > range[1] && standing !== 'given';
  return { mass: isTaken ? stated : null, range: covering(stated, ...range), notes: ['weight-differs'] };
}

/** Where the range is wide, the weight of one metre or square metre may lie in it as well as that of the whole. */
function mayBePerUnit(finding: Finding, stated: number, [least, most]: Range): boolean {
  const { element, examination } = finding;
  const { kind } = natureOf(element);
  if (element.stated.isMassWhole || !CUT_TO_SIZE.includes(kind) || most < WIDE * least) return false;
  const size = (kind === 'sheet' ? faceAreaOf(finding) : lengthOf(finding)) ?? 0;
  return size > 1 + SLACK && isWithin(size * stated, [least, Math.min(most, STEEL[1] * examination.volume!)]);
}

/** The weight of the whole, if the stated one is that of one bar or one metre. */
function wholeWithin(finding: Finding, stated: number, range: Range): { mass: number; note: Note } | undefined {
  return [
    { mass: stated * finding.examination.solids, note: 'weight-per-bar' as const },
    { mass: stated * (lengthOf(finding) ?? NaN), note: 'weight-per-metre' as const },
  ].find(({ mass }) => isWithin(mass, range));
}

/** kg: the most that any unit states of which the element is the only member, which is said of that member. Else 0. */
export function massOfOwnUnit({ survey, element }: Finding): number {
  const { stating } = assembliesOf(survey.model);
  if (stating.size === 0 || !isCounted(element)) return 0;
  return Math.max(...holdersOf(element).map((id) => (stating.get(id)?.size === 1 ? stating.get(id)!.hostMass! : 0)));
}
