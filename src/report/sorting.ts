/** The order in which people expect names. */

let collator: Intl.Collator | undefined;

/** "Level 2" comes before "level 10". The locale's data is loaded at the first call. */
export const compareNames = (a: string, b: string): number =>
  (collator ??= new Intl.Collator('en', { numeric: true, sensitivity: 'base' })).compare(a, b);
