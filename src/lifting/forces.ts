/** How the forces of a lift are shown, in the panel, in the table and on the sheet. */
import { fixed, unitOf, type Unit } from '../display/format.ts';
import { POUND, STANDARD_GRAVITY, type DisplayUnit } from '../model/units.ts';
import type { LiftPlan } from './rigging.ts';

export interface ForceColumn {
  label: string;
  figure(newtons: number | null): string;
}

/** Slings are rated in tonnes, or in short tons. */
const TONS = {
  kN: { label: 't', size: 1000 * STANDARD_GRAVITY, digits: 3 },
  lbf: { label: 'short tons', size: 2000 * POUND * STANDARD_GRAVITY, digits: 3 },
};

/** The unit of force, and then tons. Each has one number of decimals, which gives the largest force its digits. */
export function forceColumnsOf({ legs }: LiftPlan, units: DisplayUnit): ForceColumn[] {
  const largest = Math.max(0, ...legs.map(({ maxTension }) => maxTension ?? 0));
  const force = unitOf('force', units);
  return [force, TONS[force.label as keyof typeof TONS]].map(({ label, size, digits }: Unit) => {
    const decimals = Math.max(0, digits! - 1 - Math.floor(Math.log10(largest / size || 1)));
    return { label, figure: (newtons) => (newtons === null ? '–' : fixed(newtons / size, decimals)) };
  });
}

/** The share of a leg's force under which a worst case is not worth a column. */
const SAME = 0.005;

/** Whether balance alone does not settle the forces, so that there is a worst case beside the elastic share. */
export const hasWorstCase = ({ legs }: LiftPlan): boolean =>
  legs.length > 3 || legs.some(({ tension, maxTension }) => tension !== null && maxTension! > tension * (1 + SAME));
