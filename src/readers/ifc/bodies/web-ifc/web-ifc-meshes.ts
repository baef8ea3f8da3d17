/** Has web-ifc mesh the curved items that have no formula here, and notices when it has passed over some of one. */
import { createRequire } from 'node:module';
import type { IfcAPI, PlacedGeometry } from 'web-ifc';
import { determinant, multiply, scaling } from '../../../../geometry/maths/matrix.ts';
import { remembered } from '../../ifc-file.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import type { Source } from '../curves/read-curve.ts';
import type { Fineness } from '../curves/flatten.ts';
import { asDelivered, type Piece } from '../piece.ts';
import { checkedShell, checkedSweep } from './check-meshed.ts';
import { excerptOf } from './excerpt.ts';

/** In what web-ifc meshes, this gives a circle 47 sides. It is then 0.3 % too small, for 1.9 times the default's triangles. */
const CIRCLE_SEGMENTS = 48;

/** Bytes that web-ifc allocates at a time for a model, at the least. Its default suits whole buildings. */
const TAPE_SIZE = 2 ** 16;

/** web-ifc gives IFC's (x, y, z) as (x, z, -y). */
const Y_UP_TO_IFC = [1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1];

/** Floats a vertex: its position, then its normal. */
const STRIDE = 6;

/** The line that a complaint is about. */
const PASSED_OVER = /(?:unexpected|unsupported|not supported|not implemented).*?(\d+)\D*$/i;

const SHAPES = ['IfcGeometricRepresentationItem', 'IfcTopologicalRepresentationItem', 'IfcProfileDef'];

class NotLoaded extends Error {}

/** Each item is a model of its own, since web-ifc complains of a shared definition only once in a model. */
export class WebIfc {
  private api: IfcAPI | null = null;
  /** It has no other way to tell that it passed over some geometry. */
  private readonly complaints: string[] = [];

  constructor(
    private readonly source: Source,
    private readonly fineness: Fineness,
  ) {}

  /** Runs work that may call `mesh`. Few files need web-ifc, so it is loaded only at such a call, and the work begun again. */
  async atHand<T>(work: () => T): Promise<T> {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      await this.load();
      return work();
    }
  }

  private async load(): Promise<void> {
    // To import it takes twice as long, as Node then searches its 6 MB for what it exports.
    const api = new (createRequire(import.meta.url)('web-ifc') as typeof import('web-ifc')).IfcAPI();
    // It keeps whatever `console.log` is as it starts, and would otherwise print into the report.
    const { log, error } = console;
    console.log = console.error = (text: unknown): void => void this.complaints.push(String(text));
    await api.Init().finally(() => Object.assign(console, { log, error }));
    this.api = api;
  }

  /** An item or a shell. */
  readonly mesh = remembered((item): Piece[] => {
    const { api, source, fineness } = this;
    const { file } = source;
    if (!api) throw new NotLoaded();
    const { text, root } = excerptOf(source, item, fineness);
    const model = api.OpenModel(text, { CIRCLE_SEGMENTS, TAPE_SIZE: TAPE_SIZE + 2 * text.length });
    this.complaints.length = 0;
    let pieces: Piece[];
    try {
      const { geometries } = api.GetFlatMesh(model, root);
      pieces = Array.from({ length: geometries.size() }, (_, i) => pieceFrom(api, model, geometries.get(i)));
    } finally {
      api.CloseModel(model);
    }
    pieces = pieces.filter(({ mesh }) => mesh.indices.length > 0);
    const fault = this.complaints
      .map((complaint) => Number(PASSED_OVER.exec(complaint)?.[1]))
      .find((id) => SHAPES.some((className) => file.isA(id, className)));
    if (fault || pieces.length === 0) throw new Unsupported(file.classOf(fault ?? item));
    const line = file.line(item);
    if (line.CfsFaces) return pieces.map((piece) => checkedShell(source, line, piece));
    return file.classOf(item).endsWith('SweptAreaSolid') ? checkedSweep(source, line, pieces, fineness) : pieces;
  });
}

function pieceFrom(api: IfcAPI, model: number, { geometryExpressID, flatTransformation }: PlacedGeometry): Piece {
  const geometry = api.GetGeometry(model, geometryExpressID);
  const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
  const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
  geometry.delete();
  const positions = new Float32Array((3 * vertices.length) / STRIDE);
  for (let i = 0; i < positions.length; i++) positions[i] = vertices[STRIDE * Math.floor(i / 3) + (i % 3)];
  // An item is placed rigidly, so all the scale there is leads to metres.
  const unscale = scaling(1 / Math.cbrt(Math.abs(determinant(flatTransformation))));
  return asDelivered({ positions, indices }, multiply(unscale, multiply(Y_UP_TO_IFC, flatTransformation)));
}
