import { triangleCount } from '../geometry/mesh.ts';
import type { Mesh } from '../geometry/types.ts';
import { createLocalRunner, type Examination, type Job, type Runner } from '../report/examine.ts';
import { mapSliced } from '../report/slices.ts';
import type { Batch } from './worker-protocol.ts';

/** Up to this many triangles are measured sooner here than they travel to a worker and back. */
const LOCAL_TRIANGLES = 1500;

/** A batch is small enough to copy within a frame, and for a click not to wait long behind it. */
const BATCH_JOBS = 100;
const BATCH_TRIANGLES = 30_000;

/** A worker that answers in order. Once it has failed, as under a policy that forbids it, every answer is null. */
class Channel {
  private worker: Worker | null = null;
  private readonly waiting: ((results: Examination[] | null) => void)[] = [];

  constructor(spawn: () => Worker) {
    try {
      this.worker = spawn();
      this.worker.onmessage = ({ data }: MessageEvent<Examination[]>) => this.waiting.shift()?.(data);
      this.worker.onerror = this.worker.onmessageerror = () => this.close();
    } catch {
      // It stays closed.
    }
  }

  ask(batch: Batch): Promise<Examination[] | null> {
    if (!this.worker) return Promise.resolve(null);
    // Copied, never transferred: the buffers may be the host's.
    this.worker.postMessage(batch);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  close(): void {
    this.worker?.terminate();
    this.worker = null;
    for (const resolve of this.waiting.splice(0)) resolve(null);
  }
}

/** Examines elements in workers, and in time slices on this thread where there can be none. */
export class WorkerPool {
  private readonly local = createLocalRunner();
  private channels: Channel[] | null = null;
  private runs = 0;

  constructor(
    private readonly spawn: () => Worker,
    private readonly size: number,
  ) {}

  /** Workers take a moment to start, which the first click should not pay for. */
  start(): Channel[] {
    return (this.channels ??= Array.from({ length: this.size }, () => new Channel(this.spawn)));
  }

  close(): void {
    for (const channel of this.channels ?? []) channel.close();
    this.channels = [];
  }

  readonly run: Runner = async (items, jobOf, onResult, signal) => {
    const isSmall = items.length <= BATCH_JOBS && trianglesOf(items.map(jobOf)) <= LOCAL_TRIANGLES;
    if (isSmall || this.start().length === 0) return this.local(items, jobOf, onResult, signal);

    // Elements that begin with the same mesh go to the same worker, which then analyses their shape once.
    const channels = this.start();
    const shares = channels.map(() => [] as [(typeof items)[number], Job][]);
    const homes = new Map<Mesh | undefined, number>();
    const deal = (item: (typeof items)[number]): void => {
      const job = jobOf(item);
      const first = job.parts[0]?.mesh;
      if (!homes.has(first)) homes.set(first, homes.size % channels.length);
      shares[homes.get(first)!].push([item, job]);
    };
    await mapSliced(items, deal, signal);
    const run = this.runs++;
    return Promise.all(channels.map((channel, i) => this.feed(channel, run, shares[i], onResult, signal)));
  };

  private async feed<T>(
    channel: Channel,
    run: number,
    share: [T, Job][],
    onResult: (item: T, result: Examination) => void,
    signal?: AbortSignal,
  ): Promise<void> {
    const sent = new Map<Mesh, number>();
    const queue: Promise<void>[] = [];
    const send = async (slice: [T, Job][], batch: Batch): Promise<void> => {
      const results = await channel.ask(batch);
      if (results) results.forEach((result, i) => onResult(slice[i][0], result));
      else
        await this.local(
          slice,
          ([, job]) => job,
          ([item], result) => onResult(item, result),
          signal,
        );
    };
    try {
      for (let start = 0; start < share.length;) {
        const batch = pack(run, share, start, sent);
        const answered = send(share.slice(start, (start += batch.jobs.length)), batch);
        // Its failure is met below, unless an earlier one has ended the run.
        answered.catch(() => {});
        // A second batch waits at the worker, so that it does not idle while the page is busy drawing.
        if (queue.push(answered) > 1) await queue.shift();
        signal?.throwIfAborted();
      }
      await Promise.all(queue);
    } finally {
      if (sent.size > 0) void channel.ask({ run, meshes: [], jobs: [] });
    }
  }
}

function trianglesOf(jobs: Job[]): number {
  return jobs.flatMap(({ parts }) => parts).reduce((sum, { mesh }) => sum + triangleCount(mesh), 0);
}

function pack(run: number, share: [unknown, Job][], start: number, sent: Map<Mesh, number>): Batch {
  const batch: Batch = { run, meshes: [], jobs: [] };
  let triangles = 0;
  const idOf = (mesh: Mesh): number => {
    if (!sent.has(mesh)) {
      batch.meshes.push([sent.size, mesh]);
      sent.set(mesh, sent.size);
      triangles += triangleCount(mesh);
    }
    return sent.get(mesh)!;
  };
  for (const [, job] of share.slice(start, start + BATCH_JOBS)) {
    batch.jobs.push({ ...job, parts: job.parts.map(({ mesh, transform }) => ({ mesh: idOf(mesh), transform })) });
    if (triangles > BATCH_TRIANGLES) break;
  }
  return batch;
}
