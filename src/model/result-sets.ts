/** Our results as they are written into a model: what the report hands to the writer, and what a reader must pass over. */

/** A name must not begin with "Pset" or "Qto", which are buildingSMART's. */
export const RESULT_SETS = { element: 'BimCentroid_Element', assembly: 'BimCentroid_Assembly' };

export const isResultSet = (name: string | null): boolean => Object.values(RESULT_SETS).includes(name!);

/** Whether results can be written into a copy of the file of this name. */
export const isIfcName = (name: string): boolean => /\.ifc(zip)?$/i.test(name);

/** Volumes are in m³, areas in m² and masses in kg. A coordinate, which serves for a length too, is a figure like those of the file's own geometry. */
export type Result =
  | [name: string, kind: 'volume' | 'area' | 'mass' | 'coordinate' | 'count', value: number]
  | [name: string, kind: 'label' | 'text', value: string];

export interface ResultSet {
  /** The line of the product, and its GlobalId, which shows that the file is still the one that was measured. */
  id: number;
  externalId: string | null;
  of: keyof typeof RESULT_SETS;
  results: Result[];
}
