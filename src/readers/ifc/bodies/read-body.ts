/** A product's body as its file defines it, with what is in doubt about it. */
import type { ManifoldToplevel } from 'manifold-3d';
import type { Note } from '../../../common/notes.ts';
import { sumOf } from '../../../geometry/maths/lists.ts';
import { determinant, multiply, scaling } from '../../../geometry/maths/matrix.ts';
import type { Part } from '../../../geometry/types.ts';
import { OverLimit } from '../../limits.ts';
import { placementReader } from '../placements/object-placement.ts';
import { readAs, unlessUnsupported, Unsupported } from '../placements/unsupported.ts';
import { curvedShellReader } from './curved/congruent-shells.ts';
import { TURN } from './curves/path.ts';
import type { Source } from './curves/read-curve.ts';
import { Cutter } from './cuts/boolean-operations.ts';
import { checkSize, totalOf } from './item-sizes.ts';
import { ItemReader } from './items.ts';
import { meshVolume } from './parametric/sweeps.ts';
import type { Piece } from './piece.ts';
import { bodyShapes, nameOf, pieceReader, shapesOf } from './product-pieces.ts';

/** In metres and model coordinates. */
export interface BodyPart extends Part {
  /** The representation items that it was made through, innermost first. */
  items: number[];
  /** The same on every thread, for a mesh that other products may have too. */
  key: string | undefined;
}

/** Plain data, which can come from another thread. */
export interface Body {
  parts: BodyPart[];
  /** As the fields of a SourceElement. */
  failure: Note | null;
  notes: Note[];
  volumeError: number;
  /** m³, as the plain sum of its meshes, if some of them stand for true arcs. */
  volumeWithArcs: number | null;
}

export interface BodyReader {
  /** Null for a product that has none. */
  bodyOf(product: number): Body | null;
  /** m³ that circles bound. It takes a second reading of the body, so ask only where a host's volume is to be explained. */
  roundVolumeOf(product: number, volumeWithArcs: number): number | null;
  /** m³ before its openings are cut, by a second reading too. Null if it has none. */
  uncutVolumeOf(product: number): number | null;
}

/** Metres by which a chord may leave a wide arc, such as that of a curved wall. */
const SAG = 0.002;

/** Sides of the circles in a second reading, which tells how much of a volume they bound. */
const COARSE_SIDES = 8;

/** Chords keep the volume of a whole arc, but not of each bit of it. So a cut that leaves less than this share is made again. */
const THIN_REST = 0.03;

/** It then has so many chords to a turn, and is taken as right if that changes its volume by under `AGREES`. */
const [FINE_CHORDS, AGREES] = [192, 1e-3];

export function bodyReader(source: Source, library: ManifoldToplevel): BodyReader {
  const { file, metres, radians } = source;
  const products = {
    file,
    cutter: new Cutter(library, metres),
    placementOf: placementReader(file, radians),
    projections: file.relations('IfcRelProjectsElement', 'RelatingElement', 'RelatedFeatureElement'),
    openings: file.relations('IfcRelVoidsElement', 'RelatingBuildingElement', 'RelatedOpeningElement'),
    wholes: file.relations('IfcRelAggregates', 'RelatedObjects', 'RelatingObject'),
  };
  const sag = SAG / metres;
  const curved = curvedShellReader(source, sag);
  const itemReaders = [{ sag }, { sag, sides: COARSE_SIDES }, { sag: sag / 16, chords: FINE_CHORDS }].map(
    (fineness) => new ItemReader(source, fineness, curved, products.cutter),
  );
  const [usual, coarse, fine] = itemReaders.map((items) => pieceReader(products, items));
  const sizeOf = ({ transform }: Piece): number => Math.abs(determinant(transform)) * metres ** 3;
  const volumeOf = (pieces: Piece[]): number =>
    sumOf(pieces, (piece) => Math.abs(meshVolume(piece.mesh)) * sizeOf(piece));

  const refined = (product: number, first: Piece[]): { pieces: Piece[]; unsettled: number } => {
    const isThin = first.some(({ hasArcs, left = 1 }) => hasArcs && left < THIN_REST);
    const pieces = isThin ? fine.piecesOf(product) : first;
    const change = isThin ? Math.abs(volumeOf(pieces) - volumeOf(first)) : 0;
    return { pieces, unsettled: change > 0 && change > AGREES * volumeOf(pieces) ? change : 0 };
  };

  let spent = totalOf([]);
  const read = (product: number): Body | null => {
    const size = usual.sizeOf(product);
    checkSize((spent = totalOf([spent, size])));
    const { pieces, unsettled } = refined(product, usual.piecesOf(product));
    if (pieces.length === 0)
      return size.parts > 0 || bodyShapes(file, product).map(nameOf).includes('Body') ? failed('no-solid') : null;
    const parts = pieces.map(({ mesh, transform, items }) => ({
      mesh,
      transform: multiply(scaling(metres), transform),
      items,
      key: itemReaders[0].keys.get(mesh),
    }));
    const notes = [...new Set(pieces.flatMap(({ notes }) => notes))];
    if (unsettled > 0) notes.push('thin-rest');
    if (shapesOf(file, product).map(nameOf).includes('Clearance')) notes.push('clearance');
    return {
      parts,
      failure: null,
      notes,
      volumeError: unsettled + sumOf(pieces, (piece) => piece.doubt * sizeOf(piece)),
      volumeWithArcs: pieces.some(({ hasArcs }) => hasArcs) ? volumeOf(pieces) : null,
    };
  };

  return {
    bodyOf(product) {
      try {
        return readAs('IfcProductRepresentation', () => read(product));
      } catch (error) {
        if (error instanceof OverLimit) throw error;
        // One bad element never stops the rest. An error that we did not foresee is not blamed on the file.
        return failed('not-meshed', error instanceof Unsupported ? `shape:${error.className}` : 'internal-error');
      }
    },
    roundVolumeOf(product, volumeWithArcs) {
      // With few sides, the two ends of a taper may no longer pair up.
      const pieces = unlessUnsupported(() => coarse.piecesOf(product));
      return (
        pieces && (volumeWithArcs - volumeOf(pieces)) / (1 - (COARSE_SIDES * Math.sin(TURN / COARSE_SIDES)) / TURN)
      );
    },
    uncutVolumeOf: (product) =>
      products.openings.has(product) ? unlessUnsupported(() => volumeOf(usual.solidsOf(product))) : null,
  };
}

function failed(failure: Note, ...notes: Note[]): Body {
  return { parts: [], failure, notes, volumeError: 0, volumeWithArcs: null };
}
