/** The page that Onshape frames, and the tab that it shows. Both need the secret. */
import type { ServerResponse } from 'node:http';
import { InputError } from '../../model/input-error.ts';
import { distPath } from '../../node/dist-path.ts';
import type { ReadOptions } from '../../readers/reader.ts';
import { distRoutes, fileHandler, type Handler, type Routes } from '../server.ts';
import { checkServer, keysOrigin, PANEL_PATH, tabAddress } from './panel-address.ts';
import { isSecret } from './secret.ts';
import { tabSender } from './send-tab.ts';

/** The page loads nothing from elsewhere. manifold-3d's bindings need eval. */
const POLICY =
  "default-src 'self'; script-src 'self' 'unsafe-eval'; worker-src blob:; base-uri 'none'; form-action 'none'";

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

  return distRoutes('page/onshape.js', 'page/onshape.css')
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
