// Each kind of body in a Part Studio, and Onshape's own figures, against a server on loopback.
import { expect, test } from 'vitest';
import { readModel } from '../../../src/node/read-path.ts';
import { useOnshape } from '../../support/onshape-fixture.ts';
import { ADDRESS, boxPart, material, STEEL, studioReplies } from '../../support/onshape-replies.ts';
import { expectNear } from '../../support/placements.ts';

const onshape = useOnshape();
const { report, operations } = onshape;
const serve = (...parts) => (onshape.replies = studioReplies(parts));

/** 6 m³, with its centroid at (x + 0.5, 1, 1.5). */
const block = (id, x, rest) => boxPart(id, [x, 0, 0], [x + 1, 2, 3], rest);
const BLOCK = block('A', 0, { material: STEEL });
const composite = (constituents, rest) => ({ id: 'C', name: 'Weldment', bodyType: 'composite', constituents, ...rest });

test("a part is compared with Onshape's exact figures, and known by the ids of its faces", async () => {
  serve(BLOCK);
  const { elements, warnings } = await report();
  expect(elements).toMatchObject([
    { id: 'A', name: 'Part A', status: 'closed', notes: [], verdict: 'match', density: 7850, densitySource: 'model' },
  ]);
  expect([elements[0].hostVolume, elements[0].hostCentroid, warnings]).toEqual([6, [0.5, 1, 1.5], []]);
  expect((await readModel(ADDRESS)).elements[0].links.aliases).toEqual(['A', 'A-0', 'A-1', 'A-2', 'A-3', 'A-4', 'A-5']);
});

test('the tags that real replies carry are understood too', async () => {
  const tagged = JSON.stringify(serve(BLOCK).featurescript()).replace(
    /"(BTFSValue(?!MapEntry)\w+)-\d+"/g,
    '"com.belmonttech.serialize.fsvalue.$1"',
  );
  onshape.replies.featurescript = () => ({ unchecked: JSON.parse(tagged) });
  expect(await report()).toMatchObject({ warnings: [], elements: [{ hostCentroid: [0.5, 1, 1.5] }] });
});

test.each([
  ['an error notice', { notices: [{ level: 'ERROR', type: 'SEMANTIC', message: 'Words of the server' }] }],
  ['a refusal', { status: 400 }],
])('after %s for the script, mass properties stand in, within seven calls', async (_, reply) => {
  serve(BLOCK, block('B', 2)).featurescript = () => reply;
  const { elements, warnings, stderr } = await report();
  expect(elements).toMatchObject([
    { hostVolume: 6, hostCentroid: [0.5, 1, 1.5], notes: [] },
    { hostVolume: 6, hostCentroid: null, notes: [] },
  ]);
  expect([warnings[0], operations().length]).toEqual([expect.stringContaining('FeatureScript failed'), 7]);
  expect(stderr).not.toContain('Words of the server');
});

test('the report comes even if both fail, and says what it lacks', async () => {
  const replies = serve(BLOCK);
  replies.featurescript = replies.massproperties = () => ({ status: 500 });
  expect(await report()).toMatchObject({
    elements: [{ status: 'closed', hostVolume: null, notes: ['override-unread'] }],
    warnings: [
      expect.stringContaining('Host volumes are missing'),
      expect.stringContaining('Overrides'),
      expect.stringContaining('The total mass is in doubt'),
    ],
  });
});

test('a solid without faces fails by name, and curves and flat patterns have no rows', async () => {
  const flat = block('F', 4, { material: STEEL, isFlattenedBody: true });
  serve(BLOCK, block('B', 2, { faces: [] }), { id: 'W', name: 'Helix', bodyType: 'wire' }, flat);
  const { elements, totals } = await report();
  expect(elements).toMatchObject([{ id: 'A' }, { name: 'Part B', status: 'failed', notes: ['not-meshed'] }]);
  expect(totals).toMatchObject({ volume: expect.closeTo(6), withoutVolume: 1 });
});

