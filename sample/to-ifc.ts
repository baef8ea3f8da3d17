/** Writes products as an IFC 4 file in millimetres, with their volumes as quantities in m³. */
import type { Vec3 } from '../src/geometry/types.ts';
import { MATERIALS, STOREYS, type MaterialKey, type Product, type Solid } from './pavilion.ts';
import { DERIVED, integer, option, StepWriter, typed, type Raw } from './step.ts';

const mm = (metres: number): number => 1000 * metres;

/** How many attributes follow Representation in the classes that have more than Tag and PredefinedType. */
const TRAILING: Record<string, number> = { IfcWindow: 6, IfcDoor: 6, IfcStairFlight: 6, IfcSpace: 4 };

/** `fileName` has no ending. */
export function toIfc(products: Product[], fileName = 'sample'): string {
  const writer = new SampleWriter(fileName);
  const storeys = writer.spatialStructure();
  const wholes = new Map<string, { entity: Raw; parts: Raw[] }>();
  for (const product of products) {
    const entity = writer.product(product);
    const storey = storeys[product.storey];
    if (!product.whole) {
      (product.type === 'IfcSpace' ? storey.spaces : storey.elements).push(entity);
      continue;
    }
    const [type, name] = product.whole;
    if (!wholes.has(name)) {
      wholes.set(name, { entity: writer.entity(type, name, null), parts: [] });
      storey.elements.push(wholes.get(name)!.entity);
    }
    wholes.get(name)!.parts.push(entity);
  }
  for (const { entity, parts } of wholes.values()) writer.root('IfcRelAggregates', null, entity, parts);
  for (const { entity, elements, spaces } of storeys) {
    if (elements.length > 0) writer.root('IfcRelContainedInSpatialStructure', null, elements, entity);
    if (spaces.length > 0) writer.root('IfcRelAggregates', null, entity, spaces);
  }
  return writer.text(`${fileName}.ifc`);
}

class SampleWriter extends StepWriter {
  private readonly context = this.add(
    'IfcGeometricRepresentationContext',
    null,
    'Model',
    integer(3),
    1e-5,
    this.axes([0, 0, 0]),
    null,
  );
  private readonly materials = new Map<MaterialKey, { material: Raw; style: Raw }>();

  spatialStructure(): { entity: Raw; elements: Raw[]; spaces: Raw[] }[] {
    const unit = (kind: string, prefix: string | null, name: string): Raw =>
      this.add('IfcSIUnit', DERIVED, option(kind), prefix && option(prefix), option(name));
    const units = [
      unit('LENGTHUNIT', 'MILLI', 'METRE'),
      unit('VOLUMEUNIT', null, 'CUBIC_METRE'),
      unit('PLANEANGLEUNIT', null, 'RADIAN'),
    ];
    const project = this.root(
      'IfcProject',
      'Sample pavilion',
      null,
      null,
      null,
      [this.context],
      this.add('IfcUnitAssignment', units),
    );
    const map = this.add(
      'IfcProjectedCRS',
      'EPSG:25832',
      null,
      null,
      null,
      null,
      null,
      unit('LENGTHUNIT', null, 'METRE'),
    );
    this.add('IfcMapConversion', this.context, map, 500_000, 5_600_000, 100, 0.8, 0.6, 0.001);
    const building = this.root(
      'IfcBuilding',
      'Pavilion',
      null,
      this.placement(),
      null,
      null,
      option('ELEMENT'),
      null,
      null,
      null,
    );
    const storeys = STOREYS.map(({ name, elevation }) =>
      this.root('IfcBuildingStorey', name, null, this.placement(), null, null, option('ELEMENT'), mm(elevation)),
    );
    this.root('IfcRelAggregates', null, project, [building]);
    this.root('IfcRelAggregates', null, building, storeys);
    return storeys.map((entity) => ({ entity, elements: [], spaces: [] }));
  }

  product({ type, name, material, solids, openings = [], volume }: Product): Raw {
    const keys = solids.map((solid) => solid.material ?? material);
    const items = solids.map((solid, i) => this.styled(this.solid(solid), keys[i]));
    const shape = this.shape(items, solids.some((solid) => 'open' in solid) ? 'Tessellation' : 'SweptSolid');
    const entity = this.entity(type, name, shape);
    for (const opening of openings) {
      const cut = this.entity('IfcOpeningElement', 'Opening', this.shape([this.solid(opening)], 'SweptSolid'));
      this.root('IfcRelVoidsElement', null, entity, cut);
    }
    const quantity = this.add('IfcQuantityVolume', 'NetVolume', null, null, volume, null);
    this.root(
      'IfcRelDefinesByProperties',
      null,
      [entity],
      this.root('IfcElementQuantity', 'BaseQuantities', null, [quantity]),
    );

    // Of several materials, each is a constituent, and a shape aspect of the same name lists its solids.
    const distinct = [...new Set(keys)].filter((key) => key !== undefined);
    const constituent = (key: MaterialKey): Raw => {
      const own = this.add(
        'IfcShapeRepresentation',
        this.context,
        'Body',
        'SweptSolid',
        items.filter((_, i) => keys[i] === key),
      );
      this.add('IfcShapeAspect', [own], key, null, option('T'), shape);
      return this.add('IfcMaterialConstituent', key, null, this.material(key).material, null, null);
    };
    const made =
      distinct.length > 1
        ? this.add('IfcMaterialConstituentSet', name, null, distinct.map(constituent))
        : distinct[0] && this.material(distinct[0]).material;
    if (made) this.root('IfcRelAssociatesMaterial', null, [entity], made);
    return entity;
  }

