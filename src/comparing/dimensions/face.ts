/** The face of a wall, a slab or whatever else is flat, or why an element has none. */
import { areaOf, extentAlong, facetsWhere, mainDirections, type Facets } from '../../geometry/dimensions/facets.ts';
import { bentPlate, flatPlate, type Plate } from '../../geometry/dimensions/plate.ts';
import { isNear } from '../../geometry/maths/lists.ts';
import { dot } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { Finding } from '../survey.ts';
import type { Role } from './roles.ts';
import type { Shape } from './shapes.ts';

export type Face = Plate & { material?: number };

export const NO_FACE = {
  'not-flat': 'It is neither flat nor a sheet of one thickness.',
  gaps: 'It is mostly gaps, as a grating or a frame is.',
};

/** The sine of 15°, by which a wall may lean and be upright. */
export const UPRIGHT = 0.26;

/** Metres. Between narrower bars there are gaps, not openings, and an area is meant for the whole outline. */
const NARROWEST = 0.2;

/** The least width over thickness of what is flat by its shape alone, and of what is flat though its category says otherwise. */
export const leastWidthFor = (role: Role): number => (role === 'other' ? 3 : 6);

export function faceOf({ examination, element }: Finding, shape: Shape, role: Role): Face | keyof typeof NO_FACE {
  const { volume, area } = examination;
  const stated = element.stated.length;
  const isSheet = role === 'wall' || role === 'sheet';
  return shape.once(`face ${role} ${role === 'wall' && [stated, ...shape.up.map((value) => value.toFixed(2))]}`, () => {
    const solid = shape.whole();
    const directions = mainDirections(solid.facets, 4);
    if (volume === null) {
      const isFlat =
        areaOf(
          solid.facets,
          facetsWhere(solid.facets, directions[0], (cosine) => Math.abs(cosine) < 0.95),
        ) <
        0.01 * area!;
      const isOneFace = isFlat || isSheet || role === 'other';
      return isOneFace
        ? { area: area!, sides: [area!, area!], thickness: null, facets: [...solid.facets.areas.keys()] }
        : 'not-flat';
    }
    const flat = flatPlate(
      solid,
      role === 'wall' ? wallNormal(solid.facets, directions, shape.up, stated) : directions[0],
    );
    const width = flat?.outline.sides[1] ?? 0;
    const mayBend = isSheet || (role === 'other' && !element.category);
    const plate = flat?.isSure || !mayBend ? flat : (bentPlate(solid) ?? flat);
    if (!plate) return 'not-flat';
    if (plate !== flat) return plate;

    const depth = flat.thickness ?? volume / flat.area;
    if (
      !isSheet &&
      (!flat.isSure ||
        width < leastWidthFor(role) * depth ||
        (role !== 'other' && role !== 'product' && volume < 0.9 * depth * flat.area))
    )
      return 'not-flat';
    const perimeter = (area! - 2 * flat.area) / (volume / flat.area);
    const hasGaps = flat.area < 0.5 * flat.outline.area && (2 * flat.area) / perimeter < Math.min(NARROWEST, width / 6);
    return hasGaps && role !== 'wall' ? 'gaps' : flat;
  });
}

/** Metres. */
const THICKEST_WALL = 1;

/**
 * The top of a low wall may be larger than its side, and so may the reveals of one that is nearly all opening. A piece that is
 * shorter than it is thick is known only by the length that the model states.
 */
function wallNormal(facets: Facets, directions: Vec3[], up: Vec3, stated: number | null): Vec3 {
  const [thinnest, next] = directions
    .filter((each) => Math.abs(dot(each, up)) < UPRIGHT)
    .map((direction) => ({ direction, depth: extentAlong(facets, direction) }))
    .sort((a, b) => a.depth - b.depth);
  if (!thinnest || (thinnest.depth > THICKEST_WALL && extentAlong(facets, directions[0]) < thinnest.depth))
    return directions[0];
  const isShort =
    stated && next?.depth < THICKEST_WALL && isNear(thinnest.depth, stated, 0.02) && !isNear(next.depth, stated, 0.02);
  return (isShort ? next : thinnest).direction;
}
