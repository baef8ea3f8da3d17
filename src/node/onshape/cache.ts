/** Replies that can never change, kept on disk, because an account has few calls a year. */
import { createHash, randomUUID } from 'node:crypto';
import { access, mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';

export function cacheFolder(): string {
  const { BIM_CENTROID_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return (
    BIM_CENTROID_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'bim-centroid', 'onshape')
  );
}

const pathOf = (request: string): string =>
  join(cacheFolder(), `${createHash('sha256').update(request).digest('hex')}.json`);

export const isKept = (request: string): Promise<boolean> =>
  access(pathOf(request)).then(
    () => true,
    () => false,
  );

/** Undefined if it is not there, or damaged. */
export async function recall(request: string): Promise<unknown> {
  return readFile(pathOf(request), 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
}

/** Whether it could be kept. Only its owner may read it, as it is someone's design. */
export async function keep(request: string, reply: string): Promise<boolean> {
  try {
    const draft = join(cacheFolder(), `${randomUUID()}.tmp`);
    await mkdir(cacheFolder(), { recursive: true, mode: 0o700 });
    await writeFile(draft, reply, { mode: 0o600 });
    await rename(draft, pathOf(request));
    return true;
  } catch {
    return false;
  }
}
