/** The outline and sharp edges of a load that can be seen in one view. */
import { cross, dot, normalize, subtract } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { depthMapOf, type Projection } from './depth-map.ts';
import { pathThrough, type Spot } from './markup.ts';

/** With the normals of the faces that meet in it. */
export interface Edge {
  ends: [Vec3, Vec3];
  normals: Vec3[];
}

/** Cosine of 25°. Gentler bends are the facets of a curve. */
const CREASE = 0.9;

/** Metres within which corners are one. */
const WELD = 1e-5;

/** The sine below which a face is seen edge on. */
const EDGE_ON = 1e-4;

export function edgesOf(triangles: Vec3[][]): Edge[] {
  const vertices = new Map<string, number>();
  const edges = new Map<number, Edge>();
  for (const corners of triangles) {
    const ids = corners.map((corner) => {
      const key = corner.map((value) => Math.round(value / WELD)).join();
      if (!vertices.has(key)) vertices.set(key, vertices.size);
      return vertices.get(key)!;
    });
    const normal = normalize(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
    if (new Set(ids).size < 3 || !(dot(normal, normal) > 0)) continue;
    ids.forEach((id, i) => {
      const next = (i + 1) % 3;
      const key = Math.min(id, ids[next]) * 3 * triangles.length + Math.max(id, ids[next]);
      if (!edges.has(key)) edges.set(key, { ends: [corners[i], corners[next]], normals: [] });
      edges.get(key)!.normals.push(normal);
    });
  }
  return [...edges.values()];
}

/** SVG path data. Each stroke inks a cell that was blank, so the paper limits its size, and not the mesh. */
export function visibleEdges(triangles: Vec3[][], edges: Edge[], project: Projection, depthAxis: number): string {
  const { cellAt, isSeen, isFlatAround } = depthMapOf(triangles, project);
  const isDrawn = ({ normals }: Edge): boolean =>
    normals.length === 1 ||
    normals.some((normal) => Math.abs(dot(normal, normals[0])) < CREASE) ||
    new Set(normals.map((normal) => Math.abs(normal[depthAxis]) > EDGE_ON && normal[depthAxis] > 0)).size > 1;
  const longestFirst = edges
    .filter(isDrawn)
    .map(({ ends, normals }) => {
      const [from, to] = ends.map(project);
      return {
        from,
        way: subtract(to, from),
        isOpen: normals.length === 1,
        span: Math.hypot(to[0] - from[0], to[1] - from[1]),
      };
    })
    .sort((a, b) => b.span - a.span);

  const inked = new Set<number>();
  let path = '';
  for (const { from, way, span, isOpen } of longestFirst) {
    const steps = Math.ceil(3 * span);
    let [run, isNew]: [Spot[], boolean] = [[], false];
    for (let step = 0; steps > 0 && step <= steps + 1; step++) {
      const [x, y, depth] = from.map((value, axis) => value + (way[axis] * step) / steps);
      const cell = cellAt(x, y);
      // An open edge within a flat face is only a seam of the mesh.
      if (step <= steps && isSeen(cell, depth) && !(isOpen && isFlatAround(cell))) {
        run[Math.min(run.length, 1)] = [x, y];
        isNew ||= !inked.has(cell);
        inked.add(cell);
      } else {
        const isStub = run.length < 2 || (span > 3 && Math.hypot(run[1][0] - run[0][0], run[1][1] - run[0][1]) < 1.5);
        if (isNew && !isStub) path += pathThrough(...run);
        [run, isNew] = [[], false];
      }
    }
  }
  return path;
}
