/** How near the load is to the eye in each small cell of a view. */
import type { Vec3 } from '../../geometry/types.ts';

/** From the load's axes to pixels on the drawing, and pixels towards the eye. */
export type Projection = (point: Vec3) => Vec3;

export interface DepthMap {
  cellAt: (x: number, y: number) => number;
  isSeen: (cell: number, depth: number) => boolean;
  isFlatAround: (cell: number) => boolean;
}

/** Along a pixel, which makes a cell narrower than a line. */
const CELLS = 2;

/** Pixels. Well above rounding, and below any cover over an embed. */
const FLUSH = 0.02;

export function depthMapOf(triangles: Vec3[][], project: Projection): DepthMap {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const corners of triangles) {
    for (const corner of corners) {
      const spot = project(corner);
      left = Math.min(left, spot[0]);
      right = Math.max(right, spot[0]);
      top = Math.min(top, spot[1]);
      bottom = Math.max(bottom, spot[1]);
    }
  }
  // The margin gives every cell of the load its neighbours.
  const toCells = (pixels: number): number => pixels * CELLS + 2.25;
  const width = Math.ceil(toCells(right - left)) + 3;
  const depths = new Float32Array(width * (Math.ceil(toCells(bottom - top)) + 3)).fill(-Infinity);

  // prettier-ignore
  for (const corners of triangles) {
    const p = project(corners[0]), q = project(corners[1]), r = project(corners[2]);
    const ax = toCells(p[0] - left), ay = toCells(p[1] - top), az = p[2];
    const bx = toCells(q[0] - left), by = toCells(q[1] - top), bz = q[2];
    const cx = toCells(r[0] - left), cy = toCells(r[1] - top), cz = r[2];
    const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    if (Math.abs(area) < 1e-9) continue;
    for (let y = Math.ceil(Math.min(ay, by, cy)); y <= Math.max(ay, by, cy); y++) {
      for (let x = Math.ceil(Math.min(ax, bx, cx)); x <= Math.max(ax, bx, cx); x++) {
        const b = ((x - ax) * (cy - ay) - (y - ay) * (cx - ax)) / area;
        const c = ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / area;
        if (Math.min(b, c, 1 - b - c) > -1e-9)
          depths[y * width + x] = Math.max(depths[y * width + x], az + b * (bz - az) + c * (cz - az));
      }
    }
  }

  const steps = [1, width - 1, width, width + 1];
  return {
    cellAt: (x, y) => Math.round(toCells(y - top)) * width + Math.round(toCells(x - left)),
    isSeen: (cell, depth) => steps.some((step) => Math.min(depths[cell - step], depths[cell + step]) <= depth + FLUSH),
    isFlatAround: (cell) =>
      steps.every((step) => Math.abs(depths[cell - step] + depths[cell + step] - 2 * depths[cell]) < FLUSH),
  };
}
