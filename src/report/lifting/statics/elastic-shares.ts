/** How slings of one section share a load by their stretch. */
import { add, distance, dot, normalize, scale, subtract } from '../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../geometry/types.ts';
import type { Balance, Rig } from './balances.ts';
import { combination, dotsWith, dualsOf, subsetsOf } from './span.ts';

/** The share of its length by which a sling stretches under the whole weight. It decides only how soon a loose leg bears. */
const STRAIN = 0.005;

/**
 * The stiffness with which the load resists a turn, over that of a leg. Legs that are within about half a degree of one
 * plane then share the load as if they were in it, since the load turns before they can hold it.
 */
const SWAY = 5e-4;

/** Each round starts from the turn that the last has left, so that well-spread legs balance the weight exactly. */
const ROUNDS = 3;

/** Of a unit weight. The hook gives way by d, and a leg that bears has T = k (u·d − slack), with k in proportion to 1 / L. */
export function elasticShares({ picks, lengths }: Rig, { hook, up }: Balance): number[] {
  const legs = picks.map((pick, i) => ({
    way: normalize(subtract(hook, pick)),
    stiffness: 1 / (STRAIN * lengths[i]),
    slack: lengths[i] - distance(hook, pick),
  }));
  const sway = SWAY / (STRAIN * Math.max(...lengths));
  const sideways = (move: Vec3): Vec3 => subtract(move, scale(up, dot(up, move)));
  const pullsAt = (move: Vec3): number[] =>
    legs.map(({ way, stiffness, slack }) => stiffness * (dot(way, move) - slack));

  /** The move at which these legs bear, and how wrong it is that they and no others do. */
  const tryOut = (bearing: number[], from: Vec3): { move: Vec3; fault: number } => {
    const taken = bearing.map((i) => legs[i]);
    const resultant = (amountOf: (leg: (typeof legs)[0]) => number): Vec3 =>
      combination(taken.map(({ way }) => way), taken.map((leg) => leg.stiffness * amountOf(leg))); // prettier-ignore
    const axes: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore
    const stiffness = axes.map((axis) => add(resultant(({ way }) => dot(way, axis)), scale(sideways(axis), sway))); // prettier-ignore
    const force = add(add(up, resultant(({ slack }) => slack)), scale(sideways(from), sway)); // prettier-ignore
    const move = dotsWith(dualsOf(stiffness, 0) ?? axes, force) as Vec3;
    return { move, fault: Math.max(...pullsAt(move).map((pull, i) => (bearing.includes(i) ? -pull : pull))) };
  };

  let move: Vec3 = [0, 0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    const tries = subsetsOf(legs.length).map((bearing) => tryOut(bearing, move));
    ({ move } = tries.reduce((best, other) => (other.fault < best.fault ? other : best)));
  }
  return pullsAt(move).map((pull) => Math.max(0, pull));
}
