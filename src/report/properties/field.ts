/** What a user names as a column, a condition or a key: a field of our own, or any property of the model. */
import { mapSliced } from '../../common/time-slices.ts';
import { quantityIn, unitOf, type Quantity, type Unit } from '../../display/format.ts';
import { append, groupBy, sumOf } from '../../geometry/maths/lists.ts';
import type { Measure } from '../../model/measures.ts';
import {
  propertiesInExtras,
  type Property,
  type PropertyFilter,
  type PropertyName,
  type PropertyValue,
} from '../../model/properties.ts';
import type { SourceElement, SourceModel } from '../../model/source.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { fold } from '../../weighing/density-rules.ts';
import { assemblyOf, markOf } from '../assemblies.ts';
import { materialsIn } from '../by-material.ts';
import type { Entry } from '../row.ts';
import { compareNames } from '../sorting.ts';

export type HeldProperty = Property<SourceElement>;

export interface Field {
  /** As the user has written it. */
  text: string;
  /** Set where it is none of the model's properties. */
  own?: OwnField;
  /** What its numbers are in, and are shown in. A value of any other measure is text. */
  unit: (Unit & { si: string }) | null;
  /** Each once, in order. Of a property, it needs only the entry's element. */
  valuesOf(entry: Subject): PropertyValue[];
  /** The sets that disagree on it, or the one that states a measure twice. */
  rivalsOf(entry: Subject): string[];
  /** No element has such a property. */
  isMissing?: boolean;
}

export type Subject = Entry | { finding: { element: SourceElement } };

const OF_ROW = {
  name: ({ row }) => row.name,
  category: ({ row }) => row.category,
  type: ({ row }) => row.type,
  level: ({ row }) => row.level,
  material: materialsIn,
  model: ({ row }) => row.model,
  assembly: ({ finding }) => assemblyOf(finding) && markOf(assemblyOf(finding)!),
  status: ({ row }) => row.status,
  verdict: ({ row }) => row.verdict,
  volume: ({ row }) => row.volume,
  mass: ({ row }) => row.mass,
} satisfies Record<string, (entry: Entry) => PropertyValue | PropertyValue[] | null>;

export type OwnField = keyof typeof OF_ROW;
export const OWN_FIELDS = Object.keys(OF_ROW) as OwnField[];

const QUANTITIES: Partial<Record<string, Quantity>> = {
  m: 'length',
  'm²': 'area',
  'm³': 'volume',
  kg: 'mass',
  'kg/m³': 'density',
};

/** The display unit where there is one, and else the model's own. */
function shownUnit({ si, ...stated }: Measure, units: DisplayUnit): Field['unit'] {
  const { label, size } = QUANTITIES[si] ? unitOf(QUANTITIES[si], units) : stated;
  return { si, label, size };
}

/** The properties of some models that `isWanted`, with the elements that have them. */
export async function readProperties(
  models: SourceModel[],
  isWanted: PropertyFilter,
  signal?: AbortSignal,
): Promise<HeldProperty[]> {
  let all: HeldProperty[] = [];
  for (const { elements, readProperties } of models) {
    const byId = new Map(elements.map((element) => [element.id, element]));
    const found =
      (await readProperties?.([...byId.keys()], isWanted, signal)) ?? propertiesInExtras(elements, isWanted);
    const held = (property: Property): HeldProperty => ({
      ...property,
      values: property.values.map(([value, ids]) => [value, ids.flatMap((id) => byId.get(id) ?? [])]),
    });
    all = all.concat(await mapSliced(found, held, signal));
  }
  return all;
}

export const fullName = ({ set, name }: PropertyName): string => (set ? `${set}/${name}` : name);

export const plainName = (text: string): string =>
  fold(text)
    .trim()
    .replace(/ ?\/ ?/g, '/');

/** Whether a property goes by one of these texts, alone or after its set. */
export function namedAmong(texts: string[]): PropertyFilter {
  const wanted = new Set(texts.map(plainName));
  const known = new Map<string, boolean>();
  const isIn = (text: string): boolean => known.get(text) ?? known.set(text, wanted.has(plainName(text))).get(text)!;
  const hasSets = texts.some((text) => text.includes('/'));
  return (property) => isIn(property.name) || (hasSets && isIn(fullName(property)));
}

export const isOwnField = (text: string): text is OwnField => Object.hasOwn(OF_ROW, text);

/** Models have these of their own, with another meaning. In lower case they are ours. */
const SHARED_NAMES = ['status', 'volume', 'mass'];

/** Whether the text is our own field even where the model has a property of that name, which then needs its set. */
export function isOurs(text: string): boolean {
  const plain = plainName(text);
  return isOwnField(SHARED_NAMES.includes(plain) ? text : plain);
}

