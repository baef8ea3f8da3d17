/** What every reader takes and gives. */
import type { ManifoldToplevel } from 'manifold-3d';
import type { Checked, SOURCE_OPTIONS } from '../model/options.ts';
import type { SourceElement, SourceModel } from '../model/source.ts';
import type { ThreadStarter } from './ifc/bodies/claims.ts';

export interface ReadOptions extends Omit<Checked<typeof SOURCE_OPTIONS>, 'modelUnits'> {
  /** False where nothing will be drawn, so that a reader may leave colours out. */
  colours?: boolean;
  /** Only the model's `readProperties` is wanted, so that a reader may leave its elements out. */
  onlyProperties?: boolean;
  /** Called now and then, with the share done from 0 to 1. */
  onProgress?: (share: number) => void;
  /** Called with each element of an IFC file as it is read. It may yet change, and is only to be drawn. */
  onElement?: (element: SourceElement) => void;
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
