// Plates with many holes, for the writers of ifc-files.ts.
import { flag } from './ifc-files.ts';

export const square = (x, y, side) => [[x, y], [x + side, y], [x + side, y + side], [x, y + side]]; // prettier-ignore

/** Squares of 1, with gaps of 1, row by row in a square plate. `holes` are their lower corners. */
export function squareHoles(count) {
  const inRow = Math.ceil(Math.sqrt(count));
  const holes = Array.from({ length: count }, (_, i) => [1 + 2 * (i % inRow), 1 + 2 * Math.floor(i / inRow)]);
  const side = 2 * inRow + 1;
  return { side, holes, loops: [square(0, 0, side), ...holes.map(([x, y]) => square(x, y, 1).reverse())] };
}

/** Each is 1 thick. */
export const perforated = {
  profile: (w, { loops }) => w.extruded(w.outlined(...loops.map((loop) => w.polyline(...loop, loop[0]))), 1),
  brep(w, { loops }, turn = (at) => at) {
    const [low, high] = [0, 1].map((z) => loops.map((loop) => loop.map((at) => w.point(turn([...at, z])))));
    const bound = (loop) => w.add('IfcFaceBound', w.add('IfcPolyLoop', loop), flag(true));
    const sides = low.flatMap((loop, i) => loop.map((to, k) => [[loop.at(k - 1), to, high[i][k], high[i].at(k - 1)]]));
    const faces = [high, low.map((loop) => loop.toReversed()), ...sides].map((all) => w.add('IfcFace', all.map(bound)));
    return w.add('IfcFacetedBrep', w.add('IfcClosedShell', faces));
  },
};
