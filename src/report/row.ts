/** Makes a report's row from a finding, by applying the user's tolerance and densities. */
import type { Finding } from '../comparing/survey.ts';
import {
  compare,
  comparedHostVolume,
  DEFAULT_TOLERANCE,
  isHostFarOff,
  type Comparison,
  type Verdict,
} from '../comparing/verdict.ts';
import { distance, scale } from '../geometry/maths/vector.ts';
import type { Measurement, Vec3 } from '../geometry/types.ts';
import type { PropertyValue } from '../model/properties.ts';
import type { ElementId, SourceElement } from '../model/source.ts';
import type { DensityLookup } from '../weighing/densities.ts';
import type { DensitySource } from '../weighing/material-density.ts';
import type { Place } from '../weighing/portions.ts';
import { weigh, type WeighedPortion, type Weighing } from '../weighing/weigh.ts';
import { massRangeOf } from '../weighing/weight.ts';

/** The fields that come with dimensions. */
export interface Sizes
  extends
    Record<
      'length' | 'thickness' | 'faceArea' | 'topArea' | 'sideArea' | 'bottomArea' | 'hostLength' | 'hostFaceArea',
      number | null
    >,
    Record<'lengthVerdict' | 'faceAreaVerdict', Verdict | null>,
    Record<'lengthCause' | 'faceAreaCause' | 'lengthReason' | 'faceAreaReason' | 'outerAreaReason', string | null> {}

/** One element of a report, in SI. docs/report.md describes each field. */
export interface Row extends Measurement, Comparison, Partial<Sizes> {
  model: string;
  id: ElementId;
  externalId: string | null;
  name: string;
  category: string | null;
  level: string | null;
  material: string | null;
  density: number | null;
  densitySource: DensitySource | null;
  mass: number | null;
  centerOfGravity: Vec3 | null;
  netVolume: number | null;
  netCentroid: Vec3 | null;
  hostCentroid: Vec3 | null;
  centroidDistance: number | null;
  netVolumeError: number | null;
  hostMass: number | null;
  massRange: [least: number, most: number] | null;
  layers:
    | (Omit<WeighedPortion, 'weight' | 'names' | 'place' | 'envelopeVolume' | 'thickness'> & { mass: number | null })[]
    | null;
  type: string | null;
  hostId: string | null;
  /** Where overlaps count once: its part of the union. */
  countedVolume?: number | null;
  /** In the JSON, the value of each chosen column. */
  properties?: Record<string, PropertyValue | null>;
}

/** A row with what totals and the panel need besides. */
export interface Entry {
  row: Row;
  finding: Finding;
  weight: Weighing | null;
  /** Its layers, or else its materials where solids have different ones. */
  portions: WeighedPortion[] | null;
  /** m³ that it adds to the host's side of a total; null if it is not compared. */
  hostShare: number | null;
  /** m³ of it that are modelled solid, but probably hollow or framed. */
  envelopeVolume: number;
  /** It stands for only some layers or solids of its element, or for a piece of it. */
  isPart?: boolean;
  /** Where the model is cut at heights, the number of those below it. */
  band?: number;
  /** Where overlaps count once. */
  losses?: Loss[];
}

/** What an entry gives up in one region that it shares. */
export interface Loss {
  /** Of the portion that loses it. */
  place: Place | null;
  /** m³ that others keep, and of those the m³ that its own other solids hold too. */
  volume: number;
  ownVolume: number;
  /** kg that something denser displaces. */
  mass: number;
  at: Vec3;
  error: number;
}

export interface Judgement {
  /** The share by which a volume may be off the host's and still match. */
  tolerance: number;
  densities: DensityLookup;
}

/** The error to show beside a net volume. That is the volume less the overlap, so it has the errors of both. */
export function doubtOfNet({ netVolumeError, volumeError }: Partial<Row>): number {
  return (netVolumeError ?? 0) + (volumeError ?? 0);
}

export const materialTextOf = ({ makeup }: SourceElement): string | null =>
  makeup.materials.map(({ name }) => name).join(' + ') || null;

export function entryOf(finding: Finding, { tolerance, densities }: Judgement): Entry {
  const { survey, element, examination } = finding;
  const { volume, centroid } = examination;
  const comparison = compare(finding, tolerance);
  const { hostVolume, deviation, verdict, cause, reason } = comparison;
  const isShort = verdict === 'differs' && deviation! < -DEFAULT_TOLERANCE && !isHostFarOff({ ...comparison, volume });
  const weighed = weigh(finding, densities, isShort ? hostVolume : null);
  const { weight, portions, isLayered, envelopeVolume } = weighed;
  const notes = examination.notes.concat(element.notes.filter((note) => !examination.notes.includes(note)));
  if (finding.cutArea > 0) notes.push('clipped');
  notes.push(...weighed.notes);
  const hostCentroid = element.stated.centroid && scale(element.stated.centroid, survey.scale);
  const row: Row = {
    model: survey.model.name,
    id: element.id,
    externalId: element.externalId,
    name: element.name,
    category: element.category,
    level: element.level,
    material: materialTextOf(element),
    status: examination.status,
    notes,
    triangles: examination.triangles,
    solids: examination.solids,
    volume,
    volumeError: examination.volumeError,
    area: examination.area,
    centroid: centroid && [...centroid],
    hostVolume,
    deviation,
    verdict,
    cause,
    reason,
    // The mean, which for one material is its very figure once the last bits are rounded off.
    density: weight && volume && Number((weight.mass / volume).toPrecision(12)),
    densitySource: weight && weight.source,
    mass: weight && weight.mass,
    centerOfGravity: weight && [...weight.centre],
    netVolume: null,
    netCentroid: null,
    hostCentroid,
    centroidDistance: hostCentroid && centroid && volume ? distance(hostCentroid, centroid) : null,
    netVolumeError: null,
    hostMass: element.stated.mass,
    massRange: weight && massRangeOf(weight),
    layers: isLayered ? rowLayersOf(portions!) : null,
    type: element.type,
    hostId: element.hostId,
  };
  return { row, finding, weight, portions, hostShare: comparedHostVolume(row, finding.split), envelopeVolume };
}

export function rowLayersOf(layers: WeighedPortion[]): Row['layers'] {
  return layers.map(({ material, volume, centroid, density, weight, faceArea }) => {
    return {
      material,
      volume,
      centroid,
      density,
      mass: weight ? weight.mass : density,
      ...(faceArea !== undefined && { faceArea }),
    };
  });
}

export const NO_SIZES: Sizes = {
  ...{ length: null, thickness: null, faceArea: null, topArea: null, sideArea: null, bottomArea: null },
  ...{
    hostLength: null,
    hostFaceArea: null,
    lengthVerdict: null,
    faceAreaVerdict: null,
    lengthCause: null,
    faceAreaCause: null,
  },
  ...{ lengthReason: null, faceAreaReason: null, outerAreaReason: null },
};

/** Whether dimensions were asked for. */
export const hasSizes = ({ entries }: { entries: Entry[] }): boolean => entries[0]?.row.length !== undefined;
