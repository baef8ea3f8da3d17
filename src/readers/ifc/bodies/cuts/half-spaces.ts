/** Stands in for a half-space, which has no end, with a solid that reaches beyond what it cuts. */
import { invert, multiply, scaling, translation, type Matrix } from '../../../../geometry/maths/matrix.ts';
import { boxSize, joinBoxes, length } from '../../../../geometry/maths/vector.ts';
import { roughBoundsOf } from '../../../../geometry/outlines/extent.ts';
import type { Box } from '../../../../geometry/types.ts';
import type { Line } from '../../ifc-file.ts';
import { axesOf, required } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { isTrue } from '../../step/attributes.ts';
import { pathOf, type Source } from '../curves/read-curve.ts';
import type { Fineness } from '../curves/flatten.ts';
import { polyline } from '../curves/path.ts';
import { regionOf, type Region } from '../parametric/profiles.ts';
import { extrude } from '../parametric/sweeps.ts';
import { boxIn, pieceOf, type Piece } from '../piece.ts';
import type { Cutter } from './boolean-operations.ts';

export function halfSpace(source: Source, solid: Line, subjects: Piece[], fineness: Fineness, cutter: Cutter): Piece[] {
  const { file } = source;
  const surface = required(file, solid.BaseSurface, 'IfcHalfSpaceSolid');
  if (file.classOf(surface.expressID) !== 'IfcPlane') throw new Unsupported(file.classOf(surface.expressID));
  if (subjects.length === 0) return [];
  const prism = (region: Region, axes: Matrix, from: number, to: number): Piece =>
    pieceOf(extrude(region, [0, 0, to - from], fineness), multiply(axes, translation(0, 0, from)));

  // With the flag set, its material is on the side that the plane's normal points away from.
  const plane = axesOf(file, surface.Position);
  const [x0, y0, z0, x1, y1, z1] = reachIn(plane, subjects);
  const [from, to] = isTrue(solid.AgreementFlag) ? [z0, Math.min(0, z1)] : [Math.max(0, z0), z1];
  if (to <= from) return [];
  const slab = (): Piece => prism(regionOf([polyline([[x0, y0, 0], [x1, y0, 0], [x1, y1, 0], [x0, y1, 0]])]), plane, from, to); // prettier-ignore
  // The box of an IfcBoxedHalfSpace only helps programs to compute, and bounds nothing.
  if (!solid.PolygonalBoundary) return [slab()];

  const axes = axesOf(file, solid.Position);
  const reach = reachIn(axes, subjects);
  const bounded = prism(regionOf([pathOf(source, solid.PolygonalBoundary)]), axes, reach[2], reach[5]);
  const heights = multiply(scaling(isTrue(solid.AgreementFlag) ? -1 : 1), multiply(invert(plane), bounded.transform));
  return endedAt(heights, bounded, length(boxSize(reach))) ?? cutter.intersect([bounded], [slab()]);
}

/** In sizes of what it cuts. Float32 would round a larger tool by more than its faces are set flush within. */
const LARGEST = 2;

/** The same, of the shortest edge that it may be left with. */
const LEAST_LEFT = 1e-3;

/**
 * The part of an upright prism where the z that `heights` gives is above 0, by moving one of its ends into that plane.
 * That saves a Boolean operation. Null if the plane is too steep for it, or the prism too wide.
 */
function endedAt(heights: Matrix, prism: Piece, size: number): Piece[] | null {
  const own = roughBoundsOf([{ mesh: prism.mesh }]);
  const positions = prism.mesh.positions.slice();
  const levelAt = (i: number): number =>
    -(heights[2] * positions[i] + heights[6] * positions[i + 1] + heights[14]) / heights[10];
  const isAbove = heights[10] > 0;
  const [near, far] = isAbove ? [own[2], own[5]] : [own[5], own[2]];
  for (let i = 0; i < positions.length; i += 3) {
    if (positions[i + 2] !== near) continue;
    positions[i + 2] = levelAt(i);
    if (!((far - positions[i + 2]) * heights[10] > LEAST_LEFT * size * Math.abs(heights[10]))) return null;
  }
  const mesh = { positions, indices: prism.mesh.indices };
  return prism.doubt === 0 && length(boxSize(roughBoundsOf([{ mesh }]))) < LARGEST * size ? [{ ...prism, mesh }] : null;
}

/** A box along some axes that holds pieces with room to spare. */
function reachIn(axes: Matrix, pieces: Piece[]): Box {
  const box = joinBoxes(pieces.map((piece) => boxIn(invert(axes), piece)));
  const margin = length(boxSize(box)) / 10;
  return box.map((value, i) => value + (i < 3 ? -margin : margin)) as Box;
}
