/** Counts material once where a whole has a body and its parts have bodies too. */
import { hasNote, type Note } from '../../common/notes.ts';
import { mapSliced } from '../../common/time-slices.ts';
import { append, sumOf } from '../../geometry/maths/lists.ts';
import { measureElements } from '../../geometry/measure.ts';
import type { ElementId, SourceElement } from '../../model/source.ts';
import { sharesOf, type Solid } from './shared-volume.ts';

/** Parts that fill this share of a body are the same thing again, but for what rays and facets miss. */
const ALL = 0.97;

/** With this share they still stand for it: a cavity wall lacks its air, and one layer of two is too little. */
const MOST = 2 / 3;

/** Below this share they are accessories. The heaviest reinforcement takes 8 % of its concrete. */
const LITTLE = 0.1;

/** Parts that lie in a body and are of another material, so that the body never stands for them. */
export const EMBEDDED = /^Ifc(Reinforcing|Tendon|(Mechanical)?Fastener|DiscreteAccessory)/;

/** Returns the elements that count. Their notes tell what was left out. */
export async function countPartsOnce(elements: SourceElement[]): Promise<SourceElement[]> {
  const below = new Map<ElementId, SourceElement[]>();
  for (const element of elements)
    if (!element.isSpace) for (const id of element.links.groups) append(below, id, element);
  const innermostFirst = elements
    .filter(({ id }) => below.has(id))
    .sort((a, b) => b.links.groups.length - a.links.groups.length);
  const leftOut = new Set<SourceElement>();
  await mapSliced(innermostFirst, (whole) => {
    const parts = below.get(whole.id)!.filter((part) => !leftOut.has(part));
    for (const element of settle(whole, parts)) leftOut.add(element);
  });
  return elements.filter((element) => !leftOut.has(element));
}

/** Decides between one body and its parts, and notes it on those that stay. Returns those that are left out. */
function settle(whole: SourceElement, parts: SourceElement[]): SourceElement[] {
  const [body] = solidsAmong([whole]);
  if (!body) return [];
  const solids = solidsAmong(parts);
  const { filled, within } = sharesOf(body, solids);

  // What the others leave empty may belong to a part that could not be measured, and then only the body has it all.
  if (filled >= (solids.length < parts.length ? ALL : MOST)) {
    for (const part of parts) {
      addNote(part, filled < ALL ? 'whole-not-filled' : 'part-of-whole');
      if (part.makeup.materials.length === 0 && whole.makeup.materials.length === 1 && !whole.makeup.layers)
        part.makeup.materials = whole.makeup.materials;
    }
    return [whole];
  }

  addNote(whole, 'body-beside-parts');
  // Its weight may include the parts that keep their rows.
  whole.stated.mass = null;
  const candidates = solids.map(({ element, volume }, i) => ({ element, volume, within: within[i] }));
  const pieces = candidates.filter(({ element }) => !EMBEDDED.test(element.category ?? ''));
  if (sumOf(pieces, ({ volume, within }) => volume * within) < LITTLE * body.volume) return [];

  const inside = pieces.filter(({ within }) => within >= ALL);
  addNote(whole, 'body-or-parts');
  // If the body is only an envelope, then the parts are all that there is.
  whole.meshing.volumeError += Math.max(
    body.volume - sumOf(inside, ({ volume }) => volume),
    (1 - filled) * body.volume,
  );
  for (const { element } of inside) whole.links.bodyIds.push(element.id, ...element.links.bodyIds);
  return inside.map(({ element }) => element);
}

function solidsAmong(elements: SourceElement[]): (Solid & { element: SourceElement })[] {
  const meshed = elements.filter(({ failure }) => !failure);
  return measureElements(meshed.map(({ parts }) => parts)).flatMap(({ volume, area }, i) =>
    volume ? [{ element: meshed[i], parts: meshed[i].parts, volume, area: area! }] : [],
  );
}

function addNote(element: SourceElement, note: Note): void {
  if (!element.notes.includes(note)) element.notes.push(note);
}

/** Sentences for the model, where its totals may lack something or count it twice. */
export function warningsOfWholes(elements: SourceElement[]): string[] {
  const warnings = {
    'whole-not-filled': 'Some wholes are counted by their parts, which do not quite fill the body that is left out',
    'body-beside-parts': 'Some wholes are counted by their own body, and may share space with their parts',
  };
  return Object.entries(warnings)
    .filter(([note]) => elements.some((element) => hasNote(element, note as Note)))
    .map(([note, text]) => `${text}: see the note ${note}.`);
}
