/** Puts storeys in the order of their heights. */
import { groupBy } from '../geometry/maths/lists.ts';
import { transformBox } from '../geometry/maths/matrix.ts';
import type { Placement } from './datum.ts';
import type { Entry } from './row.ts';

/** From the lowest up, by the elevations that the models state, and else by the height on which their elements stand. */
export function storeysUpwards(entries: Entry[], together: Placement): string[] {
  const storeys = [...groupBy(entries, ({ row }) => row.level)].flatMap(([name, members]) => {
    if (name === null) return [];
    const { elevations } = members[0].finding.survey.model;
    return { name, stated: elevations.find(([level]) => level === name)?.[1], floor: floorOf(members, together) };
  });
  const areAllStated = storeys.every(({ stated }) => stated !== undefined);
  return storeys
    .sort((a, b) => (areAllStated && a.stated! - b.stated!) || a.floor - b.floor || 0)
    .map(({ name }) => name);
}

/** The lower quartile of their undersides: piles and hangers reach below a storey, and most of its fittings are above its floor. */
function floorOf(members: Entry[], together: Placement): number {
  const undersides = Float64Array.from(
    members.flatMap(({ finding: { examination, survey } }) =>
      examination.bounds ? transformBox(together(survey), examination.bounds)[survey.model.upAxis === 'y' ? 1 : 2] : [],
    ),
  ).sort();
  return undersides[Math.floor(undersides.length / 4)] ?? Infinity;
}
