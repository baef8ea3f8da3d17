/** What the built-in viewer asks of its worker for files, and what that answers. */
import type { ResultSet } from '../model/result-sets.ts';
import type { NamedFile } from '../readers/named-files.ts';

export type { NamedFile };

export interface Opened {
  files: NamedFile[];
  /** The name of the 3D view to read, where a folder has several. */
  view?: string;
}

/** To read models, or to write results into a copy of an IFC file. */
export type Task = (Opened & { volumeProperty: string }) | { ifc: NamedFile; sets: ResultSet[] };

export interface Outcome {
  /** The copy, or the models as model-bytes.ts has them. */
  bytes: Blob;
  /** Of each model's file among those that were opened. Two may have one name. */
  places: number[];
}

export type Reply = { progress: number } | { error: string } | { views: string[] } | Outcome;

export const TOO_LARGE = 'That is too much for a browser: use the command “bim-centroid report”.';
