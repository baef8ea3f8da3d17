/** Lets long work share its thread: a page stays responsive, and a terminal hears Ctrl-C. */

export interface Control {
  signal?: AbortSignal;
  onProgress?: (done: number, total: number, stage?: string) => void;
}

/** Milliseconds. Half a frame, and far enough under the 50 ms that counts as a long task. */
const SLICE = 8;

let sliceEnd = 0;

/** A page gets a message, because its timers are slowed in a tab that is not in front. */
function nextTurn(): Promise<unknown> {
  if (typeof setImmediate === 'function') return new Promise((resolve) => setImmediate(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}

/** Gives other tasks a turn. */
export async function pause(signal?: AbortSignal): Promise<void> {
  await nextTurn();
  sliceEnd = performance.now() + SLICE;
  signal?.throwIfAborted();
}

/** For a loop that awaits work which never leaves this thread. */
export async function pauseIfDue(): Promise<void> {
  if (performance.now() > sliceEnd) await pause();
}

/** Runs a generator to its end, pausing at a yield whenever the slice is used up. */
export async function runSliced<T>(work: Generator<void, T>, signal?: AbortSignal): Promise<T> {
  signal?.throwIfAborted();
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (performance.now() > sliceEnd) await pause(signal);
  }
}

export async function mapSliced<T, R>(
  items: readonly T[],
  map: (item: T, index: number) => R,
  signal?: AbortSignal,
): Promise<R[]> {
  signal?.throwIfAborted();
  const results: R[] = [];
  for (let i = 0; i < items.length; i++) {
    results.push(map(items[i], i));
    if (performance.now() > sliceEnd) await pause(signal);
  }
  return results;
}
