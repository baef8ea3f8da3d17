/** Finds the length and the diameters that an IFC product states. */
import { diametersOf, type Stated } from '../../model/source.ts';
import type { Definitions } from './ifc-definitions.ts';
import type { IfcFile } from './ifc-file.ts';
import { unitSizeOf } from './ifc-units.ts';
import { figure, typeName } from './step/attributes.ts';

// IFC's own names, and those of Revit's parameters.
const OUTER = ['outerdiameter', 'outsidediameter'];
const INNER = ['innerdiameter', 'insidediameter'];
const NAMES = ['length', ...OUTER, ...INNER];

/** `projectUnit` is in metres. A length is the product's own, and diameters may be those of its type. */
export function sizeReader(
  file: IfcFile,
  { typeOf, membersNamed }: Definitions,
  projectUnit: number,
): (product: number) => Pick<Stated, 'length' | 'diameters'> {
  const statedBy = (owner: number | null): { name: string; metres: number }[] =>
    (owner === null ? [] : membersNamed(owner, NAMES)).flatMap(({ name, line }) => {
      const isLength = 'LengthValue' in line || /LENGTHMEASURE$/.test(typeName(line.NominalValue) ?? '');
      const unit = unitSizeOf(file, line, projectUnit);
      const metres = (figure(line.LengthValue ?? line.NominalValue) ?? 0) * unit;
      return isLength && metres > 0 ? { name, metres } : [];
    });
  return (product) => {
    const own = statedBy(product);
    const all = own.concat(statedBy(typeOf(product)));
    const [outer, inner] = [OUTER, INNER].map((names) => all.find(({ name }) => names.includes(name))?.metres ?? null);
    return {
      length: own.find(({ name }) => name === 'length')?.metres ?? null,
      diameters: diametersOf(outer, inner),
    };
  };
}
