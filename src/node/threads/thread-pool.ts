/** Shares the measuring of a large model among the machine's cores. */
import { Worker } from 'node:worker_threads';
import type { Runner } from '../../comparing/examine.ts';
import { WorkerPool, type Examiner } from '../../comparing/workers/worker-pool.ts';
import { distPath } from '../dist-path.ts';
import { extraThreadsFor } from './thread-count.ts';

/** About what one thread measures in a second, until its code is compiled. */
const A_SECOND = { triangles: 700_000, elements: 15_000 };

/** The threads end when the work has. */
export async function onThreads<T>(work: (run: Runner) => Promise<T>): Promise<T> {
  const pool = new WorkerPool(spawn, {
    workersFor: (triangles, elements) => extraThreadsFor(triangles / A_SECOND.triangles + elements / A_SECOND.elements),
    joinsIn: true,
  });
  return work(pool.run).finally(() => pool.close());
}

function spawn(): Examiner {
  const thread = new Worker(distPath('cli/examine-thread.js'));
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
