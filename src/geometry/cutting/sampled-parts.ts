/** What `enclosedParts` gives, for surfaces with too many faces: by an upright ray through some point of each cell of a grid. */
import { sumOf } from '../maths/lists.ts';
import { boxSize } from '../maths/vector.ts';
import { CONFIDENCE } from '../rays/sampled-region.ts';
import type { Vec3 } from '../types.ts';
import type { Dividing } from './columns.ts';
import { facesOfBox } from './polyhedron.ts';
import { isOver, stepOver, turnOf, type Enclosed } from './prisms.ts';

/** From 0 to 1, as if at random. */
const scatter = (seed: number): number => Math.abs(Math.sin(12.9898 * seed) * 43758.5453) % 1;

/** There are so many `cells` along each side. The parts can have `most` m³ together, and `error` is that of any sum of them. */
export function sampledParts(
  { solid, box, surfaces, wanted }: Dividing,
  most: number,
  cells: number,
): { parts: Enclosed[]; error: number } {
  const [width, depth] = boxSize(box).map((size) => size / cells);
  const rays = Array.from({ length: cells ** 2 }, (_, i) => {
    const [x, y] = [box[0] + (i % cells) * width, box[1] + Math.floor(i / cells) * depth];
    const at: Vec3 = [x + scatter(2 * i + 1) * width, y + scatter(2 * i + 2) * depth, 0];
    return { x, y, at, hits: [] as [height: number, surface: number, entering: number][] };
  });
  const cellsOf = (corners: Vec3[], axis: number, size: number): number[] =>
    [Math.min, Math.max].map((end) =>
      Math.floor((end(corners[0][axis], corners[1][axis], corners[2][axis]) - box[axis]) / size),
    );
  [...surfaces, solid].forEach((faces, surface) => {
    for (const face of faces) {
      for (let last = isOver(face, box) ? 2 : Infinity; last < face.length; last++) {
        const [a, b, c] = [face[0], face[last - 1], face[last]];
        const [turn, columns, rows] = [turnOf(a, b, c), cellsOf([a, b, c], 0, width), cellsOf([a, b, c], 1, depth)];
        for (let row = Math.max(0, rows[0]); turn && row <= Math.min(cells - 1, rows[1]); row++) {
          for (let column = Math.max(0, columns[0]); column <= Math.min(cells - 1, columns[1]); column++) {
            const { at, hits } = rays[row * cells + column];
            const [u, v] = [turnOf(a, at, c) / turn, turnOf(a, b, at) / turn];
            if (u >= 0 && v >= 0 && u + v <= 1)
              hits.push([a[2] + u * (b[2] - a[2]) + v * (c[2] - a[2]), surface, -Math.sign(turn)]);
          }
        }
      }
    }
  });

  const parts: Enclosed[] = [];
  const lengths = rays.map(({ x, y, hits }) => {
    const windings = new Map<number, number>();
    let [inSolid, length] = [0, 0];
    hits.sort((p, q) => p[0] - q[0]);
    for (const [i, [low, surface, entering]] of hits.slice(0, -1).entries()) {
      const [high, isOwn] = [hits[i + 1][0], surface === surfaces.length];
      if (isOwn) inSolid += entering;
      const around = stepOver(windings, surface, isOwn ? 0 : entering);
      if (inSolid <= 0 || high - low < 1e-9 || !wanted(around)) continue;
      parts.push([
        around,
        [{ top: facesOfBox([x, y, low, x + width, y + depth, high])[5], floor: { normal: [0, 0, 1], level: low } }],
      ]);
      length += high - low;
    }
    return length;
  });
  // What stands between the rays may be as high as the box.
  const error = CONFIDENCE * width * depth * Math.sqrt(sumOf([...lengths, box[5] - box[2]], (length) => length ** 2));
  return { parts, error: Math.min(error, Math.max(most, width * depth * sumOf(lengths, Number))) };
}
