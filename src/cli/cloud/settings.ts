/** What the environment says about Autodesk's service: where it is, and the credentials for it. */
import { InputError } from '../../model/input-error.ts';

export const AUTODESK = 'https://developer.api.autodesk.com';

export const REGIONS = ['US', 'EMEA', 'AUS', 'CAN', 'DEU', 'IND', 'JPN', 'GBR'] as const;
export type Region = (typeof REGIONS)[number];

type Name =
  'APS_CLIENT_ID' | 'APS_CLIENT_SECRET' | 'APS_ACCESS_TOKEN' | 'APS_REGION' | 'APS_BASE_URL' | 'APS_CALLBACK_URL';

export const setting = (name: Name): string | undefined => process.env[name]?.trim() || undefined;

/** Encrypted, or within this computer. */
export function isSecure(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname } = new URL(address);
  return protocol === 'https:' || (protocol === 'http:' && ['127.0.0.1', 'localhost', '[::1]'].includes(hostname));
}

/** Without a slash at the end. */
export function baseUrl(): string {
  const address = setting('APS_BASE_URL') ?? AUTODESK;
  if (!isSecure(address)) {
    throw new InputError('APS_BASE_URL must begin with https://, or with http:// for a server on this computer.');
  }
  const { origin, pathname } = new URL(address);
  return origin + pathname.replace(/\/+$/, '');
}

/** Where a sign-in in the browser comes back to. Autodesk takes only the very address that the app has registered. */
export function callbackUrl(): URL {
  const address = setting('APS_CALLBACK_URL') ?? 'http://localhost:7421/callback';
  if (/^http:\/\/(localhost|127\.0\.0\.1)(:\d+)?(\/[\w./-]*)?$/.test(address) && URL.canParse(address))
    return new URL(address);
  throw new InputError('APS_CALLBACK_URL must be an address on this computer, such as http://localhost:7421/callback');
}

export function chosenRegion(): Region | undefined {
  const name = setting('APS_REGION');
  const region = REGIONS.find((each) => each === name?.toUpperCase());
  if (name && !region) throw new InputError(`APS_REGION is "${name}", and must be one of ${REGIONS.join(', ')}.`);
  return region;
}
