// Calls, their errors and the cache. Every request goes to a server on loopback.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { currentMicroversion } from '../../../src/node/onshape/read-tab.ts';
import { run, startView } from '../../support/cli.ts';
import { useOnshape } from '../../support/onshape-fixture.ts';
import { ADDRESS, boxPart, LINKED, MICRO, STEEL, studioReplies, WORKSPACE } from '../../support/onshape-replies.ts';
import { KEYS, startOnshape } from '../../support/onshape-server.ts';

const onshape = useOnshape();
const { report, operations } = onshape;
beforeEach(() => {
  onshape.replies = studioReplies([boxPart('JHD', [0, 0, 0], [1, 2, 3], { name: 'Dowel', material: STEEL })]);
});

test('a Part Studio is read in one state, in six calls and then in one, and no key is written', async () => {
  const args = [`${ADDRESS}?configuration=size%3D0.1%2Bmeter`, '--chord-tolerance', '0.02'];
  const first = await report(...args);
  expect(first.stderr).toMatch(/6 calls made.*0.02 mm/);
  expect(onshape.server.requests.slice(1).filter(({ path }) => !path.includes(`/m/${MICRO}/`))).toEqual([]);
  expect(onshape.server.requests[3].query).toMatchObject({
    configuration: 'size=0.1+meter',
    chordTolerance: '0.00002',
  });

  const second = await report(...args);
  expect([second.stdout, operations().slice(6)]).toEqual([first.stdout, ['currentmicroversion']]);
  const { path } = onshape.cache;
  const written = first.stdout + first.stderr + readdirSync(path).map((name) => name + readFileSync(join(path, name)));
  for (const key of Object.values(KEYS)) expect(written).not.toContain(key);
});

test('the current microversion costs one call each time, and none if the address names it', async () => {
  const addresses = [ADDRESS, ADDRESS, ADDRESS.replace(`w/${WORKSPACE}`, `m/${MICRO}`)];
  for (const address of addresses) expect(await currentMicroversion(address)).toBe(MICRO);
  expect(operations()).toEqual(['currentmicroversion', 'currentmicroversion']);
});

test('`view` serves the model, and no key', async () => {
  const view = await startView([ADDRESS]);
  const served = await (await fetch(`${view.url}models`)).text();
  await view.stop();
  expect([served.includes('Dowel'), served.includes('KeyForTests')]).toEqual([true, false]);
});

test.each([
  [{ status: 401 }, /401.*ONSHAPE_ACCESS_KEY/],
  [{ status: 402 }, /used up \(402\).*STL/],
  [{ status: 403 }, /403.*shared/],
  [{ status: 404 }, /404.*check the address/],
  [{ status: 429, headers: { 'Retry-After': '72910' } }, /429.*1216 min/],
  [{ status: 429, headers: { 'Retry-After': '0' } }, /429.*try again/],
  [{ status: 499 }, /timed out.*--chord-tolerance/],
  [{ unchecked: { html: true } }, /not as its API describes/],
  ['silence', /timed out/],
])('%j ends in a message that says what to do', async (reply, message) => {
  const isSilent = reply === 'silence';
  onshape.replies.currentmicroversion = () => (isSilent ? undefined : reply);
  const { code, stdout, stderr } = await report(ADDRESS, '--timeout', isSilent ? '0.2' : '60');
  expect([code, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
  expect(operations().length).toBeLessThanOrEqual(4);
});

test('429 is retried, and a redirect is signed anew', async () => {
  const moved = `/api/v16/documents/d/${LINKED}/w/${WORKSPACE}/currentmicroversion`;
  const answers = [
    { status: 429, headers: { 'Retry-After': '0' } },
    { status: 307, headers: { Location: moved } },
    { microversion: MICRO },
  ];
  onshape.replies.currentmicroversion = () => answers.shift();
  expect(await report()).toMatchObject({ code: 0, stderr: expect.stringContaining('8 calls') });
});

test('neither a redirect nor an address takes the keys to another server', async () => {
  const other = await startOnshape(() => ({ status: 404 }));
  onshape.replies.currentmicroversion = () => ({ status: 307, headers: { Location: `${other.url}/api/v16/` } });
  const results = [await report(), await report(ADDRESS.replace('https://cad.onshape.com', other.url))];
  other.stop();
  expect(results).toMatchObject([
    { code: 2, stderr: expect.stringContaining('redirected') },
    { code: 2, stderr: expect.stringContaining('onshape.com can be read') },
  ]);
  expect(other.requests).toEqual([]);
});

test('without keys, nothing is sent', async () => {
  const { code, stderr } = await run(['report', ADDRESS], { ONSHAPE_SECRET_KEY: '' });
  expect([code, stderr, operations()]).toEqual([2, expect.stringContaining('set ONSHAPE_ACCESS_KEY and'), []]);
});
