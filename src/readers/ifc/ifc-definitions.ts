/** What defines an IFC product: its type, and its quantities and properties. */
import { remembered, type IfcFile, type Line } from './ifc-file.ts';
import { references, text } from './step/attributes.ts';

/** A quantity or a property. */
export interface Member {
  /** As `plainName` gives it. */
  name: string;
  line: Line;
}

export interface Definitions {
  typeOf(product: number): number | null;
  /** Returns a look-up of those quantities and properties of a product or a type that have one of some plain names. */
  membersNamed(names: string[]): (owner: number) => Member[];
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
  const setsOfType = remembered((id) => references(file.line(id).HasPropertySets).filter((set) => file.has(set)));
  const inSet = remembered((id) => {
    const { Quantities, HasProperties } = file.line(id);
    return references(Quantities ?? HasProperties).filter((member) => file.has(member));
  });
  const plainNames = new Map<unknown, string>();
  const nameOf = remembered((member) => {
    const [name] = file.attributesOf(member, 1);
    if (!plainNames.has(name)) plainNames.set(name, plainName(text(name) ?? ''));
    return plainNames.get(name)!;
  });
  return {
    typeOf: (product) => types.get(product)?.find((type) => file.has(type)) ?? null,
    membersNamed(names) {
      const wantedIn = remembered((set) =>
        inSet(set)
          .filter((member) => names.includes(nameOf(member)))
          .map((member) => ({ name: nameOf(member), line: file.line(member) })),
      );
      return (owner) =>
        (sets.get(owner) ?? []).concat(file.isA(owner, 'IfcTypeObject') ? setsOfType(owner) : []).flatMap(wantedIn);
    },
  };
}
