/** Finds the weight that the authoring program wrote into an IFC file. */
import { hostMass } from '../../model/host-mass.ts';
import type { Stated } from '../../model/source.ts';
import type { Definitions } from './ifc-definitions.ts';
import type { IfcFile, Line } from './ifc-file.ts';
import { unitSize, type ProjectUnits } from './ifc-units.ts';
import { figure, text, typeName } from './step/attributes.ts';

// Earlier names win.
const TOTALS = ['netweight', 'grossweight'];
const PLAIN = ['weight', 'gewicht'];
const NAMES = [...TOTALS, ...PLAIN];

/** Tekla's plain "Weight" of a group of bars is that of one bar. */
const OF_BARS = ['totalweight', ...NAMES];

/** Members may repeat these, so they count only on a whole. */
const OF_ASSEMBLY = ['assembly/castunitweight', 'castunitweight', 'assemblyweight', ...OF_BARS];

/** Products that are cut to size. The plain "Weight" of their type is that of a metre or a square metre. */
const CUT_TO_SIZE =
  /^Ifc(Beam|Column|Member|Pile|Wall|Slab|Roof|Plate|Covering|Railing|Reinforcing|Tendon|\w+Segment)(?!Anchor)/;

/** In kg. */
export interface Weights {
  /** What a product states, or else its type. */
  ofElement(product: number): Pick<Stated, 'mass' | 'isMassWhole'>;
  ofAssembly(product: number): number | null;
}

export function weightReader(file: IfcFile, { typeOf, membersNamed }: Definitions, units: ProjectUnits): Weights {
  /** Null for a bare number, a weight per length and the like. */
  const unitOf = (line: Line): number | null => {
    const [own] = file.follow(line.Unit);
    if (own) return /^(MASS|FORCE)UNIT$/.test(text(own.UnitType) ?? '') ? unitSize(file, own) : null;
    if (typeName(line.NominalValue) === 'IFCFORCEMEASURE') return units.force;
    return 'WeightValue' in line || typeName(line.NominalValue) === 'IFCMASSMEASURE' ? (units.mass ?? 1) : null;
  };
  const statedBy = (owner: number, names: string[]): { name: string; mass: number; isQuantity: boolean } | undefined =>
    membersNamed(owner, names)
      .flatMap(({ name, line }) => {
        const mass = hostMass(figure(line.WeightValue ?? line.NominalValue) ?? 0, unitOf(line));
        return mass ? [{ name, mass, isQuantity: 'WeightValue' in line }] : [];
      })
      .sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name) || Number(b.isQuantity) - Number(a.isQuantity))
      .at(0);

  return {
    ofElement(product) {
      const kind = file.classOf(product);
      const [own, type] = [statedBy(product, kind.startsWith('IfcReinforcing') ? OF_BARS : NAMES), typeOf(product)];
      const stated = own ?? (type === null ? undefined : statedBy(type, CUT_TO_SIZE.test(kind) ? TOTALS : NAMES));
      return {
        mass: stated?.mass ?? null,
        isMassWhole: !!stated && (stated.isQuantity || !PLAIN.includes(stated.name)),
      };
    },
    ofAssembly: (product) => statedBy(product, OF_ASSEMBLY)?.mass ?? null,
  };
}
