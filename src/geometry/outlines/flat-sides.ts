/** How an element's faces look along a direction: which tells a plate's thickness, and a section's axis. */
import { IDENTITY } from '../maths/matrix.ts';
import { cross, dot, length, normalize, subtract } from '../maths/vector.ts';
import type { Part, Vec3 } from '../types.ts';
import { forEachTriangle } from './extent.ts';

export interface View {
  /** m² that are seen from either end. Faces that lie behind one another all count. */
  seen: number;
  /** m² of the faces that look straight along it, and straight against it. */
  flat: [number, number];
  /** Metres, from the first corner to the last. */
  extent: number;
}

/** The cosine of half a degree. A roof falls by more. */
const STRAIGHT = 0.99996;

/** `direction` has unit length. */
export function viewAlong(parts: Part[], direction: Vec3): View {
  const flat: View['flat'] = [0, 0];
  let [seen, low, high] = [0, Infinity, -Infinity];
  forEachTriangle(parts, IDENTITY, (corners) => {
    const normal = normalOf(corners);
    const along = dot(normal, direction);
    seen += Math.abs(along) / 4;
    if (Math.abs(along) > STRAIGHT * length(normal)) flat[along > 0 ? 0 : 1] += Math.abs(along) / 2;
    for (const corner of corners)
      [low, high] = [Math.min(low, dot(corner, direction)), Math.max(high, dot(corner, direction))];
  });
  return { seen, flat, extent: high - low };
}

/** Twice as long as the triangle is large. */
const normalOf = ([a, b, c]: Vec3[]): Vec3 => cross(subtract(b, a), subtract(c, a));

/** The direction that the most area looks along or against. */
export function mainDirectionOf(parts: Part[]): Vec3 {
  const areas = new Map<string, { direction: Vec3; area: number }>();
  forEachTriangle(parts, IDENTITY, (corners) => {
    const normal = normalOf(corners);
    if (!(length(normal) > 0)) return;
    const direction = normalize(normal);
    const steps = direction.map((value) => Math.round(100 * value));
    const key = steps.map((step) => step * Math.sign(steps.find(Boolean)!) + 0).join();
    if (!areas.has(key)) areas.set(key, { direction, area: 0 });
    areas.get(key)!.area += length(normal);
  });
  return [...areas.values()].reduce((best, each) => (each.area > best.area ? each : best)).direction;
}
