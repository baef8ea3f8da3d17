// Gives each test a stand-in of its own, and checks its requests against Autodesk's API where the corpus is there.
import { afterEach, beforeEach, expect, onTestFinished } from 'vitest';
import { schemaFaults } from '../../support/aps-schema.ts';
import { APP, BASIC, encode, manifestOf, startService } from '../../support/aps-server.ts';
import { run, startView } from '../../support/cli.ts';
import { noCorpus } from '../../support/needs.ts';

export const URN = encode('urn:adsk.objects:os.object:bucket/House.rvt');
export const MODEL = `urn:${URN}`;

export let service;

export function useService() {
  beforeEach(async () => {
    service = await startService();
    service.manifests.set(`US ${URN}`, manifestOf(URN));
  });
  afterEach(() => {
    service.stop();
    if (!noCorpus) expect(service.sent(/^(GET|POST) /).flatMap(schemaFaults)).toEqual([]);
  });
}

/** Starts `view`, and gives what its page would fetch. */
export async function open(args, env = {}, onSaid = undefined) {
  const { url, stop } = await startView(args, { ...service.env, ...env }, onSaid);
  onTestFinished(stop);
  const get = async (path) => (await fetch(url + path)).text();
  const token = async () => JSON.parse(await get('token'));
  return { get, token, cloud: JSON.parse(await get('models')).cloud };
}

/** The last line of a `view` that must fail without showing the secret. */
export async function failure(args, env = {}) {
  const { code, stdout, stderr } = await run(['view', '--no-open', '--port', '0', ...args], { ...service.env, ...env });
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).not.toMatch(RegExp(`${APP.APS_CLIENT_SECRET}|${BASIC}|\\.signature`));
  return stderr.trimEnd().split('\n').at(-1);
}
