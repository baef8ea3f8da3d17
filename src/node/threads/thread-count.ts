/** How many threads share a large piece of work. */
import { availableParallelism } from 'node:os';
import { InputError } from '../../model/input-error.ts';

/** Seconds of work that pay for starting a thread. */
const WORTH_A_THREAD = 1;

/** For so many seconds, each thread keeps a second core busy with compiling its code. */
const WARM_UP = 8;

/** Beyond this, the one thread that gathers the results cannot keep up. */
const MOST_THREADS = 8;

/** Null unless the environment sets a number. */
export function askedThreads(): number | null {
  const asked = process.env.BIM_CENTROID_THREADS;
  if (!asked) return null;
  if (/^[1-9]\d?$/.test(asked)) return Number(asked);
  throw new InputError(`BIM_CENTROID_THREADS must be a whole number from 1 to 99, and not "${asked}".`);
}

/** How many to start beside this one, for work that would take it about so many seconds alone. */
export function extraThreadsFor(seconds: number): number {
  const cores = availableParallelism() / (seconds > WARM_UP ? 1 : 2);
  const useful = Math.floor(Math.min(cores, MOST_THREADS, seconds / WORTH_A_THREAD));
  return Math.max(0, (askedThreads() ?? useful) - 1);
}
