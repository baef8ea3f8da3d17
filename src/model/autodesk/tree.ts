/** Turns an Autodesk object tree into elements, for the Viewer and for SVF files alike. */
import { notesIf } from '../../common/notes.ts';
import { append } from '../../geometry/maths/lists.ts';
import type { Box } from '../../geometry/types.ts';
import {
  sourceElement,
  sourceModel,
  type Makeup,
  type Material,
  type SourceElement,
  type SourceModel,
  type SourcePart,
} from '../source.ts';
import { nearestLengthUnit, parseLengthUnit } from '../units.ts';
import {
  authorsUnitOf,
  hostIdOf,
  hostOf,
  identityOf,
  isAssembly,
  isOpening,
  isProduct,
  type Lookup,
  type TreeNode,
} from './authors-view.ts';
import { hostFacts, type Property } from './properties.ts';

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
  typeOf?: Lookup['typeOf'];
  readProperties?: SourceModel['readProperties'];
}

/** Revit's levels follow the root, also those that no element refers to. */
export const LEVEL_IDS = Array.from({ length: 300 }, (_, i) => i + 2);

/** Metres in one unit of the model's coordinates; null if it states none that is understood. */
export function statedUnit(metadata: Metadata): number | null {
  return parseLengthUnit(metadata['distance unit']?.value ?? '');
}

/**
 * Yields now and then, so that a page can stay responsive, and returns the model.
 * Unless the tree `isLoaded`, geometry is not touched: an element fetches its parts when they are asked for.
 */
export function* buildModel(tree: ObjectTree, volumeProperty?: string): Generator<void, SourceModel> {
  const lookup = lookupIn(tree, volumeProperty);
  const { node, ancestors } = lookup;
  const owned = yield* ownersIn(tree, lookup);
  const elements: SourceElement[] = [];
  const groups = new Set<TreeNode>();
  const lineages = new Map<TreeNode[], number[]>();
  const unknownUnits = new Set<string>();
  for (const [own, bodies] of [...owned].sort(([a], [b]) => a.id - b.id)) {
    if (isOpening(own)) continue;
    const { id, name, externalId, facts } = own;
    const { hostVolume, hostMass, hostLength, diameters, unknownUnit } = facts;
    const above = ancestors(id);
    if (!lineages.has(above)) {
      lineages.set(
        above,
        above.map((group) => group.id),
      );
      for (const group of above) groups.add(group);
    }
    // Each body, with the objects between it and the element.
    const paths = bodies.map((body) =>
      body === own ? [] : [body, ...ancestors(body.id).slice(0, ancestors(body.id).indexOf(own))],
    );
    const below = [...new Set(paths.flat())];
    const fragments = bodies.flatMap((body) => tree.fragments.get(body.id)!);
    const finish = tree.finish(fragments[0]);
    const hasFinishes = fragments.some((fragment) => tree.finish(fragment) !== finish);
    // A spread would take a quarter of a second in a large building.
    const { hostId, category, type, level, isSpace } = identityOf(own, lookup);
    const element = sourceElement({
      id,
      hostId,
      category,
      type,
      level,
      isSpace,
      externalId,
      name,
      makeup: makeupOf(facts.materials, paths, hasFinishes),
      stated: { volume: hostVolume, mass: hostMass, length: hostLength, diameters },
      links: {
        groups: lineages.get(above),
        bodyIds: below.map((body) => body.id),
        aliases: below.flatMap((body) => body.externalId ?? []),
      },
      notes: notesIf(unknownUnit !== null && 'host-unit-unknown'),
    });
    if (unknownUnit !== null) unknownUnits.add(unknownUnit);
    elements.push(withGeometry(element, fragments, tree));
    yield;
  }
  // The weight of an object with other elements below it includes theirs.
  for (const element of elements) if (groups.has(node(Number(element.id)))) element.stated.mass = null;
  const owners = [...owned.keys()];
  const firstOther = LEVEL_IDS.findIndex((id) => node(id).facts.category !== 'Revit Level');
  const listed = firstOther < 0 ? LEVEL_IDS : LEVEL_IDS.slice(0, firstOther);
  const levels = [...new Set([...owners.flatMap(({ facts }) => facts.levelId ?? []), ...listed])].map(node);
  const hasProducts = owners.some(isProduct);
  return sourceModel({
    name: tree.name,
    host: hostOf(owners),
    title: titleOf([...groups].filter(({ parent }) => parent === null)),
    elements,
    readProperties: tree.readProperties,
    groups: [...groups].map((group) => {
      const { id, externalId, name, facts } = group;
      return {
        id,
        externalId,
        hostId: hostIdOf(group),
        name,
        hostMass: facts.hostMass,
        isAssembly: isAssembly(group, hasProducts),
      };
    }),
    elevations: levels.flatMap(({ name, facts }) => (facts.elevation === null ? [] : [[name, facts.elevation]])),
    warnings: [...unknownUnits].map((unit) =>
      unit
        ? `Host volumes in "${unit}" are left out, because that unit is not understood.`
        : 'Host volumes that have no unit are left out.',
    ),
    ...frameOf(tree.metadata, authorsUnitOf([...levels, ...owners])),
  });
}

