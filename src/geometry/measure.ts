/** Measures elements, and analyses each distinct shape among them once. */
import type { Note } from '../common/notes.ts';
import { frameOf, type Frame } from './linking/frame.ts';
import { SEAM } from './linking/tolerances.ts';
import { BadGeometry } from './linking/weld.ts';
import { transformPoint } from './maths/matrix.ts';
import { triangleCount } from './mesh.ts';
import { placeBodies } from './moments/bodies.ts';
import { placeOverlap, type Overlap } from './moments/overlap.ts';
import { noShape, sumShells, type Shape } from './moments/sum-shells.ts';
import { oncePerShape } from './shape-cache.ts';
import { findShells } from './shells/find-shells.ts';
import type { Measurement, MeasureOptions, Part } from './types.ts';

/** A measurement with what reports need besides, in metres and model coordinates. */
export interface Analysis extends Measurement {
  notes: Note[];
  /** For `unpackBodies`. */
  bodies: Float64Array;
  /** Set where the notes have `overlap`. */
  overlap: Overlap | null;
}

/**
 * Measures one element. Bad geometry gives the status `failed`, and never an exception.
 *
 * @example
 * const { status, volume, centroid } = measureElement([{ mesh: { positions, indices } }]);
 */
export function measureElement(parts: Part[], options?: MeasureOptions): Measurement {
  return measureElements([parts], options)[0];
}

/**
 * Measures many elements on this thread. Those that place the same `Mesh` objects are analysed once.
 *
 * @example
 * const columns = measureElements(placements.map((transform) => [{ mesh, transform }]));
 */
export function measureElements(elements: Part[][], { seamTolerance = SEAM }: MeasureOptions = {}): Measurement[] {
  if (!(seamTolerance >= 0)) throw new RangeError(`seamTolerance must be a length in metres, not ${seamTolerance}.`);
  const shapes = new ShapeCache(false, seamTolerance);
  return elements.map((parts) => {
    const { shape, frame, triangles } = shapes.get(parts);
    return place(shape, frame, triangles);
  });
}

/** Returns a function that analyses elements in full, and remembers their shapes for as long as it lives. */
export function createAnalyser(): (parts: Part[]) => Analysis {
  const shapes = new ShapeCache(true, SEAM);
  return (parts) => {
    const { shape, frame, triangles } = shapes.get(parts);
    const overlap = shape.overlap && placeOverlap(shape.overlap, frame);
    return Object.assign(place(shape, frame, triangles), { overlap, bodies: placeBodies(shape.bodies, frame) });
  };
}

function place(shape: Shape, { toModel, unit }: Frame, triangles: number): Omit<Analysis, 'bodies' | 'overlap'> {
  const { status, solids, volume, volumeError, area, centroid } = shape;
  return {
    status,
    notes: shape.notes.slice(),
    triangles,
    solids,
    volume: volume === null ? null : volume * unit * unit * unit,
    volumeError: volumeError === null ? null : volumeError * unit * unit * unit,
    area: area === null ? null : area * unit * unit,
    centroid: centroid && transformPoint(toModel, centroid),
  };
}

const NO_FRAME: Frame = { toModel: [], unit: 1, fromParts: [] };

class ShapeCache {
  private readonly shapeOf = oncePerShape((parts, frame) => this.analyse(parts, frame));

  constructor(
    private readonly detail: boolean,
    private readonly seam: number,
  ) {}

  get(parts: Part[]): { shape: Shape; frame: Frame; triangles: number } {
    let triangles = 0;
    for (const { mesh } of parts) triangles += triangleCount(mesh);
    if (triangles === 0) return { shape: noShape('empty', 'no-triangles'), frame: NO_FRAME, triangles };
    if (!parts.every(isAffine)) return { shape: noShape('failed', 'bad-transform'), frame: NO_FRAME, triangles };

    const frame = frameOf(parts);
    return { shape: this.shapeOf(parts, frame), frame, triangles };
  }

  private analyse(parts: Part[], frame: Frame): Shape {
    try {
      const shape = sumShells(findShells(parts, frame, this.seam), this.detail);
      const figures = (shape.volume ?? 0) + (shape.area ?? 0) + (shape.centroid?.[0] ?? 0);
      return Number.isFinite(figures) ? shape : noShape('failed', 'not-finite');
    } catch (error) {
      // One element must not stop the rest, even if it is too large for the memory at hand.
      return noShape('failed', error instanceof BadGeometry ? error.note : 'internal-error');
    }
  }
}

function isAffine({ transform: m }: Part): boolean {
  if (!m) return true;
  let sum = 0;
  for (let i = 0; i < 16; i++) sum += m[i];
  return Number.isFinite(sum) && Math.abs(m[3]) + Math.abs(m[7]) + Math.abs(m[11]) + Math.abs(m[15] - 1) < 1e-6;
}
