/** Receives the files that a program posts to /models. */
import type { IncomingMessage } from 'node:http';
import { sumOf } from '../geometry/maths/lists.ts';
import { InputError, messageOf } from '../model/input-error.ts';
import { stepsOf } from '../readers/file-names.ts';
import { checkLimit } from '../readers/limits.ts';
import type { NamedFile } from '../readers/named-files.ts';

/** Bytes of the list that an upload begins with. */
const LONGEST_LIST = 2 ** 22;

/** The body is a line of JSON that lists each file's path and size, then their bytes. */
export async function receiveFiles(request: IncomingMessage): Promise<NamedFile[]> {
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

  if (list.length === 0 || !list.every(({ path, size }) => stepsOf(path)[0] !== '..' && size >= 0))
    throw new InputError('The upload does not list its files properly.');
  try {
    checkLimit(
      'fileSize',
      sumOf(list, ({ size }) => size),
    );
  } catch (error) {
    throw new InputError(`Cannot read ${list[0].path}: ${messageOf(error)}.`);
  }
  const files = list.map(({ path, size }) => ({ name: path, bytes: new Uint8Array(size) }));
  for (const { bytes } of files) {
    for (let filled = 0; filled < bytes.length;) {
      if (pending.length === 0) pending = await next();
      const copied = pending.copy(bytes, filled);
      [pending, filled] = [pending.subarray(copied), filled + copied];
    }
  }
  return files;
}
