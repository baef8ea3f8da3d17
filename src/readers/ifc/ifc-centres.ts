/** Finds the centres of gravity that Tekla writes into an IFC file, and the frame that they are stated in. */
import { IDENTITY, multiply, scaling, transformPoint, type Matrix } from '../../geometry/maths/matrix.ts';
import { boxHolds } from '../../geometry/maths/vector.ts';
import { roughBoundsOf } from '../../geometry/outlines/extent.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { SourceElement } from '../../model/source.ts';
import type { Source } from './bodies/curves/read-curve.ts';
import type { Definitions } from './ifc-definitions.ts';
import { unlessDamaged } from './ifc-file.ts';
import { unitSizeOf } from './ifc-units.ts';
import { optionalPlacements } from './placements/object-placement.ts';
import { figure, typeName } from './step/attributes.ts';

const AXES = ['x', 'y', 'z'];
const NAMES = ['centerofgravity', 'centreofgravity'].flatMap((name) => AXES.map((axis) => name + axis));

/** Metres by which a stated point may lie outside its element's box, as when it is rounded to millimetres. */
const ROUNDING = 0.001;

/**
 * Sets `hostCentroid`, and returns warnings. The points are in the author's frame, which an export may have moved by the
 * placement of the site or the building. A frame is believed only if most points then lie within their elements' boxes.
 */
export function addHostCentroids(source: Source, definitions: Definitions, elements: SourceElement[]): string[] {
  const stated = elements.flatMap((element) => {
    const point = element.failure ? null : statedBy(source, definitions, element.id as number);
    return point ? { element, point, box: roughBoundsOf(element.parts) } : [];
  });
  if (stated.length === 0) return [];
  const frames = framesOf(source);
  const fits = frames.map((frame) => {
    return stated.filter(({ point, box }) => {
      const moved = transformPoint(frame, point);
      return boxHolds(box, [...moved, ...moved], ROUNDING);
    }).length;
  });
  const best = Math.max(...fits);
  if (2 * best <= stated.length)
    return [
      'The centres of gravity that the file states lie outside their elements, as if in other coordinates, and are left out.',
    ];
  for (const { element, point } of stated) element.stated.centroid = transformPoint(frames[fits.indexOf(best)], point);
  return [];
}

/** In metres. Null unless all three are lengths, and for the origin, which is written for "unknown". */
function statedBy({ file, metres }: Source, { membersNamed }: Definitions, product: number): Vec3 | null {
  const members = membersNamed(product, NAMES);
  if (members.length === 0) return null;
  const point = AXES.map((axis) => {
    const line = members.find(({ name }) => name.endsWith(axis))?.line;
    if (!line || !(line.Unit || typeName(line.NominalValue)?.endsWith('LENGTHMEASURE'))) return NaN;
    const unit = unlessDamaged(() => unitSizeOf(file, line, metres));
    return (figure(line.NominalValue) ?? NaN) * (unit ?? NaN);
  });
  return point.every(Number.isFinite) && point.some(Boolean) ? (point as Vec3) : null;
}

/** From metres to metres, the model's own first. */
function framesOf({ file, metres, radians }: Source): Matrix[] {
  const placementOf = optionalPlacements(file, radians);
  const placed = [...file.all('IfcSite'), ...file.all('IfcBuilding')].flatMap(({ ObjectPlacement }) => {
    const placement = placementOf(ObjectPlacement);
    return placement ? [multiply(multiply(scaling(metres), placement), scaling(1 / metres))] : [];
  });
  return [IDENTITY, ...placed];
}
