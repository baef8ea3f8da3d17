/** Divides an element into the portions that have a density each: its layers, or else its solids and cavities. */
import type { Tensor } from '../../geometry/maths/integrals.ts';
import { sumOf } from '../../geometry/maths/lists.ts';
import { unpackBodies, type Body } from '../../geometry/moments/bodies.ts';
import type { Material, SourceElement } from '../../model/source.ts';
import type { Examination } from '../comparing/examine.ts';
import type { Finding } from '../comparing/survey.ts';
import { isAir } from './assumed/air.ts';
import type { Density } from './densities.ts';
import { combineWeights } from './weight.ts';

export interface Portion extends Omit<Body, 'part'> {
  density: Density | null;
}

export interface Layer extends Portion {
  material: string | null;
  isAir: boolean;
}

export interface Portions {
  portions: Portion[];
  /** The same, if they are layers. */
  layers: Layer[] | null;
  /** Where its materials lie is not known, so one density stands for several. */
  blended: boolean;
}

export function portionsOf(
  { element, examination }: Finding,
  densityOf: (material: Material | undefined) => Density | null,
): Portions {
  const bodies = unpackBodies(examination.bodies);
  const own = bodies.map(({ part }) => {
    const { material } = element.parts[part];
    return material && densityOf(material);
  });
  const layers = own.includes(undefined) ? layersOf(element, examination, densityOf) : null;
  if (layers) {
    const isMixed = layers.some(({ density }) => density?.value !== layers[0].density?.value);
    return { portions: layers, layers, blended: !examination.slices && isMixed };
  }

  const listed = (element.materials.length > 0 ? element.materials : [undefined]).map(densityOf);
  const main = listed.find(Boolean) ?? own.find(Boolean) ?? null;
  // Where the model states the density of a body, its finishes are only paint.
  const hasFinishes = element.notes.includes('several-finishes') && !element.materials[0]?.density;
  const isMixed = hasFinishes || listed.some((density) => density?.value !== main?.value);
  return {
    portions: bodies.map(({ volume, centroid, spread }, i) => ({ volume, centroid, spread, density: own[i] ?? main })),
    layers: null,
    blended:
      !!main && !main.wholeElement && own.some((density) => density === null || (density === undefined && isMixed)),
  };
}

/** Without planes, each layer is its share of the whole. */
function layersOf(
  element: SourceElement,
  { bodies, slices }: Examination,
  densityOf: (material: Material | undefined) => Density | null,
): Layer[] | null {
  const stated =
    element.layering?.layers ??
    element.layers?.map((thickness, i) => ({ material: element.materials[i], thickness, isAir: false }));
  if (!stated) return null;
  const whole = combineWeights(
    unpackBodies(bodies).map(({ volume, centroid, spread }) => ({
      mass: volume,
      centre: centroid,
      spread,
      doubts: [],
    })),
  )!;
  const shares = stated.map(({ thickness }) => thickness / sumOf(stated, (layer) => layer.thickness));
  const shapes = slices
    ? unpackBodies(slices)
    : shares.map((share) => ({
        volume: share * whole.mass,
        centroid: whole.centre,
        spread: whole.spread.map((value) => share * value) as Tensor,
      }));
  return stated.flatMap((layer, i) => {
    if (!(layer.thickness > 0)) return [];
    const density = densityOf(layer.material ?? undefined);
    const isEmpty = (layer.isAir || isAir(layer.material?.name ?? '')) && density?.source !== 'user';
    const { volume, centroid, spread } = shapes[i];
    return {
      volume,
      centroid,
      spread,
      material: layer.material?.name || null,
      isAir: isEmpty,
      density: isEmpty ? null : density,
    };
  });
}
