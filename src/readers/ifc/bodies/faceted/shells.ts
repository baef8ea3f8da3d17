/** Meshes the shells of faceted breps and surface models, whose faces are bounded by polygons. */
import type { Mesh } from '../../../../geometry/types.ts';
import type { IfcFile } from '../../ifc-file.ts';
import { vectorOf } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { isFalse, references } from '../../step/attributes.ts';
import { addFace } from './add-face.ts';

/** Null if a face is curved or is bounded by edges. Lines are read by place, as most lines of a large file are these. */
export function shellMesh(file: IfcFile, shell: number): Required<Mesh> | null {
  const attributesOf = (id: number, className: string): unknown[] => {
    if (!file.isA(id, className)) throw new Unsupported(file.has(id) ? file.classOf(id) : className);
    return file.attributesOf(id);
  };
  const points: number[] = [];
  const vertices = new Map<number, number>();
  const vertexOf = (point: number): number => {
    let vertex = vertices.get(point);
    if (vertex === undefined) {
      vertices.set(point, (vertex = vertices.size));
      points.push(...vectorOf(attributesOf(point, 'IfcCartesianPoint')[0]));
    }
    return vertex;
  };

  const corners: number[] = [];
  for (const face of references(attributesOf(shell, 'IfcConnectedFaceSet')[0])) {
    const [bounds, surface] = attributesOf(face, 'IfcFace');
    if (surface && !file.isA(references(surface)[0], 'IfcPlane')) return null;
    const loops: number[][] = [];
    for (const bound of references(bounds)) {
      const [polygon, orientation] = attributesOf(bound, 'IfcFaceBound');
      const [loop] = references(polygon);
      if (!file.isA(loop, 'IfcPolyLoop')) return null;
      const own = references(file.attributesOf(loop)).map(vertexOf);
      loops.push(isFalse(orientation) ? own.reverse() : own);
    }
    addFace(points, loops, corners);
  }
  return { positions: new Float64Array(points), indices: new Uint32Array(corners) };
}
