/** An element's outer surface by the way that it looks: up, sideways or down. */
import type { Vec3 } from '../types.ts';
import { areaOf, facing, levelOf, type Facets } from './facets.ts';
import { coveredArea, flattened } from './shadow.ts';
import { pointAt } from '../maths/vector.ts';

export const WAYS = ['top', 'side', 'bottom'] as const;
export type Way = (typeof WAYS)[number];

/** The cosine of a little over 45°, so that a roof of just that pitch looks up however it was rounded. */
const STEEPEST = 0.707;

export const wayOf = (cosine: number): Way => (cosine > STEEPEST ? 'top' : cosine < -STEEPEST ? 'bottom' : 'side');

/** Two of its solids lie face to face over this area, and each hides as much of the other. */
export interface Contact {
  normal: Vec3;
  area: number;
}

/** m². The second witness is that a closed skin is as large seen from above as from below: null where it is not. */
export function outerAreas(facets: Facets, contacts: Contact[], up: Vec3): Record<Way, number> | null {
  let [top, side, bottom, balance] = [0, 0, 0, 0];
  const { areas } = facets;
  for (let facet = 0; facet < areas.length; facet++) {
    const cosine = facing(facets, facet, up);
    balance += cosine * areas[facet];
    if (cosine > STEEPEST) top += areas[facet];
    else if (cosine < -STEEPEST) bottom += areas[facet];
    else side += areas[facet];
  }
  const sums = { top, side, bottom };
  for (const { normal, area } of contacts) {
    const cosine = normal[0] * up[0] + normal[1] * up[1] + normal[2] * up[2];
    for (const way of [wayOf(cosine), wayOf(-cosine)]) sums[way] = Math.max(0, sums[way] - area);
  }
  return Math.abs(balance) < 1e-3 * (top + side + bottom) ? sums : null;
}

/** A smaller share of the surface than this, in one facet, is not looked at. */
const LEAST_SHARE = 2e-4;

/** Metres between faces that touch, and the cosine within which they are opposite. */
const [TOUCHING, OPPOSITE] = [2e-4, 0.99999];

/** Some direction that no face is square to. */
const SKEW: Vec3 = [0.5377, 0.3188, 0.7806];

export function contactsOf(facets: Facets): Contact[] {
  const { areas, normals } = facets;
  const least = LEAST_SHARE * areas.reduce((sum, area) => sum + area, 0);
  // Facets of one plane, whichever way they look, come together in this order.
  const large: [slant: number, facet: number][] = [];
  for (let facet = 0; facet < areas.length; facet++)
    if (areas[facet] > least) large.push([Math.abs(facing(facets, facet, SKEW)), facet]);
  large.sort((a, b) => a[0] - b[0]);

  const contacts: Contact[] = [];
  for (let start = 0, end = 1; start < large.length; start = end++) {
    while (end < large.length && large[end][0] - large[end - 1][0] < 1e-4) end++;
    if (end - start < 2) continue;
    const normal = pointAt(normals, large[start][1]);
    const levels = large
      .slice(start, end)
      .map(([, facet]) => [levelOf(facets, facet, normal), facet])
      .sort((a, b) => a[0] - b[0]);
    for (let from = 0, to = 1; from < levels.length; from = to++) {
      while (to < levels.length && levels[to][0] - levels[to - 1][0] < TOUCHING) to++;
      const plane = levels.slice(from, to).map(([, facet]) => facet);
      const [front, back] = [1, -1].map((way) =>
        plane.filter((facet) => way * facing(facets, facet, normal) > OPPOSITE),
      );
      if (front.length === 0 || back.length === 0) continue;
      const both = [...front, ...back];
      contacts.push({ normal, area: Math.max(0, areaOf(facets, both) - coveredArea(flattened(facets, both, normal))) });
    }
  }
  return contacts;
}
