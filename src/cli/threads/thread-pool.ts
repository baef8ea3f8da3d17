/** Shares the measuring of a large model among the machine's cores. */
import { Worker } from 'node:worker_threads';
import { WorkerPool, type Examiner } from '../../report/workers/worker-pool.ts';

/** A thread takes as long to start and to compile its code as some 100,000 triangles take to measure. */
const LOCAL_TRIANGLES = 200_000;

export function createThreadPool(threads: number): WorkerPool {
  return new WorkerPool(spawn, {
    workers: threads - 1,
    isSmall: (triangles) => triangles <= LOCAL_TRIANGLES,
    joinsIn: true,
  });
}

function spawn(): Examiner {
  const thread = new Worker(new URL('examine-thread.js', import.meta.url));
  const examiner: Examiner = {
    onmessage: null,
    onerror: null,
    onmessageerror: null,
    postMessage: (batch) => thread.postMessage(batch),
    terminate: () => void thread.terminate(),
  };
  thread.on('message', (data) => examiner.onmessage?.({ data } as MessageEvent));
  thread.on('error', (error) => examiner.onerror?.({ error } as ErrorEvent));
  return examiner;
}
