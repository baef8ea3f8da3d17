/** What the user chooses for a lift, and the plan that follows from it. */
import type { Vec3 } from '../geometry/types.ts';
import type { Load } from './load.ts';
import type { Leg, Reach } from './statics/hang.ts';

export interface Slings {
  reach: Reach;
  /** On the weight, for all that a static load leaves out. */
  factor: number;
}

/** Points are in the coordinates that the load's members share. */
export interface Rigging extends Slings {
  /** With none, there is only a centre of gravity. Null puts them at the anchors. */
  picks: Vec3[] | null;
  /** Where picks were proposed. One that has been moved from there is the user's. */
  proposed?: Vec3[];
  /** The text in the name or type of the members that are its anchors, where the usual names are not. */
  anchorText?: string | null;
}

export interface RiggedLeg extends Leg {
  pick: Vec3;
  /** A `member` is one that the user has chosen as an anchor. */
  origin: 'anchor' | 'member' | 'proposed' | 'user';
  /** The name of the member that it is on, if it is on any. */
  member: string | null;
}

/** In metres, newtons and the same coordinates. Tensions include the factor. */
export interface LiftPlan extends Slings {
  load: Load;
  /** Where the picks go unless they are given: the lifting anchors, or the members that the user has chosen. */
  anchors: Vec3[];
  picks: Vec3[];
  /** Null, and no legs, without picks or where they cannot be rigged. */
  hook: Vec3 | null;
  /** Degrees. */
  tilt: number | null;
  legs: RiggedLeg[];
  /** Sentences: what is wrong with the lift, and what puts the load's figures in doubt. */
  dangers: string[];
  doubts: string[];
}
