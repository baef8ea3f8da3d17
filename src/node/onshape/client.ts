/** Signed calls to Onshape's REST API. No message of this file holds a key, or any text from a server. */
import { createHmac, randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../model/input-error.ts';
import { DEFAULTS } from '../../model/options.ts';
import { checkLimit } from '../../readers/limits.ts';
import { TabError, type Call, type Client } from '../../readers/onshape/calls.ts';
import type { ReadOptions } from '../../readers/reader.ts';
import { isTrusted } from './address.ts';
import { isKept, keep, recall } from './cache.ts';

/** Without a version, Onshape answers in the shapes of v0. */
const API = '/api/v16';
const JSON_TYPE = 'application/json';

/** Seconds. Onshape has been seen to ask for a wait of twenty hours. */
const LONGEST_WAIT = 30;
const MOST_RETRIES = 3;
const MOST_REDIRECTS = 3;

const ADVICE: Record<number, string> = {
  400: 'Onshape refused the request (400), so check the configuration in the address and the tolerances',
  401: "Onshape rejected the keys (401), so check ONSHAPE_ACCESS_KEY and ONSHAPE_SECRET_KEY, that they were made on this very domain, and this computer's clock",
  402: "the account's API calls for this year are used up (402), so ask Onshape for more, or export the parts as STL and read that",
  403: 'these keys may not read it (403), so have the document shared with their account, and give the keys the right to read documents',
  404: 'Onshape does not know it (404), so check the address, and that the document or tab has not been deleted',
};
const TIMED_OUT = 'Onshape timed out, so try again, with a larger --chord-tolerance or --timeout if the model is large';

/** These concern the account, so the next call would fare no better. */
const ACCOUNT_ERRORS = [401, 402];

export class SigningClient implements Client {
  readonly counts = { calls: 0, cached: 0 };
  cacheFailed = false;

  constructor(
    private readonly server: string,
    private readonly options: ReadOptions,
  ) {}

  async call<T>(call: Call, isExpected: (reply: T) => unknown): Promise<T> {
    const { path, lasting } = call;
    const { url, json, request } = this.spellOut(call);
    const known = (lasting ? await recall(request) : undefined) as T | undefined;
    if (known && isExpected(known)) {
      this.counts.cached++;
      return known;
    }
    const text = await this.send(url, json);
    const reply = (await Promise.resolve(text)
      .then(JSON.parse)
      .catch(() => null)) as T | null;
    if (!reply || !isExpected(reply))
      throw new TabError(`Onshape's reply for ${path.split('/')[1]} is not as its API describes`);
    if (lasting && !(await keep(request, text))) this.cacheFailed = true;
    return reply;
  }

  isCached(call: Call): Promise<boolean> {
    return isKept(this.spellOut(call).request);
  }

  /** `request` is what the cache knows it by. */
  private spellOut({ path, query = {}, body }: Call): { url: URL; json: string | undefined; request: string } {
    const url = new URL(this.server + API + path);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, String(value));
    const json = body && JSON.stringify(body);
    return { url, json, request: `${url.href} ${json ?? ''}` };
  }

  private async send(url: URL, body: string | undefined): Promise<string> {
    for (let [retries, redirects] = [0, 0]; ;) {
      const { status, headers, text } = await this.exchange(url, body);
      if (status >= 200 && status < 300) return text;
      const location = headers.get('location');
      if (status >= 300 && status < 400 && location) {
        url = new URL(location, url);
        if (!isTrusted(url))
          throw new InputError(
            `Onshape redirected to ${url.host}, and keys go only to onshape.com or ONSHAPE_BASE_URL`,
          );
        if (++redirects > MOST_REDIRECTS) throw new InputError('Onshape redirected too often, so try again later');
      } else if (status === 429) {
        const seconds =
          Number(headers.get('retry-after') ?? NaN) >= 0 ? Number(headers.get('retry-after')) : 2 ** retries;
        if (seconds > LONGEST_WAIT || ++retries > MOST_RETRIES) {
          throw new InputError(
            `Onshape is limiting the rate of calls (429), so try again in ${Math.ceil(seconds / 60) || 1} min`,
          );
        }
        this.options.onMessage?.(`Onshape asks for a pause of ${seconds} s.`);
        await sleep(1000 * seconds);
      } else {
        const isTimeout = [408, 499, 504].includes(status);
        throw new (ACCOUNT_ERRORS.includes(status) ? InputError : TabError)(
          ADVICE[status] ?? (isTimeout ? TIMED_OUT : `Onshape answered with the error ${status}, so try again later`),
        );
      }
    }
  }

  private async exchange(
    url: URL,
    body: string | undefined,
  ): Promise<{ status: number; headers: Headers; text: string }> {
    const method = body ? 'POST' : 'GET';
    const headers = sign(method, url);
    const signal = AbortSignal.timeout(Math.ceil(1000 * (this.options.timeout ?? DEFAULTS.timeout)));
    this.counts.calls++;
    try {
      // Redirects are followed by hand: each needs a signature of its own, and not every host may have one.
      const response = await fetch(url, { method, headers, body, signal, redirect: 'manual' });
      const chunks: Uint8Array[] = [];
      let size = 0;
      for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
        checkLimit('fileSize', (size += chunk.length));
        chunks.push(chunk);
      }
      return { status: response.status, headers: response.headers, text: Buffer.concat(chunks).toString() };
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw signal.aborted
        ? new TabError(TIMED_OUT)
        : new InputError(`${url.host} cannot be reached, so check the network`);
    }
  }
}

function sign(method: string, url: URL): Record<string, string> {
  const [access, secret] = [process.env.ONSHAPE_ACCESS_KEY?.trim(), process.env.ONSHAPE_SECRET_KEY?.trim()];
  if (!access || !secret) {
    throw new InputError(
      'set ONSHAPE_ACCESS_KEY and ONSHAPE_SECRET_KEY to an API key from the developer settings of an Onshape account',
    );
  }
  if (!/^[!-~]+$/.test(access))
    throw new InputError('ONSHAPE_ACCESS_KEY holds a space or another character that no key has');
  const [nonce, date] = [randomBytes(16).toString('hex'), new Date().toUTCString()];
  const signed = [method, nonce, date, JSON_TYPE, url.pathname, url.search.slice(1), ''].join('\n').toLowerCase();
  const signature = createHmac('sha256', secret).update(signed).digest('base64');
  return {
    Accept: JSON_TYPE,
    'Content-Type': JSON_TYPE,
    Date: date,
    'On-Nonce': nonce,
    Authorization: `On ${access}:HmacSHA256:${signature}`,
  };
}
