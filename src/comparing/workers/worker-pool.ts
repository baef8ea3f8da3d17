/** Examines elements in workers, and in time slices on this thread where there can be none. */
import { runSliced } from '../../common/time-slices.ts';
import { createLocalRunner, type Examination, type Job, type Runner } from '../examine.ts';
import { batchesOf, lotsOf } from './batches.ts';
import type { Batch } from './worker-protocol.ts';

/** As much of a page's Worker as is used here. */
export interface Examiner {
  onmessage: ((event: MessageEvent<Examination[]>) => void) | null;
  onerror: ((event: ErrorEvent) => void) | null;
  onmessageerror: ((event: MessageEvent) => void) | null;
  postMessage(batch: Batch): void;
  terminate(): void;
}

export interface PoolOptions {
  /** How many are to share some elements, which have so many distinct triangles. With none, this thread does it all. */
  workersFor(triangles: number, elements: number): number;
  /** This thread has nothing else to do, and so takes its share. */
  joinsIn?: boolean;
}

/** A worker that answers in order. Once it has failed, as under a policy that forbids it, every answer is null. */
class Channel {
  private worker: Examiner | null = null;
  private readonly waiting: ((results: Examination[] | null) => void)[] = [];

  constructor(spawn: () => Examiner) {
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

export class WorkerPool {
  private readonly local = createLocalRunner();
  private readonly channels: Channel[] = [];
  private closed = false;
  private runs = 0;

  constructor(
    private readonly spawn: () => Examiner,
    private readonly options: PoolOptions,
  ) {}

  /** Workers take a moment to start, which the first click should not pay for. */
  start(count: number): Channel[] {
    while (!this.closed && this.channels.length < count) this.channels.push(new Channel(this.spawn));
    return this.channels.slice(0, count);
  }

  close(): void {
    this.closed = true;
    for (const channel of this.channels.splice(0)) channel.close();
  }

  readonly run: Runner = async (items, jobOf, onResult, signal) => {
    const { lots, triangles } = await runSliced(lotsOf(items, jobOf), signal);
    const channels = this.start(this.options.workersFor(triangles, items.length));
    if (channels.length === 0) return this.local(items, jobOf, onResult, signal);

    // Whoever is free takes the next lot.
    const waiting = lots.values();
    const joinIn = async (): Promise<void> => {
      for (const lot of waiting) await this.local(lot, jobOf, onResult, signal);
    };
    const feeds = channels.map((channel) => this.feed(channel, waiting, jobOf, onResult, signal));
    return Promise.all(this.options.joinsIn ? [...feeds, joinIn()] : feeds);
  };

  private async feed<T>(
    channel: Channel,
    lots: Iterable<T[]>,
    jobOf: (item: T) => Job,
    onResult: (item: T, result: Examination) => void,
    signal?: AbortSignal,
  ): Promise<void> {
    const run = this.runs++;
    const queue: Promise<void>[] = [];
    const send = async (slice: T[], batch: Batch): Promise<void> => {
      const results = await channel.ask(batch);
      if (results) results.forEach((result, i) => onResult(slice[i], result));
      else await this.local(slice, jobOf, onResult, signal);
    };
    try {
      for (const lot of lots) {
        for (const [slice, batch] of batchesOf(run, lot, jobOf)) {
          const answered = send(slice, batch);
          // Its failure is met below, unless an earlier one has ended the run.
          answered.catch(() => {});
          // A second batch waits at the worker, so that it does not idle while this thread is busy.
          if (queue.push(answered) > 1) await queue.shift();
          signal?.throwIfAborted();
        }
      }
      await Promise.all(queue);
    } finally {
      void channel.ask({ run, meshes: [], jobs: [], endsLot: true });
    }
  }
}
