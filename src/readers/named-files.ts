/** Reads models from files that are at hand by name, as those are that were dropped on a page or given by a program. */
import { capitalised, listOf } from '../common/text.ts';
import { groupBy } from '../geometry/maths/lists.ts';
import { InputError } from '../model/input-error.ts';
import type { SourceModel } from '../model/source.ts';
import { checkNoUrl, MissingCompanion, outsideItsFolder } from './companions.ts';
import { baseOf, stepsOf } from './file-names.ts';
import { checkLimit } from './limits.ts';
import {
  adviceFor,
  checkedModel,
  clauseOf,
  isModelFile,
  isSvfView,
  readerFor,
  withDistinctNames,
} from './read-model.ts';
import type { ModelFile, ReadOptions, Runtime } from './reader.ts';

export interface NamedFile {
  /** With folders, where a model finds its companions by them. */
  name: string;
  bytes: Uint8Array | ArrayBuffer | Blob;
}

/** On the disks that most models come from, a name may be spelled in either case and with either kind of accent. */
const loosely = (steps: string[]): string => steps.join('/').normalize().toLowerCase();

const sizeOf = ({ bytes }: NamedFile): number => ('size' in bytes ? bytes.size : bytes.byteLength);

/** Those of the files that are models. If none is, the one whose refusal says most. */
export function modelsAmong(files: readonly NamedFile[]): NamedFile[] {
  const shown = files.filter(({ name }) => !baseOf(name).startsWith('._'));
  const known = shown.filter(({ name }) => isModelFile(name));
  return known.length > 0 ? known : [files.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a))];
}

export async function bytesOf(file: NamedFile): Promise<Uint8Array> {
  checkLimit('fileSize', sizeOf(file));
  const { bytes } = file;
  // Browsers decode no text from shared memory.
  if (ArrayBuffer.isView(bytes) && bytes.buffer instanceof ArrayBuffer)
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (!('size' in bytes)) return new Uint8Array(bytes);
  const read = await bytes.arrayBuffer().catch((cause) => {
    throw new InputError(`${baseOf(file.name)} has changed or moved since you chose it, so open it again`, { cause });
  });
  return new Uint8Array(read);
}

/** Reads each of `models`, with its companions among `files`. `used` gets those. Whatever goes wrong is an InputError of one sentence. */
export async function readNamed(
  models: NamedFile[],
  files: NamedFile[],
  options: ReadOptions,
  runtime: Runtime,
  used = new Set<NamedFile>(),
): Promise<SourceModel[]> {
  const read: SourceModel[] = [];
  for (const [index, model] of models.entries()) {
    const onProgress = (share: number): void => options.onProgress?.((index + share) / models.length);
    try {
      const reader = await readerFor(model.name, sizeOf(model));
      const file = {
        name: nameOf(model, files),
        bytes: await bytesOf(model),
        companion: companionsOf(model, files, used),
      };
      const own = await reader(file, { ...options, onProgress }, runtime);
      read.push(options.onlyProperties ? own : checkedModel(own, options.up));
    } catch (cause) {
      throw new InputError(`Cannot read ${model.name}: ${clauseOf(cause)}.`, { cause });
    }
  }
  return withDistinctNames(
    read,
    models.map(({ name }) => name),
  );
}

/** What a model may have beside it and not need: its looks, and what a system leaves there. */
const OF_LOOKS = /\.(mtl|png|jpe?g|webp|ktx2)$|(^|[\\/])\.[^\\/]*$/i;

/** Sentences on those of the `unused` files that the user may take for read. Of a folder, only models of other formats are named. */
export function unreadTexts(unused: NamedFile[]): string[] {
  const isChosen = (name: string): boolean => stepsOf(name).length === 1 && !OF_LOOKS.test(name);
  const named = unused.filter(({ name }) => !baseOf(name).startsWith('._') && (adviceFor(name) || isChosen(name)));
  return [...groupBy(named, ({ name }) => adviceFor(name) ?? 'it is no model of a format that is read here')].map(
    ([advice, files]) => `Not read: ${listOf(files.map(({ name }) => name))}. ${capitalised(advice)}.`,
  );
}

/** The 3D views in the same outermost folder as this file, or in none. They are likely to show the same elements. */
export function viewsBeside({ name }: NamedFile, files: NamedFile[]): NamedFile[] {
  const outermost = (path: string): string | undefined => stepsOf(path).slice(0, -1)[0];
  return files.filter((other) => isSvfView(other.name) && outermost(other.name) === outermost(name));
}

/** The only view in a folder is called as the folder is, as on the command line. */
function nameOf(model: NamedFile, files: NamedFile[]): string {
  const isWholeFolder = isSvfView(model.name) && viewsBeside(model, files).length === 1;
  return isWholeFolder && !/^([\\/.]|[a-z]:)/i.test(model.name) ? stepsOf(model.name)[0] : baseOf(model.name);
}

function companionsOf(model: NamedFile, files: NamedFile[], used: Set<NamedFile>): ModelFile['companion'] {
  const folder = stepsOf(model.name).slice(0, -1);
  const alike = groupBy(files, ({ name }) => loosely(stepsOf(name)));
  return async (name, foldersUp = 0) => {
    checkNoUrl(name);
    if (/^([\\/]|[a-z]:)/i.test(name) || stepsOf(name).lastIndexOf('..') >= foldersUp) throw outsideItsFolder(name);
    const steps = stepsOf([...folder, name].join('/'));
    const found = alike.get(loosely(steps)) ?? [];
    const file = found.length > 1 ? found.find((each) => stepsOf(each.name).join('/') === steps.join('/')) : found[0];
    if (!file) throw new MissingCompanion(name);
    used.add(file);
    return bytesOf(file);
  };
}
