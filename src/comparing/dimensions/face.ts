/** The face of a wall, a slab or whatever else is flat, or why an element has none. */
import { areaOf, extentAlong, facetsWhere, mainDirections, type Facets } from '../../geometry/dimensions/facets.ts';
import { bentPlate, flatPlate, type Plate, type Solid } from '../../geometry/dimensions/plate.ts';
import { isNear } from '../../geometry/maths/lists.ts';
import { dot } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { kindOf } from '../../model/kinds.ts';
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

/** Metres. */
const THICKEST_WALL = 1;

type Found = Face | keyof typeof NO_FACE;

export function faceOf({ examination, element }: Finding, shape: Shape, role: Role): Found {
  const { volume, area } = examination;
  const stated = element.stated.length;
  if (kindOf(element.category ?? '', element.predefinedType) === 'conduit') return 'not-flat';
  return shape.once(`face ${role} ${role === 'wall' && [stated, ...shape.up.map((value) => value.toFixed(2))]}`, () => {
    const solid = shape.whole();
    const directions = mainDirections(solid.facets, 4);
    if (volume === null) return faceOfSurface(solid.facets, directions[0], area!, role);
    const upright = role === 'wall' ? wallNormal(solid.facets, directions, shape.up, stated) : null;
    const isSheet = role === 'wall' || role === 'sheet';
    const plate = plateOf(solid, area!, upright, directions[0], isSheet || (role === 'other' && !element.category));
    if (!plate) return 'not-flat';

    const depth = plate.thickness ?? volume / plate.area;
    // Twice its area over its perimeter, which is the width of a strip, and half that of a square.
    const strip = (2 * volume) / (area! - 2 * plate.area);
    const width = plate.outline?.sides[1] ?? 2 * strip;
    // A hollow section is as flat as a plank from outside.
    const isHollow = role !== 'other' && role !== 'product' && volume < 0.9 * depth * plate.area;
    if (!isSheet && (!plate.isSure || width < leastWidthFor(role) * depth || isHollow)) return 'not-flat';
    const hasGaps = plate.outline
      ? plate.area < plate.outline.area / 2 && strip < Math.min(NARROWEST, width / 6)
      : solid.solids > 1 && strip < NARROWEST;
    return hasGaps && role !== 'wall' ? 'gaps' : plate;
  });
}

/** It has but one side. */
function faceOfSurface(facets: Facets, main: Vec3, area: number, role: Role): Found {
  const isFlat =
    areaOf(
      facets,
      facetsWhere(facets, main, (cosine) => Math.abs(cosine) < 0.95),
    ) <
    0.01 * area;
  const isOneFace = isFlat || ['wall', 'sheet', 'other'].includes(role);
  return isOneFace
    ? { area, sides: [area, area], thickness: null, facets: [...facets.areas.keys()], isSure: true }
    : 'not-flat';
}

/** The top and the foot of a curved wall are flat too, but they are little of its `surface`, and lie far apart. */
function plateOf(solid: Solid, surface: number, upright: Vec3 | null, main: Vec3, mayBend: boolean): Face | null {
  const normal = upright ?? main;
  const isMostlyFlat =
    areaOf(
      solid.facets,
      facetsWhere(solid.facets, normal, (cosine) => Math.abs(cosine) > 0.9999),
    ) >
    surface / 3;
  const flat = (): Plate | null => {
    const plate = flatPlate(solid, normal);
    const most = upright ? Infinity : Math.min(plate?.outline!.sides[1] ?? 0, isMostlyFlat ? Infinity : THICKEST_WALL);
    return (plate?.thickness ?? 0) < most ? plate : null;
  };
  const first =
    isMostlyFlat || !mayBend || (upright && extentAlong(solid.facets, upright) < THIN_FRAME) ? flat() : null;
  return first?.isSure || !mayBend ? first : (bentPlate(solid) ?? first ?? flat());
}

/** Metres. A wall that is no deeper may be flat though most of its surface is reveals. */
const THIN_FRAME = 0.4;

/**
 * The top of a low wall may be larger than its side, and so may the reveals of one that is nearly all opening. A piece that is
 * shorter than it is thick is known only by the length that the model states.
 */
function wallNormal(facets: Facets, directions: Vec3[], up: Vec3, stated: number | null): Vec3 | null {
  const [thinnest, next] = directions
    .filter((each) => Math.abs(dot(each, up)) < UPRIGHT)
    .map((direction) => ({ direction, depth: extentAlong(facets, direction) }))
    .sort((a, b) => a.depth - b.depth);
  if (!thinnest || (thinnest.depth > THICKEST_WALL && thinnest.direction !== directions[0])) return null;
  const isShort =
    stated && next?.depth < THICKEST_WALL && isNear(thinnest.depth, stated, 0.02) && !isNear(next.depth, stated, 0.02);
  return (isShort ? next : thinnest).direction;
}
