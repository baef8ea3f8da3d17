/** Where a report is written, with care that no input is replaced and no file is left half written. */
import { realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, messageOf } from '../../model/input-error.ts';

const realOrGiven = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));

/** Refuses, before any work is done, an output that cannot be written or would replace an input. */
export async function checkOutput(path: string | undefined, inputs: (string | undefined)[]): Promise<void> {
  if (path === undefined) return;
  const target = await realOrGiven(path);
  const isFolder = (name: string): Promise<boolean> =>
    stat(name).then(
      (found) => found.isDirectory(),
      () => false,
    );
  if (await isFolder(target)) throw new InputError(`Cannot write ${path}: it is a folder.`);
  if (!(await isFolder(dirname(target)))) throw new InputError(`Cannot write ${path}: its folder does not exist.`);
  // By the file itself, since two spellings of a name may be one file.
  const existing = await stat(target, { bigint: true }).catch(() => null);
  for (const input of inputs) {
    const other = input ? await stat(input, { bigint: true }).catch(() => null) : null;
    const isSameFile = existing?.ino && existing.isFile() && other?.ino === existing.ino && other.dev === existing.dev;
    if (isSameFile || (input && (await realOrGiven(input)) === target))
      throw new InputError(`Cannot write ${path}: it is an input.`);
  }
}

/** To standard output, or to a file that at every moment is either as it was or complete. */
export async function writeOutput(text: string | Uint8Array[], path: string | undefined): Promise<void> {
  if (path === undefined) return [text].flat().forEach((piece) => process.stdout.write(piece));
  const target = await realOrGiven(path);
  const existing = await stat(target).catch(() => null);
  // A device or a pipe has nothing to lose, and must not be replaced.
  if (existing && !existing.isFile()) return writeFile(path, text);

  const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  // Ctrl-C waits for these few moments, so that no draft is left behind.
  const wait = (): void => {};
  process.on('SIGINT', wait);
  try {
    await writeFile(draft, text, { flag: 'wx', mode: existing?.mode });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw new InputError(`Cannot write ${path}: ${messageOf(error).replace(/^\w+: |,.*/g, '')}.`);
  } finally {
    process.off('SIGINT', wait);
  }
}
