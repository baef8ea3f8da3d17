/** The values that a line's attributes can have, and how to get what is wanted from one. */

export class Reference {
  constructor(readonly id: number) {}
}

/** A value that names its type, such as IFCVOLUMEMEASURE(2.5). */
export class Typed {
  constructor(
    readonly type: string,
    readonly value: Attribute,
  ) {}
}

/** An enumeration's value is a string too, and so is a truth value: "T" or "F". What is unset or derived is null. */
export type Attribute = Reference | Typed | number | string | null | Attribute[];

/** The numbers of the lines that an attribute refers to, be it one or a list. */
export function references(attribute: unknown, found: number[] = []): number[] {
  if (attribute instanceof Reference && attribute.id > 0) found.push(attribute.id);
  else if (attribute instanceof Typed) references(attribute.value, found);
  else if (Array.isArray(attribute)) for (const item of attribute) references(item, found);
  return found;
}

const valueOf = (attribute: unknown): unknown => (attribute instanceof Typed ? attribute.value : attribute);

/** In capitals. Null for a bare value. */
export const typeName = (attribute: unknown): string | null => (attribute instanceof Typed ? attribute.type : null);

/** Empty if it is unset, and of one item if it is no list. */
export function listIn(attribute: unknown): unknown[] {
  const value = valueOf(attribute) ?? [];
  return Array.isArray(value) ? value : [attribute];
}

export function text(attribute: unknown): string | null {
  const value = valueOf(attribute);
  return typeof value === 'string' && value !== '' ? value : null;
}

export const isTrue = (attribute: unknown): boolean => valueOf(attribute) === 'T';

export const isFalse = (attribute: unknown): boolean => valueOf(attribute) === 'F';

export function figure(attribute: unknown): number | null {
  const value = valueOf(attribute);
  return typeof value === 'number' && Number.isFinite(value) ? value : null;
}

/** What is no number is NaN. */
export const figuresIn = (list: unknown): number[] => listIn(list).map((each) => figure(each) ?? NaN);
