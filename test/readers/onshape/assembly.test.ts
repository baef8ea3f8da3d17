// Assemblies, with their faults and their cost, against a server on loopback.
import { expect, test } from 'vitest';
import { readModel } from '../../../src/node/read-path.ts';
import { useOnshape } from '../../support/onshape-fixture.ts';
import {
  ADDRESS,
  assemblyOf,
  assemblyReplies,
  boxPart,
  DOCUMENT,
  instance,
  LINKED,
  MICRO,
  shift,
  STEEL,
  VERSION,
} from '../../support/onshape-replies.ts';
import { expectNear } from '../../support/placements.ts';

const onshape = useOnshape();
const { report, operations } = onshape;
const serve = (definition, studios) => (onshape.replies = assemblyReplies(definition, studios));

const BLOCK = boxPart('A', [0, 0, 0], [1, 2, 3], { material: STEEL });
/** A quarter turn about z, then 10 m along x. */
const TURN = [0, -1, 0, 10, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const subassembly = (id, elementId, rest) => instance(id, elementId, undefined, { type: 'Assembly', ...rest });

test('nested parts are placed by their own transform alone, and their Part Studio is fetched once', async () => {
  const definition = assemblyOf([
    instance('one', 's', 'A'),
    subassembly('arm', 'inner', { transform: shift(0, 0, 50) }),
    subassembly('off', 'inner', { suppressed: true }),
    instance('spare', 'never', 'A', { suppressed: true }),
  ]);
  const inner = { documentId: DOCUMENT, documentMicroversion: MICRO, elementId: 'inner', configuration: 'default' };
  definition.subAssemblies.push({ ...inner, instances: [instance('two', 's', 'A')] });
  for (const id of ['arm', 'off']) definition.rootAssembly.occurrences.push({ path: [id, 'two'], transform: TURN });
  serve(definition, { s: [BLOCK] });
  const { elements, warnings } = await report();
  expect([elements.map(({ id }) => id), warnings]).toEqual([['one', 'arm:two'], []]);
  expectNear([...elements[1].centroid, ...elements[1].hostCentroid], [9, 0.5, 1.5, 9, 0.5, 1.5], 1e-9);
  expect(operations()).toHaveLength(3 + 4);
});

test('a linked, configured part is fetched at its version', async () => {
  const link = { documentId: LINKED, documentVersion: VERSION, configuration: 'long=true' };
  serve(assemblyOf([instance('one', 's', 'A', link)]), { s: [BLOCK] });
  await readModel(ADDRESS);
  const calls = onshape.server.requests.filter(({ path }) => path.includes(`/d/${LINKED}/v/${VERSION}/`));
  expect(calls.map(({ query }) => [query.linkDocumentId, query.configuration])).toEqual(
    Array(4).fill([DOCUMENT, 'long=true']),
  );
});

test('what is deleted or unreadable fails by name, and the totals say so', async () => {
  const definition = assemblyOf([
    instance('good', 's', 'A'),
    instance('deleted', 'never', 'A', { status: 'DeletedElement' }),
    instance('removed', 's', 'gone'),
    instance('blank', 'never', ''),
    subassembly('old', 'never', { status: 'DeletedElement' }),
    instance('secret', 'forbidden', 'A'),
    instance('secret too', 'forbidden', 'B'),
    instance('lost', 'unknown', 'A'),
    subassembly('closed', 'never'),
    instance('odd', 'never', undefined, { type: 'Unknown' }),
  ]);
  const { instances, occurrences } = definition.rootAssembly;
  occurrences.push({ path: ['closed', 'child'], transform: TURN }, { path: ['stray'], transform: TURN });
  instances.push(instance('unplaced', 's', 'A'));
  serve(definition, { s: [BLOCK], forbidden: { status: 403 }, unknown: { status: 404 } });

  const { elements, totals, warnings } = await report();
  const failedWith = (note) =>
    elements.filter((row) => row.status === 'failed' && row.notes.includes(note)).map((row) => row.name);
  expect(failedWith('deleted-part')).toEqual(['deleted <1>', 'removed <1>', 'blank <1>', 'old <1>']);
  expect(failedWith('unreadable-part')).toEqual([
    'secret <1>',
    'secret too <1>',
    'lost <1>',
    'closed <1>',
    'odd <1>',
    'stray',
    'unplaced <1>',
  ]);
  expect(totals).toMatchObject({ elements: 12, withoutVolume: 11, mass: expect.closeTo(6 * 7850) });
  expect(warnings).toEqual(
    [/403/, /404/, /totals leave out 11 parts/, /11 elements that could not/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  expect(operations()).toHaveLength(3 + 4 + 2);
  expect((await report(ADDRESS, '--check')).code).toBe(1);
});

test.each([
  ['the calls of the year are used up', [BLOCK], 402],
  ['no Part Studio can be read', { status: 403 }, 403],
])('there is no report if %s', async (_, first, status) => {
  serve(assemblyOf([instance('one', 's', 'A'), instance('two', 't', 'A')]), { s: first, t: { status } });
  expect(await report()).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(`(${status})`) });
});

test('curves, sketches and flat patterns are neither counted nor failed', async () => {
  const sketch = instance('sketch', 's', undefined, { type: 'Feature' });
  serve(assemblyOf([...['A', 'W', 'F'].map((id) => instance(id, 's', id)), sketch]), {
    s: [BLOCK, { id: 'W', name: 'Helix', bodyType: 'wire' }, { ...BLOCK, id: 'F', isFlattenedBody: true }],
  });
  expect(await report(ADDRESS, '--check')).toMatchObject({
    code: 0,
    elements: [{ id: 'A' }],
    warnings: [expect.stringContaining('1 flat pattern')],
  });
});

test("an overridden centre of mass moves with its part, into the assembly's coordinates", async () => {
  const part = { ...BLOCK, override: { mass: 5, centroid: [1, 2, 3] } };
  serve(assemblyOf([instance('one', 's', 'A', { transform: TURN })]), { s: [part] });
  expect((await readModel(ADDRESS)).elements[0].stated.override).toEqual({ mass: 5, centre: [8, 1, 3] });
});

function serveStudios(count) {
  const ids = Array.from({ length: count }, (_, i) => `s${i}`);
  serve(assemblyOf(ids.map((id) => instance(id, id, 'A'))), Object.fromEntries(ids.map((id) => [id, [BLOCK]])));
}

test('over 100 calls are announced before they are spent, and a no spends none of them', async () => {
  serveStudios(25);
  const said = [];
  const options = { onMessage: (text) => said.push(text), confirm: async () => false };
  await expect(readModel(ADDRESS, options)).rejects.toThrow(/chose not to/);
  expect([said, operations().length]).toEqual([[expect.stringContaining('103 to 128 API calls')], 3]);
});

test('without a terminal the command says the cost and goes on, and what is cached costs nothing', async () => {
  serveStudios(25);
  expect(await report()).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/103 to 128 API calls[^]*103 calls made/),
  });
  expect(await report()).toMatchObject({ code: 0, stderr: expect.stringMatching(/^Onshape: 1 call made/) });
});

test('an assembly that cannot take over 100 calls is read without a question', async () => {
  serveStudios(19);
  expect((await readModel(ADDRESS, { confirm: async () => false })).elements).toHaveLength(19);
});
