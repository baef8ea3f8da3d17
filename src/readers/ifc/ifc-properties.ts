/** Every property and quantity of an IFC file's products, and their classifications, systems and groups. */
import { runSliced } from '../../common/time-slices.ts';
import type { Measure } from '../../model/measures.ts';
import {
  CLASSIFICATION,
  PropertyCollector,
  SYSTEM,
  type Property,
  type PropertyFilter,
  type PropertyName,
  type PropertyReader,
} from '../../model/properties.ts';
import type { Definitions } from './ifc-definitions.ts';
import { remembered, unlessDamaged, type IfcFile, type Line } from './ifc-file.ts';
import { declaredUnits, sizeInSi } from './ifc-units.ts';
import { figure, listIn, references, text, typeName } from './step/attributes.ts';

/** A value as it is stated. */
type Stated = [name: PropertyName, value: unknown, measure?: Measure | null];

/** By the name that a kind of measure shares with its kind of unit. */
const SI_UNITS: Record<string, string> = {
  ...{ LENGTH: 'm', AREA: 'm²', VOLUME: 'm³', MASS: 'kg', MASSDENSITY: 'kg/m³', PLANEANGLE: 'rad', TIME: 's' },
  ...{ MASSPERLENGTH: 'kg/m', AREADENSITY: 'kg/m²', MOMENTOFINERTIA: 'm⁴', SECTIONMODULUS: 'm³', FREQUENCY: 'Hz' },
  ...{ FORCE: 'N', LINEARFORCE: 'N/m', PLANARFORCE: 'Pa', PRESSURE: 'Pa', MODULUSOFELASTICITY: 'Pa' },
  ...{ ENERGY: 'J', POWER: 'W', ELECTRICVOLTAGE: 'V', ELECTRICCURRENT: 'A', LINEARVELOCITY: 'm/s' },
  ...{
    VOLUMETRICFLOWRATE: 'm³/s',
    MASSFLOWRATE: 'kg/s',
    THERMODYNAMICTEMPERATURE: 'K',
    SPECIFICHEATCAPACITY: 'J/(kg·K)',
  },
  ...{ THERMALTRANSMITTANCE: 'W/(m²·K)', THERMALCONDUCTANCE: 'W/(m·K)', THERMALRESISTANCE: 'm²·K/W' },
};

const SYNONYMS: Record<string, string> = { WEIGHT: 'MASS', THERMALCONDUCTIVITY: 'THERMALCONDUCTANCE' };

/** The lengths among the attributes of a door's or a window's lining and panels. A window's other offsets are ratios. */
const LENGTH_ATTRIBUTE = /(Depth|Thickness)$|^(Lining\w*|Threshold|Transom)Offset/;

/** GlobalId, OwnerHistory, Name and Description. */
const OF_EVERY_SET = 4;

/** Complex properties and references may run in a circle. */
const DEEPEST = 8;

export function propertyReader(file: IfcFile, definitions: Definitions): PropertyReader {
  return (ids, isWanted, signal) => runSliced(propertiesOf(file, definitions, ids as number[], isWanted), signal);
}

function* propertiesOf(
  file: IfcFile,
  { typeOf, setsOf }: Definitions,
  ids: number[],
  isWanted: PropertyFilter,
): Generator<void, Property[]> {
  const collector = new PropertyCollector();
  const [inSet, assignedTo] = [remembered(setReader(file, isWanted)), assignmentReader(file, isWanted)];
  const wholes = file.relations('IfcRelAggregates', 'RelatedObjects', 'RelatingObject');
  const wholeOf = (part: number): number | undefined =>
    wholes.get(part)?.find((whole) => file.isA(whole, 'IfcElement'));
  for (const id of ids) {
    const lineage = [id];
    for (let up = wholeOf(id); up && lineage.length < DEEPEST; up = wholeOf(up)) lineage.push(up);
    for (const [distance, owner] of lineage.flatMap((each) => [each, typeOf(each)]).entries()) {
      if (owner === null) continue;
      for (const stated of [...setsOf(owner).map(inSet), assignedTo(owner)])
        for (const [name, value, measure = null] of stated)
          if (distance < 2 || holdsForParts(name, measure)) collector.adderOf(name, measure, distance)(id, value);
    }
    yield;
  }
  return collector.properties;
}

/** A stair's phase is that of its flights, but its size is not, unless the name says whose it is. */
const holdsForParts = ({ name }: PropertyName, measure: Measure | null): boolean =>
  !/^(m[²³]?|kg)$/.test(measure?.si ?? '') || /assembly|cast ?unit/i.test(name);

