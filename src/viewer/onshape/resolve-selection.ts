/** Finds the part or subassembly that a selection in Onshape stands for. It never guesses among several. */
import { append } from '../../geometry/maths/lists.ts';
import type { ElementId, SourceModel } from '../../model/source.ts';
import type { Selected } from './messages.ts';

export type Resolver = (selected: Selected) => ElementId | null;

/** The reader joins an occurrence's instance ids with colons. What Onshape joins them with is not known. */
const SEPARATORS = [':', '/', ','];

export function resolverOf({ elements, groups }: SourceModel): Resolver {
  const byAlias = new Map<string, ElementId[]>();
  const byPath = new Map<string, ElementId[]>();
  for (const { id, links } of elements) for (const alias of new Set(links.aliases)) append(byAlias, alias, id);
  for (const { id } of [...elements, ...groups]) {
    const paths = SEPARATORS.map((separator) => String(id).replaceAll(':', separator));
    for (const path of new Set(paths)) append(byPath, path, id);
  }
  const only = (ids: ElementId[] = []): ElementId | null => (ids.length === 1 ? ids[0] : null);
  // All instances of a part have its ids, and other Part Studios use the same ones, so the path comes first.
  return ({ alias, occurrence }) => only(byPath.get(occurrence.join(':'))) ?? only(byAlias.get(alias ?? ''));
}
