/** What every reader takes and gives, and the defaults of Onshape's options. */
import type { SourceModel, UpAxis } from '../model/source.ts';

export const ONSHAPE_DEFAULTS = {
  /** Millimetres between a mesh and the true surface. */
  chordTolerance: 0.05,
  /** Degrees that one facet may span. At 5, a cylinder is 0.13 % too small. */
  angleTolerance: 5,
  /** Seconds for one call. */
  timeout: 120,
};

export interface ReadOptions extends Partial<typeof ONSHAPE_DEFAULTS> {
  /** The property that holds the host's volume, in place of the usual names. */
  volumeProperty?: string;
  /** The axis that the user has said is up. */
  up?: UpAxis;
  /** False where nothing will be drawn, so that a reader may leave colours out. */
  colours?: boolean;
  /** Called now and then, with the share done from 0 to 1. */
  onProgress?: (share: number) => void;
  /** Called with a sentence that is worth telling the user, and is no warning. */
  onMessage?: (message: string) => void;
  /** Asked whether to go on, after the message that tells the `cost` of reading. Without it, reading goes on. */
  confirm?: (cost: string) => Promise<boolean>;
}

/**
 * Reads one format. It throws an InputError with the cause as a clause ("it is cut off in line 12"), and
 * `readModel` makes of that a sentence that names the file.
 */
export type Reader = (path: string, options: ReadOptions) => Promise<SourceModel>;
