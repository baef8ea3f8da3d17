/** Says where a load's mass comes from. */
import { listOf, plural } from '../../../common/text.ts';
import { groupBy } from '../../../geometry/maths/lists.ts';
import { transformPoint } from '../../../geometry/maths/matrix.ts';
import { formatAbout, formatQuantity, tapeFigure, type DisplayUnit } from '../../output/format.ts';
import { assumedNames, isMassOverridden } from '../../output/labels.ts';
import { massText } from '../../output/weight-text.ts';
import type { Entry } from '../../row.ts';
import { totalsOf } from '../../totals.ts';
import type { Load } from '../load.ts';

const BY_NOTE = {
  'given-mass': 'a mass given by the user',
  'stated-weight': 'the weight that the model states',
};
const BY_DENSITY = { user: 'a density given by the user', model: 'the model’s density', assumed: 'an assumed density' };

/** A sentence for each source and added mass, and one for what a net mass leaves out. */
export function massSourcesOf({ entries, totals, added, axes }: Load, units: DisplayUnit): string[] {
  const mass = (kilograms: number): string => formatQuantity(kilograms, 'mass', units);
  const densityOf = ({ row, weight }: Entry): string => {
    const name = assumedNames(weight!.assumed).join(' + ') || row.material;
    return [name, formatQuantity(row.density, 'density', units)].filter(Boolean).join(' at ');
  };
  const weighed = entries.filter(({ weight }) => weight).sort((a, b) => b.row.mass! - a.row.mass!);
  const sources = [...groupBy(weighed, sourceOf)].map(([source, members]) => {
    const densities = Object.values(BY_DENSITY).includes(source)
      ? `: ${listOf([...new Set(members.map(densityOf))])}`
      : '';
    return `${massText(totalsOf(members), units)} in ${plural(members.length, 'element')}, from ${source}${densities}.`;
  });
  for (const { mass: kilograms, at } of added) {
    const point = transformPoint(axes.toLocal, at).map((value) => tapeFigure(value, units));
    sources.push(`${mass(kilograms)} added by the user, at ${point.join(', ')} ${units} from the corner.`);
  }
  if (totals.netMass === null) return sources;
  return [
    ...sources,
    `The mass is net: shared space counts once, which takes off about ${formatAbout(Math.max(0, totals.mass! - totals.netMass), 'mass', units)}.`,
  ];
}

function sourceOf(entry: Entry): string {
  const { row, weight } = entry;
  if (isMassOverridden(entry)) return 'the author’s own figure';
  return Object.entries(BY_NOTE).find(([note]) => row.notes.includes(note))?.[1] ?? BY_DENSITY[weight!.source];
}