  entity(type: string, name: string, shape: Raw | null): Raw {
    return this.root(type, name, null, this.placement(), shape, ...new Array<null>(TRAILING[type] ?? 2).fill(null));
  }

  private shape(items: Raw[], kind: string): Raw {
    return this.add('IfcProductDefinitionShape', null, null, [
      this.add('IfcShapeRepresentation', this.context, 'Body', kind, items),
    ]);
  }

  private solid(solid: Solid): Raw {
    const [area, up] = [option('AREA'), this.add('IfcDirection', [0, 0, 1])];
    const profile = (outline: number[][]): Raw => {
      const points = outline.map((point) => this.add('IfcCartesianPoint', point.map(mm)));
      return this.add('IfcArbitraryClosedProfileDef', area, null, this.add('IfcPolyline', [...points, points[0]]));
    };
    if (solid.kind === 'tube') {
      const { base, radius, wall, height } = solid;
      const centre = this.add('IfcAxis2Placement2D', this.add('IfcCartesianPoint', [0, 0]), null);
      const circle = this.add(
        wall ? 'IfcCircleHollowProfileDef' : 'IfcCircleProfileDef',
        area,
        null,
        centre,
        mm(radius),
        ...(wall ? [mm(wall)] : []),
      );
      return this.add('IfcExtrudedAreaSolid', circle, this.axes(base), up, mm(height));
    }
    if (solid.kind === 'section') {
      // The profile stands in the XZ plane, so its own Z is -Y, and it is extruded from the far side.
      const [x, y, z] = solid.origin;
      return this.add(
        'IfcExtrudedAreaSolid',
        profile(solid.outline),
        this.axes([x, y + solid.depth, z], [0, -1, 0]),
        up,
        mm(solid.depth),
      );
    }
    const [[x0, y0, z0], [x1, y1, z1]] = [solid.from, solid.to];
    // prettier-ignore
    if (solid.open) {
      const corners = [x0, x1].flatMap((x) => [[x, y0, z0], [x, y1, z0], [x, y1, z1], [x, y0, z1]]);
      const faces = [1, 2, 3, 4].flatMap((i) => [[i, (i % 4) + 1, (i % 4) + 5], [i, (i % 4) + 5, i + 4]]);
      const points = this.add('IfcCartesianPointList3D', corners.map((corner) => corner.map(mm)));
      return this.add('IfcTriangulatedFaceSet', points, null, option('F'), faces.map((face) => face.map(integer)), null);
    }
    const outline = [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]; // prettier-ignore
    return this.add('IfcExtrudedAreaSolid', profile(outline), this.axes([0, 0, z0]), up, mm(z1 - z0));
  }

  private styled(item: Raw, key: MaterialKey | undefined): Raw {
    if (key) this.add('IfcStyledItem', item, [this.material(key).style], null);
    return item;
  }

  private material(key: MaterialKey): { material: Raw; style: Raw } {
    if (!this.materials.has(key)) {
      const { name, density, color, ...rest } = MATERIALS[key];
      const material = this.add('IfcMaterial', name, null, null);
      if (density) {
        const property = this.add(
          'IfcPropertySingleValue',
          'MassDensity',
          null,
          typed('IfcMassDensityMeasure', density),
          null,
        );
        this.add('IfcMaterialProperties', 'Pset_MaterialCommon', null, [property], material);
      }
      const look = [this.add('IfcColourRgb', null, ...color), 'transparency' in rest ? rest.transparency : 0];
      const rendering = this.add(
        'IfcSurfaceStyleRendering',
        ...look,
        null,
        null,
        null,
        null,
        null,
        null,
        option('NOTDEFINED'),
      );
      this.materials.set(key, { material, style: this.add('IfcSurfaceStyle', null, option('BOTH'), [rendering]) });
    }
    return this.materials.get(key)!;
  }

  private placement(): Raw {
    return this.add('IfcLocalPlacement', null, this.axes([0, 0, 0]));
  }

  private axes(origin: Vec3, z?: Vec3): Raw {
    const directions = z ? [z, [1, 0, 0]].map((direction) => this.add('IfcDirection', direction)) : [null, null];
    return this.add('IfcAxis2Placement3D', this.add('IfcCartesianPoint', origin.map(mm)), ...directions);
  }
}
