/** Walks a representation item down to its solids, and cuts those as its Boolean operations say. */
import { multiply } from '../../../geometry/maths/matrix.ts';
import type { Mesh } from '../../../geometry/types.ts';
import { LIMITS } from '../../limits.ts';
import type { Line } from '../ifc-file.ts';
import { axesOf, operatorOf, required } from '../placements/axes.ts';
import { basisCurveReader, type BasisCurve } from '../placements/basis-curve.ts';
import { readAs, Unsupported } from '../placements/unsupported.ts';
import { references, text } from '../step/attributes.ts';
import type { Cutter } from './cuts/boolean-operations.ts';
import { halfSpace } from './cuts/half-spaces.ts';
import { explicitPieces, type CurvedShells } from './faceted/explicit-pieces.ts';
import { GUIDED_SOLIDS } from './guided/guided-solids.ts';
import type { Source } from './curves/read-curve.ts';
import type { Fineness } from './curves/flatten.ts';
import { checkSize, mappedItems, sizeReader, totalOf, type Size } from './item-sizes.ts';
import { PARAMETRIC_SOLIDS } from './parametric/parametric-solids.ts';
import { meshVolume } from './parametric/sweeps.ts';
import { pieceOf, placed, type Piece } from './piece.ts';

/** Items that a body may list beside its solids, and that have no faces. */
const WITHOUT_FACES = [
  'IfcCurve',
  'IfcCurveSegment',
  'IfcPoint',
  'IfcEdge',
  'IfcVertex',
  'IfcGeometricSet',
  'IfcTextLiteral',
  'IfcAnnotationFillArea',
  'IfcBoundingBox',
  'IfcLightSource',
  'IfcPlacement',
];

/** Items are remembered, so that repeats share their meshes. What cannot be read throws `Unsupported`, each time. */
export class ItemReader {
  /** Names each mesh by the item that it was made for. */
  readonly keys = new Map<Mesh, string>();
  /** Without placing any. */
  readonly sizeOf: (item: number) => Size;
  private readonly known = new Map<number, Piece[]>();
  /** The items that are being read. */
  private readonly above = new Set<number>();
  private readonly curveAt: (id: number) => BasisCurve;

  constructor(
    private readonly source: Source,
    private readonly fineness: Fineness,
    private readonly curved: CurvedShells,
    private readonly cutter: Cutter,
  ) {
    this.curveAt = basisCurveReader(source.file, source.radians);
    this.sizeOf = sizeReader(source.file, (item) => this.piecesOf(item));
  }

  piecesOf(item: number): Piece[] {
    if (this.known.has(item)) return this.known.get(item)!;
    if (!this.source.file.has(item)) throw new Unsupported('IfcRepresentationItem');
    if (this.above.has(item) || this.above.size > LIMITS.depth) throw new Unsupported(this.source.file.classOf(item));
    this.above.add(item);
    try {
      const pieces = readAs(this.source.file.classOf(item), () => this.read(item)).map((piece) => ({
        ...piece,
        items: [...piece.items, item],
      }));
      pieces.forEach(({ mesh }, i) => this.keys.has(mesh) || this.keys.set(mesh, `${item}/${i}`));
      this.known.set(item, pieces);
      return pieces;
    } finally {
      this.above.delete(item);
    }
  }

  private read(item: number): Piece[] {
    const { file } = this.source;
    const className = file.classOf(item);
    if (Object.hasOwn(PARAMETRIC_SOLIDS, className)) return this.parametric(file.line(item), className);
    if (Object.hasOwn(GUIDED_SOLIDS, className))
      return GUIDED_SOLIDS[className](this.source, file.line(item), this.curveAt, this.fineness);
    if (className === 'IfcMappedItem') return this.mapped(file.line(item));
    if (className === 'IfcCsgSolid') return this.piecesOfAll(references(file.line(item).TreeRootExpression));
    if (file.isA(item, 'IfcBooleanResult')) return this.combined(file.line(item));
    if (WITHOUT_FACES.some((name) => file.isA(item, name))) return [];
    const pieces = explicitPieces(file, item, this.curved);
    if (pieces.length === 0) throw new Unsupported(className);
    return pieces;
  }

  piecesOfAll(items: number[]): Piece[] {
    checkSize(totalOf(items.map(this.sizeOf)));
    return items.flatMap((item) => this.piecesOf(item));
  }

  private parametric(solid: Line, className: string): Piece[] {
    const position = axesOf(this.source.file, solid.Position);
    const pieces = PARAMETRIC_SOLIDS[className](this.source, solid, this.fineness).map((swept) =>
      pieceOf(swept, position),
    );
    if (!pieces.every(({ mesh }) => Number.isFinite(meshVolume(mesh)))) throw new Unsupported(className);
    return pieces;
  }

  private mapped({ MappingSource, MappingTarget }: Line): Piece[] {
    const { file } = this.source;
    const { MappingOrigin } = required(file, MappingSource, 'IfcMappedItem');
    const pieces = this.piecesOfAll(mappedItems(file, MappingSource));
    return placed(pieces, multiply(operatorOf(file, MappingTarget), axesOf(file, MappingOrigin)));
  }

  private combined(result: Line): Piece[] {
    const { file } = this.source;
    const operation = text(result.Operator);
    let operands = [result.FirstOperand, result.SecondOperand].map((operand) => references(operand)[0]);
    // A beam may be cut hundreds of times, each time from the last result. All of those are taken off at once.
    const chain = new Set([result.expressID]);
    while (operation === 'DIFFERENCE' && file.isA(operands[0], 'IfcBooleanResult') && !chain.has(operands[0])) {
      const { Operator, FirstOperand, SecondOperand } = file.line(operands[0]);
      if (text(Operator) !== operation) break;
      chain.add(operands[0]);
      operands.splice(0, 1, ...references([FirstOperand, SecondOperand]));
    }
    if (operation === 'INTERSECTION' && file.isA(operands[0], 'IfcHalfSpaceSolid')) operands = operands.reverse();
    const subjects = this.piecesOf(operands[0]);
    const tools = operands
      .slice(1)
      .flatMap((operand) =>
        file.isA(operand, 'IfcHalfSpaceSolid')
          ? halfSpace(this.source, file.line(operand), subjects, this.fineness, this.cutter)
          : this.piecesOf(operand),
      );
    if (operation === 'UNION') return subjects.concat(this.cutter.subtract(tools, subjects));
    if (operation === 'INTERSECTION') return this.cutter.intersect(subjects, tools);
    return this.cutter.subtract(subjects, tools);
  }
}
