/** On a ball or a ring, a loop has a face on either side, and only flags tell which is meant. This checks them by the mesh. */
import { nextEdge, triangleOf } from '../../../../geometry/linking/triangle-soup.ts';
import { dot, normalize, normalOf } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { unlessUnsupported } from '../../placements/unsupported.ts';
import { turned } from './loops.ts';
import type { Meshed } from './mesh-faces.ts';
import type { Face } from './read-faces.ts';

/** In the file's units. The volume is 0 if it has no inside. */
export type Measured = Meshed & { volume: number; notes: string[] };

/** The cosine under which two faces fold back onto each other, as far as a coarse mesh tells. */
const FOLDED = -0.9;

/**
 * The faces as they are likely to be meant, their mesh, and by how much the file's own reading differs. Flags are taken to be
 * wrong if they turn the solid inside out or set a face against its neighbours, and the contrary does neither.
 */
export function likelySides(
  faces: Face[],
  isVoid: boolean,
  meshOf: (faces: Face[]) => Measured,
): { faces: Face[]; first: Measured; otherReading: number } {
  const first = meshOf(faces);
  const stated = { faces, first, otherReading: 0 };
  if (first.byFlags.size === 0 || !first.volume) return stated;
  const isInsideOut = ({ notes }: Measured): boolean => notes.includes('inside-out') !== isVoid;
  const { against, folded } = oddFaces(first);
  const flipped = against.size + folded.size === 0 && isInsideOut(first) ? first.byFlags : folded;
  if (against.size + flipped.size === 0) return stated;

  const contrary = faces.map((face, i) => {
    if (against.has(i)) return { ...face, loops: face.loops.map((loop) => loop.map(turned).reverse()) };
    return flipped.has(i) ? { ...face, isUpright: !face.isUpright } : face;
  });
  const other = unlessUnsupported(() => meshOf(contrary));
  if (!other?.volume) return stated;
  const left = oddFaces(other);
  if (left.against.size + left.folded.size > 0 || (isInsideOut(other) && against.size === 0)) return stated;
  return { faces: contrary, first: other, otherReading: Math.abs(first.volume - other.volume) };
}

/** Of the faces that rest on flags: those whose border mostly runs the same way as their neighbours', or folds back. */
function oddFaces({
  mesh: { positions, indices },
  owners,
  byFlags,
}: Meshed): Record<'against' | 'folded', Set<number>> {
  const normalAt = (triangle: number): Vec3 =>
    normalize(normalOf(positions, indices[3 * triangle], indices[3 * triangle + 1], indices[3 * triangle + 2]));
  const tallies = new Map([...byFlags].map((face) => [face, { border: 0, against: 0, folded: 0 }]));
  const met = new Map<number, number>();
  indices.forEach((from, side) => {
    const to = indices[nextEdge(side)];
    const key = Math.min(from, to) * positions.length + Math.max(from, to);
    const twin = met.get(key) ?? (met.set(key, side), side);
    const [own, other] = [side, twin].map(triangleOf);
    if (owners[own] === owners[other]) return;
    for (const tally of [own, other].flatMap((triangle) => tallies.get(owners[triangle]) ?? [])) {
      tally.border++;
      if (indices[twin] === from) tally.against++;
      else if (dot(normalAt(own), normalAt(other)) < FOLDED) tally.folded++;
    }
  });
  const mostly = (kind: 'against' | 'folded'): Set<number> =>
    new Set([...tallies].flatMap(([face, tally]) => (2 * tally[kind] > tally.border ? face : [])));
  return { against: mostly('against'), folded: mostly('folded') };
}
