/** Chosen fields as the columns of any table. */
import { capitalised } from '../../common/text.ts';
import type { Column, Value } from '../../display/columns.ts';
import type { PropertyValue } from '../../model/properties.ts';
import { isOwnHeading, isSum, type Line } from '../fields.ts';
import { pathOf, type Group } from '../groups.ts';
import { valueOf, valueText, type Field } from './field.ts';

/** In the unit that the field is shown in. */
export function cellValue(value: PropertyValue | null | undefined, { unit }: Field): Value {
  if (typeof value === 'number') return unit ? Number((value / unit.size).toPrecision(12)) : value;
  return typeof value === 'boolean' ? valueText(value, null) : value;
}

/** A property never has the heading of a column of ours, lest the model's "Volume" be taken for the measured one. */
export function fieldHeading({ text, own, unit }: Field): string {
  const name = own ? capitalised(own) : isOwnHeading(text) ? `Property ${text}` : capitalised(text);
  return unit ? `${name} (${unit.label})` : name;
}

/** A subtotal has the value of the group that it is in, if that is by this field. */
export function fieldColumn(field: Field): Column<Line> {
  const ofLine = (line: Line): PropertyValue | null | undefined =>
    isSum(line) ? pathOf(line as Group).find(({ by }) => by === field)?.value : valueOf(field, line);
  return { heading: fieldHeading(field), quantity: 'property', value: (line) => cellValue(ofLine(line), field) };
}

/** For a file, which has a column for each of our own fields but the assembly. */
export const addedColumns = (fields: Field[]): Column<Line>[] =>
  fields.filter(({ own }) => !own || own === 'assembly').map(fieldColumn);
