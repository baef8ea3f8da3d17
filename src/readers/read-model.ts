import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { triangleCount } from '../geometry/mesh.ts';
import { InputError, messageOf } from '../report/input-error.ts';
import type { SourceModel } from '../report/source.ts';
import { checkLimit } from './limits.ts';
import type { Reader, ReadOptions } from './reader.ts';

/** By file extension. Each is loaded only when it is needed. */
const READERS: Record<string, () => Promise<Reader>> = {
  '.svf': async () => (await import('./svf/read-svf.ts')).readSvf,
};

/** Reads a model file, or the 3D SVF in a folder. Whatever goes wrong is an InputError of one sentence. */
export async function readModel(path: string, options: ReadOptions = {}): Promise<SourceModel> {
  try {
    const model = await (await readerFor(path))(path, options);
    let triangles = 0;
    for (const { parts } of model.elements) for (const { mesh } of parts) triangles += triangleCount(mesh);
    checkLimit('triangles', triangles);
    return model;
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${causeOf(error)}.`, { cause: error });
  }
}

export function isModelFile(path: string): boolean {
  return Object.hasOwn(READERS, extname(path).toLowerCase());
}

async function readerFor(path: string): Promise<Reader> {
  const found = await stat(path);
  if (found.isDirectory()) return READERS['.svf']();
  if (found.size === 0) throw new InputError('the file is empty');
  const load = READERS[extname(path).toLowerCase()];
  if (!load) throw new InputError(`only ${Object.keys(READERS).join(', ')} files can be read`);
  return load();
}

/** As a clause. */
export function causeOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return 'there is no such file';
  if (code === 'EACCES') return 'permission is denied';
  return `it is damaged (${messageOf(error).split('\n')[0]})`;
}
