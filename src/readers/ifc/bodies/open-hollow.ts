/** Tells the lining of a pit or a trench from a solid that lacks a face. To cap it would count its air as material. */
import { allFaces, integrate } from '../../../geometry/maths/integrals.ts';
import { sumOf } from '../../../geometry/maths/lists.ts';
import { boxMiddle } from '../../../geometry/maths/vector.ts';
import { measureElement } from '../../../geometry/measure.ts';
import { roughBoundsOf } from '../../../geometry/outlines/extent.ts';
import type { Mesh } from '../../../geometry/types.ts';
import type { IfcFile } from '../ifc-file.ts';

/** The file gives it as a surface, it is open, and its faces look into the space that a cap would close. */
export function isOpenHollow(
  file: IfcFile,
  parts: { mesh: Required<Mesh>; transform: number[]; items: number[] }[],
): boolean {
  if (!parts.every(({ items }) => file.classOf(items[0]).endsWith('BasedSurfaceModel'))) return false;
  // This spares nearly all bodies the measuring.
  const facing = sumOf(parts, ({ mesh }) => {
    const faces = allFaces(mesh.positions, new Int32Array(mesh.indices));
    return integrate(faces, boxMiddle(roughBoundsOf([{ mesh }]))).volume;
  });
  if (!(facing < 0)) return false;
  const { solids, notes } = measureElement(parts);
  return solids === 1 && notes.includes('inside-out') && notes.includes('capped');
}
