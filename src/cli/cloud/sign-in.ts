/** Gets tokens: one for this program's calls, and one for the page, which can only read. */
import { InputError } from '../../model/input-error.ts';
import { say } from '../terminal.ts';
import { askPerson, type SignInRequest } from './browser-sign-in.ts';
import { conceal, refusal, UNEXPECTED } from './refusals.ts';
import { isOk, objectIn, request } from './request.ts';
import { setting } from './settings.ts';

export interface Token {
  value: string;
  /** Milliseconds since 1970. */
  end: number;
}

export interface Session {
  /** A token with these scopes, or a person's own, which can only read. */
  token(scopes: string): Promise<Token>;
  /** What to do when the service rejects a token. */
  rejected: string;
}

/** Milliseconds before its end at which a token is replaced. */
const MARGIN = 60_000;

/** Milliseconds. Autodesk's tokens last an hour. */
const LONGEST_LIFE = 24 * 3_600_000;

const READING_SCOPE = /^(openid|data:search|data:read:.+|[\w-]+:read)$/;

export const TO_READ = 'data:read viewables:read';

const SET_APP = 'set APS_CLIENT_ID and APS_CLIENT_SECRET to those of an app from aps.autodesk.com/myapps';
const SET_ID = 'set APS_CLIENT_ID to that of an app from aps.autodesk.com/myapps';

/** The app's own session. It is the only one that can upload, since the page shares the token of any other. */
export function signInAsApp(base: string): Session {
  const [id, secret] = [setting('APS_CLIENT_ID'), setting('APS_CLIENT_SECRET')];
  if (id && secret) return appSession(base, id, conceal(secret));
  if (id) throw new InputError(`APS_CLIENT_SECRET is missing, and only an app with a secret can upload, so ${SET_APP}`);
  if (secret) throw new InputError(`APS_CLIENT_ID is missing, so ${SET_APP}`);
  if (setting('APS_ACCESS_TOKEN'))
    throw new InputError(`APS_ACCESS_TOKEN is for viewing only, so to upload, ${SET_APP}`);
  throw new InputError(`Autodesk needs a sign-in, so ${SET_APP} (docs/cloud.md has the steps)`);
}

/** By APS_ACCESS_TOKEN where it will do, else as the app if it has a secret, else as the person at the browser. */
export function signInToView(base: string, show: SignInRequest['show']): Session {
  const id = setting('APS_CLIENT_ID');
  const given = setting('APS_ACCESS_TOKEN')?.replace(/^Bearer\s+/i, '');
  if (given) {
    const token = checkedToken(conceal(given));
    if (typeof token !== 'string') return givenSession(token);
    if (!id) {
      throw new InputError(
        `APS_ACCESS_TOKEN ${token}, and the page may only get a short-lived token that can only read, so get a new one with just the scopes data:read and viewables:read, or ${SET_ID}`,
      );
    }
    say(`APS_ACCESS_TOKEN ${token}, so APS_CLIENT_ID is used instead.`);
  }
  if (setting('APS_CLIENT_SECRET')) return signInAsApp(base);
  if (id) return personSession({ base, clientId: id, scope: TO_READ, show });
  throw new InputError(`Autodesk needs a sign-in, so ${SET_ID} (docs/cloud.md has the steps)`);
}

/** The token, or why the page must not have it. Autodesk's tokens are JWTs, which state their scopes and their end. */
function checkedToken(value: string): Token | string {
  const claims = /^[\w-]+\.([\w-]+)\.[\w-]+$/.exec(value)?.[1] ?? '';
  const { scope, exp } = objectIn(Buffer.from(claims, 'base64url').toString());
  const scopes: unknown = typeof scope === 'string' ? scope.split(' ') : scope;
  if (!Array.isArray(scopes) || scopes.length === 0 || typeof exp !== 'number') return 'does not state what it may do';
  const others = scopes.filter((each) => !READING_SCOPE.test(String(each)));
  if (others.length > 0) return `can do more than read (${others.join(', ')})`;
  const end = 1000 * exp;
  if (end <= Date.now()) return 'has expired';
  return end > Date.now() + LONGEST_LIFE ? 'lasts longer than a day' : { value, end };
}

function givenSession(token: Token): Session {
  return {
    rejected: 'Autodesk rejected APS_ACCESS_TOKEN (401), so get a new one',
    async token() {
      if (token.end > Date.now()) return token;
      throw new InputError('APS_ACCESS_TOKEN has expired, so get a new one and run the command again');
    },
  };
}

function appSession(base: string, id: string, secret: string): Session {
  const basic = conceal(Buffer.from(`${id}:${secret}`).toString('base64'));
  const tokens = new Map<string, Token>();
  const check = 'so copy APS_CLIENT_ID and APS_CLIENT_SECRET again from aps.autodesk.com/myapps';
  return {
    rejected: `Autodesk rejected the app's token (401), ${check}`,
    async token(scope) {
      const known = tokens.get(scope);
      if (known && isFresh(known)) return known;
      const form = { grant_type: 'client_credentials', scope };
      const { token } = await askForToken(base, form, check, { Authorization: `Basic ${basic}` });
      tokens.set(scope, token);
      return token;
    },
  };
}

/** The person signs in when the first token is needed. Nothing of it outlasts the command. */
function personSession(signIn: SignInRequest): Session {
  let last: Granted | undefined;
  // A refresh token works once, so all who need a new token meanwhile wait for the same one.
  let next: Promise<Granted> | undefined;
  const renew = async (): Promise<Granted> => {
    const form = last ? { grant_type: 'refresh_token', refresh_token: last.refresh } : await askPerson(signIn);
    const advice = last
      ? 'so run the command again to sign in anew'
      : 'so check that the app is of the type "Desktop, Mobile, Single-Page App", or else set APS_CLIENT_SECRET too';
    return askForToken(signIn.base, { ...form, client_id: signIn.clientId }, advice);
  };
  return {
    rejected: 'Autodesk rejected your sign-in (401), so run the command again',
    async token() {
      if (!last || !isFresh(last.token)) last = await (next ??= renew().finally(() => (next = undefined)));
      return last.token;
    },
  };
}

const isFresh = ({ end }: Token): boolean => end - MARGIN > Date.now();

interface Granted {
  token: Token;
  /** Gets the next token. Only a person is given one. */
  refresh: string;
}

async function askForToken(
  base: string,
  form: Record<string, string>,
  advice: string,
  headers: Record<string, string> = {},
): Promise<Granted> {
  const body = new URLSearchParams(form);
  const reply = await request(`${base}/authentication/v2/token`, { method: 'POST', headers, body });
  const wrong = `Autodesk rejected the sign-in (${reply.status}), ${advice}`;
  if (!isOk(reply)) throw refusal(reply, { 400: wrong, 401: wrong, 403: wrong });
  const { access_token: value, expires_in: seconds, refresh_token: refresh } = reply.json;
  if (typeof value !== 'string' || typeof seconds !== 'number') throw new InputError(UNEXPECTED);
  return {
    token: { value: conceal(value), end: Date.now() + 1000 * seconds },
    refresh: refresh && typeof refresh === 'string' ? conceal(refresh) : '',
  };
}
