/** Finds the mark by which an assembly or cast unit is known on drawings and on site. */
import type { Definitions } from './ifc-definitions.ts';
import type { IfcFile } from './ifc-file.ts';
import { text } from './step/attributes.ts';

// Earlier names win.
const NAMES = ['assembly/castunitmark', 'castunitmark', 'assemblymark', 'piecemark', 'mark'];

/** A property of that name, or else the tag. */
export function markOf(file: IfcFile, { membersNamed }: Definitions, product: number): string | undefined {
  const marks = membersNamed(product, NAMES).sort((a, b) => NAMES.indexOf(a.name) - NAMES.indexOf(b.name));
  return (
    [...marks.map(({ line }) => line.NominalValue), file.soundLine(product)?.Tag].map(text).find(Boolean) ?? undefined
  );
}
