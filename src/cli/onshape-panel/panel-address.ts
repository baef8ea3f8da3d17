/** The panel's address: as the user registers it, and as Onshape fills it in. Whoever frames the page chooses all of it. */
import { InputError } from '../../model/input-error.ts';
import { baseUrl, isTrusted } from '../../node/onshape/address.ts';

export const PANEL_PATH = '/onshape';

const PLACEHOLDERS = ['documentId', 'workspaceOrVersion', 'workspaceOrVersionId', 'elementId', 'configuration'];
const ID = /^[0-9a-f]{24}$/i;

/** Onshape is known to accept plain HTTP for the name localhost. */
export function addressToRegister(port: string, secret: string): string {
  const placeholders = PLACEHOLDERS.map((name) => `${name}={$${name}}`).join('&');
  return `http://localhost:${port}${PANEL_PATH}?secret=${secret}&${placeholders}`;
}

/** The address of the tab, for the reader. Only the environment decides its server, and so where keys go. */
export function tabAddress(query: URLSearchParams): string {
  const field = (name: string, form: RegExp): string => {
    const value = query.get(name) ?? '';
    if (form.test(value)) return value;
    throw new InputError(
      `The address has no valid ${name}. Register it in Onshape as it was printed, and open the panel from a Part Studio or an assembly.`,
    );
  };
  const document = field('documentId', ID);
  const state = `${field('workspaceOrVersion', /^[wvm]$/)}/${field('workspaceOrVersionId', ID)}`;
  const url = new URL(`/documents/${document}/${state}/e/${field('elementId', ID)}`, keysOrigin());
  const configuration = query.get('configuration');
  // In a tab without configurations, Onshape leaves the placeholder as it is.
  if (configuration && configuration !== '{$configuration}') url.searchParams.set('configuration', configuration);
  return url.href;
}

/** Where keys go. */
export function keysOrigin(): string {
  return baseUrl()?.origin ?? 'https://cad.onshape.com';
}

/** The page listens to the origin that `server` names, so it is served only if that is Onshape. */
export function checkServer(query: URLSearchParams): void {
  const server = query.get('server') ?? '';
  if (!URL.canParse(server) || !isTrusted(new URL(server))) {
    throw new InputError(
      'This page opens only inside Onshape: its "server" is neither onshape.com nor ONSHAPE_BASE_URL.',
    );
  }
}
