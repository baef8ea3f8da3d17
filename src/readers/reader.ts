/** What every reader takes and gives, and the defaults and ranges of Onshape's options. */
import type { ManifoldToplevel } from 'manifold-3d';
import type { SourceModel, UpAxis } from '../model/source.ts';
import type { ThreadStarter } from './ifc/bodies/claims.ts';

export const ONSHAPE_DEFAULTS = {
  /** Millimetres between a mesh and the true surface. */
  chordTolerance: 0.05,
  /** Degrees that one facet may span. At 5, a cylinder is 0.13 % too small. */
  angleTolerance: 5,
  /** Seconds for one call. */
  timeout: 120,
};

/** The least and the most that each may be. */
export const ONSHAPE_RANGES = {
  chordTolerance: [1e-4, 1000],
  angleTolerance: [0.1, 89],
  timeout: [0.01, 3600],
} as const;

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

export interface ModelFile {
  /** Without folders. */
  name: string;
  bytes: Uint8Array;
  /** A file that the model names, under the rule of companions.ts. */
  companion(name: string, foldersUp?: number): Promise<Uint8Array>;
}

/** What Node and a browser each provide in a way of their own. */
export interface Runtime {
  loadManifold(): Promise<ManifoldToplevel>;
  loadDraco(): Promise<unknown>;
  /** Throws an OverLimit rather than unpack more than the limit, and any other error for damaged data. */
  gunzip(bytes: Uint8Array): Promise<Uint8Array>;
  startBodyThreads?: ThreadStarter;
}

/** Reads one format. It throws an InputError with the cause as a clause, such as "it is cut off in line 12". */
export type Reader = (file: ModelFile, options: ReadOptions, runtime: Runtime) => Promise<SourceModel>;
