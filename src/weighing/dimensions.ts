/** How long, how thick and how large in face an element is, whichever way it is turned. */
import { sumOf } from '../geometry/maths/lists.ts';
import { IDENTITY } from '../geometry/maths/matrix.ts';
import { boxSize, cross, dot, emptyBox, growBox, subtract } from '../geometry/maths/vector.ts';
import { joinBodies, unpackBodies, type Body } from '../geometry/moments/bodies.ts';
import { inertiaOf } from '../geometry/moments/inertia.ts';
import { forEachTriangle } from '../geometry/outlines/extent.ts';
import { viewAlong } from '../geometry/outlines/flat-sides.ts';
import type { Part, Vec3 } from '../geometry/types.ts';
import type { Examination } from '../comparing/examine.ts';
import type { Finding } from '../comparing/survey.ts';

type Solid = Omit<Body, 'part'>;

/** The box that has the second moments of a solid, in metres. A prism has its own length, and a plate its own thickness. */
export interface Extents {
  length: number;
  width: number;
  depth: number;
  /** Their directions. */
  axes: Vec3[];
}

export function extentsOf({ volume, spread }: Solid): Extents {
  const { principalMoments, principalAxes } = inertiaOf(spread);
  const trace = spread[0] + spread[1] + spread[2];
  const [length, width, depth] = principalMoments.map((moment) =>
    Math.sqrt(Math.max(0, (12 * (trace - moment)) / volume)),
  );
  return { length, width, depth, axes: principalAxes };
}

export const isNear = (a: number, b: number, share = 0.05): boolean => Math.abs(a - b) <= share * b;

/** Metres. That of a thin wall or plate, and half that of a bar. */
export const meanThicknessOf = ({ volume, area }: Examination): number => (2 * volume!) / area!;

/** A solid bar has at least half the mean thickness of its box, even when bent, and a pipe with a thick wall has a third. */
const THIN_WALL = 0.45;

/** Whether it is drawn with its bore, its cores or its flanges. A shape that bends in more than one plane is not known to be. */
export function isThinWalled(examination: Examination): boolean {
  const solids = unpackBodies(examination.bodies).filter(({ volume }) => volume > 0);
  const largest = solids.reduce((best, solid) => (solid.volume > best.volume ? solid : best));
  const { length, width, depth } = extentsOf(largest);
  const ofBox = 1 / (1 / length + 1 / width + 1 / depth);
  const area = (examination.area! * largest.volume) / sumOf(solids, ({ volume }) => volume);
  if (isRoundTube({ length, width, depth }, largest.volume, area)) return true;
  // A solid bar that winds through space is thin for its box too, but has too little surface to line it.
  return meanThicknessOf(examination) < THIN_WALL * ofBox && area > 3 * depth * length;
}

/** The bore over the outer diameter. A solid bar with three sides has the moments of a tube with a little less. */
const LEAST_BORE = 1 / 3;

/** However thick its wall. The radii follow from the section and its moments, and must account for the surface. */
function isRoundTube({ length, width, depth }: Omit<Extents, 'axes'>, volume: number, area: number): boolean {
  const section = volume / length;
  const [outer, inner] = [1, -1].map((sign) => Math.sqrt(((width * depth) / 3 + (sign * section) / Math.PI) / 2));
  const ofTube = 2 * Math.PI * (outer + inner) * length + 2 * section;
  return isNear(depth, width, 0.02) && inner > LEAST_BORE * outer && isNear(area, ofTube, 0.03);
}

/** Length over width from which the longest side is the axis of any section, and from which it is that of a solid bar. */
const [LONG, BAR] = [10, 3];

/** A rolled section fills less of its box than this, and a plate with holes more. */
const OPEN_SECTION = 0.6;

/**
 * Metres along its section's axis, and of all its bars where it is a group of alike ones. Null where it is bent or that axis is
 * not known, and it states no length that fits.
 */
export function lengthOf({ survey, element, examination }: Finding): number | null {
  if (examination.volume === null) return null;
  const hostLength = element.stated.length;
  const bodies = unpackBodies(examination.bodies);
  const count = bodies.every(({ volume }) => isNear(volume, bodies[0].volume, 0.01)) ? bodies.length : 1;
  const extents = extentsOf(count > 1 ? bodies[0] : joinBodies(bodies));
  const { length, width, depth } = extents;
  const stub = length < LONG * width && stubLengthOf(survey.partsOf(element), examination, extents, count);
  if (stub) return count * stub;
  const isStraight = examination.area! / count > 1.9 * length * width;
  if (!isStraight) return hostLength && hostLength > 0.9 * length ? count * hostLength : null;
  const stated = [length, width, depth].find((side) => hostLength && isNear(hostLength, side));
  if (stated && hostLength! < 0.9 * length) return count * hostLength!;
  return stated || length > BAR * width ? count * length : null;
}

/** Of a short cut of an open or a round section, which is a prism along just one of its axes. */
function stubLengthOf(parts: Part[], { volume, area }: Examination, extents: Extents, count: number): number | null {
  const sides = [extents.length, extents.width, extents.depth];
  const along = extents.axes.flatMap((axis, i) => {
    const { seen, flat } = viewAlong(parts, axis);
    return isNear(flat[0] + flat[1], 2 * seen, 0.01) && isNear(volume! / seen, sides[i], 0.01) ? i : [];
  });
  if (along.length !== 1) return null;
  const [own, [wide, deep]] = [sides[along[0]], sides.toSpliced(along[0], 1)];
  // A bar that is bent in one plane is such a prism too, but no higher than it is thick.
  const isOpen = volume! / count < OPEN_SECTION * own * wide * deep && own > BAR * ((2 * volume!) / area!);
  return isOpen || isNear(deep, wide, 0.02) ? own : null;
}

/** Metres. Between narrower bars there are gaps, not openings, and a weight per area is meant for the whole outline. */
const NARROWEST = 0.2;

/** m² of one face, less its openings. Null where it is not flat, or is a grating, a mesh or the like. */
export function faceAreaOf({ survey, element, examination }: Finding): number | null {
  const { volume, area, bodies } = examination;
  if (volume === null) return area;
  const { length, width, depth, axes } = extentsOf(joinBodies(unpackBodies(bodies)));
  const outline = emptyBox();
  let seen = 0;
  forEachTriangle(survey.partsOf(element), IDENTITY, ([a, b, c]) => {
    seen += Math.abs(dot(cross(subtract(b, a), subtract(c, a)), axes[2])) / 4;
    for (const corner of [a, b, c]) growBox(outline, dot(corner, axes[0]), dot(corner, axes[1]), 0);
  });
  const [along, across] = boxSize(outline);
  // Cores and panes lie behind one another, and would count twice.
  if (seen > 1.2 * length * width) return depth < width / 2 ? Math.min(length * width, along * across) : null;
  const perimeter = (area! - 2 * seen) / (volume / seen);
  if (seen < 0.9 * length * width && (2 * seen) / perimeter < Math.min(NARROWEST, width / 6)) return null;
  // A roof of that pitch is 3 % larger than it is seen.
  return depth < width / 8 || isNear(volume / depth, seen) ? seen : null;
}
