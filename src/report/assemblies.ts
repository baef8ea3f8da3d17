/** The outermost assembly or cast unit that an element is in, and whether some elements are all of it or only a part. */
import type { Finding } from '../comparing/survey.ts';
import { append, groupBy } from '../geometry/maths/lists.ts';
import { assembliesOf, holdersOf } from '../model/assembly-index.ts';
import { isCounted, type SourceElement, type SourceGroup, type SourceModel } from '../model/source.ts';
import { SLACK } from '../weighing/stated-weight.ts';
import type { Entry } from './row.ts';

export const assemblyOf = ({ survey, element }: Pick<Finding, 'survey' | 'element'>): SourceGroup | null =>
  assembliesOf(survey.model).assemblyOf(element);

/** What people know it by. */
export const markOf = ({ mark, name }: SourceGroup): string => mark ?? name;

/** The other members of the assemblies that these elements of a model are in. */
export function restOfAssemblies(model: SourceModel, elements: SourceElement[]): SourceElement[] {
  const { assemblyOf, members } = assembliesOf(model);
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

export const hasAssemblies = (model: SourceModel): boolean => [...assembliesOf(model).members.keys()].some(Boolean);

/** kg that a whole assembly states, where its members weigh otherwise. */
export function differingMassOf(assembly: SourceGroup | null | undefined, mass: number | null): number | null {
  const stated = assembly?.hostMass;
  return stated && mass && Math.abs(stated - mass) > SLACK * mass ? stated : null;
}

/** The assemblies that state a weight and are wholly among the entries, with their members. The largest comes first. */
export function wholeUnitsIn(entries: Entry[]): [SourceGroup, Entry[]][] {
  const found = new Map<SourceGroup & { size: number }, Entry[]>();
  for (const entry of entries) {
    const { stating } = assembliesOf(entry.finding.survey.model);
    if (stating.size === 0 || entry.isPart) continue;
    for (const id of holdersOf(entry.finding.element)) if (stating.has(id)) append(found, stating.get(id)!, entry);
  }
  return [...found]
    .filter(([{ size }, members]) => new Set(members.map(({ finding }) => finding)).size >= size)
    .sort(([a], [b]) => b.size - a.size);
}
