/** Finds where web-ifc has left out some of a solid without a word: a face of a brep, or a stretch of a directrix. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { scaling } from '../../../../geometry/maths/matrix.ts';
import { add, boxSize, distance, length, normalize, subtract } from '../../../../geometry/maths/vector.ts';
import { measureElement } from '../../../../geometry/measure.ts';
import { roughBoundsOf } from '../../../../geometry/outlines/extent.ts';
import type { Line } from '../../ifc-file.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import type { Source } from '../curves/read-curve.ts';
import { directrixOf } from '../curves/directrix.ts';
import { flatten, type Fineness } from '../curves/flatten.ts';
import { areaMoments, lengthOf } from '../curves/path.ts';
import { areaOf, regionsOf } from '../parametric/profiles.ts';
import { meshVolume } from '../parametric/sweeps.ts';
import type { Piece } from '../piece.ts';

/** The share of a sweep's volume that web-ifc's facets may lose, in its profile and along its bends. */
const FACETS = 0.01;

/** Radians that an arc turns within its first and last chord, and so at no corner between chords. */
const END_CHORDS = Math.PI / 24;

const doubted = (piece: Piece, doubt: number): Piece =>
  doubt > 0 ? { ...piece, doubt, notes: ['partly-meshed'] } : piece;

/** A solid's shell is closed. A flat cap would pass for the one right repair, though the face that it stands for may be curved. */
export function checkedShell({ file, metres }: Source, shell: Line, piece: Piece): Piece {
  if (!file.isA(shell.expressID, 'IfcClosedShell')) return piece;
  const { volume, notes } = measureElement([{ mesh: piece.mesh, transform: scaling(metres) }]);
  if (volume !== null && !notes.includes('capped')) return piece;
  const isCurved = file
    .follow(shell.CfsFaces)
    .some(({ FaceSurface }) =>
      file.follow(FaceSurface).some(({ expressID }) => file.classOf(expressID) !== 'IfcPlane'),
    );
  if (!isCurved) return piece;
  return doubted(piece, volume === null ? boxVolume(piece) : volume / metres ** 3);
}

function boxVolume({ mesh }: Piece): number {
  const [x, y, z] = boxSize(roughBoundsOf([{ mesh }]));
  return x * y * z;
}

/** By Pappus, a sweep is its area times the way of its centroid, which each bend lengthens or shortens. */
export function checkedSweep(source: Source, solid: Line, pieces: Piece[], fineness: Fineness): Piece[] {
  try {
    const [path, regions] = [directrixOf(source, solid), regionsOf(source, solid.SweptArea, fineness)];
    if (path.length === 0) return pieces;
    const line = flatten(path, 'length', fineness);
    const ways = line.slice(1).map((point, i) => normalize(subtract(point, line[i])));
    // A mitre adds twice the tangent of half its angle.
    const bends = ways.map((way, i) => (2 * distance(way, ways.at(i - 1)!)) / length(add(way, ways.at(i - 1)!)));
    const isClosed = distance(line[0], line.at(-1)!) === 0;
    const turning =
      sumOf(bends.slice(isClosed ? 0 : 1), (bend) => bend) + (path.some(({ arc }) => arc) ? END_CHORDS : 0);
    const moment = length(
      regions
        .flat()
        .map((loop) => areaMoments(loop).moment)
        .reduce(add),
    );
    const formula = sumOf(regions, areaOf) * sumOf(path, lengthOf);
    const off = Math.abs(sumOf(pieces, ({ mesh }) => Math.abs(meshVolume(mesh))) - formula);
    const leeway = moment * turning;
    return off > FACETS * formula + leeway ? [doubted(pieces[0], off + leeway), ...pieces.slice(1)] : pieces;
  } catch (error) {
    // A curve that we cannot read leaves no formula to check by.
    if (error instanceof Unsupported) return pieces;
    throw error;
  }
}
