// Reads a workbook back as plain values.
import { readXlsx } from '../../src/spreadsheets/read-xlsx.ts';

/** The rows of each sheet by its name, without those that are empty. */
export function sheetsOf(bytes) {
  const valuesOf = ({ cells }) => Array.from(cells, (cell) => cell?.value ?? null);
  return Object.fromEntries(readXlsx(bytes).map(({ name, rows }) => [name, rows.map(valuesOf)]));
}

/** The rows under a header, as objects. */
export const recordsOf = ([header, ...rows]) =>
  rows.map((row) => Object.fromEntries(header.map((heading, i) => [heading, row[i] ?? null])));
