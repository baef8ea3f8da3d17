/** All that a model says of its elements by name, whatever its source. It is read only when someone asks for it. */
import { append } from '../geometry/maths/lists.ts';
import type { Measure } from './measures.ts';

/** A number is in the SI unit of its measure, if it has one. */
export type PropertyValue = string | number | boolean;

export interface PropertyName {
  /** Empty for the fields `classification` and `system`, which a reader gathers from wherever its format has them. */
  set: string;
  name: string;
}

/** One name in one set, as the elements themselves state it, or else what they fall back on. */
export interface Property<Holder = number | string> extends PropertyName {
  measure: Measure | null;
  /** 0 for their own. Then come their types, and the wholes that they are parts of. The nearest wins. */
  distance: number;
  /** Each value, with the elements, or their ids, that have it. An element may have several. */
  values: [value: PropertyValue, holders: Holder[]][];
}

export type PropertyFilter = (name: PropertyName) => boolean;

export type PropertyReader = (
  ids: (number | string)[],
  isWanted: PropertyFilter,
  signal?: AbortSignal,
) => Promise<Property[]>;

export const CLASSIFICATION: PropertyName = { set: '', name: 'classification' };
export const SYSTEM: PropertyName = { set: '', name: 'system' };

/** What converting a unit adds beyond these digits is noise. */
const DIGITS = 13;

/** Metres or radians. An offset of less is what arithmetic has left of 0. */
const NOTHING = 1e-9;

function inSi(figure: number, { si, size }: Measure): number {
  const isNothing = (si === 'm' || si === 'rad') && Math.abs(figure * size) < NOTHING;
  return isNothing ? 0 : Number((figure * size).toPrecision(DIGITS));
}

/** Takes a value as it is stated, in the unit of its measure. Empty text is no value. */
export type Adder = (id: number | string, value: unknown) => void;

export class PropertyCollector {
  private readonly found = new Map<string, [Omit<Property, 'values'>, Map<PropertyValue, (number | string)[]>]>();

  adderOf({ set, name }: PropertyName, measure: Measure | null, distance: number): Adder {
    const key = `${set}\n${name}\n${measure?.si}\n${distance}`;
    if (!this.found.has(key)) this.found.set(key, [{ set, name, measure, distance }, new Map()]);
    const [, values] = this.found.get(key)!;
    return (id, stated) => {
      const value = typeof stated === 'string' ? stated.trim() : stated;
      if (typeof value === 'number' && Number.isFinite(value))
        append(values, measure ? inSi(value, measure) : value, id);
      else if (typeof value === 'boolean' || (typeof value === 'string' && value)) append(values, value, id);
    };
  }

  get properties(): Property[] {
    return [...this.found.values()].flatMap(([property, values]) =>
      values.size > 0 ? { ...property, values: [...values] } : [],
    );
  }
}

/** The set of a value that stands in no object of its own. */
const LOOSE = 'extras';

/**
 * Of elements that carry theirs as JSON, such as glTF's `extras`: first their own, then those to fall back on. An object within
 * is a set, and a list is several values.
 */
export function propertiesInExtras(
  elements: { id: number | string; extras?: unknown[] }[],
  isWanted: PropertyFilter,
): Property[] {
  const collector = new PropertyCollector();
  for (const { id, extras = [] } of elements) {
    const visit = (json: unknown, path: string[], distance: number): void => {
      if (Array.isArray(json)) return json.forEach((item) => visit(item, path, distance));
      if (json && typeof json === 'object')
        return Object.entries(json).forEach(([key, item]) => visit(item, [...path, key], distance));
      const name = { set: path.slice(0, -1).join('/') || LOOSE, name: path.at(-1) ?? LOOSE };
      if (isWanted(name)) collector.adderOf(name, null, distance)(id, json);
    };
    extras.forEach((json, distance) => visit(json, [], distance));
  }
  return collector.properties;
}
