// `view` on a URN or a link: what it finds, which token the page gets, and what it says when that fails.
import { expect, test } from 'vitest';
import { waitBefore } from '../../../src/cli/cloud/request.ts';
import { APP, BASIC, claimsOf, encode, manifestOf, NO_APP, startService, tokenFor } from '../../support/aps-server.ts';
import { run } from '../../support/cli.ts';
import { failure, MODEL, open, service, URN, useService } from './service.ts';

useService();

const PROJECT = '0a1b2c3d-0000-4000-8000-123456789abc';
const ITEM = 'urn:adsk.wipprod:dm.lineage:Ab-c_D';
const VERSION = 'urn:adsk.wipprod:fs.file:vf.Ab-c_D?version=3';
const acc = (host, id) =>
  `https://${host}/docs/files/projects/${PROJECT}?folderUrn=urn%3Aadsk.wipprod%3Afs.folder%3Aco.x&entityId=${encodeURIComponent(id)}&viewModel=detail`;
const bim360 = (id) => `https://docs.b360.autodesk.com/projects/${PROJECT}/folders/f/detail/viewer/items/${id}`;
const LINK = acc('acc.autodesk.com', ITEM);
const NOW = { 'Retry-After': '0' };

test('a URN opens, and the page gets a token for viewing and nothing secret', async () => {
  const { cloud, token, get } = await open([MODEL]);
  expect(cloud).toEqual({ urn: URN, name: 'House.rvt', region: 'US', endpoint: service.url });
  const first = await token();
  expect(claimsOf(first.token).scope).toEqual(['viewables:read']);
  expect(first.seconds).toBeLessThanOrEqual(3599);
  expect((await token()).token).toBe(first.token);
  expect(await get('')).toContain(`${service.url}/modelderivative/v2/viewers/7.*/viewer3D.min.js`);
  const served = await Promise.all(['', 'models', 'token', 'page/aps.js'].map(get));
  expect(served.join()).not.toMatch(RegExp(`${APP.APS_CLIENT_SECRET}|${BASIC}`));
});

test.each([
  `urn:${btoa('urn:adsk.objects:os.object:bucket/House.rvt')}`,
  'urn:adsk.objects:os.object:bucket/House.rvt',
])('%s is the same model', async (text) => expect((await open([text])).cloud.urn).toBe(URN));

test.each([
  [LINK, `items/${ITEM}/tip`, 'US'],
  [acc('acc.autodesk.eu', ITEM), `items/${ITEM}/tip`, 'EMEA'],
  [acc('acc.aus.autodesk.com', VERSION), `versions/${VERSION}`, 'AUS'],
  [bim360(encodeURIComponent(ITEM)), `items/${ITEM}/tip`, 'US'],
  [bim360(VERSION), `versions/${VERSION}`, 'US'],
])('the link %s opens', async (link, path, region) => {
  const urn = encode(VERSION);
  service.versions.set(`/data/v1/projects/b.${PROJECT}/${path}`, urn);
  service.manifests.set(`${region} ${urn}`, manifestOf(urn));
  const { cloud, token } = await open([link]);
  expect(cloud).toMatchObject({ urn, region, name: 'Tower.rvt' });
  expect(claimsOf((await token()).token).scope).toEqual(['data:read', 'viewables:read']);
});

test('a link that names a view hands it to the page', async () => {
  service.versions.set(`/data/v1/projects/b.${PROJECT}/items/${ITEM}/tip`, URN);
  expect((await open([`${LINK}&viewableGuid=c884-0a`])).cloud.view).toBe('c884-0a');
});

test('a token near its end is replaced, and the page is told if that fails', async () => {
  service.tokenLife = 50;
  const { token } = await open([MODEL]);
  expect((await token()).token).not.toBe((await token()).token);
  service.answer(/token/, [401, {}]);
  expect(await token()).toEqual({ error: expect.stringMatching(/^Cannot sign in: .*APS_CLIENT_SECRET/) });
});

test('an APS_ACCESS_TOKEN that can only read is used as it is', async () => {
  const given = tokenFor('data:read viewables:read');
  expect((await (await open([MODEL], { APS_ACCESS_TOKEN: given, ...NO_APP })).token()).token).toBe(given);
  expect(service.sent(/token/)).toEqual([]);
  service.answer(/manifest/, [401, {}]);
  expect(await failure([MODEL], { APS_ACCESS_TOKEN: given })).toMatch(
    /rejected APS_ACCESS_TOKEN \(401\), so get a new/,
  );
});

