// Bodies that a file gives by their flat faces, in the many ways that exporters write them.
import { expect, test } from 'vitest';
import { integer, Raw } from '../../../../sample/step.ts';
import { flag, ifcRows } from '../../../support/ifc-files.ts';
import { testSolids } from './formulas.ts';

const rectangle = (x0, y0, x1, y1) => [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]; // prettier-ignore
const [OUTLINE, HOLE, APART] = [rectangle(0, 0, 4, 2), rectangle(2.5, 0.5, 3.5, 1.5), rectangle(6, 0, 7, 2)];
const ELL = [[0, 0], [2, 0], [4, 0], [4, 1], [1, 1], [1, 2], [0, 2]]; // prettier-ignore

/** The faces of a prism of height 1, as lists of loops. `ends` rewrites the loops of its top and bottom. */
function prismFaces(loops, ends = (bounds) => bounds) {
  const at = (loop, z) => loop.map(([x, y]) => [x, y, z]);
  const sides = loops.flatMap((loop) =>
    loop.map((to, i) => [[...at([loop.at(i - 1), to], 0), ...at([to, loop.at(i - 1)], 1)]]),
  );
  return [ends(loops.map((loop) => at(loop, 1))), ends(loops.map((loop) => at(loop, 0).reverse())), ...sides];
}

const brep =
  (faces, { backwards = false } = {}) =>
  ({ add, point }) => {
    const bound = (loop) =>
      add('IfcFaceBound', add('IfcPolyLoop', (backwards ? loop.toReversed() : loop).map(point)), flag(!backwards));
    return add(
      'IfcFacetedBrep',
      add(
        'IfcClosedShell',
        faces.map((loops) => add('IfcFace', loops.map(bound))),
      ),
    );
  };

const polygonalSet =
  (faces) =>
  ({ add, size }) => {
    const points = [];
    const indices = (loop) => loop.map((corner) => integer(points.push(corner)));
    const written = faces.map(([outline, ...holes]) =>
      holes.length > 0
        ? add('IfcIndexedPolygonalFaceWithVoids', indices(outline), holes.map(indices))
        : add('IfcIndexedPolygonalFace', indices(outline)),
    );
    return add('IfcPolygonalFaceSet', add('IfcCartesianPointList3D', size(points)), flag(true), written, null);
  };

const CORNERS = [[0, 0, 0], [2, 0, 0], [0, 3, 0], [0, 0, 4]]; // prettier-ignore
const TRIANGLES = [[1, 3, 2], [1, 2, 4], [2, 3, 4], [3, 1, 4]]; // prettier-ignore
const NORMALS = [[0, 0, -1], [0, -1, 0], [6, 4, 3], [-1, 0, 0]]; // prettier-ignore
const whole = (list) => (Array.isArray(list) ? list.map(whole) : list && integer(list));

const tetrahedron =
  ({ corners = CORNERS, triangles = TRIANGLES, normals = null, last = null }) =>
  ({ add, size }) =>
    add(
      'IfcTriangulatedFaceSet',
      add('IfcCartesianPointList3D', size(corners)),
      normals,
      flag(true),
      whole(triangles),
      whole(last),
    );

const PIERCED = [[7, 13 / 7, 1, 0.5], 30];
const ISLAND = [rectangle(2.25, 0.25, 3.75, 1.75).reverse(), HOLE];
const TETRAHEDRON = [4, 0.5, 0.75, 1];
const pierced = (ends = undefined) => prismFaces([OUTLINE, HOLE.toReversed()], ends);
const byFace = TRIANGLES.map((triangle, i) => triangle.map(() => i + 1));

