/** What is said of a part of an assembly, so that nobody takes it for the whole. */
import { formatCount } from '../../common/text.ts';
import { markOf, type Part } from '../assemblies.ts';
import type { DisplayUnit } from './format.ts';
import { massDoubt } from './labels.ts';
import { massText } from './weight-text.ts';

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
