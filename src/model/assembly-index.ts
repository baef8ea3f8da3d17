/** Which of a model's groups are assemblies, and which elements each holds. */
import { groupBy } from '../geometry/maths/lists.ts';
import { isCounted, type ElementId, type SourceElement, type SourceGroup, type SourceModel } from './source.ts';

interface Index {
  assemblyOf(element: SourceElement): SourceGroup | null;
  members: Map<SourceGroup | null, SourceElement[]>;
  /** The assemblies that state a weight, inner ones too. */
  stating: Map<ElementId, SourceGroup & { size: number }>;
}

const indexes = new WeakMap<SourceModel, Index>();

export function assembliesOf(model: SourceModel): Index {
  if (!indexes.has(model)) {
    // Where a source does not tell, any group is one, except those that hold the whole model.
    const holdsAll = ({ id }: SourceGroup): boolean => model.elements.every(({ links }) => links.groups.includes(id));
    const assemblies = model.groups.filter((group) => group.isAssembly ?? !holdsAll(group));
    const byId = new Map(assemblies.map((group) => [group.id, group]));
    const assemblyOf = ({ id, links }: SourceElement): SourceGroup | null =>
      byId.get(links.groups.findLast((each) => byId.has(each)) ?? id) ?? null;
    const stating = new Map(assemblies.flatMap((group) => (group.hostMass ? [[group.id, { ...group, size: 0 }]] : [])));
    for (const element of stating.size > 0 ? model.elements : [])
      for (const id of holdersOf(element)) if (stating.has(id) && isCounted(element)) stating.get(id)!.size++;
    indexes.set(model, { assemblyOf, members: groupBy(model.elements, assemblyOf), stating });
  }
  return indexes.get(model)!;
}

/** Its own id, which may be that of an assembly, and those of the groups that hold it. */
export const holdersOf = ({ id, links }: SourceElement): ElementId[] => [...new Set([id, ...links.groups])];
