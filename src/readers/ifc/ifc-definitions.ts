/** What defines an IFC product: its type, and its quantities and properties. */
import { isResultSet } from '../../model/result-sets.ts';
import { remembered, unlessDamaged, type IfcFile, type Line } from './ifc-file.ts';
import { references, text } from './step/attributes.ts';

/** A quantity or a property. */
export interface Member {
  /** As `plainName` gives it. */
  name: string;
  line: Line;
}

export interface Definitions {
  typeOf(product: number): number | null;
  /** The sets of properties and quantities of a product or a type. */
  setsOf(owner: number): number[];
  /** Those quantities and properties of a product or a type that have one of some plain names, and are not damaged. */
  membersNamed(owner: number, names: string[]): Member[];
}

/** The attributes that lead from a usage, set or list towards its materials. */
export const WAYS_TO_MATERIALS = [
  'ForLayerSet',
  'ForProfileSet',
  'MaterialLayers',
  'MaterialProfiles',
  'MaterialConstituents',
  'Materials',
  'Material',
];

/** Without case, spaces or hyphens. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

export function definitionsOf(file: IfcFile): Definitions {
  const types = file.relations('IfcRelDefinesByType', 'RelatedObjects', 'RelatingType');
  const sets = file.relations('IfcRelDefinesByProperties', 'RelatedObjects', 'RelatingPropertyDefinition');
  const setsOfType = remembered((id) => references(file.soundLine(id)?.HasPropertySets));
  const plainNames = new Map<unknown, string>();
  const nameOf = (member: number): string => {
    // Only a line that does not begin with its name is read, and so checked, in full.
    const name = unlessDamaged(() => text(file.attributesOf(member, 1)[0]) ?? file.line(member).Name);
    return plainNames.get(name) ?? plainNames.set(name, plainName(text(name) ?? '')).get(name)!;
  };
  const inSet = remembered((id) => {
    const set = file.soundLine(id);
    // To take our own results for the host's would be to check them against themselves.
    const members = isResultSet(text(set?.Name)) ? [] : references(set?.Quantities ?? set?.HasProperties);
    return { members, names: members.map(nameOf) };
  });
  const setsOf = (owner: number): number[] =>
    (sets.get(owner) ?? []).concat(file.isA(owner, 'IfcTypeObject') ? setsOfType(owner) : []);
  return {
    setsOf,
    typeOf: (product) => types.get(product)?.find((type) => file.has(type)) ?? null,
    membersNamed(owner, wanted) {
      const found: Member[] = [];
      for (const set of setsOf(owner)) {
        const { members, names } = inSet(set);
        for (let i = 0; i < names.length; i++) {
          const line = wanted.includes(names[i]) && file.soundLine(members[i]);
          if (line && references(line.Unit).every((unit) => file.soundLine(unit))) found.push({ name: names[i], line });
        }
      }
      return found;
    },
  };
}
