/** Fills an outline that may have thousands of holes. earcut's time grows with their square, and that of a Delaunay mesh does not. */
import Constrainautor from '#constrainautor';
import Delaunator from 'delaunator';
import { nextEdge, triangleOf } from '../../../../geometry/linking/triangle-soup.ts';
import { triangulate, vectorArea } from '../../../../geometry/maths/triangulate.ts';

/** Up to so many holes, earcut is the quicker. */
const FEW_HOLES = 100;

/** As `triangulate`. */
export function fillLoops(points: ArrayLike<number>, loops: number[][]): number[] {
  return (loops.length > FEW_HOLES && fillByDelaunay(points, loops)) || triangulate(points, loops);
}

/** Null if loops touch or cross. */
function fillByDelaunay(points: ArrayLike<number>, loops: number[][]): number[] | null {
  const vertices = loops.flat();
  const normal = vectorArea(points, loops[0]);
  const across = normal.map(Math.abs).indexOf(Math.max(...normal.map(Math.abs)));
  // Delaunator's triangles run clockwise, so the outline is made to.
  const axes = normal[across] > 0 ? [across + 2, across + 1] : [across + 1, across + 2];
  const plane = Float64Array.from(
    { length: 2 * vertices.length },
    (_, i) => points[3 * vertices[i >> 1] + (axes[i & 1] % 3)],
  );
  let count = 0;
  const onward = loops.flatMap((loop) => {
    const start = (count += loop.length) - loop.length;
    return loop.map((_, i) => start + ((i + 1) % loop.length));
  });

  const mesh = new Delaunator(plane);
  const { triangles, halfedges } = mesh;
  if (new Set(triangles).size < vertices.length) return null;
  try {
    new Constrainautor(
      mesh,
      onward.map((to, from) => [from, to]),
    );
  } catch {
    return null;
  }

  // The triangles beside the loops are within the face, and so is all that can be reached from them without crossing a loop.
  const isOnLoop = (side: number): boolean => onward[triangles[side]] === triangles[nextEdge(side)];
  const within = new Set<number>();
  for (let side = 0; side < triangles.length; side++) if (isOnLoop(side)) within.add(triangleOf(side));
  const corners: number[] = [];
  for (const triangle of within) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      corners.push(vertices[triangles[side]]);
      if (!isOnLoop(side) && halfedges[side] >= 0) within.add(triangleOf(halfedges[side]));
    }
  }
  return within.size === vertices.length + 2 * loops.length - 4 ? corners : null;
}
