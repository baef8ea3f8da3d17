/**
 * The solids and cavities of a placed element, as one flat array. A model has several times as many as it has elements,
 * and as objects they would keep a page's garbage collector busy for whole frames.
 */
import type { Frame } from '../linking/frame.ts';
import { addPointMass, addTensor, transformTensor, weightedCentre, type Tensor } from '../maths/integrals.ts';
import { transformPoint } from '../maths/matrix.ts';
import { subtract } from '../maths/vector.ts';
import type { Vec3 } from '../types.ts';

/** A solid or a cavity. */
export interface Body {
  /** Negative for a cavity. */
  volume: number;
  centroid: Vec3;
  /** ∫ x xᵀ dV about the centroid, with the sign of the volume. */
  spread: Tensor;
  /** The part that it comes from; for a cavity, that of its solid. */
  part: number;
}

/** Numbers a body: volume, part, centroid and spread. */
const STRIDE = 11;

export function packBodies(bodies: Body[]): Float64Array {
  const packed = new Float64Array(STRIDE * bodies.length);
  bodies.forEach((body, i) => putBody(packed, STRIDE * i, body));
  return packed;
}

function putBody(packed: Float64Array, at: number, { volume, part, centroid, spread }: Body): void {
  packed[at] = volume;
  packed[at + 1] = part;
  for (let i = 0; i < 3; i++) packed[at + 2 + i] = centroid[i];
  for (let i = 0; i < 6; i++) packed[at + 5 + i] = spread[i];
}

/** From the element's frame into metres and model coordinates. */
export function placeBodies(packed: Float64Array, { toModel, unit }: Frame): Float64Array {
  const placed = new Float64Array(packed.length);
  const cube = unit * unit * unit;
  for (let at = 0; at < packed.length; at += STRIDE) {
    const { volume, part, centroid, spread } = bodyAt(packed, at);
    putBody(placed, at, {
      volume: volume * cube,
      part,
      centroid: transformPoint(toModel, centroid),
      spread: transformTensor(toModel, spread, cube),
    });
  }
  return placed;
}

export function unpackBodies(packed: Float64Array): Body[] {
  const bodies: Body[] = [];
  for (let at = 0; at < packed.length; at += STRIDE) bodies.push(bodyAt(packed, at));
  return bodies;
}

/** With so many times its volume, in the same place. */
export function times({ volume, centroid, spread }: Omit<Body, 'part'>, factor: number): Omit<Body, 'part'> {
  return { volume: factor * volume, centroid, spread: spread.map((value) => factor * value) as Tensor };
}

/** All of them as one. Together they must have a volume. */
export function joinBodies(bodies: Omit<Body, 'part'>[]): Omit<Body, 'part'> {
  if (bodies.length === 1) return bodies[0];
  const centroid = weightedCentre(
    bodies,
    (body) => body.volume,
    (body) => body.centroid,
  )!;
  const whole: Omit<Body, 'part'> = { volume: 0, centroid, spread: [0, 0, 0, 0, 0, 0] };
  for (const body of bodies) {
    whole.volume += body.volume;
    addTensor(whole.spread, body.spread, 1);
    addPointMass(whole.spread, subtract(body.centroid, centroid), body.volume);
  }
  return whole;
}

function bodyAt(packed: Float64Array, at: number): Body {
  return {
    volume: packed[at],
    part: packed[at + 1],
    centroid: [packed[at + 2], packed[at + 3], packed[at + 4]],
    spread: [packed[at + 5], packed[at + 6], packed[at + 7], packed[at + 8], packed[at + 9], packed[at + 10]],
  };
}
