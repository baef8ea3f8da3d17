// An app with the stand-in Viewer, which loads the built extension from another origin.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { distPath } from './cli.ts';

/** Under `?strict`, the page's policy allows no workers and no inline styles. `?gallery=` names a script in the gallery. */
export async function serveStandInApp() {
  const server = createServer(({ url }, response) => {
    const other = `http://localhost:${server.address().port}`;
    const script =
      {
        '/viewer.js': new URL('stand-in-viewer.js', import.meta.url),
        '/BimCentroid.js': distPath('BimCentroid.js'),
      }[url] ??
      (url.startsWith('/gallery/') && distPath(url.slice(1)));
    const type = url.endsWith('.wasm') ? 'application/wasm' : 'text/javascript';
    if (script) return response.writeHead(200, { 'Content-Type': type }).end(readFileSync(script));
    const inGallery = new URL(url, other).searchParams.get('gallery');
    const extension = inGallery ? `/gallery/${inGallery}` : `${other}/BimCentroid.js`;
    if (url.endsWith('?strict'))
      response.setHeader('Content-Security-Policy', `default-src 'self' ${other}; worker-src 'none'`);
    const page = `<!doctype html><meta charset="utf-8"><body><script src="/viewer.js"></script><script src="${extension}"></script>`;
    response.writeHead(/^\/jschardet/.test(url) ? 404 : 200, { 'Content-Type': 'text/html' }).end(page);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, stop: () => server.close().closeAllConnections() };
}
