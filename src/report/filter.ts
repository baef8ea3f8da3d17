/** The one filter of the panel and the command. Ids, categories and spaces choose what is measured, and the rest what is listed. */
import { InputError } from '../model/input-error.ts';
import { isCounted, type ElementId, type SourceElement, type SourceGroup, type SourceModel } from '../model/source.ts';
import { ofMaterials, type MaterialFinds } from './by-material.ts';
import { meets, type Condition } from './properties/condition.ts';
import type { HeldProperty } from './properties/field.ts';
import type { Entry, Row } from './row.ts';
import { searched } from './search.ts';

export interface Filter {
  /** Each is a mark, or a list of ids, external ids, host ids and marks with commas between. */
  id?: string[];
  /** Texts of which the category must hold one. */
  category?: string[];
  spaces?: boolean;
  /** Conditions as they are written, and as they are applied. */
  where?: string[];
  conditions?: Condition[];
  search?: string;
  /** Whose values are searched too. */
  properties?: HeldProperty[];
  /** Texts of which a material's name must hold one. Of a layered element, only those layers count. */
  material?: string[];
  /** Empty lists let everything through. */
  statuses?: string[];
  verdicts?: string[];
  /** Of the histogram of deviations. */
  bin?: number | null;
}

/** A row that has no host volume to be judged by. */
export const NO_VERDICT = 'none';

/** Percent. The bins of the histogram lie between these, and beyond the outer ones. */
export const BIN_EDGES = [-10, -3, -1, -0.1, 0.1, 1, 3, 10];

export function binOf({ deviation }: Row): number | null {
  if (deviation === null) return null;
  const bin = BIN_EDGES.findIndex((edge) => 100 * deviation < edge);
  return bin < 0 ? BIN_EDGES.length : bin;
}

export function binLabel(bin: number): string {
  if (bin === 0) return `below ${BIN_EDGES[0]} %`;
  return bin === BIN_EDGES.length ? `above ${BIN_EDGES[bin - 1]} %` : `${BIN_EDGES[bin - 1]} to ${BIN_EDGES[bin]} %`;
}

/** The entries that a filter leaves. Statuses and verdicts are those of the rows as a material leaves them, as in the totals. */
export function filterEntries(all: Entry[], filter: Filter): { entries: Entry[]; finds?: MaterialFinds } {
  const { conditions = [], search = '', statuses = [], verdicts = [], bin = null } = filter;
  const meeting = all.filter((entry) => conditions.every((condition) => meets(entry, condition)));
  const found = searched(meeting, ({ finding }) => finding, search, filter.properties);
  const { entries, finds } =
    materialsOf(filter).length > 0 ? ofMaterials(found, materialsOf(filter)) : { entries: found };
  const fits = ({ row }: Entry): boolean =>
    (statuses.length === 0 || statuses.includes(row.status)) &&
    (verdicts.length === 0 || verdicts.includes(row.verdict ?? NO_VERDICT)) &&
    (bin === null || binOf(row) === bin);
  return { entries: entries.filter(fits), finds };
}

const materialsOf = ({ material = [] }: Filter): string[] => material.filter((text) => text.trim());

/** A phrase for each thing that the filter asks for. */
export function filterPhrases(filter: Filter): string[] {
  const { id, category, where, search, statuses, verdicts, bin } = filter;
  return [
    id && `the ids or marks ${id.join(', ')}`,
    category && `categories with "${category.join('" or "')}"`,
    where?.length && `elements with ${where.join(' and ')}`,
    search?.trim() && `what the search "${search.trim()}" finds`,
    statuses?.length && `the status ${statuses.join(' or ')}`,
    verdicts?.length && `the verdict ${verdicts.join(' or ')}`,
    typeof bin === 'number' && `deviations of ${binLabel(bin)}`,
    materialsOf(filter).length && `materials with "${materialsOf(filter).join('" or "')}", and only those layers`,
  ].filter((phrase): phrase is string => !!phrase);
}

const idOrMark = (text: string): string => `the id ${text}, or that mark`;