test.each([
  ['can do more than read (data:write)', tokenFor('data:read data:write')],
  ['does not state what it may do', 'opaque'],
  ['has expired', tokenFor('data:read', -1)],
  ['lasts longer than a day', tokenFor('data:read', 1e6)],
])('an APS_ACCESS_TOKEN that %s never reaches the page', async (cause, APS_ACCESS_TOKEN) => {
  expect(await failure([MODEL], { APS_ACCESS_TOKEN, ...NO_APP })).toContain(`APS_ACCESS_TOKEN ${cause}, and the page`);
  expect(service.requests).toEqual([]);
  const { token } = await open([MODEL], { APS_ACCESS_TOKEN });
  expect(claimsOf((await token()).token).scope).toEqual(['viewables:read']);
});

test.each([
  [[MODEL], NO_APP, /needs a sign-in, so set APS_CLIENT_ID to/],
  [[MODEL], { APS_CLIENT_ID: '' }, /APS_CLIENT_ID is missing/],
  [['a.rvt', '--upload'], { APS_CLIENT_SECRET: '' }, /only an app with a secret can upload/],
  [[MODEL], { APS_CLIENT_SECRET: '', APS_CALLBACK_URL: 'ftp://localhost/a' }, /must be an address on this computer/],
  [[MODEL], { APS_REGION: 'Mars' }, /"Mars", and must be one of US, EMEA/],
  [[MODEL], { APS_BASE_URL: 'ftp://127.0.0.1' }, /APS_BASE_URL must begin with https/],
  [['urn:house'], {}, /not a whole URN/],
  [[ITEM], {}, /names no version of a file/],
  [[LINK.split('&')[0]], {}, /the link names no file.*in quotes/],
  [[MODEL, 'a.ifc'], {}, /opens alone/],
])('%j with %j is refused before any call', async (args, env, sentence) => {
  expect(await failure(args, env)).toMatch(sentence);
  expect(service.requests).toEqual([]);
});

test.each([
  [/token/, [401, { developerMessage: `Not ${APP.APS_CLIENT_SECRET}` }], MODEL, /sign-in \(401\), so copy.*"Not …"/],
  [/token/, [200, {}], MODEL, /not as its API describes/],
  [/manifest/, [401, {}], MODEL, /token \(401\), so copy/],
  [/manifest/, [403, {}], MODEL, /\(403\), so use the app that uploaded it/],
  [/manifest/, [403, { errorCode: 'AUTH-001' }], MODEL, /give it the Data Management and Model Derivative APIs/],
  [/manifest/, [200, Buffer.from('<html>')], MODEL, /not as its API describes/],
  [/tip/, [403, {}], LINK, /\(403\), so ask the account's admin.*Custom Integrations/],
  [/tip/, [404, { errors: [{ detail: 'Gone' }] }], LINK, /\(404\), so check that the link still opens.*"Gone"/],
  [/tip/, [200, { data: {} }], LINK, /no viewable form/],
])('%s answered with %j gets a sentence', async (pattern, reply, model, sentence) => {
  service.answer(pattern, reply);
  expect(await failure([model])).toMatch(sentence);
  expect(service.sent(pattern)).toHaveLength(1);
});

test('a wrong region is named, and the right one opens the model', async () => {
  service.manifests.clear();
  service.manifests.set(`EMEA ${URN}`, manifestOf(URN));
  expect(await failure([MODEL])).toMatch(/in the region US \(404\).*set APS_REGION to that \(EMEA, /);
  expect((await open([MODEL], { APS_REGION: 'emea' })).cloud.region).toBe('EMEA');
});

test.each([
  [429, /limiting the rate of calls \(429\), so try again/],
  [503, /has a fault \(503\), so try again/],
])('%i is retried three times', async (status, sentence) => {
  service.answer(/manifest/, [status, {}, NOW], 7);
  expect(await failure([MODEL])).toMatch(sentence);
  expect(service.sent(/manifest/)).toHaveLength(4);
  expect((await open([MODEL])).cloud.urn).toBe(URN);
});

test('the wait follows Retry-After up to 30 s, and otherwise doubles', () => {
  expect([waitBefore(0, '7'), waitBefore(0, '72000'), waitBefore(0), waitBefore(2, 'soon')]).toEqual([7, 30, 1, 4]);
});

test('a service that is out of reach is named', async () => {
  service.stop();
  expect(await failure([MODEL])).toContain(`${new URL(service.url).host} cannot be reached`);
});

test('credentials do not follow a redirect', async () => {
  const other = await startService();
  service.answer(/token/, [307, {}, { Location: `${other.url}/authentication/v2/token` }]);
  expect(await failure([MODEL]).finally(other.stop)).toMatch(/redirected the request \(307\)/);
  expect(other.requests).toEqual([]);
});

test.each([MODEL, LINK])('report on %s points to view and the panel', async (model) => {
  const { code, stdout, stderr } = await run(['report', model], service.env);
  expect([code, stdout, service.requests]).toEqual([2, '', []]);
  expect(stderr).toMatch(/open it with "bim-centroid view" and export from the panel\.\n$/);
});
