/** Reads the faces of a shell as surfaces and loops of edges. */
import { remembered } from '../../ifc-file.ts';
import { axesOf, figuresFor } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { isFalse, references } from '../../step/attributes.ts';
import type { Source } from '../curves/read-curve.ts';
import { surfaceOf, unbounded } from '../surfaces/read-surface.ts';
import { loopReader } from './edges.ts';
import { fittedSurface, type Fit } from './fit-surface.ts';
import type { Loop } from './loops.ts';

export interface Face extends Fit {
  /** Seen from outside the solid, the face lies to the left of each. */
  loops: Loop[];
  /** That of the stated surface. */
  className: string;
  /** The file says that the surface's own normal points out of the solid. */
  isUpright: boolean;
}

/** Of a shell, or of a face that stands alone. */
export function facesOf(source: Source, shell: number): Face[] {
  const { file } = source;
  const loopOf = loopReader(source);
  const isFlat = (surface: number | null): boolean => surface === null || file.isA(surface, 'IfcPlane');
  const surfaceAt = remembered((id) => surfaceOf(source, file.line(id)));
  const faces: { on: number | null; loops: Loop[]; isUpright: boolean }[] = [];
  const lastOn = new Map<number | null, Loop[]>();
  for (const id of file.isA(shell, 'IfcFace') ? [shell] : references(file.line(shell).CfsFaces)) {
    if (!file.isA(id, 'IfcFace')) throw new Unsupported('IfcFace');
    const { Bounds, FaceSurface, SameSense } = file.line(id);
    const on = FaceSurface ? unbounded(file, FaceSurface).expressID : null;
    const bounds = file.follow(Bounds);
    const loops = bounds.map(loopOf).filter((loop) => loop.length > 0);
    // Revit writes an arc that is too short to tell its ends apart as a full turn, which no flat face has among other edges.
    for (const loop of isFlat(on) ? loops : [])
      for (const { edge } of loop) if (edge.isAllOrNothing && loop.length > 1) edge.path = [];

    // It also writes some holes as faces of their own, without an outline, after the face that they are in.
    const hasOutline = bounds.some(({ expressID }) => file.isA(expressID, 'IfcFaceOuterBound'));
    const around = !hasOutline && bounds.some(({ Orientation }) => isFalse(Orientation)) && lastOn.get(on);
    if (around) around.push(...loops);
    else faces.push({ on, loops, isUpright: !isFalse(SameSense) });
    if (hasOutline && on !== null) lastOn.set(on, loops);
  }
  return faces.map(({ on, loops, isUpright }) => {
    if (isFlat(on)) return { loops, isUpright, className: 'IfcPlane', surface: null, stray: 0 };
    const { ExtrudedDirection, Position } = file.line(on!);
    const axis = ExtrudedDirection ? figuresFor(axesOf(file, Position), 2) : null;
    return { loops, isUpright, className: file.classOf(on!), ...fittedSurface(surfaceAt(on!), loops, axis) };
  });
}
