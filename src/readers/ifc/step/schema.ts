/** The classes of IFC's schemas, from the table that the build writes. */
import SCHEMAS from '#ifc-schemas';
import { InputError } from '../../../model/input-error.ts';

export interface IfcClass {
  /** Such as "IfcWall". */
  name: string;
  parent: string;
  /** In the order of a line. One that the schema derives is "*". */
  attributes: string[];
}

export interface Schema {
  /** The first is its own. */
  names: string[];
  /** By their names in capitals. */
  classes: Partial<Record<string, IfcClass>>;
}

const [IFC2X3, IFC4, IFC4X3] = ['IFC2X3', 'IFC4', 'IFC4X3'].map((own) =>
  (SCHEMAS as Schema[]).find(({ names }) => names[0] === own)!,
);

/** Drafts, addenda and corrigenda are read as the schema that they belong to. */
export function schemaNamed(name: string): Schema {
  if (/^IFC2X(3|_FINAL)/i.test(name)) return IFC2X3;
  if (/^IFC4X[1-3](?!\d)/i.test(name)) return IFC4X3;
  if (/^IFC4(?![X\d])/i.test(name)) return IFC4;
  throw new InputError(
    name ? `its schema is ${name}, and only IFC 2X3, 4 and 4X3 can be read` : 'its header names no schema',
  );
}

/** Files of any other name may rightly have classes that the table lacks. Plain "IFC4X3" was written for its drafts too. */
export const isDraft = (name: string): boolean => !/^IFC(2X3|4|4X3_ADD2)$/i.test(name);

/** A class as one file has it. */
export interface Kind {
  /** Such as "IfcWall", or as it is written if no schema has it. */
  name: string;
  /** Its own name and those of the classes above it. None if no schema has it. */
  lineage: Set<string>;
  attributes: string[];
  /** How many attributes it has in each schema that has it. Null if drafts had yet other counts. */
  counts: number[] | null;
}

/** Products that only the drafts of IFC 4X3 have, with what they became. */
const OF_DRAFTS = {
  IfcSolidStratum: 'IfcGeotechnicalStratum',
  IfcVoidStratum: 'IfcGeotechnicalStratum',
  IfcWaterStratum: 'IfcGeotechnicalStratum',
  IfcPlant: 'IfcGeographicElement',
};

/** A class as those drafts have it, where that is not as it ended. */
function draftOf(written: string): IfcClass[] {
  const own = IFC4X3.classes[written];
  if (written === 'IFCMAPCONVERSION') return [{ ...own!, attributes: [...own!.attributes, 'ScaleY', 'ScaleZ'] }];
  return Object.entries(OF_DRAFTS)
    .filter(([name]) => name.toUpperCase() === written)
    .map(([name, parent]) => ({ ...IFC4X3.classes[parent.toUpperCase()]!, name, parent }));
}

/** A class that the named schema lacks is taken from another: IFC 4X1 keeps those that 4X3 dropped, and exporters mix them. */
export function kindNamed(written: string, schemaName: string): Kind {
  const schemas = [schemaNamed(schemaName), IFC4, IFC4X3, IFC2X3];
  const editionsOf = (name: string): IfcClass[] => schemas.flatMap(({ classes }) => classes[name.toUpperCase()] ?? []);
  const editions = [...(isDraft(schemaName) && schemas[0] === IFC4X3 ? draftOf(written) : []), ...editionsOf(written)];
  const lineage = new Set<string>();
  for (let [up] = editions; up && !lineage.has(up.name); [up] = editionsOf(up.parent)) lineage.add(up.name);
  return {
    name: editions[0]?.name ?? written,
    lineage,
    attributes: editions[0]?.attributes ?? [],
    counts: isDraft(schemaName) && !IFC4.classes[written] ? null : editions.map(({ attributes }) => attributes.length),
  };
}