function lookupIn(tree: ObjectTree, volumeProperty?: string): Lookup {
  const nodes = new Map<number, TreeNode>();
  const node = (id: number): TreeNode => {
    if (!nodes.has(id)) {
      const { name, externalId, parent, properties } = tree.object(id);
      nodes.set(id, { id, name, externalId, parent, facts: hostFacts(properties, volumeProperty) });
    }
    return nodes.get(id)!;
  };
  /** By parent. Siblings share their list. */
  const lineages = new Map<number | null, TreeNode[]>();
  const ancestors = (id: number): TreeNode[] => {
    const own = node(id);
    if (!lineages.has(own.parent)) {
      const found = new Set<TreeNode>();
      for (let up = own.parent; up !== null && !found.has(node(up)); up = node(up).parent) found.add(node(up));
      lineages.set(own.parent, [...found]);
    }
    const lineage = lineages.get(own.parent)!;
    // A damaged tree may run in a circle.
    return lineage.includes(own) ? lineage.filter((up) => up !== own) : lineage;
  };
  return { node, ancestors, typeOf: tree.typeOf };
}

/**
 * The objects that are elements, each with those whose fragments are its own. A body belongs to its product. Without one,
 * a body that says nothing of itself belongs to the ancestor that states the volume, unless that is a sum of others.
 */
function* ownersIn(tree: ObjectTree, { node, ancestors }: Lookup): Generator<void, Map<TreeNode, TreeNode[]>> {
  const isDescribed = ({ facts }: TreeNode): boolean =>
    !!(facts.hostVolume || facts.category) || facts.unknownUnit !== null;
  const sums = new Set<TreeNode>();
  for (const id of tree.fragments.keys()) {
    if (node(id).facts.hostVolume) for (const up of ancestors(id)) sums.add(up);
    yield;
  }
  const owned = new Map<TreeNode, TreeNode[]>();
  for (const id of tree.fragments.keys()) {
    const path = [node(id), ...ancestors(id)];
    const described = path.find(isDescribed);
    const stating = described?.facts.hostVolume && !sums.has(described) ? described : path[0];
    append(owned, path.find(isProduct) ?? stating, path[0]);
    yield;
  }
  return owned;
}

/** Its own materials, or else those of its bodies. A body that names none may be of any. */
function makeupOf(own: Material[], paths: TreeNode[][], hasFinishes: boolean): Partial<Makeup> {
  if (own.length > 0) return { materials: own, hasFinishes };
  const ofBodies = paths.map((path) => path.find(({ facts }) => facts.materials.length > 0)?.facts.materials ?? []);
  const materials = [...new Map(ofBodies.flat().map((material) => [material.name, material])).values()];
  return { materials, hasFinishes: ofBodies.some(({ length }) => length === 0) };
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

function frameOf(metadata: Metadata, authorsUnit: number | null): Partial<SourceModel> {
  const stated = statedUnit(metadata);
  const unitScale = stated ?? 1;
  const box = metadata['world bounding box'];
  const up = metadata['world up vector']?.XYZ ?? [0, 0, 1];
  const t = metadata['custom values']?.refPointTransform;
  return {
    unitScale,
    unitAssumed: stated === null,
    displayUnit: nearestLengthUnit(
      authorsUnit ?? parseLengthUnit(metadata['default display unit']?.value ?? '') ?? unitScale,
    ),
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
