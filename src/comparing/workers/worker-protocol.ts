/** The messages between a pool and its workers. A mesh travels once, and is then named by a number. */
import type { Mesh } from '../../geometry/types.ts';
import { createExaminer, type Examination, type Job } from '../examine.ts';

export interface PackedJob extends Omit<Job, 'parts'> {
  parts: { mesh: number; transform?: ArrayLike<number> }[];
}

export interface Batch {
  /** A click may come between the batches of a longer run. */
  run: number;
  /** Numbered on from those that came earlier in the lot. */
  meshes: Mesh[];
  jobs: PackedJob[];
  /** The worker may then forget the run's meshes. */
  endsLot: boolean;
}

/** The worker's side. Every batch gets one answer, in order. */
export function createBatchHandler(): (batch: Batch) => Examination[] {
  const runs = new Map<number, Mesh[]>();
  const examine = createExaminer();
  return ({ run, meshes, jobs, endsLot }) => {
    const known = (runs.get(run) ?? []).concat(meshes);
    if (endsLot) runs.delete(run);
    else runs.set(run, known);
    return jobs.map((job) =>
      examine({ ...job, parts: job.parts.map(({ mesh, transform }) => ({ mesh: known[mesh], transform })) }),
    );
  };
}

/** Makes this worker of a page answer them. */
export function serveBatches(): void {
  const handle = createBatchHandler();
  self.onmessage = ({ data }: MessageEvent<Batch>): void => self.postMessage(handle(data));
}