/** Is told of a filter that finds nothing, by the name of its option. */
export type Unfound = (option: string, sentence: string) => void;

/** It is likely a slip. */
export const refuse: Unfound = (_, sentence) => {
  throw new InputError(sentence);
};

/** The elements of each model that the filters leave. */
export function chooseElements(models: SourceModel[], options: Filter, onUnfound = refuse): SourceElement[][] {
  const ids = idsIn(models, options.id);
  const namesOf = namer(models);
  const asked = marksIn(models, options.id);
  const categories = (options.category ?? []).map((text) => text.toLowerCase());
  const unused = new Set([...[...ids].map(idOrMark), ...categories.map((text) => `"${text}" in its category`)]);

  const chosen = models.map(({ elements, groups }) => {
    const ofGroups = new Map(groups.map((group) => [group.id, namesOf(group)]));
    const idsOf = (element: SourceElement): string[] => {
      const { bodyIds, aliases, groups } = element.links;
      return [
        ...namesOf(element),
        ...aliases,
        ...[...bodyIds, ...groups].flatMap((id) => ofGroups.get(id) ?? String(id)),
      ];
    };
    const marks = new Map(groups.flatMap(({ id, mark }) => (mark && asked.has(mark) ? [[id, mark]] : [])));
    const marksOf = ({ id, links }: SourceElement): string[] =>
      [id, ...links.groups].flatMap((each) => marks.get(each) ?? []);
    return elements.filter((element) => {
      const byId = ids.size > 0 ? [...idsOf(element).filter((id) => ids.has(id)), ...marksOf(element)] : [];
      const byCategory = categories.filter((text) => element.category?.toLowerCase().includes(text));
      for (const id of byId) unused.delete(idOrMark(id));
      for (const text of byCategory) unused.delete(`"${text}" in its category`);
      if ((ids.size > 0 && byId.length === 0) || (categories.length > 0 && byCategory.length === 0)) return false;
      // To name an element, or the category of spaces, is to ask for it.
      return (
        (ids.size > 0 && namesOf(element).some((id) => ids.has(id))) ||
        isCounted(element, options.spaces || byCategory.length > 0)
      );
    });
  });
  for (const missing of unused) onUnfound(missing.startsWith('"') ? 'category' : 'id', `No element has ${missing}.`);
  if (unused.size === 0 && chosen.every(({ length }) => length === 0))
    onUnfound(categories.length > 0 ? 'category' : 'id', 'No element with triangles is left to measure.');
  return chosen;
}

/** Returns what gives the ids that an element or a group can be asked for by. A dbId wins over a host's id that is the same number. */
export function namer(models: SourceModel[]): (named: SourceGroup) => string[] {
  let taken: Set<string> | undefined;
  const idsIn = ({ elements, groups }: SourceModel): ElementId[] => [
    ...elements.flatMap(({ id, links }) => [id, ...links.bodyIds]),
    ...groups.map(({ id }) => id),
  ];
  const isFree = (hostId: string): boolean => !(taken ??= new Set(models.flatMap(idsIn).map(String))).has(hostId);
  return ({ id, externalId, hostId }) => [
    String(id),
    ...(externalId ? [externalId] : []),
    ...(hostId && isFree(hostId) ? [hostId] : []),
  ];
}

/** Commas stand between them, unless the whole text is a mark. */
export function idsIn(models: SourceModel[], lists: string[] = []): Set<string> {
  const isMark = (text: string): boolean => models.some(({ groups }) => groups.some(({ mark }) => mark === text));
  const split = (list: string): string[] => list.split(',').flatMap((id) => id.trim() || []);
  return new Set(lists.flatMap((list) => (isMark(list) || split(list).length === 0 ? list : split(list))));
}

/** Those of the texts of `id` that may be marks. One that is an id is only that. */
export function marksIn(models: SourceModel[], lists?: string[]): Set<string> {
  const marks = idsIn(models, lists);
  if (marks.size === 0) return marks;
  for (const { elements, groups } of models)
    for (const { id, externalId } of [...elements, ...groups])
      for (const text of [id, externalId]) marks.delete(String(text));
  return marks;
}
