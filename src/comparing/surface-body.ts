/** The figures of a body that was modelled as a surface. Its mesh may be closed, or easy to cap, and still holds nothing. */
import { weightedCentre } from '../geometry/maths/integrals.ts';
import { IDENTITY, transformPoint } from '../geometry/maths/matrix.ts';
import { cross, pointAt, subtract } from '../geometry/maths/vector.ts';
import { triangleCount } from '../geometry/mesh.ts';
import type { Part, Vec3 } from '../geometry/types.ts';
import type { SourceElement } from '../model/source.ts';
import type { Examination } from './examine.ts';

/** An open surface whose faces look into what a cap would close is the lining of a pit. That space is air. */
export function isSurfaceBody(element: SourceElement, { solids, notes }: Examination): boolean {
  const isLining =
    element.meshing.isSurfaceModel && solids === 1 && notes.includes('capped') && notes.includes('inside-out');
  return isLining || element.notes.includes('surface-body');
}

/** Area and centroid are those of the triangles as delivered, without caps. */
export function asSurface(examination: Examination, parts: Part[]): Examination {
  if (examination.volume === null) return examination;
  const facets = parts.flatMap(facetsOf);
  return {
    ...examination,
    status: 'surface',
    notes: ['surface-body'],
    solids: 0,
    volume: null,
    volumeError: null,
    area: facets.reduce((sum, { area }) => sum + area, 0),
    centroid: weightedCentre(
      facets,
      ({ area }) => area,
      ({ centre }) => centre,
    ),
    bodies: new Float64Array(),
    overlap: null,
  };
}

function facetsOf({ mesh, transform = IDENTITY }: Part): { area: number; centre: Vec3 }[] {
  const cornerAt = (i: number): Vec3 => transformPoint(transform, pointAt(mesh.positions, mesh.indices?.[i] ?? i));
  return Array.from({ length: triangleCount(mesh) }, (_, triangle) => {
    const [a, b, c] = [0, 1, 2].map((corner) => cornerAt(3 * triangle + corner));
    return {
      area: Math.hypot(...cross(subtract(b, a), subtract(c, a))) / 2,
      centre: a.map((value, axis) => (value + b[axis] + c[axis]) / 3) as Vec3,
    };
  });
}
