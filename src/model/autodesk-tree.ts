/** Turns an Autodesk object tree into elements, for the Viewer and for SVF files alike. */
import { append } from '../geometry/maths/lists.ts';
import type { Box } from '../geometry/types.ts';
import { hostFacts, type HostFacts, type Property } from './autodesk-properties.ts';
import { sourceElement, sourceModel, type SourceElement, type SourceModel, type SourcePart } from './source.ts';
import { nearestLengthUnit, parseLengthUnit } from './units.ts';

export interface DbObject {
  name: string;
  externalId: string | null;
  parent: number | null;
  properties: Property[];
}

/** The entries of an SVF's metadata that matter here. */
export interface Metadata {
  'distance unit'?: { value?: string };
  'default display unit'?: { value?: string };
  'world bounding box'?: { minXYZ: number[]; maxXYZ: number[] };
  'world up vector'?: { XYZ: number[] };
  'custom values'?: { refPointTransform?: number[] };
}

export interface ObjectTree {
  name: string;
  metadata: Metadata;
  /** The fragment ids of each object that owns any. */
  fragments: Map<number, number[]>;
  object(dbId: number): DbObject;
  /** A fragment in metres and model coordinates; null if it has no faces; or the code of what keeps it back. */
  part(fragment: number): SourcePart | null | string;
  /** Every fragment is there already, so its part need not wait until it is asked for. */
  isLoaded?: boolean;
  /** Tells fragments that are drawn in different materials apart. */
  finish(fragment: number): unknown;
}

type TreeNode = Omit<DbObject, 'properties'> & { facts: HostFacts };

/** Metres in one unit of the model's coordinates; null if it states none that is understood. */
export function statedUnit(metadata: Metadata): number | null {
  return parseLengthUnit(metadata['distance unit']?.value ?? '');
}

/**
 * Yields now and then, so that a page can stay responsive, and returns the model.
 * Unless the tree `isLoaded`, geometry is not touched: an element fetches its parts when they are asked for.
 */
export function* buildModel(tree: ObjectTree, volumeProperty?: string): Generator<void, SourceModel> {
  const nodes = new Map<number, TreeNode>();
  const node = (id: number): TreeNode => {
    let found = nodes.get(id);
    if (!found) {
      const { name, externalId, parent, properties } = tree.object(id);
      nodes.set(id, (found = { name, externalId, parent, facts: hostFacts(properties, volumeProperty) }));
    }
    return found;
  };
  /** By parent, innermost first. Siblings share their list. */
  const lineages = new Map<number | null, number[]>();
  const ancestors = (id: number): number[] => {
    const { parent } = node(id);
    if (!lineages.has(parent)) {
      const found = new Set<number>();
      for (let up = parent; up !== null && !found.has(up); up = node(up).parent) found.add(up);
      lineages.set(parent, [...found]);
    }
    const lineage = lineages.get(parent)!;
    // A damaged tree may run in a circle.
    return lineage.includes(id) ? lineage.filter((up) => up !== id) : lineage;
  };
  /** Revit's tree has an instance below its type, and that below its family. */
  const typeUnder = (above: number[]): string | null => {
    const family = above.find((up) => node(up).facts.category === 'Revit Family Name');
    const type = above.find((up) => node(up).facts.category === 'Revit Family Type');
    return family !== undefined && type !== undefined ? `${node(family).name}: ${node(type).name}` : null;
  };
  const fragmentsOf = (id: number): number[] => tree.fragments.get(id)!;
  const isBare = (id: number): boolean => {
    const { hostVolume, category, unknownUnit } = node(id).facts;
    return !hostVolume && !category && unknownUnit === null;
  };

  // A body that says nothing of itself belongs to the ancestor that states the volume, unless that is a sum of others.
  const sums = new Set<number>();
  for (const id of tree.fragments.keys()) {
    if (node(id).facts.hostVolume) for (const up of ancestors(id)) sums.add(up);
    yield;
  }
  const owned = new Map<number, number[]>();
  for (const id of tree.fragments.keys()) {
    const described = isBare(id) ? ancestors(id).find((up) => !isBare(up)) : id;
    const owner = described !== undefined && node(described).facts.hostVolume && !sums.has(described) ? described : id;
    append(owned, owner, id);
    yield;
  }

  const elements: SourceElement[] = [];
  const groups = new Set<number>();
  const types = new Map<number[], string | null>();
  const unknownUnits = new Set<string>();
  for (const id of [...owned.keys()].sort((a, b) => a - b)) {
    const bodies = owned.get(id)!;
    const fragments = bodies.length > 1 ? bodies.flatMap(fragmentsOf) : fragmentsOf(bodies[0]);
    const { name, externalId, facts } = node(id);
    const { category, level, materials, hostVolume, hostMass, hostLength, diameters, unknownUnit } = facts;
    const above = ancestors(id);
    if (!types.has(above)) {
      types.set(above, typeUnder(above));
      for (const group of above) groups.add(group);
    }
    const element = sourceElement({
      id,
      externalId,
      name,
      category,
      type: types.get(above),
      level,
      makeup: { materials },
      stated: { volume: hostVolume, mass: hostMass, length: hostLength, diameters },
      links: { groups: above, bodyIds: bodies.filter((body) => body !== id) },
      isSpace: /^Revit (Rooms|Spaces|Areas|HVAC Zones)$/.test(category ?? ''),
    });
    const finish = tree.finish(fragments[0]);
    element.makeup.hasFinishes = fragments.some((fragment) => tree.finish(fragment) !== finish);
    if (unknownUnit !== null) {
      element.notes.push('host-unit-unknown');
      unknownUnits.add(unknownUnit);
    }
    elements.push(withGeometry(element, fragments, tree));
    yield;
  }
  // The weight of an object with other elements below it includes theirs.
  for (const element of elements) if (groups.has(Number(element.id))) element.stated.mass = null;
  return sourceModel({
    name: tree.name,
    title: titleOf([...groups].map(node).filter(({ parent }) => parent === null)),
    elements,
    groups: [...groups].map((id) => {
      const { externalId, name, parent, facts } = node(id);
      return {
        id,
        externalId,
        name,
        hostMass: facts.hostMass,
        isAssembly:
          parent === null || /^Revit (Category|Family|Document)/.test(facts.category ?? '') ? false : undefined,
      };
    }),
    warnings: [...unknownUnits].map((unit) =>
      unit
        ? `Host volumes in "${unit}" are left out, because that unit is not understood.`
        : 'Host volumes that have no unit are left out.',
    ),
    ...frameOf(tree.metadata),
  });
}

