/** The figures of a body that was modelled as a surface. Its mesh may be closed, or easy to cap, and still holds nothing. */
import { weightedCentre } from '../geometry/maths/integrals.ts';
import { sumOf } from '../geometry/maths/lists.ts';
import { IDENTITY, transformPoint } from '../geometry/maths/matrix.ts';
import { cross, pointAt, subtract } from '../geometry/maths/vector.ts';
import { triangleCount } from '../geometry/mesh.ts';
import type { Part, Vec3 } from '../geometry/types.ts';
import type { SourceElement } from '../model/source.ts';
import { EQUAL } from './evidence.ts';
import type { Examination } from './examine.ts';

/** Caps over the delivered area, from which there is more cap than a solid with a missing face would need. */
const MOSTLY_CAPS = 0.5;

/** Metres of mean thickness from which a capped space is a room or a shaft, unless the caps are under this share. */
const [ROOM, SMALL_CAPS] = [0.3, 0.02];

export function isSurfaceBody(element: SourceElement, examination: Examination, partsOf: () => Part[]): boolean {
  const { meshing, stated } = element;
  const { solids, notes, volume, area } = examination;
  if (element.notes.includes('surface-body')) return true;
  if (volume === null || !(notes.includes('capped') || notes.includes('gap'))) return false;
  // An open surface whose faces look into what a cap would close is the lining of a pit. That space is air.
  if (meshing.isSurfaceModel && solids === 1 && notes.includes('capped') && notes.includes('inside-out')) return true;
  // So is what open sheets stand around, unless the host has that volume too.
  if (!meshing.isSaidOpen || Math.abs(volume / (stated.volume?.value ?? NaN) - 1) <= EQUAL) return false;
  const caps = area! / sumOf(partsOf().flatMap(facetsOf), (facet) => facet.area) - 1;
  return caps > ((2 * volume) / area! > ROOM ? SMALL_CAPS : MOSTLY_CAPS);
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
