/** Tells whether a line's attributes are in their places. One too many or too few gives the others a wrong meaning. */
import { Reference, type Attribute } from './attributes.ts';
import type { Kind } from './schema.ts';

/** The places of a product's ObjectPlacement and Representation, which are the same in every schema. */
export const [PLACEMENT, SHAPE] = [5, 6];

/** What a decimal comma makes of 1.5 or of 2., or a value that is left empty. */
export const SPLIT_NUMBER = /[(,]\s*(-?\d+,[\dE,)]|,)/i;

/** With $ for each string, and for each list of plain values. */
const withoutLists = (written: string): string => written.replace(/'[^']*'/g, '$').replace(/(?!^)\([^()]*\)/g, '$');

/** Editions of a schema differ in the last attributes of a class, and exporters mix them up. Any other count is a fault. */
export function isMiscounted({ lineage, attributes, counts }: Kind, values: Attribute[], written: string): boolean {
  if (lineage.has('IfcProduct')) return counts !== null && !hasShapeInPlace(values);
  if (lineage.has('IfcTypeObject')) return false;
  if (values.length > attributes.length && SPLIT_NUMBER.test(withoutLists(written))) return true;
  if (counts === null || counts.includes(values.length)) return false;
  // A profile ends in radii and slopes that are mostly unset, and of which exporters write one more or less.
  return !(
    lineage.has('IfcParameterizedProfileDef') &&
    Math.abs(values.length - attributes.length) === 1 &&
    !values.at(-1)
  );
}

function hasShapeInPlace(values: Attribute[]): boolean {
  const refers = (place: number): boolean => values[place] instanceof Reference;
  return (
    !refers(PLACEMENT - 1) &&
    !refers(SHAPE + 1) &&
    [PLACEMENT, SHAPE].every((place) => values[place] === null || refers(place))
  );
}

/** How the names end of attributes that refer to lines. Where one is optional, a lost # would pass for its being unset. */
const REFERRING = new RegExp(
  `(${[
    'Placement|PlacementRelTo|^(Cartesian)?Position|Location|Origin|^Axis\\d?|Direction|MappingSource|MappingTarget',
    'Representations?|Items|Operand|SweptArea|Curves?|Voids|Profiles|Points|Polygon|Bounds?|Faces|Coordinates',
    'Outer|^Edge(Start|End|Element|List)|Geometry|Surface|PointsList|Segments|Boundary',
    'Objects?|Elements?|RelatingType|Definition|Material|MaterialLayers|Properties|Quantities|Units?',
  ].join('|')})$`,
);

export const referringPlaces = ({ attributes, counts }: Kind): number[] =>
  // In a draft the names may be at other places.
  counts ? attributes.flatMap((name, place) => (REFERRING.test(name) ? place : [])) : [];

export const holdsNumber = (value: Attribute): boolean =>
  Array.isArray(value) ? value.some(holdsNumber) : typeof value === 'number';

/** Classes whose first attribute is one point, or a list of points, with the most coordinates that each may have. */
export const COORDINATES: Partial<Record<string, number>> = {
  IfcCartesianPoint: 3,
  IfcDirection: 3,
  IfcCartesianPointList2D: 2,
  IfcCartesianPointList3D: 3,
};

export function hasOddCoordinates(list: Attribute, most: number): boolean {
  if (!Array.isArray(list)) return true;
  if (Array.isArray(list[0])) return list.some((point) => hasOddCoordinates(point, most));
  return list.length > most || list.length < 2 || list.includes(null);
}
