/** Receives the files that the page sends. */
import { mkdir, mkdtemp, open, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { InputError, messageOf } from '../model/input-error.ts';
import { isInside } from '../readers/files.ts';
import { checkLimit } from '../readers/limits.ts';

/** Bytes of the list that an upload begins with. */
const LONGEST_LIST = 2 ** 22;

/** The files go into a folder of their own, which no error names, and are removed once `use` has ended. */
export async function withUpload<T>(request: IncomingMessage, use: (paths: string[]) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'bim-centroid-'));
  try {
    return await use(await receive(request, folder));
  } catch (cause) {
    throw new InputError(messageOf(cause).replaceAll(folder + sep, ''), { cause });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The body is a line of JSON that lists each file's path and size, then their bytes. Returns where they now are. */
async function receive(request: IncomingMessage, folder: string): Promise<string[]> {
  const chunks = request.iterator({ destroyOnReturn: false }) as AsyncIterator<Buffer>;
  const next = async (): Promise<Buffer> => {
    const { done, value } = await chunks.next();
    if (done) throw new InputError('The upload was cut off.');
    return value;
  };
  let pending = await next();
  while (!pending.includes('\n') && pending.length < LONGEST_LIST) pending = Buffer.concat([pending, await next()]);
  const list = JSON.parse(pending.toString('utf8', 0, pending.indexOf('\n'))) as { path: string; size: number }[];
  pending = pending.subarray(pending.indexOf('\n') + 1);

  const paths = list.map(({ path }) => join(folder, path));
  if (list.length === 0 || !paths.every((path) => isInside(folder, path)) || !list.every(({ size }) => size >= 0)) {
    throw new InputError('The upload does not list its files properly.');
  }
  try {
    checkLimit(
      'fileSize',
      list.reduce((sum, { size }) => sum + size, 0),
    );
  } catch (error) {
    throw new InputError(`Cannot read ${list[0].path}: ${messageOf(error)}.`);
  }
  for (const [index, path] of paths.entries()) {
    await mkdir(dirname(path), { recursive: true });
    const file = await open(path, 'wx');
    try {
      for (let left = list[index].size; left > 0;) {
        if (pending.length === 0) pending = await next();
        const { bytesWritten } = await file.write(pending.subarray(0, Math.ceil(left)));
        [pending, left] = [pending.subarray(bytesWritten), left - bytesWritten];
      }
    } finally {
      await file.close();
    }
  }
  return paths;
}
