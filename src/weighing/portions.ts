/** Divides an element into the portions that have a density each: its layers, or else its solids and cavities. */
import type { Examination } from '../comparing/examine.ts';
import type { Finding } from '../comparing/survey.ts';
import type { Tensor } from '../geometry/maths/integrals.ts';
import { sumOf } from '../geometry/maths/lists.ts';
import { joinBodies, unpackBodies, type Body } from '../geometry/moments/bodies.ts';
import type { Material, SourceElement } from '../model/source.ts';
import { DENSEST } from '../model/units.ts';
import { isAir } from './assumed/air.ts';
import { isShielding } from './assumed/lookalikes.ts';
import { meanThicknessOf } from './thin-walls.ts';
import { leastCertainOf, statedDensityOf, type Density } from './material-density.ts';
import { covering, type Range } from './weight.ts';

/** Where in its element a portion lies: in the solids and cavities or the slice of these numbers, or as a share of all. */
export interface Place {
  bodies?: number[];
  slice?: number;
  share?: number;
}

export interface Portion extends Omit<Body, 'part'> {
  place: Place;
  /** Several, where it is not known which of them it is of. */
  materials: Material[];
  density: Density | null;
  /** kg/m³ that it could have, if it has no density. */
  could: Range;
  /** Metres, of a layer. */
  thickness?: number;
  /** A layer that weighs nothing. */
  isAir?: boolean;
  /** Modelled solid, but probably hollow or framed. */
  isEnvelope?: boolean;
  /** kg/m³ of the materials that it names, where its finishes show that it is of more than those. */
  ofNamed?: Range;
  /** The layers that it is of, where their volumes are not known. */
  unplaced?: Portion[];
}

export interface Portions {
  portions: Portion[];
  isLayered: boolean;
  /** It is of several materials, and where they lie is not known. */
  isMixed: boolean;
  misfit?: Examination['misfit'];
}

type DensityOf = (material: Material | undefined, thickness?: number) => Density | null;

/** kg/m³: the densest stone or concrete that a thick layer is of, and steel, which a thin one or a solid may be. */
export const [STONE, STEEL] = [3000, 8000];

/** kg/m³ that a layer may have if it is named as shielding. */
const LEAD = 11_400;

/** Metres up to which a layer may be sheet metal. */
const SHEET = 0.01;

/** Materials whose typical densities are within this factor are weighed at their mean, with a range for any mix. */
const CLOSE = 1.3;

/** kg/m³ from which the user's density of a material stands for a whole wall, since other layers cannot make that much heavier. */
const MASSIVE = 1500;

export function portionsOf({ element, examination }: Finding, densityOf: DensityOf): Portions {
  const bodies = unpackBodies(examination.bodies);
  const own = bodies.map(({ part }) => element.parts[part].material);
  const misfit = own.includes(undefined) ? examination.misfit : undefined;
  const layers = own.includes(undefined) ? layersOf(element, examination, densityOf) : null;
  if (layers && (examination.slices || !misfit)) {
    const differ = layers.some(({ density }) => density?.value !== layers[0].density?.value);
    return { portions: layers, isLayered: true, isMixed: !examination.slices && differ, misfit };
  }

  const { materials } = element.makeup;
  const listed = (materials.length > 0 ? materials : [undefined]).map((material) => densityOf(material));
  // Where the model states the density of a body, its finishes are only paint. Else each may be a layer that is not named.
  const hasFinishes = !!element.makeup.hasFinishes && materials.length > 0 && !statedDensityOf(materials[0]);
  const differ = listed.some((density) => density?.value !== listed[0]?.value);
  const named = mixOf(listed);
  const byLayers = layers && misfit && !named.density && judgedByLayers(layers, misfit.fill);
  const standsForAll = !hasFinishes || (listed[0]?.source === 'user' && listed[0].value >= MASSIVE);
  return {
    portions: bodies.map(({ volume, centroid, spread }, i) =>
      own[i]
        ? {
            volume,
            centroid,
            spread,
            place: { bodies: [i] },
            materials: [own[i]],
            density: densityOf(own[i]),
            could: [0, STEEL],
          }
        : {
            volume,
            centroid,
            spread,
            place: { bodies: [i] },
            materials,
            density: standsForAll ? named.density : null,
            could: hasFinishes ? [0, DENSEST] : named.could,
            ofNamed: hasFinishes ? named.could : undefined,
            ...byLayers,
          },
    ),
    isLayered: false,
    isMixed: own.includes(undefined) && (hasFinishes || differ),
    misfit,
  };
}

