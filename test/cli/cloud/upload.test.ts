// `view --upload`: what is sent, what is paid for, and how a translation ends.
import { randomBytes } from 'node:crypto';
import { truncateSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { schemaFaults } from '../../support/aps-schema.ts';
import { claimsOf, manifestOf, NO_APP, tokenFor } from '../../support/aps-server.ts';
import { scratchFolder } from '../../support/cli.ts';
import { describeCorpus } from '../../support/needs.ts';
import { failure, MODEL, open, service, URN, useService } from './service.ts';

useService();

const folder = scratchFolder();
const HOUSE = folder.write('House.rvt', 'a house');
const JOB = /POST .*\/job/;
afterAll(folder.remove);

test('a file arrives whole, in a transient bucket, and is translated with master views', async () => {
  const bytes = randomBytes(9 * 2 ** 20);
  service.answer(/PUT \/s3\/2/, [500, {}, { 'Retry-After': '0' }], 1);
  const { cloud, token } = await open([folder.write('Großes Haus.RVT', bytes), '--upload'], { APS_REGION: 'EMEA' });
  expect(cloud).toMatchObject({ name: 'Großes Haus.RVT', region: 'EMEA' });
  expect(service.objects.get(`EMEA ${cloud.urn}`).equals(bytes)).toBe(true);
  expect(service.sent(/buckets$/)[0].body.policyKey).toBe('transient');
  expect(service.sent(/PUT/).map(({ headers }) => headers.authorization)).toEqual([undefined, undefined, undefined]);
  const [{ body, headers }] = service.sent(JOB);
  expect(body.output.formats).toEqual([{ type: 'svf', views: ['3d'], advanced: { generateMasterViews: true } }]);
  expect(headers).not.toHaveProperty('x-ads-force');
  expect(claimsOf((await token()).token).scope).toEqual(['viewables:read']);
});

test('a file of over 25 parts asks for more addresses', async () => {
  const path = folder.write('site.nwd', 'x');
  truncateSync(path, 201 * 2 ** 20);
  const { cloud } = await open([path, '--upload']);
  expect(service.sent(/GET .*upload/).map(({ query }) => `${query.firstPart}+${query.parts}`)).toEqual([
    '1+25',
    '26+1',
  ]);
  expect(service.objects.get(`US ${cloud.urn}`).length).toBe(201 * 2 ** 20);
});

test('the same bytes are paid for once while their translation lasts, under any name', async () => {
  const { urn } = (await open([HOUSE, '--upload'])).cloud;
  service.answer(/manifest/, [200, manifestOf(urn, { status: 'inprogress' })], 1);
  expect((await open([folder.write('Copy.rvt', 'a house'), '--upload'])).cloud.urn).toBe(urn);
  expect([service.sent(JOB).length, service.sent(/PUT/).length]).toEqual([1, 1]);
  service.manifests.clear();
  await open([HOUSE, '--upload']);
  expect((await open([folder.write('Copy.rvt', 'a new house'), '--upload'])).cloud.urn).not.toBe(urn);
  expect(service.sent(JOB)).toHaveLength(3);
});

test('a failed translation gives its reason, and is not paid for again', async () => {
  service.outcome = { status: 'failed', messages: [{ type: 'error', message: ['Not a Revit file.'] }] };
  const sentence = /translation failed \(Autodesk says "Not a Revit file."\), so check that the file opens/;
  expect(await failure([HOUSE, '--upload'])).toMatch(sentence);
  expect(await failure([HOUSE, '--upload'])).toMatch(sentence);
  expect(service.sent(JOB)).toHaveLength(1);
});

test.each([
  [manifestOf(URN, { status: 'timeout' }), /ran out of time, so save a smaller part/],
  [{ ...manifestOf(URN, { status: 'failed' }), status: 'success' }, /translation failed, so check/],
])('a translation that is under way is followed to its end: %#', async (manifest, sentence) => {
  service.answer(/manifest/, [202, {}], 1);
  service.manifests.set(`US ${URN}`, manifest);
  expect(await failure([MODEL])).toMatch(sentence);
});

test.each([
  [/buckets$/, [403, {}], /may not store files \(403\), so check/],
  [/GET .*upload/, [200, { uploadKey: 'k', urls: ['ftp://127.0.0.1/'] }], /not as its API describes/],
  [/PUT/, [403, {}], /refused a part of the file \(403\), so run/],
  [JOB, [400, { diagnostic: 'No such type' }], /cannot translate this kind of file, so export.*"No such type"/],
  [JOB, [403, {}], /will not translate for this app \(403\), so check the account's plan/],
])('%s answered with %j gets a sentence', async (pattern, reply, sentence) => {
  service.answer(pattern, reply);
  expect(await failure([HOUSE, '--upload'])).toMatch(sentence);
});

const OFFER = /view --upload", which sends the file to Autodesk, who may charge/;

test.each([
  ...['a.rvt', 'a.nwd', 'a.dwg', 'a.step', 'a.catpart'].map((name) => [[folder.write(name, 'x')], {}, OFFER]),
  [[HOUSE, '--viewer', 'aps'], {}, OFFER],
  [['--upload'], {}, /needs a file/],
  [['absent.rvt', '--upload'], {}, /no such file/],
  [[folder.path, '--upload'], {}, /takes one file/],
  [[folder.write('empty.rvt', ''), '--upload'], {}, /is empty/],
  [[folder.write('house', 'x'), '--upload'], {}, /has no ending/],
  [[HOUSE, '--upload'], { ...NO_APP, APS_ACCESS_TOKEN: tokenFor('data:write') }, /for viewing only, so to upload, set/],
])('nothing leaves the computer: %#', async (args, env, sentence) => {
  expect(await failure(args, env)).toMatch(sentence);
  expect(service.requests).toEqual([]);
});

describeCorpus("requests against Autodesk's API", () => {
  test('the check that follows each test finds a wrong path, header and body', async () => {
    await open([HOUSE, '--upload']);
    const [bucket] = service.sent(/buckets$/);
    const changes = [{}, { path: '/oss/v2/bucket' }, { body: { bucketKey: 'a', policyKey: 'brief' } }];
    changes.push({ headers: { ...bucket.headers, region: 'EU' } }, { scopes: ['data:read'] });
    expect(changes.map((change) => schemaFaults({ ...bucket, ...change }).length)).toEqual([0, 1, 1, 1, 1]);
  });
});
