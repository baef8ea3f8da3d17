/** All the geometry work that one row needs. It takes and gives plain data, so that it can run in a worker. */
import { mapSliced } from '../common/time-slices.ts';
import { createAnalyser, type Analysis } from '../geometry/measure.ts';
import { facetingOf, type Faceting } from '../geometry/moments/faceting.ts';
import { areaInPlane, boundsOf, gridReachOf, roundingOf } from '../geometry/outlines/extent.ts';
import type { Box, Part } from '../geometry/types.ts';
import { fitLayers, type LayerFit, type Layers } from './layer-fit.ts';

export interface Job {
  parts: Part[];
  /** m³. Null where no faceting estimate is wanted. */
  hostVolume: number | null;
  /** The share by which it may be off that volume and need no cause. */
  tolerance?: number;
  viewBox: Box | null;
  layers?: Layers;
}

export interface Examination extends Analysis, LayerFit {
  bounds: Box | null;
  /** Where it may be wanted to explain a deviation. */
  faceting: Faceting | null;
  /** The sides of the view's box that the element ends on (numbered as in a Box), and its area in each. */
  contacts: { side: number; area: number }[];
}

/** Examines the job of each item, and reports each result, in any order. */
export type Runner = <T>(
  items: T[],
  jobOf: (item: T) => Job,
  onResult: (item: T, result: Examination) => void,
  signal?: AbortSignal,
) => Promise<unknown>;

/** Metres. Float32 positions in a large building are this far from a plane that they were cut at. */
export const ON_PLANE = 2e-4;

/** Deviations that are worth the cost of a faceting estimate. A triangle in a circle is 59 % short, an octagon 10 %. */
const FACETING_RANGE = [5e-4, 0.3];

/** The share of a volume that rounded coordinates may cost before a row says so. */
const COARSE = 0.01;

export function createExaminer(): (job: Job) => Examination {
  const analyse = createAnalyser();
  return ({ parts, hostVolume, tolerance = 0, viewBox, layers }) => {
    const analysis = analyse(parts);
    if (analysis.volume && roundingOf(parts) * analysis.area! > COARSE * analysis.volume)
      analysis.notes.push('coarse-coordinates');
    const reach = gridReachOf(parts);
    if (analysis.volume && reach > 0) {
      Object.assign(analysis, { status: 'estimated', volumeError: analysis.volumeError! + reach * analysis.area! });
    }
    // What is thinner than a step of the grid has become a surface.
    if (reach > 0 && analysis.centroid) analysis.notes.push('rounded-positions');
    const bounds = analysis.centroid && boundsOf(parts);
    const deviation = analysis.volume && hostVolume ? Math.abs(analysis.volume / hostVolume - 1) : 0;
    const needsCause = deviation > Math.max(tolerance, FACETING_RANGE[0]);
    const faceting = needsCause && deviation < FACETING_RANGE[1] ? facetingOf(parts) : null;
    const contacts: Examination['contacts'] = [];
    for (let side = 0; bounds && viewBox && side < 6; side++) {
      if (Math.abs(bounds[side] - viewBox[side]) > ON_PLANE) continue;
      contacts.push({ side, area: areaInPlane(parts, side % 3, viewBox[side], ON_PLANE) });
    }
    const { volume, area, solids } = analysis;
    const fit = layers && volume ? fitLayers(parts, layers, { volume, area: area!, solids }) : { slices: null };
    return Object.assign(analysis, fit, { bounds, faceting, contacts });
  };
}

/** Works on this thread, in time slices. */
export function createLocalRunner(): Runner {
  const examine = createExaminer();
  return (items, jobOf, onResult, signal) => mapSliced(items, (item) => onResult(item, examine(jobOf(item))), signal);
}
