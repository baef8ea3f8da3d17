/** What was measured for each dimension, as lines and triangles in the model's coordinates. */
import { cornersOf, facetsWhere, type Facets } from '../../geometry/dimensions/facets.ts';
import { wayOf } from '../../geometry/dimensions/outer-surface.ts';
import { transformPoint } from '../../geometry/maths/matrix.ts';
import { add, pointAt, scale } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { Finding } from '../survey.ts';
import { dimensionsOf, endsOf } from './dimensions.ts';
import { shapeOf } from './shapes.ts';

export const DIMENSIONS = ['length', 'thickness', 'faceArea', 'topArea', 'sideArea', 'bottomArea'] as const;
export type Dimension = (typeof DIMENSIONS)[number];

/** Two points for a line, and three for each of at `most` so many triangles. The element must have that dimension. */
export function drawingOf(finding: Finding, dimension: Dimension, most: number): Vec3[][] {
  const [{ run, face }, shape] = [dimensionsOf(finding), shapeOf(finding)];
  const placed = (points: Vec3[]): Vec3[] => points.map((point) => transformPoint(shape.toModel, point));
  const largest = ({ areas }: Facets, some: number[]): number[] =>
    some.toSorted((a, b) => areas[b] - areas[a]).slice(0, most);
  const triangles = (facets: Facets, some: number[]): Vec3[][] =>
    largest(facets, some).map((facet) => placed(cornersOf(facets, facet)));
  const { facets } = shape.whole();
  if (dimension === 'length') {
    const ends = typeof run !== 'string' && endsOf(finding, run);
    return ends ? [ends] : triangles(facets, [...facets.areas.keys()]);
  }
  if (dimension !== 'faceArea' && dimension !== 'thickness') {
    const outer = shape.outer();
    return triangles(
      outer,
      facetsWhere(outer, shape.up, (cosine) => `${wayOf(cosine)}Area` === dimension),
    );
  }
  if (typeof face === 'string') return [];
  if (dimension === 'faceArea') return triangles(facets, face.facets);
  const [facet] = largest(facets, face.facets);
  const middle = scale(cornersOf(facets, facet).reduce(add), 1 / 3);
  return [placed([middle, add(middle, scale(pointAt(facets.normals, facet), -face.thickness!))])];
}
