/** Draws all pieces in a few calls. Each vertex knows its piece, and looks that piece's colour up in a texture. */
import * as three from 'three';
import { groupBy } from '../geometry/maths/lists.ts';
import { determinant, IDENTITY } from '../geometry/maths/matrix.ts';
import type { Piece } from './pieces.ts';
import { cutsBox } from './section.ts';
import { EDGE_SHADER, FACE_SHADER, TEXTURE_WIDTH, VERTEX_SHADER } from './shaders.ts';

/** Copies of a mesh are drawn as instances where merging them would add this many vertices. */
const WORTH_INSTANCING = 10_000;
const BATCH_VERTICES = 500_000;

export const GHOST = 1 / 255;

type Drawn = three.Mesh<three.BufferGeometry, three.ShaderMaterial>;

export class Batches extends three.Group {
  private readonly palette: three.DataTexture;
  private readonly cutPieces: three.DataTexture;
  private readonly plane = new three.Vector4();

  constructor(private readonly pieces: Piece[]) {
    super();
    const height = Math.ceil((pieces.length + 1) / TEXTURE_WIDTH);
    this.palette = new three.DataTexture(new Uint8Array(4 * TEXTURE_WIDTH * height), TEXTURE_WIDTH, height);
    this.cutPieces = new three.DataTexture(
      new Uint8Array(TEXTURE_WIDTH * height),
      TEXTURE_WIDTH,
      height,
      three.RedFormat,
    );
    const uniforms = {
      palette: { value: this.palette },
      cutPieces: { value: this.cutPieces },
      plane: { value: this.plane },
    };
    const common = { uniforms, vertexShader: VERTEX_SHADER };
    const blended = { transparent: true, depthWrite: false };
    const edges = new three.ShaderMaterial({ ...common, ...blended, fragmentShader: EDGE_SHADER });
    for (const isGlass of [false, true]) {
      const faces = new three.ShaderMaterial({
        ...common,
        ...(isGlass && blended),
        fragmentShader: FACE_SHADER,
        defines: { FACES: true, CAPS: !isGlass },
        side: three.DoubleSide,
        forceSinglePass: true,
        polygonOffset: true,
        polygonOffsetFactor: 0.6,
        polygonOffsetUnits: 1,
      });
      const numbers = [...pieces.keys()].filter((i) => pieces[i].color[3] < 1 === isGlass);
      for (const { attributes, indices, creases, count } of this.batch(numbers)) {
        const geometryOf = (index: Uint32Array): three.BufferGeometry => {
          const geometry = Object.assign(new three.InstancedBufferGeometry(), { attributes, instanceCount: count });
          geometry.boundingSphere = new three.Sphere(new three.Vector3(), Infinity);
          return geometry.setIndex(new three.BufferAttribute(index, 1));
        };
        this.add(new three.Mesh(geometryOf(indices), faces), new three.LineSegments(geometryOf(creases), edges));
      }
    }
  }

  /** `colorOf` gives sRGB and opacity, each 0 to 1, or null to leave a piece as it is. */
  paint(colorOf: (piece: Piece) => number[] | null): void {
    const bytes = this.palette.image.data as Uint8Array;
    this.pieces.forEach((piece, i) => {
      colorOf(piece)?.forEach((value, channel) => (bytes[4 * i + channel] = Math.round(255 * Math.min(1, value))));
    });
    this.palette.needsUpdate = true;
  }

  /** Nothing is drawn behind the plane. */
  cut(plane: three.Plane | null): void {
    for (const { material } of this.children as Drawn[]) {
      if (Boolean(material.defines.SECTION) === (plane !== null)) continue;
      material.defines.SECTION = plane !== null;
      material.needsUpdate = true;
    }
    if (!plane) return;
    this.plane.set(...plane.normal.toArray(), plane.constant);
    this.pieces.forEach(({ box }, i) => ((this.cutPieces.image.data as Uint8Array)[i] = cutsBox(plane, box) ? 255 : 0));
    this.cutPieces.needsUpdate = true;
  }

  release(): void {
    this.palette.dispose();
    this.cutPieces.dispose();
    for (const { geometry, material } of this.children as Drawn[]) {
      geometry.dispose();
      material.dispose();
    }
  }

  private *batch(numbers: number[]): Generator<Batch> {
    const copies = groupBy(numbers, (i) => this.pieces[i].drawable);
    let [waiting, vertices] = [[] as number[], 0];
    for (const [drawable, users] of copies) {
      const size = drawable.positions.length / 3;
      if ((users.length - 1) * size > WORTH_INSTANCING) {
        yield instanced(this.pieces, users);
        continue;
      }
      waiting.push(...users);
      vertices += users.length * size;
      if (vertices < BATCH_VERTICES) continue;
      yield merged(this.pieces, waiting);
      [waiting, vertices] = [[], 0];
    }
    if (waiting.length > 0) yield merged(this.pieces, waiting);
  }
}

interface Batch {
  attributes: Record<'position' | 'piece' | 'placement', three.BufferAttribute>;
  indices: Uint32Array;
  creases: Uint32Array;
  count: number;
}

function instanced(pieces: Piece[], numbers: number[]): Batch {
  const { positions, indices, creases } = pieces[numbers[0]].drawable;
  const attributes = {
    position: new three.BufferAttribute(positions, 3),
    piece: new three.InstancedBufferAttribute(Float32Array.from(numbers), 1),
    placement: new three.InstancedBufferAttribute(Float32Array.from(numbers.flatMap((i) => pieces[i].matrix)), 16),
  };
  return { attributes, indices, creases, count: numbers.length };
}

export function merged(pieces: Piece[], numbers: number[]): Batch {
  const total = (key: 'positions' | 'indices' | 'creases'): number =>
    numbers.reduce((sum, i) => sum + pieces[i].drawable[key].length, 0);
  const positions = new Float32Array(total('positions'));
  const owners = new Float32Array(positions.length / 3);
  const lists = { indices: new Uint32Array(total('indices')), creases: new Uint32Array(total('creases')) };
  const filled = { indices: 0, creases: 0 };
  let base = 0;
  for (const number of numbers) {
    const { drawable, matrix } = pieces[number];
    const own = positions.subarray(3 * base, 3 * base + drawable.positions.length);
    own.set(drawable.positions);
    new three.BufferAttribute(own, 3).applyMatrix4(new three.Matrix4().fromArray(matrix));
    for (const key of ['indices', 'creases'] as const) {
      const [from, into] = [drawable[key], lists[key]];
      for (let i = 0; i < from.length; i++) into[filled[key] + i] = base + from[i];
      // Backwards, the triangles of a mirrored piece face outwards again.
      if (determinant(matrix) < 0) into.subarray(filled[key], filled[key] + from.length).reverse();
      filled[key] += from.length;
    }
    owners.fill(number, base, (base += own.length / 3));
  }
  const attributes = {
    position: new three.BufferAttribute(positions, 3),
    piece: new three.BufferAttribute(owners, 1),
    placement: new three.InstancedBufferAttribute(Float32Array.from(IDENTITY), 16),
  };
  return { attributes, ...lists, count: 1 };
}
