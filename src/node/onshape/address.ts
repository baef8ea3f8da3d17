/** Finds the document and tab in an Onshape URL, and decides which servers may be sent a signed request. */
import { InputError } from '../../model/input-error.ts';
import type { Tab } from '../../readers/onshape/calls.ts';

/** The only places that keys are sent to: onshape.com over HTTPS, and ONSHAPE_BASE_URL. */
export function isTrusted(url: URL): boolean {
  const isOnshape = url.protocol === 'https:' && url.port === '' && /(^|\.)onshape\.com$/.test(url.hostname);
  return !url.username && !url.password && (isOnshape || url.origin === baseUrl()?.origin);
}

/** ONSHAPE_BASE_URL, if it is set. */
export function baseUrl(): URL | null {
  const base = process.env.ONSHAPE_BASE_URL;
  if (!base) return null;
  if (!/^https?:\/\//i.test(base) || !URL.canParse(base))
    throw new InputError('ONSHAPE_BASE_URL is not an http or https address');
  return new URL(base);
}

/** Takes an address as copied from the browser. `server` is where the API is, without "/api". */
export function parseAddress(address: string): { server: string; tab: Tab } {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (!url || !isTrusted(url))
    throw new InputError('only https addresses on onshape.com can be read, so download any other model first');
  const match =
    /^\/documents\/([0-9a-f]{24})\/([wvm])\/([0-9a-f]{24})(?:\/m\/([0-9a-f]{24}))?\/e\/([0-9a-f]{24})\/?$/i.exec(
      url.pathname,
    );
  if (!match)
    throw new InputError(
      "it is not the address of a tab, so open the Part Studio or assembly and copy the browser's address",
    );
  // A point in a workspace's history is shown as the workspace, then the microversion.
  const [, document, kind, state, microversion, element] = match.map((part) => part?.toLowerCase());
  const configuration = url.searchParams.get('configuration') ?? undefined;
  const base = baseUrl();
  return {
    server: base ? base.origin + base.pathname.replace(/(\/api(\/v\d+)?)?\/?$/, '') : url.origin,
    tab: {
      document,
      kind: microversion ? 'm' : (kind as Tab['kind']),
      state: microversion ?? state,
      element,
      configuration,
    },
  };
}
