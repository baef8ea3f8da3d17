import type { Shell } from './shell.ts';

/** Radians, 46°. A sharper bend than an octagon's is taken to be a corner that was meant. */
const SHARPEST_CURVE = 0.8;

/** Radians. Below this a bend is rounding. */
const FLAT = 1e-3;

/**
 * The volume between a shell's flat facets and the curved surface that they stand for; negative where that is hollow.
 * A facet of width w on an arc that turns by θ cuts off w²θ/12 of area, and each bent edge stands for one facet.
 */
export function facetingLoss({ patch: { soup, triangles, signs }, inward }: Shell): number {
  const { points, corners, mates } = soup;
  let loss = 0;
  // prettier-ignore
  for (let i = 0; i < triangles.length; i++) {
    const t = triangles[i];
    for (let k = 0; k < 3; k++) {
      const mate = mates[3 * t + k];
      if (mate < 3 * t + k) continue;
      const a = 3 * corners[3 * t + k], b = 3 * corners[3 * t + ((k + 1) % 3)], c = 3 * corners[3 * t + ((k + 2) % 3)];
      const d = 3 * corners[mate % 3 === 0 ? mate + 2 : mate - 1];
      const ex = points[b] - points[a], ey = points[b + 1] - points[a + 1], ez = points[b + 2] - points[a + 2];
      const ux = points[c] - points[a], uy = points[c + 1] - points[a + 1], uz = points[c + 2] - points[a + 2];
      const vx = points[d] - points[a], vy = points[d + 1] - points[a + 1], vz = points[d + 2] - points[a + 2];
      // The two normals, each as long as the edge times its triangle's height.
      const nx = ey * uz - ez * uy, ny = ez * ux - ex * uz, nz = ex * uy - ey * ux;
      const mx = vy * ez - vz * ey, my = vz * ex - vx * ez, mz = vx * ey - vy * ex;
      const cosine = nx * mx + ny * my + nz * mz;
      const edge = Math.sqrt(ex * ex + ey * ey + ez * ez);
      const sine = -edge * (nx * vx + ny * vy + nz * vz);
      if (!(Math.abs(sine) > FLAT * cosine && cosine > 0)) continue;
      const bend = Math.atan(sine / cosine);
      if (Math.abs(bend) > SHARPEST_CURVE) continue;
      // Beside a wide flat face, only the narrower one is a facet.
      const narrower = Math.min(nx * nx + ny * ny + nz * nz, mx * mx + my * my + mz * mz);
      loss += (signs[t] * bend * narrower) / edge / 12;
    }
  }
  return inward ? -loss : loss;
}
