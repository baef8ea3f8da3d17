/** Finds the skins that pass through themselves, and so hold some space twice or inside out. */
import { sumOf } from '../maths/lists.ts';
import { joinBoxes } from '../maths/vector.ts';
import type { Skin, Skins } from '../outlines/skins.ts';
import { castRays } from '../rays/ray-grid.ts';

/** How often rays cross the skins. */
const GLANCE = 2 ** 12;

/** Faces that lie on each other leave slivers between them, of up to this share of the volume in float32. */
const SLIVERS = 1e-5;

export function foldedIn({ skins, volume, certain }: Skins): Skin[] {
  if (certain) return [];
  const folds = skins.map(() => 0);
  const surfaces = skins.map(({ faces, inward }) => ({ faces, inward, plain: true }));
  const scene = { surfaces, box: joinBoxes(skins.map(({ box }) => box)), area: sumOf(skins, ({ area }) => area) };
  castRays(scene, GLANCE, (span) => {
    for (const index of span.inside) if (span.windings[index] !== 1) folds[index] += span.volume;
  });
  return skins.filter((_, i) => folds[i] > SLIVERS * volume);
}
