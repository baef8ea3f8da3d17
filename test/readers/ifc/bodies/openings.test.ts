// Openings take away what they cover, and leave no film: a film has no volume, but shows in the area.
import { test } from 'vitest';
import { ifcRows } from '../../../support/ifc-files.ts';
import { expectNear } from '../../../support/placements.ts';
import { cuboid, disc, less, moved, polar, prism, radians, rectangle, sum } from './figures.ts';
import { testProducts } from './formulas.ts';

const WALL = [0, 0, 0, 4, 0.2, 3];
const WINDOW = [1, 0, 1, 2, 0.2, 2];
const DOOR = [2.5, 0, 0, 3.5, 0.2, 2];
const WALL_AREA = 26.8;
const cutFrom = (whole, ...boxes) => sum(cuboid(whole), ...boxes.map(cuboid).map(less));
/** The wall with the window. */
const PIERCED = [cutFrom(WALL, WINDOW), WALL_AREA - 2 + 0.8];

const wall =
  (boxes, solid = ({ box }) => box(WALL), identifier = 'Body') =>
  (ifc, name) => {
    const owner = ifc.product([ifc.shape(solid(ifc))], { name });
    for (const box of boxes) ifc.opening(owner, [ifc.shape(ifc.box(box), identifier)]);
  };

const HOLES = [[0.05, 0.05, 0.005], [0.25, 0.05, 0.011], [0.05, 0.15, 0.013], [0.2, 0.15, 0.001]]; // prettier-ignore
function plate({ product, shape, box, opening, cylinder, axes }, name) {
  const owner = product([shape(box([0, 0, 0, 0.3, 0.2, 0.01]))], { name });
  for (const [x, y, radius] of HOLES) opening(owner, [shape(cylinder(radius, 0.01, axes([x, y, 0])))]);
}
const PLATE = prism(sum(rectangle(0, 0, 0.3, 0.2), ...HOLES.map(([x, y, radius]) => less(disc(radius, x, y)))), 0.01);

function turn([x, y, z], degrees) {
  const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  return [x * cos - y * sin, x * sin + y * cos, z];
}

/** The wall is turned by its outline if it is `drawn` so, and else by its placement. The openings are placed apart. */
function turnedWall(degrees, origin, drawn) {
  const write = ({ product, shape, box, opening, axes, extruded, outlined, polyline }, name) => {
    const at = axes(origin, [0, 0, 1], [...polar(1, degrees), 0]);
    const corners = [[0, 0], [4, 0], [4, 0.2], [0, 0.2], [0, 0]].map((corner) => turn(corner, degrees).slice(0, 2)); // prettier-ignore
    const solid = drawn ? extruded(outlined(polyline(...corners)), 3) : box(WALL);
    const owner = product([shape(solid)], { name, at: drawn ? axes(origin) : at });
    for (const each of [WINDOW, DOOR]) opening(owner, [shape(box(each))], at);
  };
  const [volume, ...centroid] = cutFrom(WALL, WINDOW, DOOR);
  const name = `flush in a wall ${drawn ? 'drawn' : 'placed'} at ${degrees}°, at x = ${origin[0]}`;
  return [name, write, moved([volume, ...turn(centroid, degrees)], origin), PIERCED[1] - 4 + 0.8];
}

function layer({ product, shape, box, aggregate, opening }, name) {
  const layers = [product([shape(box(WALL))], { name }), product([shape(box([0, 0.2, 0, 4, 0.3, 3]))])];
  opening(aggregate(product([]), ...layers), [shape(box([1, 0, 1, 2, 0.3, 2]))]);
}

const cutBy = (tool) => (ifc, name) => ifc.opening(ifc.product([ifc.shape(ifc.box(WALL))], { name }), tool(ifc));
const brep =
  (box) =>
  ({ add, boxShell }) =>
    add('IfcFacetedBrep', boxShell(box));

// prettier-ignore
testProducts('openings', [
  ['small round holes', plate, PLATE],
  ['flush', wall([WINDOW]), ...PIERCED],
  ['deeper than the wall', wall([[1, -1, 1, 2, 1, 2]]), ...PIERCED],
  ['short of the face by rounding', wall([[1, 1e-6, 1, 2, 0.2 - 1e-6, 2]]), ...PIERCED],
  ['a niche', wall([[1, 0, 1, 2, 0.199, 2]]), cutFrom(WALL, [1, 0, 1, 2, 0.199, 2]), WALL_AREA + 4 * 0.199],
  ['one that only touches', wall([[1, 0.2, 1, 2, 1, 2]]), cuboid(WALL), WALL_AREA],
  ['one that parts the wall', wall([[1, 0, 0, 2, 0.2, 3]]), cutFrom(WALL, [1, 0, 0, 2, 0.2, 3]), WALL_AREA - 6.4 + 1.2],
  ...[17, 45, 123].flatMap((degrees) => [false, true].map((drawn) => turnedWall(degrees, [30, 20, 10], drawn))),
  turnedWall(17, [512_345.678, 5_403_210.987, 312], true),
  ['overlapping', wall([[1, 0, 1, 1.7, 0.2, 2], [1.3, 0, 1, 2, 0.2, 2]]), ...PIERCED],
  ['side by side', wall([[1, 0, 1, 1.3, 0.2, 2], [1.3, 0, 1, 2, 0.2, 2]]), ...PIERCED],
  ['stated twice', wall([WINDOW, WINDOW]), ...PIERCED],
  ['only for reference', wall([WINDOW], undefined, 'Reference'), cuboid(WALL), WALL_AREA],
  ['with a body and a reference', cutBy(({ shape, box }) => [shape(box(DOOR), 'Reference'), shape(box(WINDOW))]), ...PIERCED],
  ['in a whole, through its parts', layer, ...PIERCED],
  ['in a brep', wall([WINDOW], brep(WALL)), ...PIERCED],
  ['in a face set', wall([WINDOW], ({ boxFaceSet }) => boxFaceSet(WALL)), ...PIERCED],
  ['in a mirrored item', wall([WINDOW], ({ mapped, definition, box }) => mapped(definition(box(WALL)), { at: [4, 0, 0], x: [-1, 0, 0], y: [0, 1, 0] })), ...PIERCED],
  ['that is a brep', cutBy((ifc) => [ifc.shape(brep(WINDOW)(ifc))]), ...PIERCED],
]);

test('walls that are cut alike keep their own places, and one whose opening is 2 mm wider its own volume', async () => {
  const walls = [[0, 1], [5, 1], [10, 1.002], [15, 1]]; // prettier-ignore
  const rows = await ifcRows((w) => {
    for (const [y, width] of walls) {
      const wall = w.product([w.shape(w.box([0, 0, 0, 4, 0.2, 3]))], { at: w.axes([0, y, 0]) });
      w.opening(wall, [w.shape(w.box([1, -1, 1, 1 + width, 1, 2]))], w.axes([0, y, 0]));
    }
  });
  walls.forEach(([y, width], i) =>
    expectNear([rows[i].volume, rows[i].centroid[1]], [0.2 * (12 - width), y + 0.1], 1e-6),
  );
});
