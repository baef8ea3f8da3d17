/** Runs a task on files in a worker of its own, whose end frees its memory and is the way to cancel. */
import workerSource from '../../../build/file-worker.js?text';
import { TOO_LARGE, type Outcome, type Reply, type Task } from '../../browser/file-tasks.ts';

/** A folder has several 3D views, of which the user must choose one. */
export class SeveralViews extends Error {
  constructor(readonly views: string[]) {
    super('The folder holds several 3D views. Open one of them:');
  }
}

const script = new Blob([workerSource], { type: 'text/javascript' });
const workerUrl = URL.createObjectURL(script);

export interface Watching {
  onProgress?(share: number): void;
  onPreview?(bytes: Blob): void;
  signal?: AbortSignal;
}

export function inWorker(task: Task, { onProgress, onPreview, signal }: Watching = {}): Promise<Outcome> {
  const worker = new Worker(workerUrl);
  return new Promise<Outcome>((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason));
    worker.onerror = ({ message }) =>
      reject(
        new Error(
          /memory/i.test(message) ? TOO_LARGE : `The browser stopped reading: ${message ?? 'it runs no worker'}.`,
        ),
      );
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('progress' in data) onProgress?.(data.progress);
      else if ('preview' in data) onPreview?.(data.preview);
      else if ('error' in data) reject(new Error(data.error));
      else if ('views' in data) reject(new SeveralViews(data.views));
      else resolve(data);
    };
    worker.postMessage({ ...task, machine: { script, cores: navigator.hardwareConcurrency } });
  }).finally(() => worker.terminate());
}
