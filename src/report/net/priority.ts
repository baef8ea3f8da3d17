/** Which element keeps the space that several share. */
import type { Finding } from '../../comparing/survey.ts';

/** As Revit joins them, and as concrete is poured. Of the categories that hold one of these, the shortest name is first. */
const USUAL = ['foundation', 'footing', 'pile', 'floor', 'slab', 'roof', 'wall', 'column', 'framing', 'beam', 'member'];

/** The categories in order: by the user's `texts`, then the usual ones, then by name. A text that is a whole name is meant for that. */
export function inPriority(categories: Iterable<string>, texts: string[]): string[] {
  const given = texts.map((text) => text.trim().toLowerCase());
  const placeOf = (category: string): number[] => {
    const name = category.toLowerCase();
    const place = given.includes(name)
      ? given.indexOf(name)
      : [...given, ...USUAL].findIndex((text) => name.includes(text));
    return place < 0 ? [given.length + USUAL.length, 0] : [place, name.length];
  };
  return [...new Set(categories)]
    .map((category) => ({ category, place: placeOf(category) }))
    .sort((a, b) => a.place[0] - b.place[0] || a.place[1] - b.place[1] || (a.category < b.category ? -1 : 1))
    .map(({ category }) => category);
}

/** Volumes that agree to so many digits are equal, so that rounding does not choose between two copies. */
const DIGITS = 5;

/** The first keeps shared space. Within a category that is the larger element, and of two equal ones the earlier. */
export function ranksOf(findings: Finding[], texts: string[]): Map<Finding, number> {
  const categories = inPriority(
    findings.flatMap(({ element }) => element.category ?? []),
    texts,
  );
  const places = new Map<string | null, number>(categories.map((category, i) => [category, i]));
  const ranked = findings
    .map((finding) => ({
      finding,
      place: places.get(finding.element.category) ?? places.size,
      volume: Number(finding.examination.volume?.toPrecision(DIGITS) ?? 0),
    }))
    .sort((a, b) => a.place - b.place || b.volume - a.volume);
  return new Map(ranked.map(({ finding }, rank) => [finding, rank]));
}
