/** A product's body as its file defines it: the solids of its shape, placed, with its projections and less its openings. */
import { sumOf } from '../../../geometry/maths/lists.ts';
import { determinant, multiply, scaling } from '../../../geometry/maths/matrix.ts';
import type { Part } from '../../../geometry/types.ts';
import { OverLimit } from '../../limits.ts';
import { remembered, type IfcFile, type Line } from '../ifc-file.ts';
import { placementReader } from '../placements/object-placement.ts';
import { readOnce } from '../placements/read-once.ts';
import { readAs, Unsupported } from '../placements/unsupported.ts';
import { references, text } from '../step/attributes.ts';
import { curvedShell } from './curved/curved-shell.ts';
import { Cutter } from './cuts/boolean-operations.ts';
import { toolFinder } from './cuts/near-tools.ts';
import type { CurvedShells } from './faceted/explicit-pieces.ts';
import { checkSize, totalOf } from './item-sizes.ts';
import { ItemReader } from './items.ts';
import type { Source } from './curves/read-curve.ts';
import { TURN } from './curves/path.ts';
import { meshVolume } from './parametric/sweeps.ts';
import { placed, type Piece } from './piece.ts';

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
  failure: string | null;
  notes: string[];
  volumeError: number;
  /** m³, as the plain sum of its meshes, if some of them stand for true arcs. */
  volumeWithArcs: number | null;
}

export interface BodyReader {
  /** Null for a product that has none. */
  bodyOf(product: number): Body | null;
  /** m³ that circles bound. It takes a second reading of the body, so ask only where a host's volume is to be explained. */
  roundVolumeOf(product: number, volumeWithArcs: number): number | null;
}

/** Metres by which a chord may leave a wide arc, such as that of a curved wall. */
const SAG = 0.002;

/** Sides of the circles in a second reading, which tells how much of a volume they bound. */
const COARSE_SIDES = 8;

/** Shapes that are no material even where a product has no other. */
const AIR = ['Clearance', 'Lighting'];

export async function bodyReader(source: Source): Promise<BodyReader> {
  const { file, metres, radians } = source;
  const library = await (await import('manifold-3d')).default();
  library.setup();
  const cutter = new Cutter(library, metres);
  const fineness = { sag: SAG / metres };
  const [outers, voids] = [false, true].map((isVoid) =>
    remembered((shell) => curvedShell(source, shell, isVoid, fineness.sag)),
  );
  const curved: CurvedShells = (shell, isVoid) => (isVoid ? voids : outers)(shell);
  const [exact, coarse] = [fineness, { ...fineness, sides: COARSE_SIDES }].map(
    (each) => new ItemReader(source, each, curved, cutter),
  );
  const placementOf = placementReader(file, radians);
  const projections = file.relations('IfcRelProjectsElement', 'RelatingElement', 'RelatedFeatureElement');
  const openings = file.relations('IfcRelVoidsElement', 'RelatingBuildingElement', 'RelatedOpeningElement');
  const wholes = file.relations('IfcRelAggregates', 'RelatedObjects', 'RelatingObject');

  const itemsOf = (product: number, barred: string[]): number[] =>
    bodyShapes(file, file.line(product).Representation, barred).flatMap(({ Items }) => references(Items));
  const ownPieces = (product: number, items: ItemReader, barred: string[]): Piece[] => {
    const { ObjectPlacement } = file.line(product);
    const pieces = items.piecesOfAll(itemsOf(product, barred));
    return pieces.length > 0
      ? placed(
          pieces,
          readAs('IfcObjectPlacement', () => placementOf(ObjectPlacement)),
        )
      : [];
  };
  /** An opening that is only for reference has been cut already. */
  const openingsOf = (holder: number, items: ItemReader): Piece[][] =>
    (openings.get(holder) ?? []).map((id) => ownPieces(id, items, [...AIR, 'Reference']));
  const finders = new Map(
    [exact, coarse].map((items) => [items, readOnce(file, (whole) => toolFinder(openingsOf(whole, items)))]),
  );
  /** An opening in a whole goes through its parts. */
  const cutBody = (product: number, solids: Piece[], items: ItemReader): Piece[] => {
    const holders = new Set([product]);
    for (const holder of holders) for (const whole of wholes.get(holder) ?? []) holders.add(whole);
    const above = [...holders].filter((id) => id !== product && openings.has(id));
    const ofWholes = above.flatMap((whole) => finders.get(items)!(whole)(solids));
    return cutter.subtract(solids, [...openingsOf(product, items).flat(), ...ofWholes]);
  };
  const withProjections = (product: number): number[] => [product, ...(projections.get(product) ?? [])];
  const solidsOf = (product: number, items: ItemReader): Piece[] =>
    withProjections(product).flatMap((id) => ownPieces(id, items, AIR));
  const volumeOf = (pieces: Piece[]): number =>
    sumOf(pieces, ({ mesh, transform }) => Math.abs(meshVolume(mesh) * determinant(transform))) * metres ** 3;

  let spent = totalOf([]);
  const read = (product: number): Body | null => {
    const names = file.follow(file.follow(file.line(product).Representation)[0]?.Representations).map(nameOf);
    spent = totalOf([spent, ...withProjections(product).flatMap((id) => itemsOf(id, AIR).map(exact.sizeOf))]);
    checkSize(spent);
    const solids = solidsOf(product, exact);
    if (solids.length === 0)
      return bodyShapes(file, file.line(product).Representation, AIR).some((shape) => nameOf(shape) === 'Body')
        ? failed('no-solid')
        : null;
    const pieces = cutBody(product, solids, exact);
    if (pieces.length === 0) return failed('no-solid');
    return {
      parts: pieces.map(({ mesh, transform, items }) => ({
        mesh,
        transform: multiply(scaling(metres), transform),
        items,
        key: exact.keys.get(mesh),
      })),
      failure: null,
      notes: [...new Set(pieces.flatMap(({ notes }) => notes)), ...(names.includes('Clearance') ? ['clearance'] : [])],
      volumeError: sumOf(pieces, ({ doubt, transform }) => doubt * Math.abs(determinant(transform))) * metres ** 3,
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
      try {
        const pieces = cutBody(product, solidsOf(product, coarse), coarse);
        return (volumeWithArcs - volumeOf(pieces)) / (1 - (COARSE_SIDES * Math.sin(TURN / COARSE_SIDES)) / TURN);
      } catch (error) {
        // With few sides, the two ends of a taper may no longer pair up.
        if (error instanceof Unsupported) return null;
        throw error;
      }
    },
  };
}

function failed(failure: string, ...notes: string[]): Body {
  return { parts: [], failure, notes, volumeError: 0, volumeWithArcs: null };
}

const nameOf = ({ RepresentationIdentifier }: Line): string => text(RepresentationIdentifier) ?? '';

/** A product may have several representations: a window and the space that it opens into, or a body and its fallback. */
function bodyShapes(file: IfcFile, shape: unknown, barred: string[]): Line[] {
  const all = file.follow(file.follow(shape)[0]?.Representations);
  const bodies = all.filter((each) => nameOf(each) === 'Body' && references(each.Items).length > 0);
  const forModel =
    bodies.length > 1
      ? bodies.filter(({ ContextOfItems }) => text(file.follow(ContextOfItems)[0]?.TargetView) === 'MODEL_VIEW')
      : [];
  return [forModel, bodies].find((choice) => choice.length > 0) ?? all.filter((each) => !barred.includes(nameOf(each)));
}
