/** The typical density of a material, judged by its name. A name that can be read in two ways gets none. */
import { hides, simplify, wordFinder, wordPattern, type Hit } from '../../common/find-words.ts';
import { findHollowForm } from './hollow-forms.ts';
import { INSULATIONS } from './insulations.ts';
import type { AssumedDensity, KnownMaterial } from './known-material.ts';
import { ADDITION, ASIDE, contradicts, findLookalike, findOtherForm, PASSED_OVER } from './lookalikes.ts';
import { aluminium, METALS, steel } from './metals.ts';
import { concrete, MINERALS } from './minerals.ts';
import { PLASTICS } from './plastics.ts';
import { timber, WOODS } from './woods.ts';
import { STANDARD_GRAVITY } from '../../model/units.ts';

export { isAir } from './air.ts';
export type { AssumedDensity };

export const MATERIALS = [...METALS, ...MINERALS, ...WOODS, ...INSULATIONS, ...PLASTICS];

const FINDERS = MATERIALS.map((material) => ({
  material,
  findWords: wordFinder(material.words),
  findGrades: wordFinder(material.grades),
}));

/** The groups of Tekla's catalogue. */
const GROUPS = new Map([
  ['STEEL', steel],
  ['REINFORCEMENT', steel],
  ['REBAR', steel],
  ['REBAR_MESH', steel],
  ['CONCRETE', concrete],
  ['TIMBER', timber],
  ['ALUMINIUM', aluminium],
  ['ALUMINUM', aluminium],
  ['MISCELLANEOUS', undefined],
]);

/** With any other word of some length, "A36" or "C24" is as likely the number of a door or a colour. */
const BESIDE_A_GRADE = wordPattern(
  '«(astm|aisi|grade|class|metal+[eo]?|metaal|металл|structural|rectangular|square|round|galvani[sz]ed|plus|gost|гост)»',
);

/** A name that says that its wood is one mass, as a wall of logs is. */
const findMassive = wordFinder(
  'mass?i(v|ef|f|ccio), «solid, maciz, maciç, «logs?», dowel, «[dn]lt», nail lam, brettstapel, blockbohle, бревн, массив, 实木, 原木, 無垢',
);

export interface HollowForm {
  /** The solid material that the name mentions, if there is exactly one. */
  ifSolid: AssumedDensity | null;
}

interface Reading {
  density: AssumedDensity | null;
  hollow: HollowForm | null;
}

const remembered = new Map<string, Reading>();

/** @example assumedDensity('Metal - Steel - ASTM A992')?.value // 7850 */
export const assumedDensity = (materialName: string): AssumedDensity | null => readingOf(materialName).density;

export const isInsulation = (name: string): boolean => assumedDensity(name)?.family === 'insulation';

/**
 * Not null where the name says that the thing is drawn solid but is mostly air.
 * @example hollowForm('Steel deck')?.ifSolid?.value // 7850
 */
export const hollowForm = (materialName: string): HollowForm | null => readingOf(materialName).hollow;

/**
 * Where the text is just a word for a material, tells the names that may mean a kind of it, in any language or by a grade.
 * @example kindFinder('concrete')('Stahlbeton, verputzt') // true
 */
export function kindFinder(text: string): (materialName: string) => boolean {
  const word = simplify(text).trim();
  const meant = hitsIn(word).find(({ start, end }) => end - start === word.length)?.material;
  if (!meant) return () => false;
  const kinds = MATERIALS.filter((material) => material.family === meant.family && isOver(material, meant));
  return (name) => {
    const read = assumedDensity(name);
    const named = read ? [read] : hitsIn(simplify(name)).map(({ material }) => material);
    return named.some((material) => kinds.some((kind) => kind.name === material.name));
  };
}

function readingOf(name: string): Reading {
  let reading = remembered.get(name);
  if (!reading) remembered.set(name, (reading = read(name)));
  return reading;
}

function read(name: string): Reading {
  const [prefix, ...grade] = name.trim().split('/');
  const grouped = grade.length > 0 && GROUPS.has(prefix);
  const text = simplify(grouped ? grade.join('/') : name)
    .replace(PASSED_OVER, ' ')
    .trim();
  const forms = findHollowForm(text);
  const group = grouped ? GROUPS.get(prefix) : undefined;
  const subject = text.replace(ASIDE, '');
  const material = materialIn(subject.replace(ADDITION, ''), group, forms) && materialIn(subject, group, forms);
  const isMeant = material && findLookalike(text).length === 0 && !contradicts(text, material.family);
  const density = isMeant ? densityOf(material, text) : null;
  return forms.length > 0 ? { density: null, hollow: { ifSolid: density } } : { density, hollow: null };
}

