/** How thick an element's material is, and whether it is drawn with its hollows. */
import type { Examination } from '../comparing/examine.ts';
import { isNear, sumOf } from '../geometry/maths/lists.ts';
import { unpackBodies } from '../geometry/moments/bodies.ts';
import { extentsOf, type Extents } from '../geometry/moments/extents.ts';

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
