// A stand-in on loopback for Autodesk's sign-in, projects, storage and translation, and for what the Viewer fetches.
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';

export const APP = { APS_CLIENT_ID: 'clientIdForTests', APS_CLIENT_SECRET: 'clientSecretForTests' };
export const NO_APP = { APS_CLIENT_ID: '', APS_CLIENT_SECRET: '' };
/** Port 0 lets tests sign in side by side. */
export const PERSON = { APS_CLIENT_SECRET: '', APS_CALLBACK_URL: 'http://127.0.0.1:0/callback' };
export const BASIC = btoa(`${APP.APS_CLIENT_ID}:${APP.APS_CLIENT_SECRET}`);

export const encode = (text) => Buffer.from(text).toString('base64url');
export const claimsOf = (token) => JSON.parse(Buffer.from(token.split('.')[1], 'base64url'));

export function tokenFor(scope, seconds = 3599) {
  const claims = { scope: scope.split(' '), exp: Math.floor(Date.now() / 1000) + seconds, jti: randomUUID() };
  return `${encode('{"alg":"RS256"}')}.${encode(JSON.stringify(claims))}.signature`;
}

export function manifestOf(urn, { status = 'success', ...derivative } = {}) {
  const derivatives = [{ name: 'House.rvt', outputType: 'svf', status, children: [], ...derivative }];
  return {
    type: 'manifest',
    urn,
    status,
    progress: status === 'inprogress' ? '40% complete' : 'complete',
    derivatives,
  };
}

/**
 * `manifests` is by "region urn", `versions` gives a URN by the decoded path of a project's file, and `folder` holds the
 * files that the Viewer loads. `answer` puts a reply in place of the usual one, `times` times.
 */
