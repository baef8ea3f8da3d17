/** Shares the bodies of a large IFC file among workers. A page has no shared memory, so each gets a copy, and its share beforehand. */
import { inRuns } from '../geometry/maths/lists.ts';
import { AT_ONCE, type BodyTask, type Claim, type ThreadStarter } from '../readers/ifc/bodies/claims.ts';

/** Bytes of a file that pay for starting a worker, and that all of the copies together may take. */
const [WORTH_A_WORKER, ALL_COPIES] = [8e6, 480e6];

/** Beyond this, the one that gathers the results cannot keep up. */
const MOST_WORKERS = 4;

/** One draws the page, and one runs the worker that starts the others. */
const BUSY_CORES = 2;

export interface Machine {
  /** Takes a `BodyTask`, and answers with claims and then null. A worker of a page from disk may not load its own address again. */
  script: Blob;
  cores: number;
}

export const bodyWorkersOf =
  ({ script, cores }: Machine): ThreadStarter =>
  (task, onClaim) => {
    const { length } = task.text;
    const count = Math.floor(Math.min(cores - BUSY_CORES, MOST_WORKERS, length / WORTH_A_WORKER, ALL_COPIES / length));
    if (!(count > 0)) return [];
    // This one describes every product too, so it keeps half a share.
    const runs = inRuns(task.products.splice(0), AT_ONCE);
    const shareOf = (worker: number): number[] => runs.filter((_, i) => (i % (2 * count + 1)) >> 1 === worker).flat();
    for (const product of shareOf(count)) task.products.push(product);
    return Array.from({ length: count }, (_, i) => {
      const worker = new Worker(URL.createObjectURL(script));
      worker.postMessage({ ...task, products: shareOf(i), claimed: new Int32Array(1) } satisfies BodyTask);
      const ended = new Promise((end) => {
        worker.onerror = (event) => end(event.preventDefault());
        worker.onmessage = ({ data }: MessageEvent<Claim | null>) => (data ? onClaim(data) : end(null));
      });
      return { ended, stop: () => worker.terminate() };
    });
  };
