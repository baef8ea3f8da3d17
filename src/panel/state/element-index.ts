/** Finds the elements behind a selected id, which may be that of a group. */
import { mapSliced } from '../../common/time-slices.ts';
import { append } from '../../geometry/maths/lists.ts';
import type { ElementId, SourceElement, SourceModel } from '../../model/source.ts';

/** The elements that an id stands for: its own, or all below it. Undefined for an id that has none. */
export type ElementIndex = (id: ElementId) => SourceElement[] | undefined;

export async function indexElements({ elements }: SourceModel): Promise<ElementIndex> {
  const under = new Map<ElementId, SourceElement[]>();
  await mapSliced(elements, (element) => {
    for (const id of [element.id, ...element.links.bodyIds, ...element.links.groups]) append(under, id, element);
  });
  return (id) => {
    const below = under.get(id);
    // Spaces come along with a group only if it is one of spaces.
    const hasSolids = below?.some(({ isSpace }) => !isSpace);
    return below?.filter((element) => !element.isSpace || !hasSolids || element.id === id);
  };
}
