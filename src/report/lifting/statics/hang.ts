/** How a rigid load hangs from one hook, and what its legs carry. Z points up, lengths are in metres, and forces in any unit. */
import { cross, distance, dot, length, normalize, subtract } from '../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../geometry/types.ts';
import { balancesOf, isPossible, nearTo, type Balance, type Rig } from './balances.ts';
import { DEGREE, hookFor, type Cut } from './cut-slings.ts';
import { elasticShares } from './elastic-shares.ts';
import { worstCases } from './worst-cases.ts';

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
