/** A curved surface, as a map from two parameters to space and back. */
import { cross, normalize, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';

export type UV = [u: number, v: number];

/** Its own normal is the way of u crossed with the way of v. */
export interface Surface {
  at(u: number, v: number): Vec3;
  /** The parameters of the nearest point. Those of a neighbour may help to find them. */
  locate(point: Vec3, near?: UV): UV;
  /** After how much of each parameter it closes on itself; 0 where it does not. */
  periods: UV;
  /** The rising values of v at which it shrinks to a point, as a cone does at its tip. */
  poles: number[];
  /** The rising values of each parameter that bound its smooth pieces. */
  joints: number[][];
  /** It may twist, and bend otherwise along each way across it. */
  isFreeForm?: boolean;
  /** It is a whole sphere or torus, so a face may lie on either side of any loop. */
  isClosed?: boolean;
  /** A sphere can have its poles anywhere. These are the same one with others. */
  otherMaps?(): Surface[];
}

/** The same surface with the same normal, where u runs as v did. The caller knows the poles that it has that way. */
export function quarterTurned({ at, locate, periods, joints, isFreeForm }: Surface, poles: number[] = []): Surface {
  return {
    at: (u, v) => at(-v, u),
    locate(point, near) {
      const [u, v] = locate(point, near && [-near[1], near[0]]);
      return [v, -u];
    },
    periods: [periods[1], periods[0]],
    poles,
    joints: [joints[1], joints[0].map((u) => -u).reverse()],
    isFreeForm,
  };
}

/** Of unit length, by steps of the parameters that are short for the surface. At a pole it may be zero. */
export function normalAt({ at }: Surface, [u, v]: UV, [du, dv]: UV): Vec3 {
  return normalize(cross(subtract(at(u + du, v), at(u - du, v)), subtract(at(u, v + dv), at(u, v - dv))));
}
