/** The entry of the worker that reads and writes model files. It is built on its own and inlined as text. */
import { InputError, messageOf } from '../model/input-error.ts';
import { encodeModels, encodeProperties } from '../model/model-bytes.ts';
import type { ResultSet } from '../model/result-sets.ts';
import { sourceElement, sourceModel, type SourceElement, type SourcePart } from '../model/source.ts';
import { MissingCompanion } from '../readers/companions.ts';
import type { BodyTask } from '../readers/ifc/bodies/claims.ts';
import { readShare } from '../readers/ifc/bodies/read-share.ts';
import { LIMITS, OverLimit, PAGE_LIMITS } from '../readers/limits.ts';
import { bytesOf, modelsAmong, readNamed, unreadTexts, viewsBeside, type NamedFile } from '../readers/named-files.ts';
import { adviceFor, clauseOf, isOutOfMemory, isSvfView } from '../readers/read-model.ts';
import { ifcWithResults } from '../exports/ifc/write-ifc.ts';
import { bodyWorkersOf, type Machine } from './body-workers.ts';
import { TOO_LARGE, type Opened, type PropertiesWanted, type Reply, type Task } from './file-tasks.ts';
import { BROWSER } from './runtime.ts';

Object.assign(LIMITS, PAGE_LIMITS);

const send = (reply: Reply): void => self.postMessage(reply);

/** Milliseconds between two previews. A model that is read sooner needs none. */
const PREVIEW_INTERVAL = 1000;

self.onmessage = ({ data: task }: MessageEvent<(Task & { machine: Machine }) | BodyTask>): void => {
  // What a helper leaves, by an error or not, is read by the worker that has started it.
  const end = (): void => self.postMessage(null);
  if ('products' in task) return void readShare(task, BROWSER, (claim) => self.postMessage(claim)).then(end, end);
  const work =
    'ifc' in task
      ? copy(task.ifc, task.sets)
      : 'ids' in task
        ? properties(task)
        : read(task, task.volumeProperty, task.machine);
  work.then(send, (error) => send({ error: [messageOf(error), adviceOn(error)].filter(Boolean).join(' ') }));
};

async function read({ files, view }: Opened, volumeProperty: string, machine: Machine): Promise<Reply> {
  const models = view ? files.filter(({ name }) => name === view) : modelsAmong(files);
  // Read together, the views of one model would count its elements several times.
  const views = view ? undefined : models.map((model) => viewsBeside(model, files)).find(({ length }) => length > 1);
  if (views) return { views: views.map(({ name }) => name).sort() };

  let told = 0;
  const onProgress = (share: number): void => {
    if (share >= told + 0.01) send({ progress: (told = share) });
  };
  const used = new Set(models);
  const runtime = { ...BROWSER, startBodyThreads: bodyWorkersOf(machine) };
  const sources = await readNamed(
    models,
    files,
    { volumeProperty: volumeProperty || undefined, onProgress, onElement: previewer() },
    runtime,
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

function previewer(): (element: SourceElement) => void {
  const parts: SourcePart[] = [];
  let sentAt = performance.now();
  return (element) => {
    for (const { mesh, transform, color } of element.isSpace ? [] : element.parts)
      parts.push({ mesh, transform, color });
    if (performance.now() < sentAt + PREVIEW_INTERVAL) return;
    const some = sourceModel({ name: '', elements: [sourceElement({ id: 0, name: '', parts: parts.splice(0) })] });
    send({ preview: new Blob(encodeModels([some]) as BlobPart[]) });
    sentAt = performance.now();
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
