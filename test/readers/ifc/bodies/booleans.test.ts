// Boolean operations, half-spaces and breps with voids, against sums of boxes and wedges.
import { expect, test } from 'vitest';
import { option } from '../../../../sample/step.ts';
import { flag, ifcRows } from '../../../support/ifc-files.ts';
import { cuboid, less, PI, sum } from './figures.ts';
import { testSolids } from './formulas.ts';

const [FIRST, SECOND, SHARED] = [[0, 0, 0, 2, 2, 2], [1, 1, 1, 4, 3, 3], [1, 1, 1, 2, 2, 2]]; // prettier-ignore
const of =
  (operation, second) =>
  ({ boolean, box }) =>
    boolean(operation, box(FIRST), box(second));
const [INSIDE, APART] = [[0.2, 0.2, 0.2, 1, 1, 1], [5, 0, 0, 6, 1, 1]]; // prettier-ignore
const cutFrom = (whole, ...boxes) => sum(cuboid(whole), ...boxes.map(cuboid).map(less));
const NOTCHES = Array.from({ length: 100 }, (_, i) => [i / 50, 0, 1, i / 50 + 0.01, 2, 2]);

// prettier-ignore
testSolids('Boolean operations', [
  ['a difference', of('DIFFERENCE', SECOND), cutFrom(FIRST, SHARED), 24],
  ['an intersection', of('INTERSECTION', SECOND), cuboid(SHARED), 6],
  ['a union', of('UNION', SECOND), sum(cuboid(SECOND), cutFrom(FIRST, SHARED))],
  ['a union with what lies inside', of('UNION', INSIDE), cuboid(FIRST), 24],
  ['a union with what lies apart', of('UNION', APART), sum(cuboid(FIRST), cuboid(APART))],
  ['a difference that leaves a cavity', of('DIFFERENCE', INSIDE), cutFrom(FIRST, INSIDE)],
  ['a difference that misses', of('DIFFERENCE', APART), cuboid(FIRST), 24],
  ['a tool that is cut itself', (ifc) => ifc.boolean('DIFFERENCE', ifc.box(FIRST), of('DIFFERENCE', SECOND)(ifc)), cuboid(SHARED), 6],
  ['a long chain', ({ boolean, box }) => NOTCHES.reduce((rest, notch) => boolean('DIFFERENCE', rest, box(notch)), box(FIRST)), cutFrom(FIRST, ...NOTCHES)],
  ['an eighth of a sphere', ({ add, boolean, box, axes, size }) => add('IfcCsgSolid', boolean('INTERSECTION', add('IfcSphere', axes(), size(1)), box(FIRST))), [PI / 6, 3 / 8, 3 / 8, 3 / 8]],
  ['two cylinders that cross', ({ boolean, cylinder, axes }) => boolean('INTERSECTION', cylinder(1, 4, axes([0, 0, -2])), cylinder(1, 4, axes([-2, 0, 0], [1, 0, 0], [0, 1, 0]))), [16 / 3, 0, 0, 0]],
]);

const WALL = [0, 0, 0, 4, 0.2, 3];
const plane = ({ add, axes }, at, normal = [0, 0, 1]) => add('IfcPlane', axes(at, normal, [0, 1, 0]));
const plain = (at, normal, agrees) => (ifc) => ifc.add('IfcHalfSpaceSolid', plane(ifc, at, normal), flag(agrees));
const clipped =
  (...tools) =>
  (ifc) =>
    tools.reduce(
      (rest, tool) => ifc.add('IfcBooleanClippingResult', option('DIFFERENCE'), rest, tool(ifc)),
      ifc.box(WALL),
    );
const boxed = (ifc) => {
  const enclosure = ifc.add('IfcBoundingBox', ifc.point([-1, -1, -1]), ...ifc.size([6, 2, 5]));
  return ifc.add('IfcBoxedHalfSpace', plane(ifc, [0, 0, 2]), flag(false), enclosure);
};
/** Takes away what is above a plane, from x = 2 on. */
const bounded =
  (z, level, normal = [0, 0, 1]) =>
  (ifc) => {
    const boundary = ifc.polyline([0, -1], [3, -1], [3, 1], [0, 1], [0, -1]);
    return ifc.add(
      'IfcPolygonalBoundedHalfSpace',
      plane(ifc, [2, 0, level], normal),
      flag(false),
      ifc.axes([2, 0, z]),
      boundary,
    );
  };
