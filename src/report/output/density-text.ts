/** The sentence that gives an element's density, and says where it comes from. */
import { listOf } from '../../common/text.ts';
import type { Entry } from '../row.ts';
import { formatQuantity, type DisplayUnit } from './format.ts';
import { assumedNames } from './labels.ts';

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
