/** What an IFC product, and each solid of it, is made of: materials, their densities and their layers. */
import { append, sumOf } from '../../geometry/maths/lists.ts';
import { isGrade, type Layering, type Makeup, type Material } from '../../model/source.ts';
import { plainName, WAYS_TO_MATERIALS, type Definitions } from './ifc-definitions.ts';
import { remembered, unlessDamaged, type IfcFile, type Line } from './ifc-file.ts';
import { unitSizeOf, type ProjectUnits } from './ifc-units.ts';
import { figure, isTrue, references, text } from './step/attributes.ts';

export interface Materials {
  /** Of a product or else of its type, the one that there is most of first. No `layering`: that needs the body. */
  of(product: number): Makeup;
  /** Of one representation item, where a shape aspect or a style tells which of the product's it is. */
  ofItem(product: number, item: number): Material | undefined;
  /** The product's IfcMaterialLayerSetUsage, and its layers in order, with thicknesses in the file's unit. */
  layerUsageOf(product: number): { usage: Line; layers: Layering['layers'] } | null;
}

/** A material, and what its constituent or layer is called. */
interface Use {
  /** Null for a layer that names none. */
  material: Material | null;
  role: string | null;
  /** Its layer's thickness in the file's unit, or its constituent's fraction, or else 0. */
  amount: number;
  isLayer?: boolean;
}

/** From a usage to its set, a layer, and its material. */
const DEEPEST = 4;

/** The whole name or category of a layer of air. An air barrier is none. */
const AIR_LAYER = /^(air|luft|lucht)[\s_-]?(gap|space|layer|cavity|schicht|spalt|spouw|laag)?$/i;

/** What a layer of air counts as among an element's materials. */
const AIR: Material = { name: 'Air', density: null };

const isAir = ({ IsVentilated, Name, Category }: Line): boolean =>
  isTrue(IsVentilated) || [Name, Category].some((label) => AIR_LAYER.test(text(label) ?? ''));

const GRADES = ['grade', 'steelgrade', 'materialgrade'];

export function materialReader(file: IfcFile, { typeOf, membersNamed }: Definitions, units: ProjectUnits): Materials {
  const metres = units.length || 1;
  const associated = file.relations('IfcRelAssociatesMaterial', 'RelatedObjects', 'RelatingMaterial');
  const densities = readDensities(file, units.density ?? 1);
  const material = remembered((id): Material => ({
    name: text(file.line(id).Name) ?? '',
    density: densities.get(id) ?? null,
  }));

  const layerOf = (line: Line): Layering['layers'][number] => ({
    material: references(line.Material).map(material).at(0) ?? null,
    thickness: Math.max(0, figure(line.LayerThickness) ?? 0),
    isAir: isAir(line),
  });
  const layersIn = remembered((set) => file.follow(file.line(set).MaterialLayers).map(layerOf));

  const descend = (line: Line, above: Line | null, depth: number): Use[] => {
    if ('LayerThickness' in line) {
      const layer = layerOf(line);
      return [
        { material: layer.isAir ? AIR : layer.material, role: text(line.Name), amount: layer.thickness, isLayer: true },
      ];
    }
    if (file.classOf(line.expressID) === 'IfcMaterial') {
      const amount = figure(above?.Fraction) ?? 0;
      return [{ material: material(line.expressID), role: text(above?.Name), amount }];
    }
    const below = depth < DEEPEST ? WAYS_TO_MATERIALS.flatMap((way) => file.follow(line[way])) : [];
    return below.flatMap((next) => descend(next, line, depth + 1));
  };
  const usesIn = remembered((id) => descend(file.line(id), null, 0));
  const associationsOf = (product: number): number[] =>
    associated.get(product) ?? associated.get(typeOf(product) ?? NaN) ?? [];
  const usesOf = (product: number): Use[] => {
    const all = associationsOf(product);
    return all.length === 1 ? usesIn(all[0]) : all.flatMap(usesIn);
  };

  /** Revit gives its layers as constituents, each with a Width in a quantity of its name. */
  const withWidths = (product: number, uses: Use[]): Use[] => {
    if (uses.length < 2 || uses.some(({ isLayer, role }) => isLayer || !role)) return uses;
    const roles = uses.map(({ role }) => plainName(role!));
    const quantities = membersNamed(product, roles);
    const widths = roles.map((role) => {
      const index = quantities.findIndex(({ name }) => name === role);
      const parts = index < 0 ? [] : file.followSound(quantities.splice(index, 1)[0].line.HasQuantities);
      const width = parts.find(({ Name }) => text(Name) === 'Width');
      return ((figure(width?.LengthValue) ?? NaN) * unitSizeOf(file, width, metres)) / metres;
    });
    return widths.every((width) => width >= 0)
      ? uses.map((use, i) => ({ ...use, amount: widths[i], isLayer: true }))
      : uses;
  };
  const byGrade = (product: number): Use[] =>
    [product, typeOf(product)]
      .flatMap((owner) => (owner === null ? [] : membersNamed(owner, GRADES)))
      .map(({ line }) => text(line.NominalValue) ?? '')
      .filter(isGrade)
      .slice(0, 1)
      .map((name) => ({ material: { name, density: null }, role: null, amount: 0 }));

  let labels: Map<number, string[]> | undefined;
  return {
    of(product) {
      const amounts = new Map<Material, number>();
      let unnamed = 0;
      const own = usesOf(product);
      const uses = own.length > 0 ? withWidths(product, own) : byGrade(product);
      for (const { material, amount } of uses) {
        if (material) amounts.set(material, (amounts.get(material) ?? 0) + amount);
        else unnamed += amount;
      }
      const sorted = [...amounts].sort(([, a], [, b]) => b - a);
      const layers = sorted.map(([, amount]) => amount).concat(unnamed > 0 ? [unnamed] : []);
      const isLayered = layers.length > 1 && layers.some((amount) => amount > 0);
      const thickness = isLayered && uses.every(({ isLayer }) => isLayer) ? metres * sumOf(layers, Number) : undefined;
      const stack = thickness
        ? uses.map(({ material, amount }): [string, number] => [material?.name ?? '', metres * amount])
        : undefined;
      return {
        materials: sorted.map(([each]) => each),
        layers: isLayered ? layers : null,
        thickness,
        stack,
        layering: null,
      };
    },
    ofItem(product, item) {
      const uses = usesOf(product);
      const names = uses.length > 1 ? ((labels ??= labelItems(file)).get(item) ?? []) : [];
      return (
        names.flatMap((name) => uses.filter((use) => use.role === name || use.material?.name === name))[0]?.material ??
        undefined
      );
    },
    layerUsageOf(product) {
      const usage = associationsOf(product)
        .map((id) => file.line(id))
        .find(({ ForLayerSet }) => ForLayerSet);
      return usage ? { usage, layers: references(usage.ForLayerSet).flatMap(layersIn) } : null;
    },
  };
}

