/** An element's placed triangles, and whether a point lies on them. */
import { BoxTree } from '../maths/box-tree.ts';
import { sumOf } from '../maths/lists.ts';
import { determinant, IDENTITY, type Matrix } from '../maths/matrix.ts';
import { areaNormalOf, nearestOnTriangle, type Triangle } from '../maths/triangle.ts';
import { boxOfPoints, distance, dot, length, normalize, subtract } from '../maths/vector.ts';
import { forEachTriangle } from '../outlines/extent.ts';
import type { Part, Vec3 } from '../types.ts';
import { bulgesOf, GENTLE, heightAt, type Bulge } from './bulges.ts';

/** m². A smaller triangle has no direction to speak of. */
const SPECK = 1e-12;

/** A bulge is only estimated. */
const MARGIN = 1.15;

export class Surface {
  readonly triangles: Triangle[] = [];
  private tree?: BoxTree;
  private curves?: { bulges: Bulge[][]; deepest: number };

  constructor(parts: Part[], move: Matrix = IDENTITY) {
    for (const part of parts) {
      const isMirrored = determinant(move) * determinant(part.transform ?? IDENTITY) < 0;
      forEachTriangle([part], move, (corners) => {
        if (length(areaNormalOf(corners)) > SPECK) this.triangles.push(isMirrored ? corners.reverse() : corners);
      });
    }
  }

  /** The bulges of each triangle, and the most metres by which any stands off its curve. */
  get curved(): NonNullable<Surface['curves']> {
    if (this.curves) return this.curves;
    const bulges = bulgesOf(this.triangles);
    const deepest = bulges.reduce(
      (most, own) =>
        Math.max(
          most,
          sumOf(own, ({ height }) => Math.abs(height)),
        ),
      0,
    );
    return (this.curves = { bulges, deepest });
  }

  isNear(point: Vec3, tolerance: number): boolean {
    return this.some(point, tolerance, () => true);
  }

  /**
   * Whether a point of another surface's triangle `t` is on this one, if both only stand for curves. It must face the same
   * way. It may also lie a little beside it, since the flat end of a cylinder has the outline of its facets.
   */
  isOnCurve(point: Vec3, other: Surface, t: number, tolerance: number): boolean {
    const depth = MARGIN * (this.curved.deepest + other.curved.deepest);
    if (depth === 0) return false;
    const facing = normalize(areaNormalOf(other.triangles[t]));
    const own = heightAt(other.curved.bulges[t], point);
    return this.some(point, tolerance + depth, (i, nearest) => {
      const normal = normalize(areaNormalOf(this.triangles[i]));
      const allowed = tolerance + MARGIN * (own + heightAt(this.curved.bulges[i], nearest));
      return (
        Math.abs(dot(normal, facing)) > Math.cos(GENTLE) && Math.abs(dot(subtract(point, nearest), normal)) <= allowed
      );
    });
  }

  private some(point: Vec3, reach: number, fits: (triangle: number, nearest: Vec3) => boolean): boolean {
    let isFound = false;
    (this.tree ??= BoxTree.of(this.triangles.map(boxOfPoints))).along(point, point, reach, (i) => {
      const nearest = nearestOnTriangle(this.triangles[i], point);
      isFound = distance(nearest, point) <= reach && fits(i, nearest);
      return isFound && BoxTree.STOP;
    });
    return isFound;
  }
}
