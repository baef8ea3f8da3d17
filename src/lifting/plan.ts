/** A lift: a load, its picks and slings, and all that must be said beside the result. */
import { distance } from '../geometry/maths/vector.ts';
import type { Vec3 } from '../geometry/types.ts';
import { STANDARD_GRAVITY, type DisplayUnit } from '../model/units.ts';
import { anchorsOf } from './anchors.ts';
import type { Load } from './load.ts';
import type { LiftPlan, RiggedLeg, Rigging } from './rigging.ts';
import { hang } from './statics/hang.ts';
import { memberAt } from './surface.ts';
import { dangersOfLoad, dangersOfRigging, doubtsOf } from './warnings.ts';

export const MOST_PICKS = 8;
export const DEFAULT_SLING_ANGLE = 60;

/** Metres within which a pick is at an anchor. */
const AT_ANCHOR = 0.02;

export function planLift(load: Load, rigging: Rigging, units: DisplayUnit): LiftPlan {
  const { reach, factor, proposed = [], anchorText } = rigging;
  const named = anchorsOf(load);
  const taken = anchorText ? anchorsOf(load, anchorText) : named;
  const anchors = taken.map(({ at }) => at);
  const picks = rigging.picks ?? anchors;
  const plan: LiftPlan = {
    load,
    reach,
    factor,
    anchors,
    picks,
    hook: null,
    tilt: null,
    legs: [],
    dangers: dangersOfLoad(load, units),
    doubts: doubtsOf(load, picks.length > 0, units),
  };
  const refused = (reason: string): LiftPlan => ({ ...plan, dangers: [...plan.dangers, reason] });
  if (picks.length === 0) return plan;
  if (picks.length > MOST_PICKS) return refused(`A lift has at most ${MOST_PICKS} picks, and not ${picks.length}.`);

  // Swapping Y and Z twice changes nothing.
  const zUp = (point: Vec3): Vec3 => [point[0], point[3 - load.axes.up], point[load.axes.up]];
  const doubt = load.totals.centerOfGravityError ?? 0;
  const hung = hang(factor * load.mass * STANDARD_GRAVITY, zUp(load.centre), picks.map(zUp), reach, doubt);
  if (!hung) return refused('The slings are too short to meet at one hook.');
  const originOf = (pick: Vec3): Pick<RiggedLeg, 'origin' | 'member'> => {
    const isAt = (point: Vec3): boolean => distance(point, pick) < AT_ANCHOR;
    const anchor = [...named, ...taken].find(({ at }) => isAt(at));
    if (anchor) return { origin: named.includes(anchor) ? 'anchor' : 'member', member: anchor.member };
    return { origin: proposed.some(isAt) ? 'proposed' : 'user', member: memberAt(load, pick, AT_ANCHOR) };
  };
  const legs = hung.legs.map((leg, i) => ({ pick: picks[i], ...originOf(picks[i]), ...leg }));
  const rigged = { ...plan, hook: zUp(hung.hook), tilt: hung.tilt, legs };
  const chosen = legs.some(({ origin }) => origin === 'member')
    ? [`The user has taken the members named “${anchorText}” as anchors. Nothing in the model says that they are.`]
    : [];
  return {
    ...rigged,
    dangers: [...plan.dangers, ...dangersOfRigging(rigged, hung, named.length, units)],
    doubts: [...chosen, ...plan.doubts],
  };
}
