/** The classes of IFC's schemas, from the table that the build writes. */
import { readFileSync } from 'node:fs';
import { InputError } from '../../../model/input-error.ts';
import { distPath } from '../../dist-path.ts';

export interface IfcClass {
  /** Such as "IfcWall". */
  name: string;
  parent: string;
  /** In the order of a line. One that the schema derives is "*". */
  attributes: string[];
}

export interface Schema {
  /** The first is its own. The others are drafts and neighbours, which are read as it is. */
  names: string[];
  /** By their names in capitals. */
  classes: Partial<Record<string, IfcClass>>;
}

const SCHEMAS = JSON.parse(readFileSync(distPath('ifc-schemas.json'), 'utf8')) as Schema[];

export function schemaNamed(name: string): Schema {
  const schema = SCHEMAS.find(({ names }) => names.includes(name.toUpperCase()));
  if (schema) return schema;
  throw new InputError(
    name ? `its schema is ${name}, and only IFC 2X3, 4 and 4X3 can be read` : 'its header names no schema',
  );
}

/** The name of a class in any schema, or else as it is written. */
export const spellingOf = (written: string): string =>
  SCHEMAS.map(({ classes }) => classes[written]?.name).find(Boolean) ?? written;

/** The names of a class and of all above it. */
export function lineageOf(own: IfcClass | undefined, schema: Schema): string[] {
  return own ? [own.name, ...lineageOf(schema.classes[own.parent.toUpperCase()], schema)] : [];
}
