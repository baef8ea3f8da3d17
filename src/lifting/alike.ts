/** Whether two units are the same thing in different places. A mirror image is not. */
import { isNear, sumOf } from '../geometry/maths/lists.ts';
import { transformPoint } from '../geometry/maths/matrix.ts';
import { distance } from '../geometry/maths/vector.ts';
import type { Vec3 } from '../geometry/types.ts';
import { commonAssemblyOf } from '../report/assemblies.ts';
import { loadAxesOf, type LoadAxes } from '../report/datum.ts';
import type { Entry } from '../report/row.ts';
import { totalsOf } from '../report/totals.ts';
import type { LiftPlan } from './rigging.ts';

/** A member, a pick or an added mass, in the unit's own axes. */
interface Feature {
  at: Vec3;
  volume: number;
  mass: number;
}

export interface Likeness extends Pick<LoadAxes, 'size' | 'up'> {
  features: Feature[];
  /** kg: what its assembly and its members state, and the ends of its range. */
  masses: number[];
}

/** Metres, and the share of a volume or a mass. Exporters round each copy differently. */
const [SAME_PLACE, SAME_AMOUNT] = [0.002, 0.002];

/** Of entries in their model's own coordinates. With a plan, its picks and added masses count too. */
export function likenessOf(entries: Entry[], plan?: LiftPlan): Likeness {
  const { toLocal, size, up } = plan?.load.axes ?? loadAxesOf(entries);
  const features = [
    ...entries.flatMap(({ row }) =>
      row.centroid ? { at: row.centerOfGravity ?? row.centroid, volume: row.volume ?? 0, mass: row.mass ?? 0 } : [],
    ),
    ...(plan?.picks ?? []).map((at) => ({ at, volume: 0, mass: 0 })),
    ...(plan?.load.added ?? []).map((added) => ({ ...added, volume: 0 })),
  ];
  const masses = [
    commonAssemblyOf(entries)?.hostMass ?? 0,
    sumOf(entries, ({ row }) => row.hostMass ?? 0),
    ...(totalsOf(entries).massRange ?? [0, 0]),
  ];
  return { size, up, masses, features: features.map((each) => ({ ...each, at: transformPoint(toLocal, each.at) })) };
}

export function areAlike(a: Likeness, b: Likeness): boolean {
  if (a.features.length !== b.features.length || distance(a.size, b.size) > SAME_PLACE) return false;
  if (!a.masses.every((mass, i) => isNear(mass, b.masses[i], SAME_AMOUNT))) return false;
  const [length, width] = b.size;
  const side = 3 - b.up;
  // A unit's own axes may start at either end of it, and at any corner of a square one.
  const turned = (point: Vec3, x: number, y: number): Vec3 => point.with(0, x).with(side, y) as Vec3;
  const turns = [
    (p: Vec3): Vec3 => p,
    (p: Vec3): Vec3 => turned(p, length - p[0], width - p[side]),
    (p: Vec3): Vec3 => turned(p, p[side], width - p[0]),
    (p: Vec3): Vec3 => turned(p, length - p[side], p[0]),
  ].slice(0, length - width < SAME_PLACE ? 4 : 2);
  return turns.some((turn) =>
    b.features.every(({ at, volume, mass }) =>
      a.features.some(
        (other) =>
          isNear(other.volume, volume, SAME_AMOUNT) &&
          isNear(other.mass, mass, SAME_AMOUNT) &&
          distance(other.at, turn(at)) < SAME_PLACE,
      ),
    ),
  );
}
