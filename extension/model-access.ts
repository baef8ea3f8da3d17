/** What is needed of a Viewer model. Version 7 gives it through internals.ts, and version 8 through instances.ts. */
import type { Matrix } from '../src/geometry/maths/matrix.ts';
import type { Box, Mesh, Vec3 } from '../src/geometry/types.ts';
import type { Metadata } from '../src/model/autodesk/tree.ts';

export interface ObjectTree {
  getRootId(): number;
  getNodeParentId(dbId: number): number | undefined;
  /** A truthy return stops an enumeration. */
  enumNodeChildren(dbId: number, visit: (child: number) => void, recursive?: boolean): void;
}

export interface PropertyResult {
  dbId: number;
  name?: string;
  externalId?: string;
  properties?: {
    displayName: string;
    attributeName?: string;
    displayCategory?: string | null;
    displayValue: unknown;
    units?: string | null;
  }[];
}

/** A fragment is an instance in version 8. */
export interface Structure {
  /** Null for a model without a property database. */
  tree: ObjectTree | null;
  /** The property database is there, or should be, and could not be loaded. */
  failed?: boolean;
  /** The objects that own fragments, where there is no tree to list them. */
  owners: number[];
  fragmentsOf(dbId: number): number[];
}

/** Codes of notes. */
export type Absence = 'not-loaded' | 'no-geometry' | 'exploded' | 'unreadable-vertices';

export interface ModelAccess {
  structure(signal: AbortSignal): Promise<Structure>;
  properties(dbIds: number[], propFilter: string[]): Promise<PropertyResult[]>;
  metadata(): Metadata;
  warnings(): string[];
  /** A copy of ours, the same for all fragments that share it; null if it has no faces by design; or why there is none. */
  mesh(fragment: number): Mesh | null | Absence;
  /** Whether the app has chosen not to load a fragment. */
  isLeftOut(fragment: number): boolean;
  /** Asks for geometry that the Viewer has dropped. Returns whether any is on its way. */
  request(fragments: number[]): boolean;
  /** The Viewer's own box around a fragment, in the world as the model was loaded; empty if it does not tell. */
  box(fragment: number): Box;
  /** The same around its mesh, in that mesh's coordinates. */
  meshBox(fragment: number): Box;
  /** From a fragment's mesh into the world as the model was loaded: without explode or a later move. */
  matrix(fragment: number): Matrix;
  finish(fragment: number): unknown;
  /** From model coordinates, in the model's unit, into that world. */
  placement(): Matrix;
  /** From there to where the model is drawn now. */
  laterMove(): Matrix;
  /** How far from there a fragment is drawn. */
  displacement(fragment: number): Vec3;
}
