/** The units that an IFC file declares, as factors to SI, and its conversion to map coordinates. */
import type { SourceModel } from '../../model/source.ts';
import { STANDARD_GRAVITY } from '../../model/units.ts';
import type { IfcFile, Line } from './ifc-file.ts';
import { figure, text } from './step/attributes.ts';

const PREFIXES: Record<string, number> = {
  MEGA: 1e6,
  KILO: 1e3,
  HECTO: 100,
  DECA: 10,
  DECI: 0.1,
  CENTI: 0.01,
  MILLI: 1e-3,
  MICRO: 1e-6,
};

/** Units are defined by others, such as the pound per cubic foot, but never this deep. */
const DEEPEST = 8;

/** The powers to which an SI unit takes its prefix, and its worth without one. */
const SI_UNITS: Record<string, [power: number, size: number]> = {
  SQUARE_METRE: [2, 1],
  CUBIC_METRE: [3, 1],
  GRAM: [1, 1e-3],
};

/** The others that are understood. */
const PLAIN_UNIT = /^(METRE|RADIAN|SECOND|HERTZ|NEWTON|PASCAL|JOULE|WATT|VOLT|AMPERE|KELVIN|DEGREE_CELSIUS)$/;

/** A unit's worth in SI, and for a force the kilograms that weigh that much; NaN if it is not understood. */
export const unitSize = (file: IfcFile, unit: Line | undefined): number => sizeInSi(file, unit, 1 / STANDARD_GRAVITY);

/** With a newton taken as worth `newton`. */
export function sizeInSi(file: IfcFile, unit: Line | undefined, newton = 1, depth = 0): number {
  if (!unit || depth > DEEPEST) return NaN;
  const sizeOf = (attribute: unknown): number => sizeInSi(file, file.follow(attribute)[0], newton, depth + 1);
  if (unit.ConversionFactor) {
    const [{ ValueComponent, UnitComponent }] = file.follow(unit.ConversionFactor);
    return (figure(ValueComponent) ?? NaN) * sizeOf(UnitComponent);
  }
  if (unit.Elements) {
    return file
      .follow(unit.Elements)
      .reduce((size, { Unit, Exponent }) => size * sizeOf(Unit) ** (figure(Exponent) ?? NaN), 1);
  }
  const prefix = PREFIXES[text(unit.Prefix) ?? ''] ?? (unit.Prefix ? NaN : 1);
  const name = text(unit.Name) ?? '';
  const [power, size] = SI_UNITS[name] ?? [1, name === 'NEWTON' ? newton : PLAIN_UNIT.test(name) ? 1 : NaN];
  return prefix ** power * size;
}

/** The worth of the unit that a property or a quantity names, or `usual` if it names none. */
export function unitSizeOf(file: IfcFile, member: Line | undefined, usual: number): number {
  return member?.Unit ? unitSize(file, file.follow(member.Unit)[0]) : usual;
}

export interface ProjectUnits {
  /** Null where the project declares none. */
  length: number | null;
  angle: number | null;
  area: number | null;
  volume: number | null;
  mass: number | null;
  force: number | null;
  density: number | null;
}

/** Where the project's own line is lost, an only list of units is taken for its own. */
function assignmentsIn(file: IfcFile): Line[] {
  const all = file.ids('IfcUnitAssignment');
  if (all.length === 1 && file.all('IfcProject').length === 0) return [file.line(all[0])];
  return file.ids('IfcProject').flatMap((project) => file.follow(file.line(project).UnitsInContext));
}

export const declaredUnits = (file: IfcFile): Line[] => assignmentsIn(file).flatMap(({ Units }) => file.follow(Units));

/** Throws if a unit is damaged or missing, since that bears on every figure. */
export function projectUnits(file: IfcFile): ProjectUnits {
  const units = declaredUnits(file);
  const declared = (kind: string): number | null => {
    const unit = units.find(({ UnitType }) => text(UnitType) === kind);
    return unit ? unitSize(file, unit) : null;
  };
  return {
    length: declared('LENGTHUNIT'),
    angle: declared('PLANEANGLEUNIT'),
    area: declared('AREAUNIT'),
    volume: declared('VOLUMEUNIT'),
    mass: declared('MASSUNIT'),
    force: declared('FORCEUNIT'),
    density: declared('MASSDENSITYUNIT'),
  };
}

/** From the model's coordinates to the map's; null without an IfcMapConversion. */
export function mapFrame(file: IfcFile, metres: number): Pick<SourceModel, 'sharedTransform' | 'sharedHasUnit'> | null {
  const [conversion] = file.all('IfcMapConversion');
  if (!conversion) return null;
  const ownUnit = unitSize(file, file.follow(file.follow(conversion.TargetCRS)[0]?.MapUnit)[0]);
  const mapUnit = ownUnit || metres;
  const origin = [conversion.Eastings, conversion.Northings, conversion.OrthogonalHeight].map(
    (value) => (figure(value) ?? 0) * mapUnit,
  );
  const angle = Math.atan2(figure(conversion.XAxisOrdinate) ?? 0, figure(conversion.XAxisAbscissa) ?? 1);
  // Exporters disagree on whether Scale includes the change of unit. A projection's own scale is always near 1.
  const stated = figure(conversion.Scale) ?? 1;
  const k = [(stated * mapUnit) / metres, stated].find((scale) => Math.abs(scale - 1) < 0.01) ?? 1;
  // The drafts of IFC 4X3 have a scale for Y and Z in the place of factors.
  const [kx, ky, kz] = [...'XYZ'].map(
    (axis) =>
      k * (figure(conversion[`Factor${axis}`]) ?? ((figure(conversion[`Scale${axis}`]) || stated) / stated || 1)),
  );
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const sharedTransform = [kx * c, kx * s, 0, 0, -ky * s, ky * c, 0, 0, 0, 0, kz, 0, ...origin, 1];
  return { sharedTransform, sharedHasUnit: ownUnit > 0 };
}