/** Of two products that are one element. Their layers add up, and a material that is in no layer has no share. */
export function joinMaterials(a: Makeup, b: Makeup): Makeup {
  const materials = [...new Set([...a.materials, ...b.materials])];
  const amount = (of: Makeup, material: Material): number => of.layers?.[of.materials.indexOf(material)] ?? 0;
  const layers = (a.layers ?? b.layers) && materials.map((material) => amount(a, material) + amount(b, material));
  const unnamed = (a.layers?.[a.materials.length] ?? 0) + (b.layers?.[b.materials.length] ?? 0);
  return { materials, layers: layers && unnamed > 0 ? [...layers, unnamed] : layers, layering: null };
}

/** kg/m³ by material. */
function readDensities(file: IfcFile, projectUnit: number): Map<number, number> {
  const densities = new Map<number, number>();
  for (const set of file.all('IfcMaterialProperties')) {
    // IFC 2X3 has it as an attribute, or among extended properties.
    const property = file
      .followSound(set.Properties ?? set.ExtendedProperties)
      .find(({ Name }) => text(Name) === 'MassDensity');
    const unit = unlessDamaged(() => unitSizeOf(file, property, projectUnit));
    const density = (figure(set.MassDensity ?? property?.NominalValue) ?? 0) * (unit ?? 0);
    if (density > 0) for (const id of references(set.Material)) densities.set(id, density);
  }
  return densities;
}

/** By representation item, the names of its shape aspects and then of its styles. */
function labelItems(file: IfcFile): Map<number, string[]> {
  const labels = new Map<number, string[]>();
  const label = (items: number[], name: unknown): void => {
    for (const item of text(name) ? items : []) append(labels, item, text(name)!);
  };
  for (const { ShapeRepresentations, Name } of file.all('IfcShapeAspect')) {
    label(
      file.followSound(ShapeRepresentations).flatMap(({ Items }) => references(Items)),
      Name,
    );
  }
  for (const { Item, Styles } of file.all('IfcStyledItem')) {
    // IFC 2X3 wraps each style in an assignment.
    for (const style of file.followSound(Styles).flatMap((own) => [own, ...file.followSound(own.Styles)]))
      label(references(Item), style.Name);
  }
  return labels;
}
