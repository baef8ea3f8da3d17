/** From the names that a user has chosen to the columns, conditions and keys of a take-off. */
import { parseCondition } from '../../model/conditions.ts';
import { GROUP_KEYS, type OwnKey } from '../../model/options.ts';
import type { SourceModel } from '../../model/source.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { nearest } from './catalogue.ts';
import { conditionOn, type Condition } from './condition.ts';
import {
  fieldNamed,
  fullName,
  isOurs,
  namedAmong,
  OWN_FIELDS,
  plainName,
  readProperties,
  type Field,
  type HeldProperty,
} from './field.ts';

/** Our own keys know more than a field does: the order of storeys, the layers of an element, the size of an assembly. */
export type GroupKey = OwnKey | Field;

export const keyName = (by: GroupKey): string => (typeof by === 'string' ? by : by.text);

export interface FieldNames {
  column?: string[];
  where?: string[];
  groupBy?: string[];
}

export interface ChosenFields {
  columns: Field[];
  conditions: Condition[];
  groupBy: GroupKey[];
  /** A sentence for each name that the model lacks and each condition that cannot be read, with the option that it is in. */
  faults: [option: keyof FieldNames, sentence: string][];
}

export const NO_FIELDS: ChosenFields = { columns: [], conditions: [], groupBy: [], faults: [] };

const isOwnKey = (text: string): text is OwnKey => (GROUP_KEYS as readonly string[]).includes(text);

/** Those of the names that may be properties. */
export function propertyNamesIn({ column = [], where = [], groupBy = [] }: FieldNames): string[] {
  const names = [
    ...column,
    ...where.map((text) => parseCondition(text)!.name),
    ...groupBy.filter((key) => !isOwnKey(plainName(key))),
  ];
  return names.filter((name) => !isOurs(name));
}

export function chooseFields(names: FieldNames, properties: HeldProperty[], units: DisplayUnit): ChosenFields {
  const { column = [], where = [], groupBy = [] } = names;
  const faults: ChosenFields['faults'] = [];
  const fields = new Map<string, Field>();
  const fieldFor = (option: keyof FieldNames, text: string): Field => {
    const field = fields.get(text) ?? fieldNamed(text, properties, units);
    if (field.isMissing) faults.push([option, missingText(text, properties)]);
    fields.set(text, field);
    return field;
  };
  const conditionOf = (text: string): Condition => {
    const written = parseCondition(text)!;
    const condition = conditionOn(fieldFor('where', written.name), text, written);
    if (condition.fault && !condition.field.isMissing)
      faults.push(['where', `In the condition ${text}, ${condition.fault}.`]);
    return condition;
  };
  const keyOf = (text: string): GroupKey => {
    const plain = plainName(text);
    return isOwnKey(plain) ? plain : fieldFor('groupBy', text);
  };
  return {
    columns: [...new Set(column)].map((text) => fieldFor('column', text)),
    conditions: where.map(conditionOf),
    groupBy: [...new Set(groupBy.map(keyOf))],
    faults,
  };
}

/** Reads only the properties that are named, unless the model lacks one, whose neighbours are then wanted. */
export async function readFields(models: SourceModel[], names: FieldNames, units: DisplayUnit): Promise<ChosenFields> {
  const wanted = propertyNamesIn(names);
  const chosen = chooseFields(names, wanted.length > 0 ? await readProperties(models, namedAmong(wanted)) : [], units);
  return chosen.faults.length > 0 ? chooseFields(names, await readProperties(models, () => true), units) : chosen;
}

function missingText(text: string, properties: HeldProperty[]): string {
  const inSets = text.includes('/') ? properties.map(fullName) : [];
  const known = [...OWN_FIELDS, ...properties.map(({ name }) => name)];
  const near = [...new Set([...nearest(text, [...known, ...inSets]), ...nearest(text.split('/').at(-1)!, known)])];
  const offer = near.length > 0 ? `The nearest: "${near.join('", "')}".` : `Every model has ${OWN_FIELDS.join(', ')}.`;
  return `No element has the property "${text}". ${offer}`;
}

/** The columns, and then the keys that are none of them, which a table of elements must show too. */
export const fieldsShown = ({ columns, groupBy }: Pick<ChosenFields, 'columns' | 'groupBy'>): Field[] => [
  ...new Set([...columns, ...groupBy.filter((by) => typeof by !== 'string')]),
];
