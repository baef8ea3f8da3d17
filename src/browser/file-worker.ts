/** The entry of the worker that reads and writes model files. It is built on its own and inlined as text. */
import { InputError, messageOf } from '../model/input-error.ts';
import { encodeModels, encodeProperties } from '../model/model-bytes.ts';
import type { ResultSet } from '../model/result-sets.ts';
import { MissingCompanion } from '../readers/companions.ts';
import { LIMITS, OverLimit, PAGE_LIMITS } from '../readers/limits.ts';
import { bytesOf, modelsAmong, readNamed, unreadTexts, viewsBeside, type NamedFile } from '../readers/named-files.ts';
import { adviceFor, clauseOf, isOutOfMemory, isSvfView } from '../readers/read-model.ts';
import { ifcWithResults } from '../exports/ifc/write-ifc.ts';
import { TOO_LARGE, type Opened, type PropertiesWanted, type Reply, type Task } from './file-tasks.ts';
import { BROWSER } from './runtime.ts';

Object.assign(LIMITS, PAGE_LIMITS);

const send = (reply: Reply): void => self.postMessage(reply);

self.onmessage = ({ data: task }: MessageEvent<Task>): void => {
  const work =
    'ifc' in task ? copy(task.ifc, task.sets) : 'ids' in task ? properties(task) : read(task, task.volumeProperty);
  work.then(send, (error) => send({ error: [messageOf(error), adviceOn(error)].filter(Boolean).join(' ') }));
};

async function read({ files, view }: Opened, volumeProperty: string): Promise<Reply> {
  const models = view ? files.filter(({ name }) => name === view) : modelsAmong(files);
  // Read together, the views of one model would count its elements several times.
  const views = view ? undefined : models.map((model) => viewsBeside(model, files)).find(({ length }) => length > 1);
  if (views) return { views: views.map(({ name }) => name).sort() };

  let told = 0;
  const onProgress = (share: number): void => {
    if (share >= told + 0.01) send({ progress: (told = share) });
  };
  const used = new Set(models);
  const sources = await readNamed(
    models,
    files,
    { volumeProperty: volumeProperty || undefined, onProgress },
    BROWSER,
    used,
  );
  // The files of an SVF may be chosen without their folder, and many of them are never needed.
  const unused = files.filter(
    (file) => !used.has(file) && !(models.some(({ name }) => isSvfView(name)) && !adviceFor(file.name)),
  );
  return {
    bytes: new Blob(encodeModels(sources) as BlobPart[]),
    places: models.map((model) => files.indexOf(model)),
    unread: unreadTexts(unused),
  };
}

async function properties({ files, place, ids }: PropertiesWanted): Promise<Reply> {
  const [model] = await readNamed([files[place]], files, { onlyProperties: true }, BROWSER);
  return { bytes: new Blob([await encodeProperties(model, ids)]), places: [] };
}

async function copy(ifc: NamedFile, sets: ResultSet[]): Promise<Reply> {
  try {
    return { bytes: new Blob((await ifcWithResults(await bytesOf(ifc), sets)) as BlobPart[]), places: [] };
  } catch (cause) {
    throw new InputError(`Cannot copy ${ifc.name}: ${clauseOf(cause)}.`, { cause });
  }
}

function adviceOn(error: unknown): string {
  const cause = (error instanceof Error && error.cause) || error;
  if (cause instanceof MissingCompanion) return 'Open the folder that holds all of its files.';
  return isOutOfMemory(cause) || (cause instanceof OverLimit && cause.limit in PAGE_LIMITS) ? TOO_LARGE : '';
}
