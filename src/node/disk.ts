/** The only place where a model's files are opened on disk, so that the limits and the folder rule hold for all. */
import { open, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../model/input-error.ts';
import { sharedMemory } from '../readers/bytes.ts';
import { checkNoUrl, MissingCompanion, outsideItsFolder } from '../readers/companions.ts';
import { checkLimit } from '../readers/limits.ts';
import { clauseOf, isSvfView } from '../readers/read-model.ts';
import type { ModelFile } from '../readers/reader.ts';

/** Into memory that other threads can use without a copy. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const found = await stat(path);
  if (!found.isFile()) throw new InputError(`${basename(path)} is not a regular file`);
  checkLimit('fileSize', found.size);
  const bytes = new Uint8Array(sharedMemory(found.size));
  const file = await open(path);
  try {
    let filled = 0;
    while (filled < bytes.length) {
      const { bytesRead } = await file.read(bytes, filled, bytes.length - filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return bytes.subarray(0, filled);
  } finally {
    await file.close();
  }
}

/** A file's own path, or that of the one 3D view in a folder. */
export async function modelPathOf(path: string): Promise<string> {
  if (!(await stat(path)).isDirectory()) return path;
  const entries = await readdir(path, { recursive: true, withFileTypes: true });
  const found = entries
    .filter((entry) => entry.isFile() && isSvfView(entry.name))
    .map((entry) => join(entry.parentPath ?? entry.path, entry.name))
    .sort();
  if (found.length === 1) return found[0];
  if (found.length === 0) throw new InputError('the folder holds no 3D view (.svf file)');
  const list = found.map((each) => relative(path, each)).join(', ');
  throw new InputError(`the folder holds ${found.length} 3D views, so name one of them: ${list}`);
}

export async function modelFileAt(path: string, name = basename(path)): Promise<ModelFile> {
  return {
    name,
    bytes: await readBytes(path),
    companion: async (companion, foldersUp) => readBytes(await companionPath(path, companion, foldersUp)),
  };
}

/** The real path of a file that a model names. The folder rule must hold with links followed. */
export async function companionPath(modelPath: string, name: string, foldersUp = 0): Promise<string> {
  checkNoUrl(name);
  const root = resolve(dirname(modelPath), '../'.repeat(foldersUp));
  const path = resolve(dirname(modelPath), name.replaceAll('\\', '/'));
  if (!isInside(root, path)) throw outsideItsFolder(name);
  const real = await realpath(path).catch(() => {
    throw new MissingCompanion(name);
  });
  if (!isInside(await realpath(root), real)) throw outsideItsFolder(name);
  return real;
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** As a clause, for the errors of the disk too. */
export function causeOf(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return 'there is no such file';
  return code === 'EACCES' ? 'permission is denied' : clauseOf(error);
}

/** The path of what a file names. */
export const pathBeside = (file: string, name: string): string => resolve(dirname(file), name);
