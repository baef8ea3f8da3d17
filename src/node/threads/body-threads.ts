/** Starts the threads that help with the bodies of a large IFC file. */
import { Worker } from 'node:worker_threads';
import type { ThreadStarter } from '../../readers/ifc/bodies/claims.ts';
import { distPath } from '../dist-path.ts';
import { extraThreadsFor } from './thread-count.ts';

/** About how much of a file one thread reads the bodies of in a second. */
const BYTES_A_SECOND = 7e6;

export const startBodyThreads: ThreadStarter = (task, onClaim) => {
  const count = extraThreadsFor(task.text.length / BYTES_A_SECOND);
  if (count === 0) return [];
  const workerData = { ...task, text: inSharedMemory(task.text) };
  return Array.from({ length: count }, () => {
    const thread = new Worker(distPath('cli/body-thread.js'), { workerData }).on('message', onClaim);
    return {
      ended: new Promise((end) => thread.on('error', end).on('exit', end)),
      stop: () => void thread.terminate(),
    };
  });
};

/** A file's text is there already, unless it had to be unpacked or decoded. */
function inSharedMemory(bytes: Uint8Array): Uint8Array {
  if (bytes.buffer instanceof SharedArrayBuffer) return bytes;
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}
