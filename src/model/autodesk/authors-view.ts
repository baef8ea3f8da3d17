/** An object of an Autodesk tree as its author knows it, whether Revit's translator made the tree or one of Navisworks' loaders. */
import { groupBy } from '../../geometry/maths/lists.ts';
import { bareName, type SourceElement, type SourceModel } from '../source.ts';
import { ifcClassNamed } from './ifc-classes.ts';
import type { HostFacts } from './properties.ts';

export interface TreeNode {
  id: number;
  name: string;
  externalId: string | null;
  parent: number | null;
  facts: HostFacts;
}

export interface Lookup {
  node(id: number): TreeNode;
  /** Innermost first. */
  ancestors(id: number): TreeNode[];
  /** Such as "Basic Wall: Generic 200", by the database's own link from an instance to its type. */
  typeOf?(id: number): string | undefined;
}

/** An object, what it is an instance of, and the names that it has if it is a type of Revit's. */
export type TypeLink = [id: number, instanceOf?: number, family?: string, type?: string];

/** An instance names either its type, or a nameless prototype of which the type is an instance too. */
export function typeFinder(links: TypeLink[]): Lookup['typeOf'] {
  const names = new Map<number | undefined, string>();
  for (const [id, instanceOf, family, type] of links)
    if (family && type) names.set(id, `${family}: ${type}`).set(instanceOf ?? id, `${family}: ${type}`);
  const prototypes = new Map(links.map(([id, instanceOf]) => [id, instanceOf]));
  return (id) => names.get(prototypes.get(id));
}

const isRevit = ({ facts }: TreeNode): boolean => !facts.item.kind && !!facts.category?.startsWith('Revit ');

/** Rooms, spaces, areas and HVAC zones. */
const SPACE_IDS = [-2000160, -2003600, -2003200, -2008107];
const SPACES =
  /^(Revit )?(Rooms|Spaces|Areas|HVAC Zones)$|^Ifc(Space|SpatialZone|ExternalSpatialElement|Site|Building|BuildingStorey)$/;

const ifcClassOf = ({ facts: { item } }: TreeNode): string | null => ifcClassNamed(item.ifcClass ?? item.kind);

/** Navisworks' own loader repeats a product's GlobalId on the holder of its body, whose class is none of IFC's. */
const isIfcProduct = (node: TreeNode): boolean => !!node.facts.item.globalId && ifcClassOf(node) !== null;

/** Of an IFC or a Revit model that Navisworks has loaded, as against the collections above it and the bodies below. */
export const isProduct = (node: TreeNode): boolean =>
  isIfcProduct(node) || (!!node.facts.item.kind && !!node.facts.category && !node.facts.item.globalId);

/** By what its elements came from. */
export const hostOf = (nodes: TreeNode[]): SourceModel['host'] =>
  nodes.some(isIfcProduct) ? 'IFC' : nodes.some(isRevit) ? 'Revit' : undefined;

/** It is no material, and the body that it belongs to has been cut by it already. */
export const isOpening = (node: TreeNode): boolean =>
  /^Ifc(Opening|VoidingFeature|VirtualElement)/.test(ifcClassOf(node) ?? '');

export function hostIdOf(node: TreeNode): string | null {
  if (isIfcProduct(node)) return node.facts.item.globalId;
  return (
    node.facts.elementId ??
    (node.facts.item.kind ? null : node.facts.category && /\[(\d+)\]$/.exec(node.name)?.[1]) ??
    null
  );
}

export function identityOf(
  node: TreeNode,
  lookup: Lookup,
): Pick<SourceElement, 'hostId' | 'category' | 'type' | 'level' | 'isSpace'> {
  const { categoryId, level, levelId } = node.facts;
  const category = isIfcProduct(node) ? ifcClassOf(node) : node.facts.category;
  const own = (levelId && lookup.node(levelId).name) || level;
  return {
    hostId: hostIdOf(node),
    category,
    // Navisworks calls a product's kind "category: family: type".
    type: isProduct(node) ? (/: (.+)/.exec(node.facts.item.kind ?? '')?.[1] ?? null) : revitTypeOf(node, lookup),
    level: isProduct(node) ? storeyOf(node, lookup) : own,
    isSpace: SPACE_IDS.includes(categoryId!) || SPACES.test(category ?? ''),
  };
}

/** An instance is below its type, and that below its family. But a nested one, such as a mullion or a pile, is below its host. */
function revitTypeOf(node: TreeNode, { ancestors, typeOf }: Lookup): string | null {
  const [type, family] = ancestors(node.id);
  if (type?.facts.category === 'Revit Family Type' && family?.facts.category === 'Revit Family Name')
    return `${family.name}: ${type.name}`;
  if (!isRevit(node)) return null;
  return typeOf?.(node.id) ?? (node.facts.typeName && `${bareName(node)}: ${node.facts.typeName}`);
}

function storeyOf(node: TreeNode, { ancestors }: Lookup): string | null {
  const { level, item } = node.facts;
  const storey = ancestors(node.id).find((up) => ifcClassOf(up) === 'IfcBuildingStorey')?.name;
  // A property set may call anything "Level".
  return isIfcProduct(node) ? (storey ?? item.container ?? item.layer ?? level) : (level ?? item.layer);
}

/** Whether it is made or moved as one. Undefined where the tree does not tell. */
export function isAssembly(node: TreeNode, hasProducts: boolean): boolean | undefined {
  if (hasProducts) return isProduct(node) && !SPACES.test(ifcClassOf(node) ?? '') && ifcClassOf(node) !== 'IfcProject';
  return node.parent === null || /^Revit (Category|Family|Document)/.test(node.facts.category ?? '')
    ? false
    : undefined;
}

/** Metres in the unit that the author works in, where the properties tell it. Revit's geometry is in feet, whatever that is. */
export function authorsUnitOf(nodes: TreeNode[]): number | null {
  // Revit's loader converts an IFC file to feet, and keeps no word of its own unit.
  if (nodes.some(({ facts }) => facts.item.ifcClass)) return 1;
  const units = groupBy(
    nodes.filter((node) => isRevit(node) && node.facts.unit),
    ({ facts }) => facts.unit,
  );
  return [...units].sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? null;
}
