/** The solids of a product's shape, placed, with its projections and less its openings. */
import { BoxTree } from '../../../geometry/maths/box-tree.ts';
import { boxMiddle, boxSize } from '../../../geometry/maths/vector.ts';
import { roughBoundsOf } from '../../../geometry/outlines/extent.ts';
import type { Vec3 } from '../../../geometry/types.ts';
import type { IfcFile, Line } from '../ifc-file.ts';
import type { placementReader } from '../placements/object-placement.ts';
import { readOnce } from '../placements/read-once.ts';
import { readAs } from '../placements/unsupported.ts';
import { references, text } from '../step/attributes.ts';
import type { Cutter } from './cuts/boolean-operations.ts';
import { totalOf, type Size } from './item-sizes.ts';
import type { ItemReader } from './items.ts';
import { placed, type Piece } from './piece.ts';

/** What does not depend on how finely a product is meshed. */
export interface Products {
  file: IfcFile;
  cutter: Cutter;
  placementOf: ReturnType<typeof placementReader>;
  projections: Map<number, number[]>;
  openings: Map<number, number[]>;
  wholes: Map<number, number[]>;
}

export interface PieceReader {
  /** Without making them. */
  sizeOf(product: number): Size;
  piecesOf(product: number): Piece[];
  /** Before its openings are cut. */
  solidsOf(product: number): Piece[];
}

/** Shapes that are no material even where a product has no other. */
const AIR = ['Clearance', 'Lighting'];

export function pieceReader(products: Products, items: ItemReader): PieceReader {
  const { file, cutter, placementOf, projections, openings, wholes } = products;
  const itemsOf = (product: number, barred?: string[]): number[] =>
    bodyShapes(file, product, barred).flatMap(({ Items }) => references(Items));
  const ownPieces = (product: number, barred?: string[]): Piece[] => {
    const pieces = items.piecesOfAll(itemsOf(product, barred));
    if (pieces.length === 0) return [];
    const placement = readAs('IfcObjectPlacement', () => placementOf(file.line(product).ObjectPlacement));
    return placed(pieces, placement);
  };
  // An opening that is only for reference has been cut already.
  const openingsOf = (holder: number): Piece[][] =>
    (openings.get(holder) ?? []).map((id) => ownPieces(id, [...AIR, 'Reference']));
  const toolsOfWhole = readOnce(file, (whole) => toolFinder(openingsOf(whole)));
  const withProjections = (product: number): number[] => [product, ...(projections.get(product) ?? [])];
  const solidsOf = (product: number): Piece[] => withProjections(product).flatMap((id) => ownPieces(id));

  return {
    solidsOf,
    sizeOf: (product) => totalOf(withProjections(product).flatMap((id) => itemsOf(id).map(items.sizeOf))),
    piecesOf(product) {
      const solids = solidsOf(product);
      if (solids.length === 0) return [];
      // An opening in a whole goes through its parts.
      const holders = new Set([product]);
      for (const holder of holders) for (const whole of wholes.get(holder) ?? []) holders.add(whole);
      const above = [...holders].filter((id) => id !== product && openings.has(id));
      const tools = [...openingsOf(product), ...above.map((whole) => toolsOfWhole(whole)(solids))];
      return cutter.subtract(solids, tools.flat());
    },
  };
}

export const nameOf = ({ RepresentationIdentifier }: Line): string => text(RepresentationIdentifier) ?? '';

export const shapesOf = (file: IfcFile, product: number): Line[] =>
  file.follow(file.follow(file.line(product).Representation)[0]?.Representations);

/** A product may have several representations: a window and the space that it opens into, or a body and its fallback. */
export function bodyShapes(file: IfcFile, product: number, barred = AIR): Line[] {
  const all = shapesOf(file, product);
  const bodies = all.filter((each) => nameOf(each) === 'Body' && references(each.Items).length > 0);
  const forModel =
    bodies.length > 1
      ? bodies.filter(({ ContextOfItems }) => text(file.follow(ContextOfItems)[0]?.TargetView) === 'MODEL_VIEW')
      : [];
  return [forModel, bodies].find((choice) => choice.length > 0) ?? all.filter((each) => !barred.includes(nameOf(each)));
}

/** An opening is found with all of its pieces, which may be the faces of one solid. They keep their order. */
function toolFinder(openings: Piece[][]): (subjects: Piece[]) => Piece[] {
  const tools = openings.filter((pieces) => pieces.length > 0);
  const tree = BoxTree.of(tools.map((pieces) => roughBoundsOf(pieces)));
  return (subjects) => {
    const box = roughBoundsOf(subjects);
    const [middle, size] = [boxMiddle(box), boxSize(box)];
    const longest = size.indexOf(Math.max(...size));
    const [from, to] = [0, 3].map((end) => middle.with(longest, box[end + longest]) as Vec3);
    const near: number[] = [];
    tree.along(from, to, Math.max(...size.with(longest, 0)) / 2, (tool) => near.push(tool));
    return near.sort((a, b) => a - b).flatMap((tool) => tools[tool]);
  };
}
