/**
 * Every way in which a load is in balance on slings that do not stretch. All is in the load's own frame, so where the load
 * turns it is the hook that moves, and gravity points from the hook to the centre of gravity.
 */
import { add, distance, dot, length, normalize, scale, subtract } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { combination, dotsWith, dualsOf, subsetsOf } from './span.ts';

export interface Rig {
  centre: Vec3;
  picks: Vec3[];
  lengths: number[];
}

export interface Balance {
  hook: Vec3;
  /** The unit vector against gravity. */
  up: Vec3;
  /** Of a unit weight, for every leg. */
  tensions: number[];
  /** Which legs are taut. */
  taut: number[];
  /** From the taut picks' point, row or plane, straight towards the hook. */
  way: Vec3;
}

/** The share of a length or of the weight that rounding may leave. */
const ROUNDING = 1e-6;

/** One, two or three taut legs settle a load. The other legs are not asked here whether they reach. */
export function balancesOf(rig: Rig): Balance[] {
  return subsetsOf(rig.picks.length).flatMap((taut) => (taut.length > 3 ? [] : balancesOn(rig, taut)));
}

/** The same, with each taut leg too long or too short by its error. */
export function balancesWithErrors(rig: Rig, errorOf: (length: number) => number): Balance[] {
  return subsetsOf(rig.picks.length).flatMap((taut) =>
    (taut.length > 3 ? [] : subsetsOf(taut.length)).flatMap((long) => {
      const lengths = rig.lengths.map((each, i) => each + errorOf(each) * (long.includes(taut.indexOf(i)) ? 1 : -1));
      return balancesOn({ ...rig, lengths }, taut);
    }),
  );
}

/** The taut legs leave the hook a sphere, a circle or two points about one foot. It lies in line with the centre, on either side. */
function balancesOn({ centre, picks, lengths }: Rig, taut: number[]): Balance[] {
  const [first, ...others] = taut;
  const edges = others.map((i) => subtract(picks[i], picks[first]));
  const duals = dualsOf(edges);
  if (!duals) return [];
  const reaches = others.map((i, k) => (dot(edges[k], edges[k]) + lengths[first] ** 2 - lengths[i] ** 2) / 2);
  const toFoot = combination(duals, reaches);
  const radius = Math.sqrt(lengths[first] ** 2 - dot(toFoot, toFoot));
  if (!(radius > 0)) return [];

  const across = (vector: Vec3): Vec3 => subtract(vector, combination(duals, dotsWith(edges, vector)));
  const toCentre = across(subtract(centre, picks[first]));
  const isNeutral = length(toCentre) < ROUNDING * radius;
  const line = normalize(isNeutral ? across([0, 0, 1]) : toCentre);
  return [1, -1].flatMap((side) => {
    const way = scale(line, side);
    const hook = add(add(picks[first], toFoot), scale(way, radius));
    const up = normalize(subtract(hook, centre));
    const legs = dualsOf(taut.map((i) => normalize(subtract(hook, picks[i]))));
    const shares = legs && dotsWith(legs, up);
    if (!shares || shares.some((share) => share < -ROUNDING) || length(up) === 0) return [];
    const tensions = picks.map((_, i) => Math.max(0, shares[taut.indexOf(i)] ?? 0));
    return { hook, up, tensions, taut, way };
  });
}

/** Whether every leg reaches the hook. */
export const isPossible = ({ picks, lengths }: Rig, { hook }: Balance): boolean =>
  picks.every((pick, i) => distance(hook, pick) <= lengths[i] * (1 + ROUNDING));

/** Each set of taut legs also balances the load the other way up, which it does not get to from its `pose`. */
export const nearTo = ({ picks }: Rig, pose: Balance, balances: Balance[]): Balance[] =>
  balances.filter(({ way, taut }) => dot(way, subtract(pose.hook, picks[taut[0]])) > 0);
