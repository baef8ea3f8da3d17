/** Every property that a user sees on the objects of an Autodesk property database, for the Viewer and for SVF files alike. */
import { parseMeasure, unitLabel } from '../measures.ts';
import {
  CLASSIFICATION,
  PropertyCollector,
  SYSTEM,
  type Adder,
  type Property,
  type PropertyFilter,
  type PropertyName,
} from '../properties.ts';
import { bareName } from '../source.ts';

export interface Attribute {
  name: string;
  displayName?: string | null;
  group: string | null;
  type: number;
  units: string | null;
  flags?: number;
}

export interface PropertyDb {
  attributes: ArrayLike<Attribute | undefined>;
  /** An object's own pairs, without those of its type. */
  forEachOf(dbId: number, visit: (attribute: number, value: unknown) => void): void;
}

const [BOOLEAN, HIDDEN] = [1, 1];

/** Types are instances of prototypes, and no chain is longer unless it runs in a circle. */
const MOST_TYPES = 4;

const MODEL_GROUP: PropertyName = { set: 'Model Groups', name: 'Group' };

/** Revit's parameters, in the author's language, that are one of our fields too. */
const FIELDS: [RegExp, PropertyName][] = [
  [
    /^(Assembly Code|Baugruppenkennzeichen|Code d'assemblage|Código de montaje|(OmniClass|Classification)[ -]Num(b|m)er)$/,
    CLASSIFICATION,
  ],
  [
    /^(System Name|Systemname|Nom du système|Nombre de sistema|Nome sistema|Имя системы|系统名称|系統名稱|システム名)$/,
    SYSTEM,
  ],
];

/** Yields after each object. */
export function* propertiesInDb(db: PropertyDb, ids: number[], isWanted: PropertyFilter): Generator<void, Property[]> {
  const collector = new PropertyCollector();
  const nameOf = (dbId: number): string => {
    let name = '';
    db.forEachOf(dbId, (attribute, value) => db.attributes[attribute]?.group === '__name__' && (name = String(value)));
    return bareName({ name });
  };
  const addersOf = (attribute: Attribute | undefined, distance: number): Adder[] => {
    if (!attribute) return [];
    const { group, type, units, flags = 0 } = attribute;
    const name = attribute.displayName || attribute.name;
    if (group === '__internalref__' && name === MODEL_GROUP.name && isWanted(MODEL_GROUP) && distance === 0) {
      const add = collector.adderOf(MODEL_GROUP, null, 0);
      return [(id, value) => add(id, nameOf(Number(value)))];
    }
    if (group?.startsWith('__') || flags & HIDDEN) return [];
    const names = [
      { set: group || 'Other', name },
      ...FIELDS.flatMap(([names, field]) => (names.test(name) ? field : [])),
    ];
    return names.filter(isWanted).map((each) => {
      const measure = units ? parseMeasure(units) : null;
      const add = collector.adderOf(each, measure, distance);
      // Revit joins the systems of a boiler or a pump with bare commas.
      if (each === SYSTEM || /^System (Name|Classification)$/.test(name))
        return (id, value) =>
          String(value)
            .split(/,(?! )/)
            .forEach((one) => add(id, one));
      if (type === BOOLEAN) return (id, value) => add(id, Boolean(Number(value)));
      // A figure in a unit that is not understood must not pass for one in SI.
      const unit = !measure && units && !/:(general|fixed|currency)\b/.test(units) ? unitLabel(units) : '';
      return unit
        ? (id, value) => add(id, typeof value === 'number' ? `${+value.toPrecision(6)} ${unit}` : value)
        : add;
    });
  };

  const adders: Adder[][][] = [];
  const links = Array.from(db.attributes, (attribute) => attribute?.group === '__instanceof__');
  for (const id of ids) {
    for (let [owner, depth]: [number | null, number] = [id, 0]; owner !== null && depth <= MOST_TYPES; depth++) {
      const [own, dbId] = [(adders[depth] ??= []), owner];
      owner = null;
      db.forEachOf(dbId, (attribute, value) => {
        if (links[attribute]) owner = Number(value);
        for (const add of (own[attribute] ??= addersOf(db.attributes[attribute], depth))) add(id, value);
      });
    }
    yield;
  }
  return collector.properties;
}