/** Returns what gives the wanted values of a set, less those that are damaged. */
function setReader(file: IfcFile, isWanted: PropertyFilter): (set: number) => Stated[] {
  const statedOf = valueReader(file);
  const inMember = (set: string, id: number, within: string[]): Stated[] => {
    // Most lines are not wanted, and their name is all that is read of them.
    const path = [...within, text(file.attributesOf(id, 1)[0]) ?? ''];
    const name = { set, name: path.join('/') };
    const isComplex = file.classOf(id).includes('Complex');
    if (isComplex ? path.length > DEEPEST : !isWanted(name)) return [];
    const line = file.line(id);
    if (isComplex)
      return references(line.HasProperties ?? line.HasQuantities).flatMap((inner) => inMember(set, inner, path));

    const [unit] = file.follow(line.Unit ?? file.follow(line.EnumerationReference ?? null)[0]?.Unit ?? null);
    const kind = /^IfcQuantity(\w+)/.exec(file.classOf(id))?.[1];
    if (kind) return [statedOf(name, line[`${kind}Value`], unit, kind.toUpperCase())];
    // Of a bounded value, each of the bounds is a value.
    const values = [
      line.NominalValue,
      line.EnumerationValues,
      line.ListValues,
      line.LowerBoundValue,
      line.UpperBoundValue,
    ];
    return values.flatMap((value) => (value ? listIn(value).map((each) => statedOf(name, each, unit)) : []));
  };
  return (id) => {
    const line = file.soundLine(id);
    if (!line) return [];
    const set = text(line.Name) ?? file.classOf(id);
    if ('HasProperties' in line || 'Quantities' in line)
      return references(line.HasProperties ?? line.Quantities).flatMap(
        (member) => unlessDamaged(() => inMember(set, member, [])) ?? [],
      );
    return file.reader
      .kindOf(id)
      .attributes.slice(OF_EVERY_SET)
      .filter((name) => isWanted({ set, name }))
      .map((name) => statedOf({ set, name }, line[name], undefined, LENGTH_ATTRIBUTE.test(name) ? 'LENGTH' : ''));
  };
}

/** Returns what gives a value with its measure: in the unit that it names, or else in the project's. */
function valueReader(file: IfcFile): (name: PropertyName, value: unknown, unit?: Line, kind?: string) => Stated {
  const declared = new Map(declaredUnits(file).map((unit) => [text(unit.UnitType), unit]));
  const sizeOf = remembered((unit) => sizeInSi(file, file.line(unit)));
  return (name, value, own, given) => {
    const type = typeName(value) ?? '';
    if (/^IFC(BOOLEAN|LOGICAL)$/.test(type)) return [name, { T: true, F: false, U: 'Unknown' }[text(value) ?? '']];
    const number = figure(value);
    if (number === null) return [name, text(value)];

    const named = given ?? /^IFC(?:POSITIVE|NONNEGATIVE)?(\w+)MEASURE$/.exec(type)?.[1];
    const kind = SYNONYMS[named!] ?? named ?? text(own?.UnitType)?.replace(/UNIT$/, '');
    const unit = own ?? declared.get(`${kind}UNIT`);
    if (!SI_UNITS[kind] && !own) return [name, number];
    const [size, unitName] = [unit ? sizeOf(unit.expressID) : 1, text(unit?.Name) ?? text(unit?.UserDefinedType)];
    const isOffScale = kind === 'THERMODYNAMICTEMPERATURE' && !!unit?.ConversionFactor;
    // A figure in a unit that is not understood must not pass for one in SI.
    if (!SI_UNITS[kind] || !size || isOffScale)
      return [name, `${number} ${text(unit?.Prefix) ?? ''}${unitName ?? ''}`.toLowerCase()];
    const si = unitName === 'DEGREE_CELSIUS' ? '°C' : SI_UNITS[kind];
    const shown = si === 'rad' ? { label: '°', size: Math.PI / 180 } : { label: si, size: 1 };
    return [name, (number * size) / shown.size, { si, ...shown }];
  };
}

/** Returns what gives the classifications, systems and groups of a product or a type. Each is also a property, by its kind. */
function assignmentReader(file: IfcFile, isWanted: PropertyFilter): (owner: number) => Stated[] {
  const ofReference = (line: Line): Stated[] => {
    let source = line;
    for (let depth = 0; source.ReferencedSource && depth < DEEPEST; depth++)
      [source] = file.follow(source.ReferencedSource);
    const code = text(line.Identification ?? line.ItemReference)?.trim() || text(line.Name);
    const name = (source !== line && text(source.Name)) || 'Unnamed';
    return [
      [CLASSIFICATION, code],
      [{ set: 'Classifications', name }, code],
    ];
  };
  const ofGroup = ({ expressID: id, Name, LongName }: Line): Stated[] => {
    // A zone is a system too, from IFC4 on.
    const isSystem = file.isA(id, 'IfcSystem') && !file.isA(id, 'IfcZone');
    const name = isSystem ? SYSTEM : { set: 'Groups', name: file.isA(id, 'IfcZone') ? 'Zone' : 'Group' };
    return [[name, text(Name) ?? text(LongName) ?? `${file.classOf(id)} #${id}`]];
  };
  const readers = [
    [
      file.relations('IfcRelAssociatesClassification', 'RelatedObjects', 'RelatingClassification'),
      ofReference,
    ] as const,
    [file.relations('IfcRelAssignsToGroup', 'RelatedObjects', 'RelatingGroup'), ofGroup] as const,
  ].map(([related, read]) => {
    const statedBy = remembered(
      (id) => unlessDamaged(() => read(file.line(id)))?.filter(([name]) => isWanted(name)) ?? [],
    );
    return (owner: number) => related.get(owner)?.flatMap(statedBy) ?? [];
  });
  return (owner) => readers.flatMap((read) => read(owner));
}
