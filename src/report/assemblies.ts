/** The outermost assembly or cast unit that an element is in, and whether some elements are all of it or only a part. */
import type { Finding } from '../comparing/survey.ts';
import { append, groupBy } from '../geometry/maths/lists.ts';
import { isCounted, type ElementId, type SourceElement, type SourceGroup, type SourceModel } from '../model/source.ts';
import { SLACK } from '../weighing/stated-weight.ts';
import type { Entry } from './row.ts';

interface Index {
  assemblyOf(element: SourceElement): SourceGroup | null;
  members: Map<SourceGroup | null, SourceElement[]>;
  /** The assemblies that state a weight, inner ones too. */
  stating: Map<ElementId, SourceGroup & { size: number }>;
}

const indexes = new WeakMap<SourceModel, Index>();

function indexOf(model: SourceModel): Index {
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

export const assemblyOf = ({ survey, element }: Pick<Finding, 'survey' | 'element'>): SourceGroup | null =>
  indexOf(survey.model).assemblyOf(element);

/** What people know it by. */
export const markOf = ({ mark, name }: SourceGroup): string => mark ?? name;

/** The other members of the assemblies that these elements of a model are in. */
export function restOfAssemblies(model: SourceModel, elements: SourceElement[]): SourceElement[] {
  const { assemblyOf, members } = indexOf(model);
  const chosen = new Set(elements);
  return [...new Set(elements.map(assemblyOf))]
    .flatMap((assembly) => (assembly ? (members.get(assembly) ?? []) : []))
    .filter((element) => !chosen.has(element) && isCounted(element));
}

/** The one assembly that all of these are in. */
export function commonAssemblyOf(entries: Entry[]): SourceGroup | null {
  const assembly = entries.length > 0 ? assemblyOf(entries[0].finding) : null;
  return assembly && entries.every(({ finding }) => assemblyOf(finding) === assembly) ? assembly : null;
}

export const byAssembly = (entries: Entry[]): Map<SourceGroup | null, Entry[]> =>
  groupBy(entries, ({ finding }) => assemblyOf(finding));

export const hasAssemblies = (model: SourceModel): boolean => [...indexOf(model).members.keys()].some(Boolean);

/** kg that a whole assembly states, where its members weigh otherwise. */
export function differingMassOf(assembly: SourceGroup | null | undefined, mass: number | null): number | null {
  const stated = assembly?.hostMass;
  return stated && mass && Math.abs(stated - mass) > SLACK * mass ? stated : null;
}

/** Its own id, which may be that of an assembly, and those of the groups that hold it. */
export const holdersOf = ({ id, links }: SourceElement): ElementId[] => [...new Set([id, ...links.groups])];

/** kg: the most that any unit states of which the element is the only member. */
export function massOfOwnUnit({ survey, element }: Finding): number | null {
  const { stating } = indexOf(survey.model);
  if (stating.size === 0 || !isCounted(element)) return null;
  return (
    Math.max(...holdersOf(element).map((id) => (stating.get(id)?.size === 1 ? stating.get(id)!.hostMass! : 0))) || null
  );
}

/** The assemblies that state a weight and are wholly among the entries, with their members. The largest comes first. */
export function wholeUnitsIn(entries: Entry[]): [SourceGroup, Entry[]][] {
  const found = new Map<SourceGroup & { size: number }, Entry[]>();
  for (const entry of entries) {
    const { stating } = indexOf(entry.finding.survey.model);
    if (stating.size === 0 || entry.isPart) continue;
    for (const id of holdersOf(entry.finding.element)) if (stating.has(id)) append(found, stating.get(id)!, entry);
  }
  return [...found]
    .filter(([{ size }, members]) => new Set(members.map(({ finding }) => finding)).size >= size)
    .sort(([a], [b]) => b.size - a.size);
}
