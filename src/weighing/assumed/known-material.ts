/** A row of the table of assumed densities, and the sources that the rows cite. */

/** `concrete` is cast concrete and not blockwork, `glass` is solid glass, and `wood` includes boards. */
export type Family = 'metal' | 'concrete' | 'mineral' | 'glass' | 'wood' | 'insulation' | 'plastic';

export interface AssumedDensity {
  /** Shown to the user as the entry that was taken. */
  name: string;
  /** kg/m³ */
  value: number;
  range: [least: number, most: number];
  source: string;
  family: Family;
  /** Sawn timber or a board, which comes in no great width and thickness at once. */
  comesThin?: true;
}

export interface KnownMaterial extends AssumedDensity {
  /** What it is called, in the notation of `find-words.ts`. */
  words?: string;
  /** Its grades, in the same notation. Alone, a grade counts only if no other material has it too. */
  grades?: string;
  /** Grades that mean it only after its group's name in `GROUP/GRADE`, such as "8.8" or "4000". */
  groupGrades?: RegExp;
  /** Finds the figure in a class that is a density, as "D600" is: in kg/m³, or in t/m³ if it has decimals. */
  densityClass?: RegExp;
  /** Materials whose words may stand beside its own, as "wood" does in "Wood - Plywood". So may those that they list. */
  over?: KnownMaterial[];
}

// The standards are cited as the open tables quote them.
export const EUROCODE = 'Eurocodes, via pcachim/eurocodepy';
export const EN_12524 = 'EN 12524, via CalebBell/ht';
export const ASHRAE = 'ASHRAE Handbook, via CalebBell/ht';
export const TEASER = 'RWTH-EBC/TEASER';
export const ESTIMATE = 'Unchecked estimate';

/** Makes the rows of one family. */
export const rowsOf =
  (family: Family) =>
  (
    name: string,
    [least, value, most]: [least: number, typical: number, most: number],
    source: string,
    naming: Omit<KnownMaterial, 'name' | 'value' | 'range' | 'source' | 'family'>,
  ): KnownMaterial => ({ name, value, range: [least, most], source, family, ...naming });
