// Solids that are written face by face are one element each, and nothing else is joined.
import { afterAll, describe, expect, test } from 'vitest';
import { readModel } from '../../../src/node/read-path.ts';
import { scratchFolder } from '../../support/cli.ts';
import { embeddedGltf, obj, rowsOf, textStl } from '../../support/models.ts';
import { expectNear, SURVEY } from '../../support/placements.ts';
import { boxFaces, cube, flip, grid, mapPoints, polygon, polygonArea, subdivide, walls } from '../../support/shapes.ts';

const folder = scratchFolder();
afterAll(folder.remove);

function gltf(objects) {
  const json = embeddedGltf(objects.flat(2));
  let first = 0;
  json.accessors = objects.map(({ length }) => ({
    ...json.accessors[0],
    count: 3 * length,
    byteOffset: 36 * ((first += length) - length),
  }));
  const meshes = objects.map((_, i) => ({ primitives: [{ attributes: { POSITION: i } }] }));
  const nodes = objects.map((_, mesh) => ({ mesh, name: `n${mesh}` }));
  return JSON.stringify({ ...json, meshes, nodes, scenes: undefined });
}
const objText = (objects) => obj(Object.fromEntries(objects.map((triangles, i) => [`n${i}`, triangles])));
const stlText = (objects) => objects.map((triangles, i) => textStl(triangles, `n${i}`)).join('');

const faces = (side, low = [0, 0, 0]) =>
  boxFaces(
    low,
    low.map((value) => value + side),
  );
const [outer, bore] = [polygon(16, 1), polygon(16, 0.5)];
const annulus = (z) => grid(16, 1, (i, j) => [...[outer, bore][j][i % 16], z]);
const pipe = [walls(outer, 2), flip(walls(bore, 2)), annulus(2), flip(annulus(0))];
const pipeVolume = 2 * (polygonArea(16, 1) - polygonArea(16, 0.5));
const moved = (triangles, by) => mapPoints(triangles, (p) => p.map((value, axis) => value + by[axis]));
const duct = walls(outer, 2);
const openBox = faces(1).slice(1).flat();

// [what, the objects, the volume of each element by the place of its first object]
const CASES = [
  ['a cube', faces(2), { 0: 8 }],
  ['a cube, triangle by triangle', cube(2).map((triangle) => [triangle]), { 0: 8 }],
  ['a pipe', pipe, { 0: pipeVolume }],
  ['a pipe that lacks an end', pipe.slice(0, 3), { 0: pipeVolume }],
  ['a thin plate', boxFaces([0, 0, 0], [4, 2, 2 ** -11]), { 0: 2 ** -8 }],
  ['T-junctions', faces(2).map((face, i) => (i % 3 ? face : subdivide(face))), { 0: 8 }],
  ['flipped faces', faces(2).map((face, i) => (i % 3 ? face : flip(face))), { 0: 8 }],
  ['seams', faces(2).map((face, i) => moved(face, [i * 1e-6, 0, 0])), { 0: 8 }],
  ['a box and its lid', [openBox, faces(1)[0]], { 0: 1 }],
  ['two solids, face about', faces(1).flatMap((face, i) => [face, faces(2, [5, 0, 0])[i]]), { 0: 1, 1: 8 }],
  ['solids that share a face or an edge', [[0, 0, 0], [1, 0, 0], [1, 1, 0]].flatMap((low) => faces(1, low)), { 0: 1, 6: 1, 12: 1 }],
  ['a solid between closed objects', [cube(1, [-1, 0, 0]), ...faces(1), cube(1, [1, 0, 0])], { 0: 1, 1: 1, 7: 1 }],
  ['a solid with a sheet on its edge', [faces(1, [-1, 0, 0])[2], ...faces(1)], { 0: null, 1: 1 }],
  ['a cavity', [...faces(4), ...faces(2, [1, 1, 1]).map(flip)], { 0: 56 }],
  ['a cavity of one face', [flip(cube(2, [1, 1, 1])), ...faces(4)], { 0: 56 }],
  ['a solid in a solid', [...faces(4), ...faces(2, [1, 1, 1])], { 0: 64, 6: 8 }],
  ['sheets that meet in a corner', [0, 2, 4].map((i) => faces(1)[i]), { 0: null, 1: null, 2: null }],
  ['a sheet and its back', [faces(1)[0], flip(faces(1)[0])], { 0: null, 1: null }],
  ['flat tiles', Array.from({ length: 9 }, (_, i) => faces(1, [i % 3, Math.floor(i / 3), 0])[4]), { ...Array(9).fill(null) }],
  ['lengths of duct', [0, 2, 4].map((z) => moved(duct, [0, 0, z])), { ...Array(3).fill(2 * polygonArea(16, 1)) }],
  ['copies of an open box', [openBox, openBox], { 0: 1, 1: 1 }],
]; // prettier-ignore

describe.each([
  ['solids.stl', stlText, 1],
  ['objects.obj', objText, 1],
  ['groups.obj', (objects) => objText(objects).replace(/^o/gm, 'g'), 1],
  ['nodes.gltf', gltf, 0],
])('%s', (name, write, firstId) => {
  test.each(CASES)('%s', async (_, objects, volumes) => {
    const { elements, warnings } = await readModel(folder.write(name, write(objects)));
    expect(await rowsOf(elements)).toMatchObject(
      Object.entries(volumes).map(([place, volume]) => ({
        id: Number(place) + firstId,
        name: `n${place}`,
        volume: volume && expect.closeTo(volume, 4),
      })),
    );
    expect(elements.flatMap(({ id, links }) => [id, ...links.bodyIds])).toHaveLength(objects.length);
    expect(warnings).toHaveLength(elements.length < objects.length ? 1 : 0);
  });
});

test('one square, turned into six places by nodes far from the origin', async () => {
  const half = Math.fround(Math.SQRT1_2);
  const turns = [[0, 0, 0, 1], [1, 0, 0, 0], [half, 0, 0, half], [-half, 0, 0, half], [0, half, 0, half], [0, -half, 0, half]]; // prettier-ignore
  const nodes = [
    ...turns.map((rotation) => ({ mesh: 0, rotation })),
    { translation: SURVEY, children: [...turns.keys()] },
  ];
  const json = { ...embeddedGltf(faces(2, [-1, -1, -1])[5].flat()), nodes, scenes: [{ nodes: [6] }] };
  const { elements } = await readModel(folder.write('turned.gltf', JSON.stringify(json)));
  expect(elements).toMatchObject([{ id: 0, links: { bodyIds: [1, 2, 3, 4, 5], groups: [6] } }]);
  const [{ volume, centroid }] = await rowsOf(elements);
  expectNear([volume, ...centroid], [8, ...SURVEY], 1e-6);
});

test('a block of cubes that touch on every side', async () => {
  const objects = Array.from({ length: 125 }, (_, i) =>
    faces(
      1,
      [1, 5, 25].map((step) => Math.floor(i / step) % 5),
    ),
  );
  const { elements } = await readModel(folder.write('block.stl', stlText(objects.flat())));
  expect(await rowsOf(elements)).toMatchObject(
    objects.map((_, i) => ({ id: 6 * i + 1, status: 'closed', triangles: 12 })),
  );
});
