/** Signs a person in through their browser, by OAuth's authorization code with PKCE, which needs no secret. */
import { createHash, randomBytes } from 'node:crypto';
import { InputError } from '../../model/input-error.ts';
import { serve, type Handler } from '../server.ts';
import { say } from '../terminal.ts';
import { conceal, quote } from './refusals.ts';
import { callbackUrl } from './settings.ts';

/** Minutes that the command waits for the person. */
const PATIENCE = 10;

export interface SignInRequest {
  base: string;
  clientId: string;
  scope: string;
  /** Shows an address in the person's browser. */
  show(url: string): Promise<void>;
}

/** Waits until the person has signed in, and gives the form that is to be exchanged for their token. */
export async function askPerson({ base, clientId, scope, show }: SignInRequest): Promise<Record<string, string>> {
  const [state, verifier] = [randomBytes(24).toString('hex'), conceal(randomBytes(48).toString('base64url'))];
  const callback = callbackUrl();
  const { handler, code } = awaitCode(state);
  const routes = new Map([[`GET ${callback.pathname}`, handler]]);
  const { server, url } = await serve(routes, Number(callback.port || 80)).catch(() => {
    throw new InputError(
      `the sign-in comes back to ${callback.href}, and that port is not free, so end any other sign-in, or give the app and APS_CALLBACK_URL another address`,
    );
  });
  try {
    callback.port = new URL(url).port;
    const query = new URLSearchParams({
      response_type: 'code',
      client_id: clientId,
      redirect_uri: callback.href,
      scope,
      state,
      code_challenge: createHash('sha256').update(verifier).digest('base64url'),
      code_challenge_method: 'S256',
    });
    const address = `${base}/authentication/v2/authorize?${query.toString().replaceAll('+', '%20')}`;
    say('Sign in to Autodesk in your browser, at this address:');
    say(address);
    say(`If Autodesk shows an error there, check APS_CLIENT_ID, and that the app's Callback URL is ${callback.href}`);
    void show(address);
    return { grant_type: 'authorization_code', code: await code, code_verifier: verifier, redirect_uri: callback.href };
  } finally {
    server.close().closeAllConnections();
  }
}

/** Any site can send a browser to the callback, so an answer without this sign-in's `state` changes nothing. */
function awaitCode(state: string): { handler: Handler; code: Promise<string> } {
  let handler!: Handler;
  const code = new Promise<string>((resolve, reject) => {
    const late = new InputError(`nobody signed in within ${PATIENCE} minutes, so run the command again`);
    setTimeout(() => reject(late), PATIENCE * 60_000).unref();
    handler = (request, response) => {
      const answer = new URL(request.url!, 'http://localhost').searchParams;
      const tell = (status: number, text: string, then?: () => void): unknown =>
        response.writeHead(status, { 'Content-Type': 'text/html; charset=utf-8' }).end(pageWith(text), then);
      if (answer.get('state') !== state) {
        return tell(400, 'This is not the sign-in that bim-centroid is waiting for. Use the address in the terminal.');
      }
      const given = answer.get('code');
      if (given) return tell(200, 'You can close this tab. bim-centroid goes on.', () => resolve(conceal(given)));
      const reason = quote(answer.get('error_description') ?? answer.get('error') ?? '');
      const refused = `the sign-in was not allowed (Autodesk says ${reason}), so run the command again, and press Allow`;
      return tell(403, 'You are not signed in. The terminal says why.', () => reject(new InputError(refused)));
    };
  });
  return { handler, code };
}

const pageWith = (text: string): string => `<!doctype html>
<html lang="en">
<meta name="color-scheme" content="light dark">
<title>bim-centroid</title>
<p style="margin: 30vh 2em; font: 18px system-ui, sans-serif; text-align: center">${text}</p>
`;
