/** What the built-in viewer asks of its worker for files, and what that answers. */
import type { ResultSet } from '../model/result-sets.ts';
import type { ElementId } from '../model/source.ts';
import type { NamedFile } from '../readers/named-files.ts';

export type { NamedFile };

export interface Opened {
  files: NamedFile[];
  /** The name of the 3D view to read, where a folder has several. */
  view?: string;
}

/** The properties of some elements, in the model that has this place among the files. */
export interface PropertiesWanted {
  files: NamedFile[];
  place: number;
  ids: ElementId[];
}

/** To read models or properties, or to write results into a copy of an IFC file. */
export type Task = (Opened & { volumeProperty: string }) | PropertiesWanted | { ifc: NamedFile; sets: ResultSet[] };

export interface Outcome {
  /** The copy, or the models or properties as model-bytes.ts has them. */
  bytes: Blob;
  /** Of each model's file among those that were opened. Two may have one name. */
  places: number[];
  /** Sentences on the files that were not read. */
  unread?: string[];
}

/** A `preview` is some more of what is being read, as model-bytes.ts has it. */
export type Reply = { progress: number } | { preview: Blob } | { error: string } | { views: string[] } | Outcome;

export const TOO_LARGE = 'That is too much for a browser: use the command “bim-centroid report”.';
