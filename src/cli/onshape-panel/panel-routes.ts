/** The page that Onshape frames, and the tab that it shows. Both need the secret. */
import type { ServerResponse } from 'node:http';
import { InputError } from '../../model/input-error.ts';
import { encodeMessage, encodeModels } from '../../model/model-bytes.ts';
import { causeOf } from '../../node/disk.ts';
import { distPath } from '../../node/dist-path.ts';
import { currentMicroversion } from '../../node/onshape/read-tab.ts';
import { readModel } from '../../node/read-path.ts';
import type { ReadOptions } from '../../readers/reader.ts';
import { distRoutes, fileHandler, send, type Handler, type Routes } from '../server.ts';
import { say } from '../terminal.ts';
import { checkServer, keysOrigin, PANEL_PATH, tabAddress } from './panel-address.ts';
import { isSecret } from './secret.ts';

/** The page loads nothing from elsewhere. */
const POLICY = "default-src 'self'; script-src 'self'; worker-src blob:; base-uri 'none'; form-action 'none'";

const WRONG_SECRET =
  'The secret in this address is missing or wrong. Register in Onshape the address that "bim-centroid view --onshape-panel" prints.';

export function panelRoutes(secret: string, options: ReadOptions): Routes {
  const policy = `${POLICY}; frame-ancestors https://onshape.com https://*.onshape.com ${keysOrigin()}`;
  const page = fileHandler(distPath('page/onshape.html'));
  const sendTab = tabSender(options);

  const guarded =
    (handler: (query: URLSearchParams, ...exchange: Parameters<Handler>) => unknown): Handler =>
    async (request, response) => {
      const query = new URL(request.url!, 'http://localhost').searchParams;
      if (!isSecret(query.get('secret'), secret)) return refuse(response, 403, WRONG_SECRET);
      try {
        await handler(query, request, response);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refuse(response, 400, error.message);
      }
    };
  const sendPage = guarded((query, request, response) => {
    checkServer(query);
    tabAddress(query);
    return page(request, response);
  });

  return distRoutes('page/onshape.js', 'page/jschardet.js', 'page/onshape.css')
    .set(`GET ${PANEL_PATH}`, (request, response) => {
      // Before the checks, so that the user sees in Onshape why the page is refused.
      response.removeHeader('X-Frame-Options');
      response.setHeader('Content-Security-Policy', policy);
      response.setHeader('Cross-Origin-Resource-Policy', 'cross-origin');
      response.setHeader('Referrer-Policy', 'same-origin');
      return sendPage(request, response);
    })
    .set(
      `GET ${PANEL_PATH}/model`,
      guarded((query, _, response) => sendTab(tabAddress(query), query.get('ask') === 'true', response)),
    );
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

/** With `asks`, a tab that would take many calls is not read, and its cost is sent instead. */
type TabSender = (address: string, asks: boolean, response: ServerResponse) => Promise<void>;

/** Returns a function that sends a tab as it is now, and names a workspace's microversion in a header. */
function tabSender(options: ReadOptions): TabSender {
  // One read at a time: a panel that is opened again during a read then finds the replies in the cache.
  let queue: Promise<unknown> = Promise.resolve();
  return async (address, asks, response) => {
    let declined: string | undefined;
    const confirm = async (cost: string): Promise<boolean> => {
      if (asks) declined = cost;
      return !asks;
    };
    const onProgress = (progress: number): unknown => response.write(encodeMessage({ progress }));
    const read = async (): Promise<Uint8Array[]> => {
      // Nobody is waiting for a panel that has been closed.
      if (response.destroyed) return [];
      const url = new URL(address);
      if (url.pathname.includes('/w/')) {
        const microversion = await currentMicroversion(address, options);
        say('Onshape: 1 call made, to ask whether the document has changed.');
        response.setHeader('Onshape-Microversion', microversion);
        url.pathname = url.pathname.replace(/\/w\/\w+/, `/m/${microversion}`);
      }
      return encodeModels([await readModel(url.href, { ...options, onProgress, onMessage: say, confirm })]);
    };
    const pieces = queue.then(read).catch((error: Error) => {
      if (declined) return [encodeMessage({ cost: declined })];
      const message = `Cannot read this tab from ${new URL(address).host}: ${causeOf(error.cause ?? error)}.`;
      say(message);
      return [encodeMessage({ error: message })];
    });
    queue = pieces;
    send(response, await pieces);
  };
}
