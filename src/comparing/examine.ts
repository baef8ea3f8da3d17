/** All the geometry work that one row needs. It takes and gives plain data, so that it can run in a worker. */
import { mapSliced } from '../common/time-slices.ts';
import { sumOf } from '../geometry/maths/lists.ts';
import { createAnalyser, type Analysis } from '../geometry/measure.ts';
import { packBodies } from '../geometry/moments/bodies.ts';
import { facetingOf, type Faceting } from '../geometry/moments/faceting.ts';
import { slicesOf } from '../geometry/moments/slices.ts';
import { areaInPlane, boundsOf, gridReachOf, roundingOf } from '../geometry/outlines/extent.ts';
import type { Box, Part, Vec3 } from '../geometry/types.ts';

export interface Job {
  parts: Part[];
  /** m³. Null where no faceting estimate is wanted. */
  hostVolume: number | null;
  /** The share by which it may be off that volume and need no cause. */
  tolerance?: number;
  viewBox: Box | null;
  /** The planes of its layers, as in a `Layering`. */
  layers?: { normal: Vec3; start: number | null; thicknesses: number[] };
}

export interface Examination extends Analysis {
  bounds: Box | null;
  /** Where it may be wanted to explain a deviation. */
  faceting: Faceting | null;
  /** A body for each layer, packed. Null where it has no planes, or they do not fit its shape. */
  slices: Float64Array | null;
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
    const slices = layers && analysis.volume ? cutIntoLayers(parts, layers, analysis.volume) : null;
    return Object.assign(analysis, { slices, bounds, faceting, contacts });
  };
}

/** The share of their whole thickness by which layers may miss the faces of their element. */
const LAYER_FIT = 0.02;

/** Null where the element is thicker than its layers along their normal, as a curved wall is. */
function cutIntoLayers(
  parts: Part[],
  { normal, start, thicknesses }: NonNullable<Job['layers']>,
  volume: number,
): Float64Array | null {
  const whole = sumOf(thicknesses, (thickness) => thickness);
  const slices = slicesOf(parts, normal, (low, high) => {
    const slack = LAYER_FIT * whole;
    const isWithin = start !== null && low > start - slack && high < start + whole + slack;
    if (!isWithin && Math.abs(high - low - whole) > slack) return null;
    let level = isWithin ? start : low;
    return thicknesses.slice(0, -1).map((thickness) => (level += thickness));
  });
  // Where rays have mended the volume, the faces alone do not give it.
  return slices && Math.abs(sumOf(slices, (slice) => slice.volume) / volume - 1) < 1e-6 ? packBodies(slices) : null;
}

/** Works on this thread, in time slices. */
export function createLocalRunner(): Runner {
  const examine = createExaminer();
  return (items, jobOf, onResult, signal) => mapSliced(items, (item) => onResult(item, examine(jobOf(item))), signal);
}
