/** What an entry gives up where shared space counts once, and the net figures that follow for it and for a sum. */
import { weightedCentre } from '../../geometry/maths/integrals.ts';
import { sumOf } from '../../geometry/maths/lists.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { Entry, Loss } from '../row.ts';
import type { Totals } from '../sum.ts';

/** An amount at a point, less the losses. A copy is left with nothing, and not with rounding. */
function less(amount: number, at: Vec3, losses: Loss[], key: 'volume' | 'ownVolume' | 'mass'): [number, Vec3 | null] {
  const terms = [{ amount, at }, ...losses.map((loss) => ({ amount: -loss[key], at: loss.at }))];
  const rest = sumOf(terms, (term) => term.amount);
  return rest > 1e-6 * amount
    ? [
        rest,
        weightedCentre(
          terms,
          (term) => term.amount,
          (term) => term.at,
        ),
      ]
    : [0, null];
}

export function withLosses(entry: Entry, losses: Loss[]): Entry {
  const { row } = entry;
  if (row.volume === null) return { ...entry, losses, row: { ...row, countedVolume: null } };
  const [netVolume, netCentroid] = less(row.volume, row.centroid!, losses, 'ownVolume');
  const [countedVolume] = less(row.volume, row.centroid!, losses, 'volume');
  return {
    ...entry,
    losses,
    row: { ...row, netVolume, netCentroid, netVolumeError: sumOf(losses, ({ error }) => error), countedVolume },
  };
}

/** `totals` are those of the entries with all solids summed. */
export function netTotalsOf(entries: Entry[], { volume, centroid, mass, centerOfGravity }: Totals): Partial<Totals> {
  if (!centroid) return {};
  const losses = entries.flatMap((entry) => entry.losses!);
  const ofWeighed = entries.flatMap((entry) => (entry.weight ? entry.losses! : []));
  const [netMass, netCenterOfGravity] = centerOfGravity
    ? less(mass!, centerOfGravity, ofWeighed, 'mass')
    : [null, null];
  return {
    netVolume: sumOf(entries, ({ row }) => row.countedVolume ?? 0),
    netCentroid: less(volume!, centroid, losses, 'volume')[1],
    netVolumeError: sumOf(losses, ({ error }) => error),
    netMass,
    netCenterOfGravity,
  };
}
