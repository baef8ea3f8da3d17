/** Meshes a shell whose faces are curved or bounded by edges, ever finer until two meshes agree on its volume. */
import { groupBy, sumOf } from '../../../../geometry/maths/lists.ts';
import { boxOfPoints, boxSize, distance, length } from '../../../../geometry/maths/vector.ts';
import { scaling } from '../../../../geometry/maths/matrix.ts';
import { measureElement } from '../../../../geometry/measure.ts';
import { pointAlong } from '../curves/path.ts';
import type { Source } from '../curves/read-curve.ts';
import { asDelivered, type Piece } from '../piece.ts';
import { pathAround, type Edge } from './loops.ts';
import { meshFaces } from './mesh-faces.ts';
import { facesOf, type Face } from './read-faces.ts';
import { likelySides, type Measured } from './sides.ts';

/** Chords to a full turn. The first mesh is only a witness for the second, which has as many as a round profile. */
const CHORDS = [24, 48, 96, 192];

/** No finer mesh follows one with more triangles. */
const MOST_TRIANGLES = 100_000;

/** The share of its volume within which the finer of two meshes is taken as right. */
const AGREES = 1e-3;

/** The share of its volume that the first mesh may miss, before all of its curved faces are given corners within them. */
const MAY_MISS = 4e-4;

/** The share of a large shell's size by which a chord may leave it, lest a dome get a million triangles. */
const LARGE_SAG = 2e-4;

/** `sag` is how far a chord may be from its arc. A void's faces are meant to look inwards. */
export function curvedShell(source: Source, shell: number, isVoid: boolean, sag: number): Piece {
  const { file, metres } = source;
  const stated = facesOf(source, shell);
  const edges = stated.flatMap(({ loops }) => loops.flat().map(({ edge }) => edge));
  if (stated.every(({ className }) => className === 'IfcPlane') && edges.every(({ path }) => path.length === 0))
    return asDelivered(meshFaces(stated, { sag }).mesh);

  const size = edges.reduce((most, { from }) => Math.max(most, distance(from, edges[0].from)), 0);
  const meshOf = (faces: Face[], chords: number, withInnerCorners = false): Measured => {
    const meshed = meshFaces(faces, {
      chords,
      sag: Math.max(sag, LARGE_SAG * size) * (CHORDS[1] / chords) ** 2,
      withInnerCorners,
    });
    const { volume, notes } = measureElement([{ mesh: meshed.mesh, transform: scaling(metres) }]);
    return { ...meshed, volume: (volume ?? 0) / metres ** 3, notes };
  };
  const { faces, first, otherReading } = likelySides(stated, isVoid, (some) => meshOf(some, CHORDS[0]));
  const withInnerCorners = first.missed > MAY_MISS * first.volume;
  const { fine, unsettled } = refined(withInnerCorners ? meshOf(faces, CHORDS[0], true) : first, (chords) =>
    meshOf(faces, chords, withInnerCorners),
  );

  const piece = { ...asDelivered(fine.mesh), hasArcs: true };
  const lacking = file.isA(shell, 'IfcClosedShell') ? volumeInGaps(edges, fine) : 0;
  const doubt = sumOf([fine.doubt, unsettled, otherReading, lacking], (each) =>
    each > AGREES * fine.volume ? each : 0,
  );
  return doubt > 0 && (fine.volume || lacking) ? { ...piece, doubt, notes: ['partly-meshed'] } : piece;
}

/**
 * What the faces that a closed shell lacks could add or take away: the ball around the edges that have only one. A flat cap
 * would pass for the one right repair, though the face that it stands for may be curved.
 */
function volumeInGaps(edges: Edge[], { volume, notes }: Measured): number {
  const uses = groupBy(edges, (edge) => edge);
  const lone = edges.filter((edge) => uses.get(edge)!.length === 1);
  // Where no edge is shared, a gap may be only a crack.
  const isOpen = !volume || notes.includes('capped') || (lone.length < edges.length && notes.includes('gap'));
  if (!isOpen) return 0;
  const rim = pathAround((lone.length > 0 ? lone : edges).map((edge) => ({ edge, forwards: true })));
  const box = boxOfPoints(rim.flatMap((segment) => [0, 0.25, 0.5, 0.75, 1].map((share) => pointAlong(segment, share))));
  const ball = (Math.PI / 6) * length(boxSize(box)) ** 3;
  // A gap that is larger than the rest of the solid may be the neck of a ball twice as wide.
  return ball > volume ? 8 * ball : ball;
}

/** The finest mesh that is needed, and by how much a still finer one may differ from it. */
function refined(first: Measured, meshOf: (chords: number) => Measured): { fine: Measured; unsettled: number } {
  let [fine, unsettled] = [first, 0];
  for (const chords of CHORDS.slice(1)) {
    const coarse = fine;
    fine = meshOf(chords);
    unsettled = Math.abs(fine.volume - coarse.volume) + fine.missed;
    // The chords of a thin sheet's two sides may cross.
    const isSettled = unsettled <= AGREES * fine.volume && !fine.notes.includes('crossed-faces');
    if (isSettled || !fine.volume || fine.mesh.indices.length > 3 * MOST_TRIANGLES) break;
  }
  return { fine, unsettled };
}