testSolids('flat faces', [
  ['a concave face with a corner in line', brep(prismFaces([ELL])), [5, 1.7, 0.7, 0.5], 22],
  ['a face with a hole', brep(pierced()), ...PIERCED],
  ['a hole that is listed first', brep(pierced((bounds) => bounds.toReversed())), ...PIERCED],
  ['a hole that runs like its outline', brep(pierced(([outline, hole]) => [outline, hole.toReversed()])), ...PIERCED],
  ['loops that are to be read backwards', brep(pierced(), { backwards: true }), ...PIERCED],
  ['a face with two outlines', brep(prismFaces([OUTLINE, APART])), [10, 2.9, 1, 0.5], 38],
  ['an island within a hole', brep(prismFaces([OUTLINE, ...ISLAND])), [6.75, 12.25 / 6.75, 1, 0.5], 35.5],
  [
    'a second outline in the bend of the first',
    brep(prismFaces([ELL, rectangle(2, 1.5, 3, 2)])),
    [5.5, 9.75 / 5.5, 4.375 / 5.5, 0.5],
    26,
  ],
  ['a polygonal face set with a hole', polygonalSet(pierced()), ...PIERCED],
  ['triangles whose normals are numbered in threes', tetrahedron({ normals: NORMALS, last: byFace }), TETRAHEDRON],
  [
    'triangles whose normals are numbered in one list',
    tetrahedron({ normals: NORMALS, last: byFace.flat() }),
    TETRAHEDRON,
  ],
  [
    'triangles with a point number and a normal for each corner',
    tetrahedron({
      triangles: TRIANGLES.map((_, i) => [1, 2, 3].map((k) => 3 * i + k)),
      normals: byFace.flat().map((face) => NORMALS[face - 1]),
      last: TRIANGLES.flat(),
    }),
    TETRAHEDRON,
  ],
]);

const rowOf = async (write) => (await ifcRows((ifc) => ifc.product([ifc.shape(write(ifc))])))[0];

test('faces at survey coordinates keep their digits', async () => {
  const corners = CORNERS.map(([x, y, z]) => [x / 1000 + 500_000, y / 1000 + 5_000_000, z / 1000]);
  expect((await rowOf(tetrahedron({ corners }))).volume / 4e-9).toBeCloseTo(1, 5);
});

test.each([
  ['a corner that the list lacks', tetrahedron({ triangles: [...TRIANGLES, [1, 2, 5]] })],
  [
    'a coordinate that is no number',
    ({ add }) =>
      add(
        'IfcTriangulatedFaceSet',
        add('IfcCartesianPointList3D', CORNERS.with(3, [0, 0, new Raw('1.#INF')])),
        null,
        null,
        whole(TRIANGLES),
        null,
      ),
  ],
  ['a face that the file lacks', ({ add }) => add('IfcFacetedBrep', add('IfcClosedShell', [new Raw('#9999')]))],
])('%s fails its row', async (_, write) =>
  expect(await rowOf(write)).toMatchObject({ status: 'failed', volume: null }),
);

test.each([
  ['the lining of a pit holds no material', 'IfcFaceBasedSurfaceModel', true, { status: 'surface', volume: null, area: 20 }],
  ['a surface that faces outwards is a solid without its top', 'IfcFaceBasedSurfaceModel', false, { status: 'repaired', volume: 8 }],
  ['a brep is a solid, whichever way it faces', 'IfcFacetedBrep', true, { status: 'repaired', volume: 8 }],
])('%s', async (_, className, inwards, wanted) => {
  const [row] = await ifcRows((w) => {
    const corners = Array.from({ length: 8 }, (_, i) => w.point([2 * (i & 1), i & 2, (i & 4) / 2]));
    const loops = ['0231', '0154', '2673', '0462', '1375'].map((face) => [...face].map((i) => corners[i]));
    const faces = loops.map((loop) => w.add('IfcFace', [w.add('IfcFaceOuterBound', w.add('IfcPolyLoop', loop), flag(!inwards))]));
    const shell = w.add('IfcClosedShell', faces);
    w.product([w.shape(w.add(className, className === 'IfcFacetedBrep' ? shell : [shell]))]);
  });
  const near = (value) => (typeof value === 'number' ? expect.closeTo(value, 9) : value);
  expect(row).toMatchObject(Object.fromEntries(Object.entries(wanted).map(([key, value]) => [key, near(value)])));
}); // prettier-ignore
