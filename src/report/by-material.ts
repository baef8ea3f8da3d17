/** Keeps of some elements only what is of certain materials, and says what that cannot be sure of. */
import { listOf } from '../common/text.ts';
import { sumOf } from '../geometry/maths/lists.ts';
import { withFacesOfLayers, withOnly } from './pieces.ts';
import type { Entry } from './row.ts';
import { kindFinder } from '../weighing/assumed/assumed-density.ts';
import { fold } from '../weighing/density-rules.ts';

/** What a filter by material has found. */
export interface MaterialFinds {
  texts: string[];
  /** Those of them that no name holds. */
  unfound: string[];
  /** The names that hold one of the texts. */
  names: string[];
  /** What is left out though it may be of those, since it names no material. */
  unnamed: { category: string | null; volume: number }[];
  /** What is left out though its name may mean the same, as "Stahlbeton" does for "concrete", with m³ for each element. */
  kindred: { names: string[]; volumes: number[] };
}

/** The names of the materials that an entry's volume is of, as far as the model tells. */
export function materialsIn({ portions, finding: { element } }: Entry): string[] {
  const own = element.parts.flatMap(({ material }) => material?.name || []);
  const isEveryPartNamed = own.length > 0 && own.length === element.parts.length;
  const names =
    portions?.flatMap(({ names }) => names) ??
    (isEveryPartNamed ? own : [...own, ...element.makeup.materials.map(({ name }) => name)]);
  return [...new Set(names.filter(Boolean))];
}

export const hasMaterial = (entry: Entry): boolean => materialsIn(entry).length > 0;

interface Share {
  names: string[];
  volume: number | null;
}

const sharesOf = (entry: Entry): Share[] => entry.portions ?? [{ names: materialsIn(entry), volume: entry.row.volume }];

/** The names of all materials, the one with the most volume first. */
export function materialsByVolume(entries: Entry[]): string[] {
  const volumes = new Map<string, number>();
  for (const entry of entries) {
    for (const { names, volume } of sharesOf(entry))
      for (const name of names) volumes.set(name, (volumes.get(name) ?? 0) + (volume ?? 0));
  }
  return [...volumes].sort(([, a], [, b]) => b - a).map(([name]) => name);
}

/** A name such as "Concrete, Cast In Situ" is quoted, or it would read as two. */
export const materialList = (names: string[]): string =>
  listOf(names.map((name) => (name.includes(',') ? `"${name}"` : name)));

export function unfoundText(text: string, entries: Entry[]): string {
  const known = materialsByVolume(entries);
  const kindred = known.filter(kindFinder(text));
  if (kindred.length > 0)
    return `No element has "${text}" in its material. The model may call it ${materialList(kindred)}.`;
  const others = known.length > 0 ? `There is ${materialList(known)}.` : 'The model names no materials.';
  return `No element has "${text}" in its material. ${others}`;
}

const holds = (name: string, text: string): boolean => fold(name).includes(fold(text.trim()));

/** An element counts with those of its layers or solids. Where the model does not tell the shares it counts whole, with a note. */
export function ofMaterials(entries: Entry[], texts: string[]): { entries: Entry[]; finds: MaterialFinds } {
  const all = materialsByVolume(entries);
  const found = all.filter((name) => texts.some((text) => holds(name, text)));
  const isWanted = (name: string): boolean => found.includes(name);
  const kinds = [...new Set(texts.flatMap((text) => all.filter(kindFinder(text))))].filter((name) => !isWanted(name));
  const unnamed: MaterialFinds['unnamed'] = [];
  const kept = entries.flatMap((entry): Entry | [] => {
    const { row, portions, finding } = entry;
    const names = materialsIn(entry);
    const nameless = portions?.filter(({ names, density }) => names.length === 0 && density !== 0);
    const { category } = row;
    if (nameless?.length) unnamed.push({ category, volume: sumOf(nameless, ({ volume }) => volume) });
    else if (names.length === 0 && row.status !== 'surface' && row.status !== 'empty')
      unnamed.push({ category, volume: row.volume ?? 0 });
    if (!names.some(isWanted)) return [];

    const own = portions?.filter(({ names }) => names.some(isWanted));
    const part = own && own.length < portions!.length ? withOnly(entry, own) : withFacesOfLayers(entry);
    // Revit's SVF names one material of a compound wall, and shows the others only as finishes.
    const hasFinishes = finding.element.makeup.hasFinishes && !finding.element.makeup.materials[0]?.density;
    const isMixed = hasFinishes || !(own?.flatMap(({ names }) => names) ?? names).every(isWanted);
    return isMixed ? { ...part, row: { ...part.row, notes: [...part.row.notes, 'other-materials'] } } : part;
  });
  return {
    entries: kept,
    finds: {
      texts,
      unfound: texts.filter((text) => !found.some((name) => holds(name, text))),
      names: found,
      unnamed,
      kindred: leftOutOf(entries, found, kinds),
    },
  };
}

/** What is of some `sought` materials, and is not counted along with a `found` one. */
function leftOutOf(entries: Entry[], found: string[], sought: string[]): MaterialFinds['kindred'] {
  if (sought.length === 0) return { names: [], volumes: [] };
  const isLeftOut = ({ names }: Share): boolean =>
    names.some((name) => sought.includes(name)) && !names.some((name) => found.includes(name));
  const left = entries.map((entry) => sharesOf(entry).filter(isLeftOut)).filter(({ length }) => length > 0);
  const named = new Set(left.flat().flatMap(({ names }) => names));
  return {
    names: sought.filter((name) => named.has(name)),
    volumes: left.map((shares) => sumOf(shares, ({ volume }) => volume ?? 0)),
  };
}
