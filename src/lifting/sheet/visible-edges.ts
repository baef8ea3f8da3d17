/** The outline and sharp edges of a load that can be seen in one view. */
import { areaNormalOf } from '../../geometry/maths/triangle.ts';
import { dot, normalize, subtract } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { depthMapOf, type Projection } from './depth-map.ts';
import { pathThrough, type Spot } from './markup.ts';

export interface Edge {
  ends: [Vec3, Vec3];
  /** Along each axis, whether it is drawn where it can be seen: it is open or sharp, or the faces turn away from the eye there. */
  isDrawn: boolean[];
  isOpen: boolean;
}

/** Cosine of 25°. Gentler bends are the facets of a curve. */
const CREASE = 0.9;

/** Metres within which corners are one. */
const WELD = 1e-5;

/** The sine below which a face is seen edge on. */
const EDGE_ON = 1e-4;

/** Of one member. Only those that some view draws are kept, since a load may have millions. */
export function edgesOf(triangles: Vec3[][]): Edge[] {
  const [byPlace, byPoint] = [new Map<string, number>(), new Map<Vec3, number>()];
  const vertexOf = (corner: Vec3): number => {
    if (byPoint.has(corner)) return byPoint.get(corner)!;
    const key = corner.map((value) => Math.round(value / WELD)).join();
    if (!byPlace.has(key)) byPlace.set(key, byPlace.size);
    return byPoint.set(corner, byPlace.get(key)!).get(corner)!;
  };
  const edges = new Map<number, Pick<Edge, 'ends'> & { normals: Vec3[] }>();
  for (const corners of triangles) {
    const ids = corners.map(vertexOf);
    const normal = normalize(areaNormalOf(corners));
    if (ids[0] === ids[1] || ids[1] === ids[2] || ids[2] === ids[0] || !(dot(normal, normal) > 0)) continue;
    ids.forEach((id, i) => {
      const next = (i + 1) % 3;
      const key = Math.min(id, ids[next]) * 3 * triangles.length + Math.max(id, ids[next]);
      if (!edges.has(key)) edges.set(key, { ends: [corners[i], corners[next]], normals: [] });
      edges.get(key)!.normals.push(normal);
    });
  }
  return [...edges.values()].flatMap(({ ends, normals }) => {
    const isOpen = normals.length === 1;
    const isSharp = isOpen || normals.some((normal) => Math.abs(dot(normal, normals[0])) < CREASE);
    const isDrawn = [0, 1, 2].map(
      (axis) => isSharp || normals.some((normal) => normal[axis] > EDGE_ON !== normals[0][axis] > EDGE_ON),
    );
    return isDrawn.includes(true) ? { ends, isDrawn, isOpen } : [];
  });
}

/** SVG path data. Each stroke inks a cell that was blank, so the paper limits its size, and not the mesh. */
export function visibleEdges(triangles: Vec3[][], edges: Edge[], project: Projection, depthAxis: number): string {
  const { cellAt, isSeen, isFlatAround } = depthMapOf(triangles, project);
  const longestFirst = edges
    .filter(({ isDrawn }) => isDrawn[depthAxis])
    .map(({ ends, isOpen }) => {
      const [from, to] = ends.map(project);
      return { from, way: subtract(to, from), isOpen, span: Math.hypot(to[0] - from[0], to[1] - from[1]) };
    })
    .sort((a, b) => b.span - a.span);

  const inked = new Set<number>();
  let path = '';
  for (const { from, way, span, isOpen } of longestFirst) {
    const steps = Math.ceil(3 * span);
    let [run, isNew]: [Spot[], boolean] = [[], false];
    for (let step = 0; steps > 0 && step <= steps + 1; step++) {
      const x = from[0] + (way[0] * step) / steps, y = from[1] + (way[1] * step) / steps; // prettier-ignore
      const depth = from[2] + (way[2] * step) / steps;
      const cell = cellAt(x, y);
      // An open edge within a flat face is only a seam of the mesh.
      if (step <= steps && isSeen(cell, depth) && !(isOpen && isFlatAround(cell))) {
        run[Math.min(run.length, 1)] = [x, y];
        isNew ||= !inked.has(cell);
        inked.add(cell);
      } else if (run.length > 0) {
        const isStub = run.length < 2 || (span > 3 && Math.hypot(run[1][0] - run[0][0], run[1][1] - run[0][1]) < 1.5);
        if (isNew && !isStub) path += pathThrough(...run);
        [run, isNew] = [[], false];
      }
    }
  }
  return path;
}