/** The triangle of 2 by 1 at an upper corner of the wall. */
const gable = (x) => [-0.2, x, 0.1, 8 / 3];

// prettier-ignore
const HALF_SPACES = [
  ['above a plane', clipped(plain([0, 0, 2], [0, 0, 1], false)), cuboid([0, 0, 0, 4, 0.2, 2])],
  ['below a plane', clipped(plain([0, 0, 2], [0, 0, 1], true)), cuboid([0, 0, 2, 4, 0.2, 3])],
  ['a plane that is placed far away', clipped(plain([5000, 0, 2], [0, 0, 1], false)), cuboid([0, 0, 0, 4, 0.2, 2])],
  ['a plane that only touches', clipped(plain([0, 0, 3], [0, 0, 1], false)), cuboid(WALL)],
  ['a gable', clipped(plain([2, 0, 3], [1, 0, 2], false), plain([2, 0, 3], [-1, 0, 2], false)), sum(cuboid(WALL), gable(2 / 3), gable(10 / 3))],
  ['an intersection', (ifc) => ifc.boolean('INTERSECTION', plain([0, 0, 2], [0, 0, 1], true)(ifc), ifc.box(WALL)), cuboid([0, 0, 0, 4, 0.2, 2])],
  ['boxed', clipped(boxed), cuboid([0, 0, 0, 4, 0.2, 2])],
  ['bounded', clipped(bounded(0, 2)), cutFrom(WALL, [2, 0, 2, 4, 0.2, 3])],
  ['bounded far below', clipped(bounded(-150, 2)), cutFrom(WALL, [2, 0, 2, 4, 0.2, 3])],
  ['bounded and sloping', clipped(bounded(0, 2, [-1, 0, 2])), sum(cuboid(WALL), gable(8 / 3))],
  ['bounded, and facing down', clipped(bounded(0, 1, [0, 0, -1])), cutFrom(WALL, [2, 0, 0, 4, 0.2, 1])],
  ['bounded and upright', clipped(bounded(0, 2, [1, 0, 0])), cutFrom(WALL, [2, 0, 0, 4, 0.2, 3])],
  ['a round column, cut at a slant', (ifc) => ifc.boolean('DIFFERENCE', ifc.cylinder(1, 5), plain([0, 0, 2], [-1, 0, 1], false)(ifc)), [2 * PI, 1 / 8, 0, 17 / 16]],
];
testSolids('half-spaces', HALF_SPACES);
testSolids('half-spaces of IFC 2X3', HALF_SPACES, { schema: 'IFC2X3' });

const HOLLOWS = [INSIDE, [1.2, 1.2, 1.2, 1.8, 1.8, 1.8]];
const hollow =
  (inwards) =>
  ({ add, boxShell }) =>
    add(
      'IfcFacetedBrepWithVoids',
      boxShell(FIRST),
      HOLLOWS.map((box) => boxShell(box, inwards)),
    );

// prettier-ignore
const BREPS = [
  ['wound inwards', hollow(true), cutFrom(FIRST, ...HOLLOWS)],
  ['wound outwards', hollow(false), cutFrom(FIRST, ...HOLLOWS)],
  ['cut open', (ifc) => ifc.boolean('DIFFERENCE', hollow(true)(ifc), ifc.box([0, 0, 1.5, 2, 2, 2])), cutFrom([0, 0, 0, 2, 2, 1.5], INSIDE, [1.2, 1.2, 1.2, 1.8, 1.8, 1.5])],
];
testSolids('breps with voids', BREPS);
testSolids('breps with voids of IFC 2X3', BREPS, { schema: 'IFC2X3' });

test.each([0, 0.03, 0.065])('a thin slice of a cylinder, cut at %f radians, is right or within its bound', async (turn) => {
  const [row] = await ifcRows((w) => {
    const plane = w.add('IfcPlane', w.axes([0.998 * Math.cos(turn), 0.998 * Math.sin(turn), 0], [Math.cos(turn), Math.sin(turn), 0]));
    w.product([w.shape(w.boolean('DIFFERENCE', w.cylinder(1, 3), w.add('IfcHalfSpaceSolid', plane, flag(true))))]);
  });
  const slice = 3 * (Math.acos(0.998) - 0.998 * Math.sqrt(1 - 0.998 ** 2));
  expect(row).toMatchObject({ status: 'estimated', notes: ['thin-rest'] });
  expect(Math.abs(row.volume - slice)).toBeLessThan(Math.min(row.volumeError, 1e-3 * slice));
}); // prettier-ignore
