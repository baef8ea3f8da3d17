/** The secret in the panel's address, without which another site could spend the user's API calls. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../model/input-error.ts';
import { cacheFolder } from '../../node/onshape/cache.ts';

const BYTES = 24;
const FORM = new RegExp(`^[0-9a-f]{${2 * BYTES}}$`);
const RENEW = 'delete it, start again, and register the new address in Onshape';

/** Made on the first run. It lies beside the cache's folder, so that it outlasts an emptying of the cache. */
export async function lastingSecret(): Promise<string> {
  const path = `${resolve(cacheFolder())}.secret`;
  const { secret, mode } = await readOrMake(path).catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(
      `The panel's secret cannot be kept in ${path} (${code}): set BIM_CENTROID_CACHE to a folder inside one of your own.`,
    );
  });
  if (!FORM.test(secret)) throw new InputError(`The panel's secret in ${path} is damaged: ${RENEW}.`);
  // Windows has no such modes; there the user's profile keeps others out.
  if (mode & 0o077 && process.platform !== 'win32') {
    throw new InputError(`The panel's secret in ${path} is open to other users: ${RENEW}.`);
  }
  return secret;
}

async function readOrMake(path: string): Promise<{ secret: string; mode: number }> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  await writeFile(path, `${randomBytes(BYTES).toString('hex')}\n`, { flag: 'wx', mode: 0o600 }).catch(
    (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EEXIST') throw error;
    },
  );
  return { secret: (await readFile(path, 'utf8')).trim(), mode: (await stat(path)).mode };
}

export function isSecret(given: string | null, secret: string): boolean {
  return given !== null && FORM.test(given) && timingSafeEqual(Buffer.from(given), Buffer.from(secret));
}
