/** What some rows add up to: the totals of a report, or those of a group. */
import type { Verdict } from '../comparing/verdict.ts';
import type { Inertia } from '../geometry/moments/inertia.ts';
import type { Status, Vec3 } from '../geometry/types.ts';
import type { SourceGroup } from '../model/source.ts';
import type { LoadAxes } from './datum.ts';
import type { Entry, Row } from './row.ts';
import type { CaveatCode } from './trust.ts';

/** The fields that count the elements of which a caveat is true. */
export const COUNTED = {
  withoutVolume: ['no-volume'],
  withoutMass: ['no-mass'],
  envelopes: ['envelope'],
  estimated: ['estimated'],
  clipped: ['clipped'],
  overlap: ['overlap'],
  assumedDensity: ['assumed'],
  severalMaterials: ['several-materials'],
  unweighedLayers: ['unweighed-layers'],
  weightDiffers: ['weight-differs'],
  withGaps: ['no-geometry', 'unknown-mesh'],
  shortOfHost: ['short-of-host'],
  otherMaterials: ['other-materials'],
  wholeDiffers: ['whole-differs'],
  hostFarOff: ['far-off'],
} satisfies Record<string, CaveatCode[]>;

type OrNull<T> = { [K in keyof T]: T[K] | null };

export const SUMMED_SIZES = ['length', 'faceArea', 'topArea', 'sideArea', 'bottomArea'] as const;

/** With dimensions: their sums, and how many rows each leaves out. */
export type SizeTotals = Record<(typeof SUMMED_SIZES)[number], number | null> &
  Record<'withoutLength' | 'withoutFaceArea' | 'withoutOuterArea', number>;

/** In SI. docs/report.md describes each field. */
export interface Totals extends OrNull<Inertia>, Partial<SizeTotals>, Record<keyof typeof COUNTED, number> {
  elements: number;
  statuses: Record<Status, number>;
  verdicts: Record<Verdict, number>;
  volume: number | null;
  volumeError: number | null;
  centroid: Vec3 | null;
  /** These two are over the rows that have a `hostShare`. */
  comparedVolume: number | null;
  hostVolume: number | null;
  mass: number | null;
  centerOfGravity: Vec3 | null;
  netVolume: number | null;
  netCentroid: Vec3 | null;
  netVolumeError: number | null;
  massRange: Row['massRange'];
  centerOfGravityError: number | null;
  netMass: number | null;
  netCenterOfGravity: Vec3 | null;
  weighedShare: number | null;
}

/** Some entries, with their totals. */
export interface Sum {
  entries: Entry[];
  totals: Totals;
  assembly?: SourceGroup & Pick<LoadAxes, 'size' | 'up'>;
  /** Where a filter or an earlier key has left out some of the assembly. */
  part?: Part;
}

/** Some members of an assembly without the others, or only some materials of its members. */
export interface Part {
  assembly: SourceGroup;
  membersLeftOut: number;
  /** Some of its members are pieces. */
  isCut: boolean;
  whole: Sum;
}