export function fieldNamed(text: string, properties: HeldProperty[], units: DisplayUnit): Field {
  const plain = plainName(text);
  const named = isOurs(text) ? [] : properties.filter(namedAmong([text]));
  if (named.length === 0 && isOwnField(plain)) return ownField(text, plain, units);
  const gathered = named.filter(({ set }) => !set);
  return fieldOf(text, gathered.length > 0 ? gathered : named, units);
}

function ownField(text: string, own: OwnField, units: DisplayUnit): Field {
  const unit =
    own === 'volume' || own === 'mass'
      ? { si: unitOf(own, 'm').label, ...unitOf(own, units), digits: undefined }
      : null;
  return { text, own, unit, valuesOf: (entry) => [OF_ROW[own](entry as Entry) ?? []].flat(), rivalsOf: () => [] };
}

interface Stated extends Pick<Property, 'set' | 'distance'> {
  rank: number;
  value: PropertyValue;
}

/**
 * One field of all these properties. What an element states in any of them hides what its type does. Within a set, the very
 * spelling hides any other, since a profile's "A" is not its "a".
 */
export function fieldOf(text: string, properties: HeldProperty[], units: DisplayUnit): Field {
  const isExact = (property: PropertyName): boolean => property.name === text || fullName(property) === text;
  const unit = usualUnit(properties.some(isExact) ? properties.filter(isExact) : properties, units);
  const rankOf = (property: HeldProperty): number => 2 * property.distance + Number(!isExact(property));

  const stated = new Map<SourceElement, Stated[]>();
  for (const property of properties.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const [{ set, distance, measure, values }, rank] = [property, rankOf(property)];
    const hides = (other: Stated): boolean => other.distance < distance || (other.set === set && other.rank < rank);
    for (const [given, holders] of values) {
      const isAlien = typeof given === 'number' && measure?.si !== unit?.si;
      const one = {
        set,
        distance,
        rank,
        value: isAlien ? alienText(given, measure, units) : given,
      };
      for (const element of holders) if (!stated.get(element)?.some(hides)) append(stated, element, one);
    }
  }
  const distinct = (some: Stated[]): PropertyValue[] =>
    some.length < 2
      ? some.map(({ value }) => value)
      : [...groupBy(some, ({ value }) => valueText(value, unit)).values()]
          .map(([{ value }]) => value)
          .sort(compareValues);
  return {
    text,
    unit,
    isMissing: properties.length === 0,
    valuesOf: ({ finding }) => distinct(stated.get(finding.element) ?? []),
    rivalsOf({ finding }) {
      const all = stated.get(finding.element) ?? [];
      const sets = all.length > 1 ? [...groupBy(all, ({ set }) => set)] : [];
      const most = unit ? 1 : Math.min(...sets.map(([, own]) => distinct(own).length));
      return distinct(all).length > most ? sets.map(([set]) => set) : [];
    },
  };
}

export const NO_UNIT = '(no unit)';

const alienText = (figure: number, measure: Measure | null, units: DisplayUnit): string =>
  measure ? valueText(figure, shownUnit(measure, units)) : `${valueText(figure, null)} ${NO_UNIT}`;

/** That of most of their numbers. */
function usualUnit(properties: HeldProperty[], units: DisplayUnit): Field['unit'] {
  const countOf = (some: HeldProperty[]): number =>
    sumOf(some, ({ values }) => sumOf(values, ([value, holders]) => (typeof value === 'number' ? holders.length : 0)));
  const [usual] = [...groupBy(properties, ({ measure }) => measure?.si).values()].sort(
    (a, b) => countOf(b) - countOf(a),
  );
  return usual?.[0].measure ? shownUnit(usual[0].measure, units) : null;
}

/** Numbers come first, by their size. */
export function compareValues(a: PropertyValue, b: PropertyValue): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return Number(typeof b === 'number') - Number(typeof a === 'number') || compareNames(String(a), String(b));
}

/** Measures that read the same are the same value. */
export function valueText(value: PropertyValue, unit: Unit | null): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'string') return value;
  return unit ? quantityIn(value, unit) : String(Number.isInteger(value) ? value : Number(value.toPrecision(12)));
}

/** Several values are one text, so that an element is in one cell and one group, and nothing adds them up. */
export function valueOf(field: Field, entry: Subject): PropertyValue | null {
  const values = field.valuesOf(entry);
  return values.length > 1 ? values.map((value) => valueText(value, field.unit)).join('; ') : (values[0] ?? null);
}

export function textOf(field: Field, entry: Subject): string | null {
  const value = valueOf(field, entry);
  return value === null ? null : valueText(value, field.unit);
}

/** The shortest text that names a property, and no field of ours. */
export const textFor = (property: PropertyName): string =>
  isOurs(property.name) || /^(system|classification)$/i.test(property.name) ? fullName(property) : property.name;
