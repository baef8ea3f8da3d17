/** Meshes a shell whose faces are curved or bounded by edges, ever finer until two meshes agree on its volume. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { boxSize, distance } from '../../../../geometry/maths/vector.ts';
import { scaling } from '../../../../geometry/maths/matrix.ts';
import { measureElement } from '../../../../geometry/measure.ts';
import { roughBoundsOf } from '../../../../geometry/outlines/extent.ts';
import type { Source } from '../curves/read-curve.ts';
import { asDelivered, type Piece } from '../piece.ts';
import { meshFaces, type Meshed } from './mesh-faces.ts';
import { facesOf, type Face } from './read-faces.ts';

/** Chords to a full turn. The first mesh is only a witness for the second, which has as many as a round profile. */
const CHORDS = [24, 48, 96, 192];

/** No finer mesh follows one with more triangles. */
const MOST_TRIANGLES = 100_000;

/** The share of its volume within which the finer of two meshes is taken as right. */
const AGREES = 1e-3;

/** The share of its volume that the first mesh may miss, before all of its curved faces are given corners within them. */
const MAY_MISS = 4e-4;

/** Such a face is cut into at least so many parts each way, for each chord of a full turn. */
const ACROSS = 1 / 8;

/** The share of a large shell's size by which a chord may leave it, lest a dome get a million triangles. */
const LARGE_SAG = 2e-4;

/** In the file's units. The volume is 0 if it has no inside. */
type Measured = Meshed & { volume: number; notes: string[] };

/** `sag` is how far a chord may be from its arc. A void's faces are meant to look inwards. */
export function curvedShell(source: Source, shell: number, isVoid: boolean, sag: number): Piece {
  const { file, metres } = source;
  const stated = facesOf(source, shell);
  const edges = stated.flatMap(({ loops }) => loops.flat().map(({ edge }) => edge));
  const isCurved = stated.some(({ className }) => className !== 'IfcPlane');
  if (!isCurved && edges.every(({ path }) => path.length === 0)) return asDelivered(meshFaces(stated, { sag }).mesh);

  const size = edges.reduce((most, { from }) => Math.max(most, distance(from, edges[0].from)), 0);
  const meshOf = (faces: Face[], chords: number, withInnerCorners = false): Measured => {
    const meshed = meshFaces(faces, {
      chords,
      sag: Math.max(sag, LARGE_SAG * size) * (CHORDS[1] / chords) ** 2,
      across: withInnerCorners ? ACROSS * chords : undefined,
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
  const { volume, notes } = fine;
  // A flat cap would pass for the one right repair, though the face that it stands for may be curved.
  const lacksFace = isCurved && file.isA(shell, 'IfcClosedShell') && (!volume || notes.includes('capped'));
  const lacking = lacksFace ? volume || boxSize(roughBoundsOf([piece])).reduce((product, side) => product * side) : 0;
  const doubt = sumOf([fine.doubt, unsettled, otherReading, lacking], (each) => (each > AGREES * volume ? each : 0));
  return doubt > 0 && (volume || lacksFace) ? { ...piece, doubt, notes: ['partly-meshed'] } : piece;
}

/** Only flags tell which part of a ball a face takes. If they turn the solid inside out, they are likely to be wrong. */
function likelySides(
  faces: Face[],
  isVoid: boolean,
  meshOf: (faces: Face[]) => Measured,
): { faces: Face[]; first: Measured; otherReading: number } {
  const isInsideOut = ({ notes }: Measured): boolean => notes.includes('inside-out') !== isVoid;
  const first = meshOf(faces);
  if (first.restsOnFlags && first.volume && isInsideOut(first)) {
    const contrary = faces.map((face) => ({ ...face, isUpright: !face.isUpright }));
    const other = meshOf(contrary);
    if (other.volume && !isInsideOut(other))
      return { faces: contrary, first: other, otherReading: Math.abs(first.volume - other.volume) };
  }
  return { faces, first, otherReading: 0 };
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
