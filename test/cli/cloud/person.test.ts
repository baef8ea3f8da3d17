// `view` with a client ID and no secret: the person signs in through their browser, which `fetch` stands in for.
import { expect, test } from 'vitest';
import { APP, claimsOf, PERSON } from '../../support/aps-server.ts';
import { failure, MODEL, open, service, URN, useService } from './service.ts';

useService();

/** Starts `view`, and lets `browse` deal with the address that it prints. */
function signIn(browse = fetch) {
  let browsing;
  return open([MODEL], PERSON, (said) => {
    const address = /^http\S+authorize\S+(?=\n)/m.exec(said)?.[0];
    if (address) browsing ??= browse(new URL(address));
  });
}

const callback = ({ searchParams }, answer) =>
  fetch(`${searchParams.get('redirect_uri')}?${new URLSearchParams(answer)}`);

test("the page gets the person's own token, which can only read, and no secret is sent", async () => {
  const { cloud, token, get } = await signIn();
  expect(cloud.urn).toBe(URN);
  expect(claimsOf((await token()).token).scope).toEqual(['data:read', 'viewables:read']);
  const [[asked], exchanges] = [service.sent(/authorize/), service.sent(/token/)];
  expect(asked.query).toMatchObject({ client_id: APP.APS_CLIENT_ID, code_challenge_method: 'S256' });
  expect(exchanges.map(({ headers, body }) => [headers.authorization, body.grant_type])).toEqual([
    [undefined, 'authorization_code'],
  ]);
  expect(await get('token')).not.toContain('refresh-');
  await expect(fetch(asked.query.redirect_uri)).rejects.toThrow('fetch failed');
});

test('an answer with another state is refused, and the sign-in goes on', async () => {
  const statuses = [];
  await signIn(async (address) => {
    for (const answer of [{ code: 'a', state: 'b' }, { code: 'a' }, { error: 'access_denied' }])
      statuses.push((await callback(address, answer)).status);
    await fetch(address);
  });
  expect(statuses).toEqual([400, 400, 400]);
  expect(service.sent(/token/)).toHaveLength(1);
});

test('a token near its end is renewed once for all who ask, until Autodesk refuses', async () => {
  service.tokenLife = 50;
  const { token } = await signIn();
  const tokens = await Promise.all([token(), token(), token()]);
  expect(tokens).toEqual(Array(3).fill(expect.objectContaining({ token: expect.any(String) })));
  expect((await token()).token).not.toBe(tokens[0].token);
  expect(service.sent(/authorize/)).toHaveLength(1);
  service.answer(/token/, [400, {}]);
  expect((await token()).error).toMatch(/run the command again to sign in anew/);
});

test('a person who does not allow it, and an app of the wrong type, each get a sentence', async () => {
  const deny = (address) => callback(address, { error: 'access_denied', state: address.searchParams.get('state') });
  await expect(signIn(deny)).rejects.toThrow(/ended with 2[^]*not allowed \(Autodesk says "access_denied"\)/);
  service.answer(/token/, [401, {}]);
  await expect(signIn()).rejects.toThrow(/"Desktop, Mobile, Single-Page App", or else set APS_CLIENT_SECRET/);
});

test("a callback's port that is taken is named", async () => {
  const APS_CALLBACK_URL = `${service.url}/callback`;
  expect(await failure([MODEL], { ...PERSON, APS_CALLBACK_URL })).toContain(
    `${APS_CALLBACK_URL}, and that port is not`,
  );
});
