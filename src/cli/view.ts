/** The `view` command. */
import { InputError } from '../model/input-error.ts';
import { distPath } from '../node/dist-path.ts';
import { apsRoutes, needsAutodeskViewer } from './aps-routes.ts';
import { builtinRoutes } from './builtin-routes.ts';
import { addressToRegister } from './onshape-panel/panel-address.ts';
import { panelRoutes } from './onshape-panel/panel-routes.ts';
import { lastingSecret } from './onshape-panel/secret.ts';
import { openBrowser } from './open-browser.ts';
import type { ViewFlags } from './options.ts';
import { distRoutes, serve, USUAL_PORT, type Routes } from './server.ts';
import { clearProgress, say } from './terminal.ts';

export async function view(paths: string[], options: ViewFlags): Promise<void> {
  if (options.onshapePanel) return serveOnshapePanel(paths, options);
  const own = await (needsAutodeskViewer(paths, options) ? apsRoutes : builtinRoutes)(paths, options).finally(
    clearProgress,
  );
  const url = await serveUntilStopped(own, options.port);
  console.log(url);
  say('Press Ctrl-C to stop.');
  if (options.open) await openBrowser(url);
}

async function serveOnshapePanel(paths: string[], options: ViewFlags): Promise<void> {
  if (paths.length > 0) throw new InputError('--onshape-panel shows the tab that is open in Onshape: name no model.');
  if (!process.env.ONSHAPE_ACCESS_KEY?.trim() || !process.env.ONSHAPE_SECRET_KEY?.trim()) {
    throw new InputError(
      '--onshape-panel needs an API key of your Onshape account: set ONSHAPE_ACCESS_KEY and ONSHAPE_SECRET_KEY.',
    );
  }
  const secret = await lastingSecret();
  // The registered address names the port, so no other will do.
  const url = await serveUntilStopped(panelRoutes(secret, options), options.port ?? USUAL_PORT);
  console.log(addressToRegister(new URL(url).port, secret));
  say('Register this address in Onshape once, as an extension at "Element right panel". It holds a secret.');
  say(`The icon: ${distPath('page/icon.svg')}`);
  say(`The steps: ${distPath('../docs/onshape.md')}`);
  say('Press Ctrl-C to stop.');
}

/** Returns the server's address. */
async function serveUntilStopped(own: Routes, port: number | undefined): Promise<string> {
  const shared = distRoutes('page/icon.svg');
  const { server, url } = await serve(new Map([...shared, ...own]), port);
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => server.close().closeAllConnections());
  }
  return url;
}
