/** Whether two models look like revisions of one, before anything in them is measured. */
import { groupBy, mapBoth, sumOf, type Both } from '../geometry/maths/lists.ts';
import { boxSize, commonBox } from '../geometry/maths/vector.ts';
import { roughBoundsOf } from '../geometry/outlines/extent.ts';
import type { Box } from '../geometry/types.ts';
import { bareName, type SourceElement } from '../model/source.ts';
import { spread } from './evidence.ts';
import type { Survey } from './survey.ts';

/** Elements that tell where a model lies. */
const SAMPLE = 500;

/** So many elements that are nearly all named alike are the same thing, wherever they lie. */
const ALIKE = { share: 0.9, fewest: 10 };

const known = new WeakMap<Survey, WeakMap<Survey, boolean>>();

/** The first two that do, in their order. */
export function revisionsAmong(surveys: Survey[]): Both<Survey> | null {
  for (const [i, later] of surveys.entries()) {
    if (!known.has(later)) known.set(later, new WeakMap());
    const answers = known.get(later)!;
    for (const earlier of surveys.slice(0, i)) {
      if (!answers.has(earlier)) answers.set(earlier, resemble([earlier, later]));
      if (answers.get(earlier)) return [earlier, later];
    }
  }
  return null;
}

/** Most ids are the same; or most names are, in the same space. Other trades have other names, and other wings another place. */
function resemble(surveys: Both<Survey>): boolean {
  const elements = mapBoth(surveys, ({ model }) => model.elements);
  const counts = elements.map(({ length }) => length);
  const [fewer, more] = [Math.min(...counts), Math.max(...counts)];
  if (2 * fewer <= more) return false;
  const shareAlike = (keyOf: (element: SourceElement) => string | null): number => {
    const [before, after] = mapBoth(elements, (all) => groupBy(all, keyOf));
    return sumOf([...before], ([key, { length }]) => (key ? Math.min(length, after.get(key)?.length ?? 0) : 0)) / more;
  };
  if (shareAlike(({ externalId }) => externalId) > 1 / 2) return true;
  // The one element of a mesh file is named after the file.
  const named = more === 1 ? 1 : shareAlike((each) => [each.category, each.level, bareName(each)].join('\n'));
  if (named > ALIKE.share && fewer >= ALIKE.fewest) return true;
  return named > 1 / 2 && shareOfSpace(mapBoth(surveys, boxOf)) > 1 / 2;
}

const boxOf = (survey: Survey): Box =>
  roughBoundsOf(spread(survey.model.elements, SAMPLE).flatMap((element) => survey.partsOf(element)));

/** What both boxes hold, over what the larger does. */
function shareOfSpace([a, b]: Both<Box>): number {
  const volumeOf = (box: Box): number => boxSize(box).reduce((product, size) => product * Math.max(0, size), 1);
  const shared = commonBox(a, b);
  return volumeOf(shared) / Math.max(volumeOf(a), volumeOf(b));
}
