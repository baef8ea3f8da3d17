/** Finds the weight that the authoring program wrote into an IFC file. */
import { hostMass } from '../../model/host-mass.ts';
import type { Definitions } from './ifc-definitions.ts';
import type { IfcFile, Line } from './ifc-file.ts';
import { unitSize } from './ifc-units.ts';
import { figure, text, typeName } from './step/attributes.ts';

// Earlier names win.
const TOTALS = ['netweight', 'grossweight'];
const NAMES = [...TOTALS, 'weight'];

/** Products that are cut to size. The plain "Weight" of their type is that of a metre or a square metre. */
const CUT_TO_SIZE =
  /^Ifc(Beam|Column|Member|Pile|Wall|Slab|Roof|Plate|Covering|Railing|Reinforcing|Tendon|\w+Segment)(?!Anchor)/;

/** Returns a look-up of the kg that a product states, or else its type. `projectUnit` is in kg. */
export function weightReader(
  file: IfcFile,
  { typeOf, membersNamed }: Definitions,
  projectUnit: number,
): (product: number) => number | null {
  /** Null for a bare number, a weight per length and the like. */
  const unitOf = (line: Line): number | null => {
    const [own] = file.follow(line.Unit);
    if (own) return text(own.UnitType) === 'MASSUNIT' ? unitSize(file, own) : null;
    return 'WeightValue' in line || typeName(line.NominalValue) === 'IFCMASSMEASURE' ? projectUnit : null;
  };
  const statedBy = (owner: number, names: string[]): number | null =>
    membersNamed(owner, names)
      .flatMap(({ name, line }) => {
        const mass = hostMass(figure(line.WeightValue ?? line.NominalValue) ?? 0, unitOf(line));
        return mass ? [{ name, mass, isQuantity: 'WeightValue' in line }] : [];
      })
      .sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name) || Number(b.isQuantity) - Number(a.isQuantity))
      .at(0)?.mass ?? null;

  return (product) => {
    const [own, type] = [statedBy(product, NAMES), typeOf(product)];
    if (own !== null || type === null) return own;
    return statedBy(type, CUT_TO_SIZE.test(file.classOf(product)) ? TOTALS : NAMES);
  };
}
