// Elements of named materials, and the shapes that they are drawn with. Sizes are in metres.
import { amended, element, entriesOf } from './models.ts';
import { box, polygon, prism } from './shapes.ts';
import { pierced } from './solids.ts';

export const material = (name, density = null) => ({ name, density });

/** A material is its name alone, or what `material` gives. */
export function thing(category, materials, triangles, more = {}) {
  const all = [materials].flat().map((each) => (typeof each === 'string' ? material(each) : each));
  return element(1, triangles, 0, amended({ category, makeup: { materials: all } }, more));
}

export const entryOfOne = async (one, densities = []) => (await entriesOf([one], { densities }))[0];
export const rowOfOne = async (one, densities = []) => (await entryOfOne(one, densities)).row;

export const block = (x, y, z) => box([0, 0, 0], [x, y, z]);

export const SIDES = 24;
export const rod = (diameter, length) => prism(polygon(SIDES, diameter / 2), length);

export function tube(outer, inner, length) {
  const { outside, reveals } = pierced(polygon(SIDES, outer / 2), polygon(SIDES, inner / 2), length);
  return [...outside, ...reveals];
}

/** A slab of 4 by 3. Each layer is a material and its thickness, from below. */
export function layeredSlab(stack, more = {}) {
  const layers = stack.map(([of, thickness]) => ({ material: typeof of === 'string' ? material(of) : of, thickness }));
  const height = layers.reduce((sum, { thickness }) => sum + thickness, 0);
  const materials = layers.map((layer) => layer.material);
  const layering = { normal: [0, 0, 1], start: 0, layers };
  return thing('IfcSlab', materials, block(4, 3, height), amended({ makeup: { layering } }, more));
}
