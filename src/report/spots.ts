/** From a spot in an element to the portions and the densities that an entry has there. */
import type { Finding } from '../comparing/survey.ts';
import type { Member } from '../geometry/cutting/shared-space.ts';
import { frameOf } from '../geometry/linking/frame.ts';
import { skinsOf } from '../geometry/outlines/skins.ts';
import { oncePerShape } from '../geometry/shape-cache.ts';
import type { WeighedPortion } from '../weighing/weigh.ts';
import type { Entry } from './row.ts';

/** The numbers of one of its solids or cavities, and of a slice between the planes of its layers. */
export interface Spot {
  body: number;
  slice: number;
}

/** A `share` of the space at a spot, with its kg/m³, which are 0 where it is not weighed. */
export interface Filling {
  portion: WeighedPortion | null;
  share: number;
  density: number;
}

/** None where the entry is only some materials, and not those at the spot. */
export function fillingsAt({ row, portions, weight }: Entry, { body, slice }: Spot): Filling[] {
  const isByLayers = row.layers && !weight?.isSpreadEvenly;
  const ofBody = weight && !isByLayers ? weight.densities[body] : undefined;
  if (!portions) return [{ portion: null, share: 1, density: ofBody ?? 0 }];
  return portions
    .filter(({ place }) => place.share || place.slice === slice || place.bodies?.includes(body))
    .map((portion) => ({
      portion,
      share: portion.place.share ?? 1,
      density: weight ? (ofBody ?? portion.density ?? 0) : 0,
    }));
}

/** Returns what gives an element's skins, and the way from them into its model. It keeps them for the repeats of a shape. */
export function skinFinder(): (finding: Finding) => Member {
  const shapeOf = oncePerShape(skinsOf);
  return ({ survey, element }) => {
    const parts = survey.partsOf(element);
    const frame = frameOf(parts);
    return { shape: shapeOf(parts, frame), transform: frame.toModel };
  };
}
