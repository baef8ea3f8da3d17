/** Reads a model from a path, or from an Onshape address. */
import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { InputError } from '../model/input-error.ts';
import type { SourceModel } from '../model/source.ts';
import { checkedModel, readerFor } from '../readers/read-model.ts';
import type { ReadOptions } from '../readers/reader.ts';
import { causeOf, modelFileAt, modelPathOf } from './disk.ts';
import { NODE } from './runtime.ts';

export const isAddress = (path: string): boolean => /^https?:\/\//i.test(path);

/** Reads a file, the 3D SVF in a folder, or an Onshape tab. Whatever goes wrong is an InputError of one sentence. */
export async function readModel(path: string, options: ReadOptions = {}): Promise<SourceModel> {
  try {
    const read = isAddress(path) ? (await import('./onshape/read-tab.ts')).readTab : readFromDisk;
    return checkedModel(await read(path, options), options.up);
  } catch (cause) {
    throw new InputError(`Cannot read ${path}: ${causeOf(cause)}.`, { cause });
  }
}

async function readFromDisk(fileOrFolder: string, options: ReadOptions): Promise<SourceModel> {
  const path = await modelPathOf(fileOrFolder);
  const reader = await readerFor(path, (await stat(path)).size);
  return reader(await modelFileAt(path, basename(resolve(fileOrFolder))), options, NODE);
}
