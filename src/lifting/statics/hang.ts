/** How a rigid load hangs from one hook, and what its legs carry. Z points up, lengths are in metres, and forces in any unit. */
import { add, cross, distance, dot, length, normalize, scale, subtract } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { balancesOf, balancesWithErrors, isPossible, nearTo, type Balance, type Rig } from './balances.ts';
import { DEGREE, hookFor, type Cut } from './cut-slings.ts';
import { combination, dotsWith, dualsOf, subsetsOf } from './span.ts';

export type Reach = Cut | { slingLength: number };

export interface Leg {
  length: number;
  /** Degrees from the horizontal, as the load hangs. */
  angle: number;
  /** With slings of one section, which share the load by their stretch. Null where the load cannot hang so. */
  tension: number | null;
  /** The most that it carries if the slings are a little off their lengths. */
  maxTension: number | null;
}

export interface Hang {
  /** With the load as it is modelled. Where the load tilts, this is not above its centre of gravity. */
  hook: Vec3;
  legs: Leg[];
  /** Degrees by which the load turns from level. */
  tilt: number;
  /** The centre of gravity is so far outside the picks that the load swings off some of its legs. */
  isOutside: boolean;
  /** Metres that the centre of gravity is from where the load rolls over. Null where that is far enough. */
  margin: number | null;
}

/** Degrees. Practice ignores a smaller tilt. */
export const LEVEL = 2;

/** A load is safe from tipping by this share of its centre's height over the picks, and of its longest leg. */
const SAFE = { ofHeight: 0.1, ofLeg: 0.01 };

/** Metres that rounding may leave, far from the origin. */
const IN_PLANE = 1e-5;

/** `doubt` is how far the centre of gravity may be from `centre`. Null where the slings are too short to meet. */
export function hang(weight: number, centre: Vec3, picks: Vec3[], reach: Reach, doubt = 0): Hang | null {
  const cutFor = 'slingLength' in reach ? null : hookFor(centre, picks, reach);
  const lengths = picks.map((pick) => ('slingLength' in reach ? reach.slingLength : distance(cutFor!, pick)));
  const rig = { centre, picks, lengths };
  const balances = balancesOf(rig);
  // The load turns no further than it must.
  const [pose] = balances.filter((each) => isPossible(rig, each)).sort((a, b) => b.up[2] - a.up[2]);
  if (!pose) return null;

  const shares = elasticShares(rig, pose);
  const tilt = Math.atan2(Math.hypot(pose.up[0], pose.up[1]), pose.up[2]) / DEGREE;
  const isUpright = tilt < 90;
  const isOutside = !!cutFor && isUpright && tilt > LEVEL && shares.includes(0);
  const [hook, up] = cutFor && (isOutside || !isUpright) ? [cutFor, [0, 0, 1] as Vec3] : [pose.hook, pose.up];
  const worst = worstCases(rig, balances, pose, shares);
  const bearing = picks.filter((_, i) => shares[i] > 0);
  const margins = nearTo(rig, pose, balances).flatMap(
    (each) => narrowMarginOf(rig, pose.hook, bearing, each, doubt) ?? [],
  );
  return {
    hook,
    legs: picks.map((pick, i) => ({
      length: lengths[i],
      angle: Math.asin(Math.min(1, dot(normalize(subtract(hook, pick)), up))) / DEGREE,
      tension: isOutside ? null : weight * shares[i],
      maxTension: isOutside ? null : weight * worst[i],
    })),
    tilt,
    isOutside,
    margin: !isUpright ? 0 : margins.length > 0 ? Math.min(...margins) : null,
  };
}

/** A load tips when its centre of gravity passes the line or the plane of the legs that it stands on, with no leg beyond. */
function narrowMarginOf(rig: Rig, hook: Vec3, bearing: Vec3[], balance: Balance, doubt: number): number | null {
  if (balance.taut.length > 2 || balance.taut.some((i) => !bearing.includes(rig.picks[i]))) return null;
  const [first, second] = balance.taut.map((i) => subtract(rig.picks[i], hook));
  const normal = second && normalize(cross(first, second));
  const offsetOf = (point: Vec3): number =>
    normal ? dot(subtract(point, hook), normal) : length(cross(subtract(point, hook), normalize(first)));
  const sides = new Set(bearing.map(offsetOf).flatMap((offset) => (Math.abs(offset) > IN_PLANE ? offset > 0 : [])));
  if (sides.size > (normal ? 1 : 0)) return null;
  const height = dot(subtract(rig.centre, rig.picks[balance.taut[0]]), balance.way);
  const margin = Math.abs(offsetOf(rig.centre));
  const least = SAFE.ofLeg * Math.max(...rig.lengths) + doubt;
  // A centre that is only just below the picks hardly holds the load upright.
  return height > -least && margin < Math.max(SAFE.ofHeight * height + doubt, least) ? margin : null;
}

/** The share of its length by which a sling stretches under the whole weight. It decides only how soon a loose leg bears. */
const STRAIN = 0.005;

/**
 * The stiffness with which the load resists a turn, over that of a leg. Legs that are within about half a degree of one
 * plane then share the load as if they were in it, since the load turns before they can hold it.
 */
const SWAY = 5e-4;

/** Each round starts from the turn that the last has left, so that well-spread legs balance the weight exactly. */
const ROUNDS = 3;

/**
 * How slings of one section share a unit weight by their stretch. The hook gives way by d, and a leg that bears has
 * T = k (u·d − slack), with k in proportion to 1 / L.
 */
function elasticShares({ picks, lengths }: Rig, { hook, up }: Balance): number[] {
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

/** The share of the longest leg by which slings may differ from their lengths, at the very most. */
const MISFIT = 0.03;

/** Metres by which any sling may well be off. */
const usualErrorOf = (length: number): number => Math.min(0.003, 0.003 * length);

/** The share of the weight under which the tilt from such errors is passed over. It counts in full from twice that. */
const SLIGHT = 0.01;

/**
 * The most of a unit weight that each leg carries when the slings are a little off their lengths. Other legs may go slack,
 * and between narrow picks the tilt from an error shifts the load as well.
 */
function worstCases(rig: Rig, balances: Balance[], pose: Balance, shares: number[]): number[] {
  const mostAmong = (some: Balance[]): number[] => {
    const near = nearTo(rig, pose, some).map((each) => ({ ...each, likelihood: likelihoodOf(rig, pose, each) }));
    return shares.map((share, i) =>
      Math.max(share, ...near.map(({ likelihood, tensions }) => likelihood * tensions[i])),
    );
  };
  const tilted = mostAmong(balancesWithErrors(rig, usualErrorOf));
  return mostAmong(balances).map((most, i) => {
    const more = tilted[i] - most;
    return most + Math.max(0, Math.min(more, 2 * (more - SLIGHT)));
  });
}

/** 1 for a balance that slings of the right lengths give, falling to 0 for one that needs them off by the whole misfit. */
function likelihoodOf({ picks, lengths }: Rig, pose: Balance, { hook }: Balance): number {
  const misfits = picks.map((pick) => Math.abs(distance(hook, pick) - distance(pose.hook, pick)));
  return 1 - (Math.max(...misfits) / (MISFIT * Math.max(...lengths))) ** 2;
}