/** What translators call a root that has no name of its own. */
const NAMELESS = /^(model|scene|root(node)?|object \d+|)$/i;

/** Revit's root states the name of its project. Other programs name the root after the design. */
function titleOf(roots: TreeNode[]): string | null {
  if (roots.length !== 1) return null;
  const [{ name, facts }] = roots;
  return facts.project ?? (facts.category === 'Revit Document' || NAMELESS.test(name.trim()) ? null : name);
}

/** Gives the element parts that are fetched on first use, and again for as long as some are missing. */
function withGeometry(element: SourceElement, fragments: number[], tree: ObjectTree): SourceElement {
  let parts: SourcePart[] | null = null;
  const load = (): string | null => {
    if (parts) return null;
    let found = fragments.map((fragment) => tree.part(fragment));
    // Beside others that have faces, one that may have none by design is passed over, and the row says so.
    if (found.includes('no-geometry')) {
      const hasFaces = found.some((part) => part && typeof part !== 'string');
      found = found.map((part) => (part !== 'no-geometry' ? part : hasFaces ? null : 'not-loaded'));
      if (found.every((part) => typeof part !== 'string')) element.notes.push('no-geometry');
    }
    const failure = found.find((part) => typeof part === 'string');
    if (!failure) parts = found.filter((part): part is SourcePart => part !== null);
    // An element of which only some was left out is not whole.
    return failure === 'left-out' && found.some((part) => part !== failure) ? 'not-loaded' : (failure ?? null);
  };
  if (tree.isLoaded) return Object.assign(element, { failure: load(), parts: parts ?? [] });
  return Object.defineProperties(element, {
    failure: { get: load },
    parts: { get: () => (load() ? [] : parts) },
  });
}

function frameOf(metadata: Metadata): Partial<SourceModel> {
  const stated = statedUnit(metadata);
  const unitScale = stated ?? 1;
  const box = metadata['world bounding box'];
  const up = metadata['world up vector']?.XYZ ?? [0, 0, 1];
  const t = metadata['custom values']?.refPointTransform;
  return {
    unitScale,
    unitAssumed: stated === null,
    displayUnit: nearestLengthUnit(parseLengthUnit(metadata['default display unit']?.value ?? '') ?? unitScale),
    upAxis: Math.abs(up[1]) > Math.abs(up[2]) ? 'y' : 'z',
    upAssumed: !metadata['world up vector'],
    viewBox: box ? ([...box.minXYZ, ...box.maxXYZ].map((value) => value * unitScale) as Box) : null,
    // Three axes, then the origin in the model's unit.
    sharedTransform:
      t?.length === 12
        ? [...t.slice(0, 3), 0, ...t.slice(3, 6), 0, ...t.slice(6, 9), 0, ...t.slice(9).map((v) => v * unitScale), 1]
        : null,
  };
}
