/** Finds what a damaged IFC file has lost: the products whose figures are in doubt, and the lines to tell the user of. */
import { listOf, plural } from '../../common/text.ts';
import { append } from '../../geometry/maths/lists.ts';
import type { ElementId, SourceElement } from '../../model/source.ts';
import { unlessDamaged, type IfcFile } from './ifc-file.ts';
import { references } from './step/attributes.ts';
import { writtenAt, type Flaw } from './step/line-index.ts';
import { miscount } from './step/line-reader.ts';
import type { Kind } from './step/schema.ts';
import { lineCounter } from './step/statements.ts';

/** Relationships without which a product is measured or weighed wrongly. The first also bears on the parts of a whole. */
const BINDING = ['IfcRelVoidsElement', 'IfcRelProjectsElement', 'IfcRelAggregates', 'IfcRelAssociatesMaterial'];

const GLOBAL_ID = /^\(\s*'([\w$]{22})'/;

const flawsOf = ({ index, reader }: IfcFile): Flaw[] => [...index.flaws, ...reader.refused.values()];

/** A damaged line cannot be parsed, so its text is searched. */
export const globalIdIn = (written: string): string | null => GLOBAL_ID.exec(written)?.[1] ?? null;
const numbersIn = (written: string): number[] => Array.from(written.matchAll(/#(\d+)/g), ([, id]) => Number(id));

interface Products {
  /** Whether the products of a class get rows. */
  isMaterial(kind: Kind): boolean;
  typeOf(product: number): number | null;
  /** The failed element that stands for a product. */
  damaged(product: number): SourceElement;
}

/** The elements, with a failed one for each product whose own line, or a relationship that it depends on, cannot be read. */
export function failLosses(
  file: IfcFile,
  elements: SourceElement[],
  { isMaterial, typeOf, damaged }: Products,
): SourceElement[] {
  noteCauses(
    file,
    elements.flatMap(({ id, failure }) => (failure ? (id as number) : [])),
  );
  inspect(file);
  const lost = new Map<number, string>();
  const [unbound, uncut] = [new Set<ElementId | null>(), new Set<ElementId>()];
  for (const { id, place, isReadable } of flawsOf(file)) {
    if (isReadable || place < 0) continue;
    const kind = file.reader.kindAt(place);
    const named = numbersIn(writtenAt(file.text, file.index, place));
    const hasShape = named.some((other) => file.isA(other, 'IfcProductRepresentation'));
    if (kind.lineage.size === 0 ? hasShape && globalIdIn(file.written(id)) : isMaterial(kind)) lost.set(id, kind.name);
    if (BINDING.includes(kind.name)) for (const other of named) unbound.add(other);
    if (kind.name === BINDING[0]) for (const other of named) uncut.add(other);
  }
  const isInDoubt = ({ id, links }: SourceElement): boolean =>
    unbound.has(id) || unbound.has(typeOf(id as number)) || links.groups.some((whole) => uncut.has(whole));
  return elements
    .filter(({ id }) => !lost.has(id as number))
    .map((element) => (isInDoubt(element) ? damaged(element.id as number) : element))
    .concat([...lost].map(([id, category]) => ({ ...damaged(id), category, name: category })));
}

/** Notes the faults of lines that no reading refuses, or comes upon at all. */
function inspect(file: IfcFile): void {
  const { reader } = file;
  for (const id of file.idsWhere(({ lineage }) => lineage.size === 0)) {
    if (!reader.isDraft || globalIdIn(file.written(id))) reader.note(id, 'is of a class that is not known');
  }
  const cutting = file.relations('IfcRelVoidsElement', 'RelatedOpeningElement', 'RelatingBuildingElement');
  for (const id of file.ids('IfcFeatureElementSubtraction')) {
    if (!cutting.has(id) && file.soundLine(id)?.Representation)
      reader.note(id, 'is cut from no element, so one may lack this opening', true);
  }
  for (const id of file.ids('IfcParameterizedProfileDef')) {
    const [kind, values] = [reader.kindOf(id), unlessDamaged(() => file.attributesOf(id))];
    if (values && values.length !== kind.attributes.length)
      reader.note(id, `${miscount(kind, values)}, so check its sizes`, true);
  }
}

/** Reads all lines behind bodies that failed, so that the damaged ones are noted though another thread came upon them. */
function noteCauses(file: IfcFile, products: number[]): void {
  if (products.length === 0) return;
  const wholes = file.relations('IfcRelAggregates', 'RelatedObjects', 'RelatingObject');
  const openings = file.relations('IfcRelVoidsElement', 'RelatingBuildingElement', 'RelatedOpeningElement');
  const projections = file.relations('IfcRelProjectsElement', 'RelatingElement', 'RelatedFeatureElement');
  const owners = new Set(products);
  for (const id of owners) for (const whole of wholes.get(id) ?? []) owners.add(whole);
  const features = [...owners].flatMap((id) => [openings.get(id) ?? [], projections.get(id) ?? []].flat());
  const reached = new Set(
    [...products, ...features]
      .map((id) => file.soundLine(id))
      .flatMap((line) => references([line?.ObjectPlacement, line?.Representation])),
  );
  for (const id of reached)
    for (const next of references(unlessDamaged(() => file.attributesOf(id)))) reached.add(next);
}

/** Beyond so many, lines are only listed. */
const MOST_TOLD = 5;

/** No class has a longer name, but what stands in its place in a damaged line may. */
const LONGEST_NAME = 60;

/** Whole sentences, in the order of the file. */
export function damageWarnings(file: IfcFile): string[] {
  const flaws = flawsOf(file).sort((a, b) => a.offset - b.offset || a.id - b.id);
  if (flaws.length === 0) return [];
  const lineAt = lineCounter(file.text);
  const byLine = new Map<string, { label: string; where: string; cause: string }[]>();
  for (const { id, place, offset, cause } of flaws) {
    const line = Number.isFinite(offset) ? lineAt(offset) : null;
    const label = id > 0 ? `#${id}` : `line ${line}`;
    const where = place < 0 ? '' : `${file.reader.kindAt(place).name.slice(0, LONGEST_NAME)} in line ${line}`;
    append(byLine, label, { label, where, cause });
  }
  const told = [...byLine.values()].slice(0, MOST_TOLD).map((same) => {
    const { label, cause } = same[0];
    const places = listOf([...new Set(same.map(({ where }) => where))].filter(Boolean));
    return `The file is damaged: ${label}${places && ` (${places})`} ${cause}.`;
  });
  const rest = [...byLine.keys()].slice(MOST_TOLD);
  return rest.length > 0 ? [...told, `It has ${plural(rest.length, 'more such line')}: ${listOf(rest)}.`] : told;
}
