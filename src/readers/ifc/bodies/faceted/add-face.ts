/** Collects the flat faces of a brep or a face set as triangles. */
import { triangulate, vectorArea } from '../../../../geometry/maths/triangulate.ts';
import { boxHolds, boxSize, dot, emptyBox, growBox, length, pointAt } from '../../../../geometry/maths/vector.ts';
import type { Box } from '../../../../geometry/types.ts';

/** The share of an outline's size by which a hole that touches it may seem to reach beyond it. */
const TOUCHING = 1e-3;

/** Adds a face's triangles to `corners`. Files do not keep to the rules on which loop is the outline, or how holes run. */
export function addFace(points: ArrayLike<number>, bounds: number[][], corners: number[]): void {
  const loops = bounds.filter((loop) => loop.length > 2);
  for (const face of loops.length === 1 ? [loops] : sortLoops(points, loops)) {
    for (const corner of triangulate(points, face)) corners.push(corner);
  }
}

/** As lists of an outline and its holes. A loop that lies in no larger one is an outline. */
function sortLoops(points: ArrayLike<number>, loops: number[][]): number[][][] {
  const largestFirst = loops
    .map((loop) => ({ loop, normal: vectorArea(points, loop), box: boxAround(points, loop), holes: [] as number[][] }))
    .sort((a, b) => length(b.normal) - length(a.normal));
  const outlines: typeof largestFirst = [];
  for (const each of largestFirst) {
    const outer = outlines.find(({ box }) => boxHolds(box, each.box, TOUCHING * length(boxSize(box))));
    if (outer) outer.holes.push(dot(outer.normal, each.normal) > 0 ? each.loop.toReversed() : each.loop);
    else outlines.push(each);
  }
  return outlines.map(({ loop, holes }) => [loop, ...holes]);
}

function boxAround(points: ArrayLike<number>, loop: number[]): Box {
  const box = emptyBox();
  for (const vertex of loop) growBox(box, ...pointAt(points, vertex));
  return box;
}
