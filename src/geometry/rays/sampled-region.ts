/** The volume and moments of a region, from the spans of rays that lie in it. */
import { addPointMass, type Tensor } from '../maths/integrals.ts';
import { add, scale, subtract } from '../maths/vector.ts';
import type { Vec3 } from '../types.ts';
import type { Span } from './ray-grid.ts';

/** Standard errors. They are those of rays at random, and a grid does several times better. */
export const CONFIDENCE = 3;

export class SampledRegion {
  volume = 0;
  /** ∫ x dV and ∫ x xᵀ dV, about the first span. */
  private readonly moment: Vec3 = [0, 0, 0];
  private readonly second: Tensor = [0, 0, 0, 0, 0, 0];
  private origin: Vec3 | null = null;
  /** Σ of the squared volume of each finished ray; and the ray at hand, with its volume. */
  private squares = 0;
  private ray = -1;
  private onRay = 0;

  /** Adds a span so many times. */
  add({ ray, volume, middle, run }: Span, times = 1): void {
    const weight = times * volume;
    if (ray !== this.ray) [this.squares, this.onRay, this.ray] = [this.squares + this.onRay ** 2, 0, ray];
    this.onRay += weight;
    this.volume += weight;
    const offset = subtract(middle, (this.origin ??= [...middle]));
    for (let axis = 0; axis < 3; axis++) this.moment[axis] += weight * offset[axis];
    addPointMass(this.second, offset, weight);
    addPointMass(this.second, run, weight / 12);
  }

  /** By how much `volume` may be off. `resolution` is what `castRays` returned. */
  error(resolution: number): number {
    return CONFIDENCE * Math.sqrt(this.squares + this.onRay ** 2 + resolution ** 2);
  }

  /** ∫ (x - point) dV */
  momentAbout(point: Vec3): Vec3 {
    return add(this.moment, scale(subtract(this.origin ?? point, point), this.volume));
  }

  /** ∫ x xᵀ dV about a point. */
  spreadAbout(point: Vec3): Tensor {
    const spread: Tensor = [...this.second];
    if (this.volume === 0) return spread;
    addPointMass(spread, scale(this.moment, 1 / this.volume), -this.volume);
    addPointMass(spread, scale(this.momentAbout(point), 1 / this.volume), this.volume);
    return spread;
  }
}
