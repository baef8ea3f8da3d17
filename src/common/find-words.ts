/** Finds words of any language in a material's name. */

export interface Hit {
  start: number;
  end: number;
  /** How many parts the word has. */
  parts: number;
}

/** Lower case, without accents, underscores or full-width forms. */
export function simplify(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replaceAll('ł', 'l')
    .replace(/[\s_]+/g, ' ');
}

/** A pattern in which « and » are the start and the end of a word. Digits and Asian scripts end a word too. */
export function wordPattern(source: string): RegExp {
  return new RegExp(simplify(source).replaceAll('«', '(?<![a-zа-я])').replaceAll('»', '(?![a-zа-я])'), 'g');
}

/**
 * Words are patterns as for `wordPattern`, with commas between them. They are found inside compounds too. A space stands for
 * any punctuation or none, and `a & b` needs both parts, in any order.
 */
export function wordFinder(words = ''): (simplified: string) => Hit[] {
  let patterns: PartFinder[][] | undefined;
  return (text) => {
    patterns ??= words ? words.split(/,\s*/).map((word) => word.split(/\s+&\s+/).map(partFinder)) : [];
    const hits: Hit[] = [];
    for (const parts of patterns) {
      if (!parts.every((find) => find(text).length > 0)) continue;
      for (const { index, 0: word } of parts.flatMap((find) => find(text)))
        hits.push({ start: index, end: index + word.length, parts: parts.length });
    }
    return hits;
  };
}

type PartFinder = (simplified: string) => RegExpExecArray[];

/** The letters with which every match of a pattern starts: none that is optional, and none if it has alternatives. */
function openingOf(source: string): string {
  if (source.replace(/\([^()]*\)/g, '').includes('|')) return '';
  return /^«?([^ «»()[\]\\.^$?*+{]*)(?![?*{])/.exec(simplify(source))?.[1] ?? '';
}

/** Compiling all the patterns would hold up a page, so each waits for a text that has its opening. */
function partFinder(source: string): PartFinder {
  const opening = openingOf(source);
  let pattern: RegExp | undefined;
  return (text) => {
    if (!text.includes(opening)) return [];
    pattern ??= wordPattern(source.replaceAll(' ', '[ ,.-]*'));
    return [...text.matchAll(pattern)];
  };
}

/** "Stahlbeton" hides "Stahl", and "concrete & block" hides "concrete". */
export function hides(outer: Hit, inner: Hit): boolean {
  if (outer.start > inner.start || outer.end < inner.end) return false;
  return outer.end - outer.start > inner.end - inner.start || outer.parts > inner.parts;
}
