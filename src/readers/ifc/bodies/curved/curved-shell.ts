/** Meshes a shell whose faces are curved or bounded by edges, ever finer until two meshes agree on its volume. */
import { scaling } from '../../../../geometry/maths/matrix.ts';
import { boxSize, distance } from '../../../../geometry/maths/vector.ts';
import { measureElement } from '../../../../geometry/measure.ts';
import { roughBoundsOf } from '../../../../geometry/outlines/extent.ts';
import type { Measurement } from '../../../../geometry/types.ts';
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

/** The share of a large shell's size by which a chord may leave it, lest a dome get a million triangles. */
const LARGE_SAG = 2e-4;

/** `sag` is how far a chord may be from its arc. A void's faces are meant to look inwards. */
export function curvedShell(source: Source, shell: number, isVoid: boolean, sag: number): Piece {
  const { file, metres } = source;
  let faces = facesOf(source, shell);
  const edges = faces.flatMap(({ loops }) => loops.flat().map(({ edge }) => edge));
  const isCurved = faces.some(({ className }) => className !== 'IfcPlane');
  if (!isCurved && edges.every(({ path }) => path.length === 0)) return asDelivered(meshFaces(faces, { sag }).mesh);

  const size = edges.reduce((most, { from }) => Math.max(most, distance(from, edges[0].from)), 0);
  const meshOf = (some: Face[], chords: number): Meshed & Measurement => {
    const meshed = meshFaces(some, { chords, sag: Math.max(sag, LARGE_SAG * size) * (CHORDS[1] / chords) ** 2 });
    return { ...meshed, ...measureElement([{ mesh: meshed.mesh, transform: scaling(metres) }]) };
  };
  const between = (a: Measurement, b: Measurement): number => Math.abs((a.volume ?? 0) - (b.volume ?? 0));

  let [fine, otherReading, unsettled] = [meshOf(faces, CHORDS[0]), 0, 0];
  // If the flags that tell which part of a ball a face takes have turned the solid inside out, they are likely to be wrong.
  const isTurned = ({ notes }: Measurement): boolean => notes.includes('inside-out') !== isVoid;
  if (fine.restsOnFlags && fine.volume && isTurned(fine)) {
    const contrary = faces.map((face) => ({ ...face, isUpright: !face.isUpright }));
    const other = meshOf(contrary, CHORDS[0]);
    if (other.volume && !isTurned(other)) [faces, fine, otherReading] = [contrary, other, between(fine, other)];
  }
  for (const chords of CHORDS.slice(1)) {
    const coarse = fine;
    fine = meshOf(faces, chords);
    unsettled = between(fine, coarse);
    // The chords of a thin sheet's two sides may cross.
    const isSettled = unsettled <= AGREES * (fine.volume ?? 0) && !fine.notes.includes('crossed-faces');
    if (isSettled || fine.triangles > MOST_TRIANGLES) break;
  }

  const piece = { ...asDelivered(fine.mesh), hasArcs: true };
  const volume = (fine.volume ?? 0) / metres ** 3;
  const doubts = [fine.doubt, unsettled / metres ** 3, otherReading / metres ** 3];
  // A flat cap would pass for the one right repair, though the face that it stands for may be curved.
  if (isCurved && file.isA(shell, 'IfcClosedShell') && (!volume || fine.notes.includes('capped')))
    doubts.push(volume || boxSize(roughBoundsOf([piece])).reduce((product, side) => product * side));
  const doubt = doubts.reduce((sum, each) => sum + (each > AGREES * volume ? each : 0), 0);
  return doubt > 0 ? { ...piece, doubt, notes: ['partly-meshed'] } : piece;
}
