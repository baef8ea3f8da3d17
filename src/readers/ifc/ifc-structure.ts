/** Finds what holds an IFC product. */
import { checkLimit } from '../limits.ts';
import type { IfcFile } from './ifc-file.ts';
import { text } from './step/attributes.ts';

const HOLDS_ITSELF = 'is listed as a part of itself';

/** A product's groups are the aggregates and the facilities with a shape that hold it, and its storey. */
export function structureOf(
  file: IfcFile,
  facilities: Set<number>,
): { groupsOf(id: number): number[]; levelOf(id: number): string | null } {
  const wholes = file.relations('IfcRelAggregates', 'RelatedObjects', 'RelatingObject');
  const places = file.relations('IfcRelContainedInSpatialStructure', 'RelatedElements', 'RelatingStructure');
  const storeys = new Map(file.all('IfcBuildingStorey').map(({ expressID, Name }) => [expressID, text(Name)]));
  const shaped = [...facilities].filter((id) => file.soundLine(id)?.Representation);
  const elements = new Set([...file.ids('IfcElement'), ...shaped]);
  const holders = new Map<number, number>();
  for (const [id, all] of [...places, ...wholes]) {
    if (all.includes(id)) file.reader.note(id, HOLDS_ITSELF, true);
    const holder = all.find((other) => other !== id);
    if (holder) holders.set(id, holder);
  }
  for (const id of cutCircles(holders)) file.reader.note(id, HOLDS_ITSELF, true);
  const above = (id: number): number[] => {
    const chain: number[] = [];
    for (let up = holders.get(id); up; up = holders.get(up)) checkLimit('depth', chain.push(up));
    return chain;
  };
  return {
    groupsOf: (id) => above(id).filter((up) => elements.has(up) || storeys.has(up)),
    levelOf: (id) =>
      above(id)
        .map((up) => storeys.get(up))
        .find(Boolean) ?? null,
  };
}

/** Takes the holder from one object of each circle, and returns those objects. */
function cutCircles(holders: Map<number, number>): number[] {
  const reachedFrom = new Map<number, number>();
  return [...holders.keys()].flatMap((start) => {
    let up: number | undefined = start;
    for (; up && !reachedFrom.has(up); up = holders.get(up)) reachedFrom.set(up, start);
    return up && reachedFrom.get(up) === start && holders.delete(up) ? up : [];
  });
}
