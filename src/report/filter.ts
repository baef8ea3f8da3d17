/** Chooses the elements to measure, by id, by category, and with or without spaces. */
import { InputError } from '../model/input-error.ts';
import { isCounted, type SourceElement, type SourceModel } from '../model/source.ts';

export interface ElementChoice {
  /** Each is a mark, or a list of ids, external ids and marks with commas between. */
  id?: string[];
  /** Texts of which the category must hold one. */
  category?: string[];
  spaces?: boolean;
}

const idOrMark = (text: string): string => `the id ${text}, or that mark`;

/** The elements of each model that the filters leave. A filter that finds nothing is an error, as it is likely a slip. */
export function chooseElements(models: SourceModel[], options: ElementChoice): SourceElement[][] {
  const ids = idsIn(models, options.id);
  const asked = marksIn(models, options.id);
  const categories = (options.category ?? []).map((text) => text.toLowerCase());
  const unused = new Set([...[...ids].map(idOrMark), ...categories.map((text) => `"${text}" in its category`)]);

  const chosen = models.map(({ elements, groups }) => {
    const groupIds = new Map(groups.map(({ id, externalId }) => [id, externalId]));
    const idsOf = ({ id, externalId, links: { bodyIds, groups } }: SourceElement): string[] =>
      [id, externalId, ...[...bodyIds, ...groups].flatMap((other) => [other, groupIds.get(other)])].map(String);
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
        ids.has(String(element.id)) ||
        ids.has(String(element.externalId)) ||
        isCounted(element, options.spaces || byCategory.length > 0)
      );
    });
  });
  const [missing] = unused;
  if (missing) throw new InputError(`No element has ${missing}.`);
  if (chosen.every(({ length }) => length === 0)) throw new InputError('No element with triangles is left to measure.');
  return chosen;
}

/** Commas stand between them, unless the whole text is a mark. */
export function idsIn(models: SourceModel[], lists: string[] = []): Set<string> {
  const isMark = (text: string): boolean => models.some(({ groups }) => groups.some(({ mark }) => mark === text));
  return new Set(
    lists.flatMap((list) => (isMark(list) ? list : list.split(',').map((id) => id.trim()))).filter(Boolean),
  );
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