test.each([
  ['closed', 6, 22, 1.5],
  ['open at the top', 5, 20, 1.35],
])('a surface body that is %s has an area, and no volume or mass', async (_, sides, area, height) => {
  const sheet = block('S', 2, { bodyType: 'sheet', material: STEEL, volume: 0 });
  serve(BLOCK, { ...sheet, faces: sheet.faces.slice(0, sides) });
  const { elements, totals } = await report(ADDRESS, '--net');
  expect(elements[1]).toMatchObject({ status: 'surface', notes: ['surface-body'], volume: null, mass: null });
  expectNear([elements[1].area, ...elements[1].centroid], [area, 2.5, 1, height], 1e-9);
  expectNear([totals.volume, totals.netVolume, totals.mass], [6, 6, 6 * 7850], 1e-6);
});

test('a closed composite is one element of its solids, with its own name and material', async () => {
  const inner = [block('A', 0), block('B', 2), block('S', 9, { bodyType: 'sheet' }), { id: 'W', bodyType: 'wire' }];
  const whole = composite(['A', 'B', 'S', 'W'], { material: STEEL, volume: 12, centroid: [1.5, 1, 1.5] });
  serve(...inner.map((part) => ({ ...part, isConsumed: true })), whole);
  const { elements } = await report();
  expect(elements).toMatchObject([
    { id: 'C', name: 'Weldment', material: 'Steel', solids: 2, hostVolume: 12, notes: ['surfaces-left-out'] },
  ]);
  expectNear([elements[0].mass, ...elements[0].centroid], [12 * 7850, 1.5, 1, 1.5], 1e-6);
  expect((await readModel(ADDRESS)).elements[0].links.aliases).toEqual(expect.arrayContaining(['C', 'A', 'B-5']));
});

test('a closed composite that lacks a body is not summed in part', async () => {
  serve(BLOCK, block('B', 2, { isConsumed: true }), composite(['B', 'gone']));
  expect((await report()).elements).toMatchObject([{ id: 'A' }, { name: 'Weldment', status: 'failed' }]);
});

test('the parts of an open composite count once, each with its own material', async () => {
  serve(BLOCK, block('B', 2, { material: material('Oak', 700) }), composite(['A', 'B']));
  expect((await report()).elements).toMatchObject([
    { id: 'A', density: 7850, notes: [] },
    { id: 'B', density: 700, notes: [] },
  ]);
});

test.each([
  ['nothing', STEEL, undefined, null],
  ['nothing, without a material', undefined, undefined, null],
  ['the mass', STEEL, { mass: 5 }, { mass: 5, centre: null }],
  ['the mass, with zero', STEEL, { mass: 0 }, { mass: 0, centre: null }],
  ['the centre', STEEL, { centroid: [0, 0, 0] }, { mass: null, centre: [0, 0, 0] }],
  ['both', STEEL, { mass: 5, centroid: [1, 1, 1] }, { mass: 5, centre: [1, 1, 1] }],
  ['the mass, without a material', undefined, { mass: 5 }, { mass: 5, centre: null }],
  ['the centre, without a material', undefined, { centroid: [1, 1, 1] }, { mass: null, centre: [1, 1, 1] }],
  ['both, without a material', undefined, { mass: 5, centroid: [1, 1, 1] }, { mass: 5, centre: [1, 1, 1] }],
])('a user overrides %s', async (_, material, override, expected) => {
  serve(block('A', 0, { material, override }), block('B', 2, { material: STEEL }));
  expect((await readModel(ADDRESS)).elements).toMatchObject([
    { stated: { override: expected, centroid: [0.5, 1, 1.5] }, notes: [] },
    { stated: { override: null }, notes: [] },
  ]);
  expect(operations()).toHaveLength(override ? 7 : 6);
});

test.each([
  [5, { stated: { override: { mass: 5, centre: null } }, notes: [] }],
  [0, { stated: { override: null }, notes: ['override-unread'] }],
])('a composite for which Onshape gives %d kg with overrides', async (mass, expected) => {
  const whole = composite(['A'], { material: STEEL, volume: 6, centroid: [0.5, 1, 1.5], override: { mass } });
  serve(block('A', 0, { isConsumed: true }), whole);
  expect((await readModel(ADDRESS)).elements).toMatchObject([expected]);
});

test('what the list of parts says of a part is a property', async () => {
  serve(block('A', 0, { properties: { partNumber: '007', customProperties: { Finish: 'Anodised' } } }), block('B', 2));
  const { elements } = await report(ADDRESS, '--column', 'part number', '--column', 'Custom/Finish');
  expect(elements.map(({ properties }) => Object.values(properties))).toEqual([
    ['007', 'Anodised'],
    [null, null],
  ]);
});