export async function startService({ folder = '' } = {}) {
  const [requests, overrides, parts] = [[], [], []];
  const [manifests, versions, buckets, objects] = [new Map(), new Map(), new Map(), new Map()];

  /** What a person has allowed, by the code or refresh token that stands for it. Each works once. */
  const grants = new Map();

  function personsToken({ code, refresh_token: key = code, code_verifier: verifier, redirect_uri, client_id }) {
    const grant = grants.get(key);
    const challenge = verifier && createHash('sha256').update(verifier).digest('base64url');
    const isProven = !code || (challenge === grant?.code_challenge && redirect_uri === grant?.redirect_uri);
    if (!grants.delete(key) || !isProven || client_id !== grant.client_id) return [400, { error: 'invalid_grant' }];
    const [refresh_token, expires_in] = [`refresh-${randomUUID()}`, service.tokenLife];
    grants.set(refresh_token, grant);
    return [200, { access_token: tokenFor(grant.scope, expires_in), refresh_token, expires_in }];
  }

  async function usual({ method, path, query, headers, body, scopes }, bytes) {
    let match;
    if (path === '/authentication/v2/authorize') {
      const code = randomUUID();
      grants.set(code, query);
      return [302, {}, { Location: `${query.redirect_uri}?${new URLSearchParams({ code, state: query.state })}` }];
    }
    if (path === '/authentication/v2/token' && body.grant_type !== 'client_credentials') return personsToken(body);
    if (path === '/authentication/v2/token') {
      if (headers.authorization !== `Basic ${BASIC}`) return [401, { developerMessage: 'The client is unknown.' }];
      const seconds = service.tokenLife;
      return [200, { access_token: tokenFor(body.scope, seconds), token_type: 'Bearer', expires_in: seconds }];
    }
    if ((match = /^\/s3\/(\d+)$/.exec(path))) return [(parts[match[1] - 1] = bytes) && 200, {}];
    if (!scopes) return [401, {}];
    if (method === 'POST' && !scopes.includes('data:write')) return [403, {}];
    if ((match = /designdata\/(.+)\/manifest$/.exec(path))) {
      const manifest = manifests.get(`${headers.region} ${match[1]}`);
      return manifest ? [200, manifest] : [404, {}];
    }
    if (path.startsWith('/data/v1/')) {
      const id = versions.get(decodeURIComponent(path));
      const data = { attributes: { displayName: 'Tower.rvt' }, relationships: { derivatives: { data: { id } } } };
      return id ? [200, { data }] : [404, { errors: [{ detail: 'No such item.' }] }];
    }
    if (path === '/oss/v2/buckets') {
      if (buckets.has(body.bucketKey)) return [409, { reason: 'Bucket already exists' }];
      buckets.set(body.bucketKey, headers.region);
      return [200, body];
    }
    if ((match = /buckets\/(.+)\/objects\/(.+)\/signeds3upload$/.exec(path)) && buckets.has(match[1])) {
      if (method === 'GET') {
        if (query.parts > 25 || (query.firstPart > 1 && query.uploadKey !== 'key/1')) return [400, {}];
        const urls = Array.from({ length: query.parts }, (_, i) => `${service.url}/s3/${Number(query.firstPart) + i}`);
        return [200, { uploadKey: 'key/1', urls }];
      }
      if (body.uploadKey !== 'key/1' || parts.slice(0, -1).some(({ length }) => length < 5 * 2 ** 20)) return [400, {}];
      const objectId = `urn:adsk.objects:os.object:${match[1]}/${match[2]}`;
      objects.set(`${buckets.get(match[1])} ${encode(objectId)}`, Buffer.concat(parts.splice(0)));
      return [200, { objectId }];
    }
    if (path.endsWith('/designdata/job')) {
      const key = `${headers.region} ${body.input.urn}`;
      if (!objects.has(key)) return [404, {}];
      manifests.set(key, manifestOf(body.input.urn, service.outcome));
      return [200, { result: 'created', urn: body.input.urn }];
    }
    if ((match = /^\/derivativeservice\/v2\/manifest\/(?:urn:)?(.+)$/.exec(decodeURIComponent(path)))) {
      const { urn, derivatives } = manifests.get(`US ${match[1]}`);
      const children = derivatives.map((each) => ({ ...each, guid: urn, urn, type: 'folder', role: 'viewable' }));
      return [200, { guid: urn, urn, type: 'design', status: 'success', progress: 'complete', children }];
    }
    if ((match = /^\/derivativeservice\/v2\/derivatives\/.*?\/output\/(.+)$/.exec(decodeURIComponent(path)))) {
      return readFile(join(folder, match[1])).then(
        (file) => [200, file],
        () => [404, {}],
      );
    }
    return [404, {}];
  }

  const server = createServer(async (request, response) => {
    const { method, headers } = request;
    response.setHeader('Access-Control-Allow-Origin', headers.origin ?? '*');
    response.setHeader('Access-Control-Allow-Headers', headers['access-control-request-headers'] ?? '');
    if (method === 'OPTIONS') return response.end();
    const { pathname: path, searchParams } = new URL(request.url, service.url);
    const bytes = Buffer.concat(await request.toArray());
    const isForm = headers['content-type']?.includes('form');
    const body =
      method === 'POST' && (isForm ? Object.fromEntries(new URLSearchParams(`${bytes}`)) : JSON.parse(bytes));
    const scopes = headers.authorization?.startsWith('Bearer ') ? claimsOf(headers.authorization).scope : null;
    const seen = { method, path, query: Object.fromEntries(searchParams), headers, body, scopes };
    requests.push(seen);
    const override = overrides.find(({ pattern, times }) => times > 0 && pattern.test(`${method} ${path}`));
    if (override) override.times--;
    const [status, reply, more] = override?.reply ?? (await usual(seen, bytes));
    response.writeHead(status, more).end(Buffer.isBuffer(reply) ? reply : JSON.stringify(reply));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const service = {
    url,
    env: { ...APP, APS_BASE_URL: url, APS_ACCESS_TOKEN: '', APS_REGION: '', APS_CALLBACK_URL: '', APS_VIEWER_DIR: '' },
    requests,
    manifests,
    versions,
    objects,
    tokenLife: 3599,
    /** For `manifestOf`, when a job is started. */
    outcome: {},
    answer: (pattern, reply, times = Infinity) => overrides.push({ pattern, reply, times }),
    sent: (pattern) => requests.filter(({ method, path }) => pattern.test(`${method} ${path}`)),
    stop: () => server.close().closeAllConnections(),
  };
  return service;
}
