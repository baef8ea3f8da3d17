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

/** One name in one set, as either the elements themselves or their types state it. */
export interface Property<Holder = number | string> extends PropertyName {
  measure: Measure | null;
  isOfType: boolean;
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

  adderOf({ set, name }: PropertyName, measure: Measure | null, isOfType: boolean): Adder {
    const key = `${set}\n${name}\n${measure?.si}\n${isOfType}`;
    if (!this.found.has(key)) this.found.set(key, [{ set, name, measure, isOfType }, new Map()]);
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
    const seen = new Map<string, number>();
    const visit = (json: unknown, path: string[], rank: number): void => {
      if (Array.isArray(json)) return json.forEach((item) => visit(item, path, rank));
      if (json && typeof json === 'object')
        return Object.entries(json).forEach(([key, item]) => visit(item, [...path, key], rank));
      const name = { set: path.slice(0, -1).join('/') || LOOSE, name: path.at(-1) ?? LOOSE };
      if (json === null || json === undefined || !isWanted(name) || (seen.get(path.join('\n')) ?? rank) < rank) return;
      seen.set(path.join('\n'), rank);
      collector.adderOf(name, null, rank > 0)(id, json);
    };
    extras.forEach((json, rank) => visit(json, [], rank));
  }
  return collector.properties;
}
