/** The most that each leg carries when the slings are a little off their lengths. */
import { distance } from '../../../geometry/maths/vector.ts';
import { balancesWithErrors, nearTo, type Balance, type Rig } from './balances.ts';

/** The share of the longest leg by which slings may differ from their lengths, at the very most. */
const MISFIT = 0.03;

/** Metres by which any sling may well be off. */
const usualErrorOf = (length: number): number => Math.min(0.003, 0.003 * length);

/** The share of the weight under which the tilt from such errors is passed over. It counts in full from twice that. */
const SLIGHT = 0.01;

/** Of a unit weight. Other legs may go slack, and between narrow picks the tilt from an error shifts the load as well. */
export function worstCases(rig: Rig, balances: Balance[], pose: Balance, shares: number[]): number[] {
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
