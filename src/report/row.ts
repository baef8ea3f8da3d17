/** Makes a report's row from a finding, by applying the user's tolerance and densities. */
import { distance, scale } from '../geometry/maths/vector.ts';
import type { Measurement, Vec3 } from '../geometry/types.ts';
import type { ElementId } from '../model/source.ts';
import type { Finding } from './comparing/survey.ts';
import { compare, type Comparison } from './comparing/verdict.ts';
import type { DensityLookup, DensitySource } from './weighing/densities.ts';
import { weigh, type WeighedLayer, type Weighing } from './weighing/weigh.ts';
import { massRangeOf } from './weighing/weight.ts';

/** One element of a report, in SI. docs/report.md describes each field. */
export interface Row extends Measurement, Comparison {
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
  layers: (Omit<WeighedLayer, 'weight'> & { mass: number | null })[] | null;
}

/** A row with what totals and the panel need besides. */
export interface Entry {
  row: Row;
  finding: Finding;
  weight: Weighing | null;
  /** The weight of each of the row's layers. */
  layerWeights?: WeighedLayer['weight'][];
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

export function entryOf(finding: Finding, { tolerance, densities }: Judgement): Entry {
  const { survey, element, examination } = finding;
  const { volume, centroid } = examination;
  const { weight, layers, notes: notesOnMass } = weigh(finding, densities);
  const { hostVolume, deviation, verdict, cause, reason } = compare(finding, tolerance);
  const notes = examination.notes.concat(
    element.notes.filter((note) => note !== 'several-finishes' && !examination.notes.includes(note)),
  );
  if (finding.cutArea > 0) notes.push('clipped');
  notes.push(...notesOnMass);
  const hostCentroid = element.hostCentroid && scale(element.hostCentroid, survey.scale);
  const row: Row = {
    model: survey.model.name,
    id: element.id,
    externalId: element.externalId,
    name: element.name,
    category: element.category,
    level: element.level,
    material: element.materials.map(({ name }) => name).join(' + ') || null,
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
    hostMass: element.hostMass,
    massRange: weight && massRangeOf(weight),
    layers: layers && layers.map(({ weight, ...layer }) => ({ ...layer, mass: weight ? weight.mass : layer.density })),
  };
  return { row, finding, weight, layerWeights: layers?.map((layer) => layer.weight) };
}

/** A layered element as one entry for each layer. What the host says of the whole is left out of them. */
export function splitIntoLayers(entry: Entry): Entry[] {
  const { row, finding, layerWeights } = entry;
  if (!row.layers) return [entry];
  const ofWhole = {
    hostVolume: null,
    deviation: null,
    verdict: null,
    cause: null,
    reason: null,
    hostMass: null,
    hostCentroid: null,
    centroidDistance: null,
    area: null,
  };
  const net = { netVolume: null, netCentroid: null, netVolumeError: null, layers: null };
  return row.layers.map(({ material, volume, centroid, density, mass }, i) => {
    const own = layerWeights![i];
    return {
      finding,
      weight: own && { ...own, assumed: [], densities: [], unweighedVolume: 0 },
      row: {
        ...row,
        ...ofWhole,
        ...net,
        notes: row.notes.filter(
          (note) => note !== 'unweighed-layers' && !(own && note === 'envelope' && own.source !== 'user'),
        ),
        material: material ?? (density === 0 ? 'Air' : null),
        volume,
        volumeError: (row.volumeError! * volume) / row.volume!,
        centroid: centroid ?? row.centroid,
        density,
        densitySource: own && own.source,
        mass,
        massRange: own && massRangeOf(own),
        centerOfGravity: own && own.centre,
      },
    };
  });
}
