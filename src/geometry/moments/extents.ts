/** How long, wide and deep a solid is by its second moments, whichever way it is turned. */
import type { Vec3 } from '../types.ts';
import type { Body } from './bodies.ts';
import { inertiaOf } from './inertia.ts';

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
