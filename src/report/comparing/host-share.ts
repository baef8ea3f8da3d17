/** What an element adds to the host's side of a total. */
import type { Split } from './evidence.ts';
import { EQUAL, type Comparison } from './verdict.ts';

type Compared = Comparison & { volume: number | null };

/** A host's figure that is off by this factor is of something else, or in another unit, and one such would swamp a total. */
export const FAR_OFF = 100;

export function isHostFarOff({ volume, hostVolume, cause }: Compared): boolean {
  return Boolean(volume && hostVolume) && !cause && Math.max(volume! / hostVolume!, hostVolume! / volume!) >= FAR_OFF;
}

/** m³, or null if it is not compared. The pieces of a split each state the whole, and share it by their volumes. */
export function comparedHostVolume(row: Compared, split: Split | null): number | null {
  const { volume, hostVolume } = row;
  if (!volume || !hostVolume || isHostFarOff(row)) return null;
  const isPiece = split && Math.abs(split.volume / hostVolume - 1) <= EQUAL;
  return isPiece ? (hostVolume * volume) / split.volume : hostVolume;
}
