/** An IfcGridPlacement: a product that stands where two axes of a grid cross. */
import type { Matrix } from '../../../geometry/maths/matrix.ts';
import { normalize, subtract } from '../../../geometry/maths/vector.ts';
import type { IfcFile, Line } from '../ifc-file.ts';
import { isFalse, references } from '../step/attributes.ts';
import { reversed, type Arc } from './arcs.ts';
import { buildAxes, directionOf, required, vectorOf, Z } from './axes.ts';
import { crossing } from './crossing.ts';
import { arcReader } from './read-arcs.ts';
import type { Station } from './stretch.ts';
import { Unsupported } from './unsupported.ts';

/** Axes, and the attribute that refers to the placement which they are relative to. */
export type Relative = { parent: unknown; axes: Matrix };

const INTERSECTION = 'IfcVirtualGridIntersection';

function gridsByAxis(file: IfcFile): Map<number, Line> {
  const axesIn = (grid: Line): number[] => references([grid.UAxes, grid.VAxes, grid.WAxes]);
  return new Map(file.all('IfcGrid').flatMap((grid) => axesIn(grid).map((axis) => [axis, grid] as const)));
}

export function gridPlacementReader(file: IfcFile, radians: number): (id: number) => Relative {
  const arcsAt = arcReader(file, radians);
  let grids: Map<number, Line> | undefined;

  function arcsOf(axis: Line): Arc[] {
    const arcs = arcsAt(required(file, axis.AxisCurve, 'IfcGridAxis').expressID);
    return isFalse(axis.SameSense) ? reversed(arcs) : arcs;
  }

  function stationOf(intersection: Line): Station {
    const [first, second] = file.follow(intersection.IntersectingAxes).map(arcsOf);
    const station = second ? crossing(first, second, vectorOf(intersection.OffsetDistances)) : null;
    if (!station) throw new Unsupported(INTERSECTION);
    return station;
  }

  return (id) => {
    // Only the later schemas begin with PlacementRelTo, which repeats the grid's own placement.
    const [reference, location, relativeTo] = file.attributesOf(id).reverse();
    const intersection = required(file, location, 'IfcGridPlacement');
    const { point, tangent } = stationOf(intersection);
    const [towards] = file.follow(reference);
    const [x, y] = towards?.IntersectingAxes
      ? subtract(stationOf(towards).point, point)
      : (directionOf(file, reference) ?? tangent);
    const grid = (grids ??= gridsByAxis(file)).get(references(intersection.IntersectingAxes)[0]);
    if (!grid && !relativeTo) throw new Unsupported('IfcGridAxis');
    return { parent: grid?.ObjectPlacement ?? relativeTo, axes: buildAxes(point, Z, normalize([x, y, 0])) };
  };
}
