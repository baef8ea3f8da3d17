/** What makes the units of an IFC file whole: their marks, their members without a body, and the units of one part. */
import { groupBy } from '../../geometry/maths/lists.ts';
import type { SourceElement } from '../../model/source.ts';
import type { Definitions } from './ifc-definitions.ts';
import type { IfcFile } from './ifc-file.ts';
import { EMBEDDED } from './ifc-wholes.ts';
import { text } from './step/attributes.ts';

// Earlier names win.
const UNIT_MARKS = ['assembly/castunitmark', 'castunitmark', 'assemblymark'];
const MARKS = [...UNIT_MARKS, 'piecemark', 'mark'];

function markAmong(names: string[], { membersNamed }: Definitions, product: number): string | undefined {
  const marks = membersNamed(product, names).sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
  return marks.map(({ line }) => text(line.NominalValue)).find(Boolean) ?? undefined;
}

/** The mark by which an assembly is known on drawings and on site: a property of that name, or else the tag. */
export const markOf = (file: IfcFile, definitions: Definitions, product: number): string | undefined =>
  markAmong(MARKS, definitions, product) ?? (text(file.soundLine(product)?.Tag) || undefined);

/**
 * The elements that are in no assembly and have a unit's mark: Tekla writes no assembly around a single part. Parts that differ under
 * one mark, or have that of an assembly, are members of a unit that the file does not hold together.
 */
export function unitsOfOnePart(
  loose: SourceElement[],
  definitions: Definitions,
  taken: Set<string | undefined>,
): SourceElement[] {
  const kindOf = ({ category, name, type }: SourceElement): string => `${category}\n${name}\n${type}`;
  return [...groupBy(loose, ({ id }) => markAmong(UNIT_MARKS, definitions, id as number))].flatMap(([mark, some]) =>
    mark && !taken.has(mark) && new Set(some.map(kindOf)).size === 1 ? some : [],
  );
}

/**
 * A failed element for each of the `products` without a body or parts, which its whole would be too light without. A whole that is
 * `measured` itself, or is one of the `rows`, stands for its parts, unless one states a weight and is of a kind that is added to it.
 */
export function bodilessMembers(
  file: IfcFile,
  products: number[],
  { measured, rows }: Record<'measured' | 'rows', SourceElement[]>,
  groupsOf: (id: number) => number[],
  describe: (id: number) => SourceElement,
): SourceElement[] {
  const [withBody, withRow] = [measured, rows].map((elements) => new Set(elements.map(({ id }) => id)));
  const counted = new Set(measured.flatMap(({ links }) => links.groups));
  const members = products.filter((id) => !withBody.has(id) && file.isA(id, 'IfcElement'));
  const wholes = new Set([...counted, ...members.flatMap(groupsOf)]);
  return members.flatMap((id): SourceElement | [] => {
    const above = groupsOf(id).filter((up) => file.isA(up, 'IfcElement'));
    if (wholes.has(id) || !above.some((up) => withBody.has(up) || counted.has(up))) return [];
    const member = describe(id);
    const isStoodFor = above.some((up) => withBody.has(up)) || groupsOf(id).some((up) => withRow.has(up));
    const isAdded = !!member.stated.mass && EMBEDDED.test(member.category ?? '');
    return isStoodFor && !isAdded ? [] : { ...member, failure: 'no-body' };
  });
}
