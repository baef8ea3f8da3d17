/** The loopback server behind `view`. It answers only the routes that it is given, and only to its own pages. */
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../model/input-error.ts';
import { distPath } from '../node/dist-path.ts';

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<unknown> | unknown;

/** By method and decoded path, such as "GET /". */
export type Routes = Map<string, Handler>;

const LOOPBACK = '127.0.0.1';

/** The browser remembers settings by port, so the same one is taken whenever it is free. */
export const USUAL_PORT = 7420;

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

export function fileHandler(path: string): Handler {
  return async (_, response) => {
    const { size } = await stat(path);
    response.writeHead(200, {
      'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Length': size,
    });
    await pipeline(createReadStream(path), response);
  };
}

export function send(response: ServerResponse, pieces: Uint8Array[]): void {
  for (const piece of pieces) response.write(piece);
  response.end();
}

/** Files of the build, each under its own name. */
export function distRoutes(...names: string[]): Routes {
  return new Map(names.map((name) => [`GET /${name}`, fileHandler(distPath(name))]));
}

export async function serve(routes: Routes, port: number | undefined): Promise<{ server: Server; url: string }> {
  const server = createServer((request, response) => void answer(routes, request, response));
  const listen = (wanted: number): Promise<unknown> => once(server.listen(wanted, LOOPBACK), 'listening');
  await listen(port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(0);
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`;
    throw new InputError(`Port ${port} ${cause}: choose another with --port.`);
  });
  return { server, url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` };
}

async function answer(routes: Routes, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const refuse = (status: number, text: string): void => {
    if (response.headersSent) response.destroy();
    else response.writeHead(status, { 'Content-Type': 'text/plain' }).end(`${text}\n`);
  };
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('X-Frame-Options', 'DENY');
  response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
  response.setHeader('Cache-Control', 'no-store');
  if (!isOwn(request)) return refuse(403, 'This server answers its own page only.');
  try {
    const path = decodeURIComponent(new URL(request.url ?? '', `http://${LOOPBACK}`).pathname);
    const handler = routes.get(`${request.method} ${path}`);
    if (handler) await handler(request, response);
    else refuse(404, 'Not found.');
  } catch (error) {
    if (error instanceof URIError) refuse(400, 'Bad address.');
    else refuse(500, 'This could not be served.');
  }
}

/** Another site can reach a loopback port through the user's browser: under a name of its own, or with its Origin. */
function isOwn({ headers: { host = '', origin }, socket }: IncomingMessage): boolean {
  const [, name, port = '80'] = /^([^:]+)(?::(\d+))?$/.exec(host.toLowerCase()) ?? [];
  const isOwnHost = (name === LOOPBACK || name === 'localhost') && Number(port) === socket.localPort;
  return isOwnHost && (origin === undefined || origin === `http://${host}`);
}