/** A figure such as "140 kg/m³" in the name is taken if the material can have it, and else casts doubt on the reading. */
function densityOf(material: KnownMaterial, text: string): AssumedDensity | null {
  const { name, value, range, source, family, comesThin, densityClass } = material;
  const typical = {
    name,
    value,
    range,
    source,
    family,
    ...(comesThin && findMassive(text).length === 0 && { comesThin }),
  };
  const stated = statedDensity(text, densityClass);
  if (stated === undefined) return typical;
  return stated < range[0] || stated > range[1] ? null : { ...typical, value: stated, source: "The material's name" };
}

function materialIn(text: string, group: KnownMaterial | undefined, forms: Hit[]): KnownMaterial | undefined {
  const named = namedIn(text, forms);
  if (!named) return undefined;
  const graded = FINDERS.filter(({ findGrades }) => findGrades(text).length > 0).map(({ material }) => material);
  if (named.length > 0) {
    const material = mostSpecific(named);
    return material && (mostSpecific(graded.filter((other) => isOver(other, material))) ?? material);
  }
  const ofGroup = MATERIALS.filter(
    (material) => group && isOver(material, group) && (graded.includes(material) || material.groupGrades?.test(text)),
  );
  if (ofGroup.length > 0) return mostSpecific(ofGroup);
  return /[a-zа-я]{4}/.test(text.replace(BESIDE_A_GRADE, '')) ? undefined : mostSpecific(graded);
}

/** The materials whose words are in the text; null if a word is left that makes them something else. */
function namedIn(text: string, forms: Hit[]): KnownMaterial[] | null {
  const hits = hitsIn(text);
  const explained = findOtherForm(text).every((form) =>
    [...hits, ...forms].some(({ start, end }) => start <= form.start && end >= form.end),
  );
  return explained ? hits.map(({ material }) => material) : null;
}

/** The words of materials, without those that a longer one hides. */
function hitsIn(text: string): (Hit & { material: KnownMaterial })[] {
  const hits = FINDERS.flatMap(({ material, findWords }) => findWords(text).map((hit) => ({ ...hit, material })));
  return hits.filter((hit) => !hits.some((other) => hides(other, hit)));
}

/** The one that accounts for all the others, as plywood does for birch and wood. */
function mostSpecific(materials: KnownMaterial[]): KnownMaterial | undefined {
  return materials.find((material) => materials.every((other) => isOver(material, other)));
}

function isOver(material: KnownMaterial, other: KnownMaterial): boolean {
  return material === other || (material.over ?? []).some((next) => isOver(next, other));
}

/** Each unit as `simplify` leaves it, and its size in kg/m³. */
const UNITS: [unit: RegExp, size: number][] = [
  [/^(kg|кг) ?(\/|per|pro)? ?(m\^?3|m-3|м3|cbm|mc|cu\.? ?m|куб)/, 1],
  [/^(t\/m|т\/м|g\/cm|г\/см|kg\/dm)\^?3/, 1000],
  [/^(kn\/m|кн\/м)\^?3/, 1000 / STANDARD_GRAVITY],
  [/^(pcf|lbs?\/(ft\^?3|cf|cu\.? ?ft))/, 16.0185],
];

/** A figure with a mark between its thousands, as "1.800" and "1 800", or one with or without decimals. */
const FIGURE = /(?<!\d[.,]?)(?:([1-9][ .,']\d{3})(?!\d)|\d+(?:[.,]\d+)?) ?/g;

const decimal = (figure: string): number => Number(figure.replace(',', '.'));

/**
 * The kg/m³ that are written in a material's name. Of a span, it is the upper end.
 * @example statedDensity('beton 1.800 kg/m3') // 1800
 */
function statedDensity(simplified: string, densityClass?: RegExp): number | undefined {
  for (const { 0: figure, 1: thousands, index } of simplified.matchAll(FIGURE)) {
    const size = UNITS.find(([unit]) => unit.test(simplified.slice(index + figure.length)))?.[1];
    if (size === 1 && thousands) return Number(thousands.replace(/\D/, ''));
    if (size) return Math.round(size * decimal(figure.trim().replace(/^\d[ ']/, '')));
  }
  const figure = densityClass?.exec(simplified)?.[0];
  return figure ? Math.round(decimal(figure) * (/[.,]/.test(figure) ? 1000 : 1)) : undefined;
}
