/** Finds what holds an IFC product. */
import { checkLimit } from '../limits.ts';
import type { IfcFile } from './ifc-file.ts';
import { text } from './step/attributes.ts';

/** A product's groups are the aggregates and the facilities with a shape that hold it, and its storey. */
export function structureOf(
  file: IfcFile,
  facilities: Set<number>,
): { groupsOf(id: number): number[]; levelOf(id: number): string | null } {
  const wholes = file.relations('IfcRelAggregates', 'RelatedObjects', 'RelatingObject');
  const places = file.relations('IfcRelContainedInSpatialStructure', 'RelatedElements', 'RelatingStructure');
  const storeys = new Map(file.all('IfcBuildingStorey').map(({ expressID, Name }) => [expressID, text(Name)]));
  const shaped = [...facilities].filter((id) => file.line(id).Representation);
  const elements = new Set([...file.ids('IfcElement'), ...shaped]);
  const above = (id: number): number[] => {
    const chain: number[] = [];
    for (let up = id; (up = (wholes.get(up) ?? places.get(up) ?? [])[0]);) checkLimit('depth', chain.push(up));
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
