import type { Frame } from './frame.ts';
import type { Soup } from './soup.ts';
import type { Box, Part } from './types.ts';
import { boxSize, emptyBox, growBox, length } from './vector.ts';

/** Lengths in the unit of an element's frame. */
export interface Tolerances {
  /** What rounding alone can put between two copies of a point. */
  noise: number;
  /** The widest crack that is a seam, and how far the rim of a flat hole may leave its plane. */
  seam: number;
  /** Around the element. */
  box: Box;
}

/** Metres. Exporters leave cracks of up to this width between faces, and nothing is built to a finer one. */
const SEAM = 1e-4;

/** No tolerance exceeds this share of the element's size, so that a screw is treated as carefully as a wall. */
const LARGEST_SHARE = 1e-3;

/** Two float32 roundings. Float64 meshes get as much of their size, since their transforms were often float32. */
const FLOAT32_NOISE = 2 ** -22;
const FLOAT64_NOISE = 2 ** -50;

export function tolerancesOf({ points, corners }: Soup, parts: Part[], frame: Frame): Tolerances {
  const box = emptyBox();
  for (let h = 0; h < corners.length; h++) {
    const at = 3 * corners[h];
    growBox(box, points[at], points[at + 1], points[at + 2]);
  }
  const size = length(boxSize(box));
  const reach = Math.max(...box.map(Math.abs));
  const single = parts.some(({ mesh }) => mesh.positions instanceof Float32Array);
  const rounding = Math.max(size * FLOAT32_NOISE, reach * (single ? FLOAT32_NOISE : FLOAT64_NOISE));
  const noise = Math.min(rounding, size * LARGEST_SHARE);
  return { noise, seam: Math.max(noise, Math.min(SEAM / frame.unit, size * LARGEST_SHARE)), box };
}