/** A body that its `layers` do not fit is lightest where its heaviest layers are cut down, or where what is added is air. */
function judgedByLayers(layers: Portion[], fill: number): Pick<Portion, 'could' | 'unplaced'> {
  const rangeOf = ({ density, could, isAir }: Portion): Range =>
    isAir ? [0, 0] : density ? covering(...density.range, ...(density.rival ?? [])) : could;
  const volume = sumOf(layers, (layer) => layer.volume);
  const stack = layers.map((layer) => ({ share: layer.volume / volume / fill, range: rangeOf(layer) }));
  stack.push({ share: Math.max(0, 1 - 1 / fill), range: [0, STONE] });
  const meanAt = (end: number): number => {
    let [left, mean] = [1, 0];
    for (const { share, range } of stack.toSorted((a, b) => (a.range[end] - b.range[end]) * (end ? -1 : 1))) {
      mean += Math.min(share, left) * range[end];
      left -= Math.min(share, left);
    }
    return mean;
  };
  return { could: [meanAt(0), meanAt(1)], unplaced: layers };
}

/** Of materials whose shares are not known. Their order makes no difference. */
function mixOf(densities: (Density | null)[]): Pick<Portion, 'density' | 'could'> {
  if (!densities.every((density) => density !== null)) return { density: null, could: [0, DENSEST] };
  if (densities.length === 1) return { density: densities[0], could: densities[0].range };
  const values = densities.map(({ value }) => value).sort((a, b) => a - b);
  const range = covering(...densities.flatMap(({ range }) => range));
  const rivals = densities.flatMap(({ rival }) => rival ?? []);
  if (values.at(-1)! > CLOSE * values[0]) return { density: null, could: covering(...range, ...rivals) };
  const density: Density = {
    value: (values[0] + values.at(-1)!) / 2,
    range,
    source: leastCertainOf(densities),
    rival: rivals.length > 0 ? covering(...rivals) : undefined,
    assumed: densities.flatMap(({ assumed }) => assumed),
  };
  return { density, could: range };
}

/** Without planes, each layer is its share of the whole. What lies outside the planes is of no known material. */
function layersOf(element: SourceElement, examination: Examination, densityOf: DensityOf): Portion[] | null {
  const { bodies, slices } = examination;
  const stated =
    element.makeup.layering?.layers ??
    element.makeup.layers?.map((thickness, i) => ({ material: element.makeup.materials[i], thickness, isAir: false }));
  if (!stated) return null;
  const whole = joinBodies(unpackBodies(bodies));
  const shares = stated.map(({ thickness }) => thickness / sumOf(stated, (layer) => layer.thickness));
  const shapes = slices
    ? unpackBodies(slices).map(({ part, ...body }) => ({ ...body, place: { slice: part } }))
    : shares.map((share) => ({
        place: { share },
        volume: share * whole.volume,
        centroid: whole.centroid,
        spread: whole.spread.map((value) => share * value) as Tensor,
      }));
  const outside = shapes.slice(stated.length).filter(({ volume }) => volume > 0);
  const rest = outside.map((shape): Portion => ({ ...shape, materials: [], density: null, could: [0, STONE] }));
  const layers = stated.flatMap((layer, i): Portion | [] => {
    if (!(layer.thickness > 0)) return [];
    const thickness = element.makeup.layering ? layer.thickness : shares[i] * meanThicknessOf(examination);
    const density = densityOf(layer.material ?? undefined, stated.length > 1 ? thickness : undefined);
    const isEmpty = (layer.isAir || isAir(layer.material?.name ?? '')) && density?.source !== 'user';
    return {
      ...shapes[i],
      materials: layer.material ? [layer.material] : [],
      density: isEmpty ? null : density,
      could: [
        0,
        isShielding(layer.material?.name ?? '') ? LEAD : Math.max(STONE, STEEL * Math.min(1, SHEET / thickness)),
      ],
      thickness,
      isAir: isEmpty,
    };
  });
  return [...layers, ...rest];
}
