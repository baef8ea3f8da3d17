/** Where the layers of an IFC wall, slab or the like lie, by its IfcMaterialLayerSetUsage. */
import { IDENTITY, multiply, type Matrix } from '../../geometry/maths/matrix.ts';
import { dot, normalize, scale } from '../../geometry/maths/vector.ts';
import type { Layering } from '../../model/source.ts';
import type { Source } from './bodies/curves/read-curve.ts';
import type { Body } from './bodies/read-body.ts';
import type { IfcFile } from './ifc-file.ts';
import type { Materials } from './ifc-materials.ts';
import { axesOf, figuresFor, operatorOf } from './placements/axes.ts';
import { placementReader } from './placements/object-placement.ts';
import { figure, text } from './step/attributes.ts';

const AXES = ['AXIS1', 'AXIS2', 'AXIS3'];
const SENSES: Partial<Record<string, number>> = { POSITIVE: 1, NEGATIVE: -1 };

/** Returns a look-up of a product's planes. It gives null where the file does not say on which side the first layer is. */
export function layeringReader(
  { file, metres, radians }: Source,
  materials: Materials,
): (product: number, body: Body) => Layering | null {
  const placementOf = placementReader(file, radians);
  return (product, { parts }) => {
    const used = materials.layerUsageOf(product);
    if (!used || used.layers.length < 2 || parts.length === 0) return null;
    const { LayerSetDirection, DirectionSense, OffsetFromReferenceLine } = used.usage;
    const [axis, sense] = [AXES.indexOf(text(LayerSetDirection) ?? ''), SENSES[text(DirectionSense) ?? '']];
    if (axis < 0 || !sense) return null;
    const placement = placementOf(file.line(product).ObjectPlacement);
    const frame = axis === 2 ? multiply(placement, extrusionFrame(file, parts[0].items)) : placement;
    const normal = scale(normalize(figuresFor(frame, axis)), sense);
    // The offset is along the axis, whatever the sense.
    const start = dot(normal, figuresFor(frame, 3)) + sense * (figure(OffsetFromReferenceLine) ?? 0);
    return {
      normal,
      start: start * metres,
      layers: used.layers.map((layer) => ({ ...layer, thickness: layer.thickness * metres })),
    };
  };
}

/** A slab's layers are parallel to the profile that it is extruded from. `items` lead to that solid, innermost first. */
function extrusionFrame(file: IfcFile, [solid, ...outer]: number[]): Matrix {
  const mappings = outer.filter((item) => file.isA(item, 'IfcMappedItem')).map((item) => file.line(item));
  return mappings.reduce(
    (frame, { MappingSource, MappingTarget }) =>
      multiply(
        multiply(operatorOf(file, MappingTarget), axesOf(file, file.follow(MappingSource)[0].MappingOrigin)),
        frame,
      ),
    file.isA(solid, 'IfcExtrudedAreaSolid') ? axesOf(file, file.line(solid).Position) : IDENTITY,
  );
}
