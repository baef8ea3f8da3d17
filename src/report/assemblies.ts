/** The outermost assembly or cast unit that an element is in, and whether some elements are all of it or only a part. */
import { groupBy } from '../geometry/maths/lists.ts';
import { isCounted, type SourceElement, type SourceGroup, type SourceModel } from '../model/source.ts';
import type { Finding } from '../comparing/survey.ts';
import type { Entry } from './row.ts';
import { totalsOf, type Totals } from './totals.ts';
import { SLACK } from '../weighing/stated-weight.ts';

/** Some members of an assembly without the others, or only some materials of its members. */
export interface Part {
  assembly: SourceGroup;
  membersLeftOut: number;
  whole: { entries: Entry[]; totals: Totals };
}

interface Index {
  assemblyOf(element: SourceElement): SourceGroup | null;
  members: Map<SourceGroup | null, SourceElement[]>;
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
    indexes.set(model, { assemblyOf, members: groupBy(model.elements, assemblyOf) });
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
export function commonAssemblyOf(findings: Finding[]): SourceGroup | null {
  const assembly = findings.length > 0 ? assemblyOf(findings[0]) : null;
  return assembly && findings.every((finding) => assemblyOf(finding) === assembly) ? assembly : null;
}

/** The assembly of which these are all the members, and nothing else. */
export function wholeAssemblyOf(findings: Finding[]): SourceGroup | null {
  const assembly = commonAssemblyOf(findings);
  const elements = findings.map(({ element }) => element);
  return assembly && restOfAssemblies(findings[0].survey.model, elements).length === 0 ? assembly : null;
}

export const byAssembly = (entries: Entry[]): Map<SourceGroup | null, Entry[]> =>
  groupBy(entries, ({ finding }) => assemblyOf(finding));

/** Returns what tells whether some members of an assembly are only a part of it. `all` holds the whole assemblies. */
export function partFinder(all: Entry[]): (assembly: SourceGroup, members: Entry[]) => Part | undefined {
  const wholes = byAssembly(all);
  return (assembly, members) => {
    const whole = wholes.get(assembly) ?? [];
    const membersLeftOut = Math.max(0, whole.length - new Set(members.map(({ finding }) => finding)).size);
    if (membersLeftOut === 0 && !members.some(({ isPart }) => isPart)) return undefined;
    return { assembly, membersLeftOut, whole: { entries: whole, totals: totalsOf(whole) } };
  };
}

/** The assemblies of which `entries` are only a part. */
export function partsAmong(entries: Entry[], all: Entry[]): Part[] {
  const partOf = partFinder(all);
  return [...byAssembly(entries)].flatMap(([assembly, members]) => (assembly && partOf(assembly, members)) ?? []);
}

export const hasAssemblies = (model: SourceModel): boolean => [...indexOf(model).members.keys()].some(Boolean);

/** kg that a whole assembly states, where its members weigh otherwise. */
export function differingMassOf(assembly: SourceGroup | null | undefined, { mass }: Totals): number | null {
  const stated = assembly?.hostMass;
  return stated && mass && Math.abs(stated - mass) > SLACK * mass ? stated : null;
}
