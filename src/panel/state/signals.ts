/** What the panel's state is made of. Whatever reads it, in a component, a `computed` or an `effect`, follows it. */
import { batch, signal, untracked } from '@preact/signals';
import type { Control } from '../../common/time-slices.ts';
import { messageOf } from '../../model/input-error.ts';

/** An object with a signal behind each field. */
export function reactive<T extends object>(initial: T): T {
  const fields = Object.entries(initial).map(([name, value]) => {
    const own = signal(value);
    return [name, { enumerable: true, get: () => own.value, set: (next: unknown) => (own.value = next) }];
  });
  return Object.defineProperties({}, Object.fromEntries(fields)) as T;
}

/** Sets several fields as one change. */
export const assign = <T extends object>(target: T, change: Partial<T>): void =>
  void batch(() => Object.assign(target, change));

/** Milliseconds between two looks at the progress of some work. */
const PROGRESS_INTERVAL = 100;

/** Work that takes a while. It has a result, an error, its progress, or none of them. */
export class Task<T> {
  private readonly state = signal<{ result?: T; error?: string; progress?: { done: number; total: number } }>({});
  private running?: AbortController;
  /** Settles when the work that was last begun has ended, however it did. */
  ended?: Promise<unknown>;

  /**
   * While it runs again, a task that `keepsResult` shows its last result, or else its progress at once. Any other shows its
   * progress only after a moment, so that a click does not flicker.
   */
  constructor(private readonly keepsResult = true) {}

  get now(): typeof this.state.value {
    return this.state.value;
  }

  /** Ends the work that was running. What `work` reads is not followed. */
  run(work: (control: Required<Control>) => Promise<T>): void {
    this.running?.abort();
    const { signal } = (this.running = new AbortController());
    let progress = { done: 0, total: 0 };
    const show = (state: typeof this.state.value): unknown => signal.aborted || (this.state.value = state);
    const isKept = this.keepsResult && this.state.peek().result !== undefined;
    if (this.keepsResult && !isKept) show({ progress });
    const timer = setInterval(() => isKept || show({ progress }), PROGRESS_INTERVAL);
    this.ended = untracked(async () => work({ signal, onProgress: (done, total) => (progress = { done, total }) }))
      .finally(() => clearInterval(timer))
      .then(
        (result) => show({ result }),
        (error) => show({ error: messageOf(error) }),
      );
  }

  readonly cancel = (): void => {
    this.running?.abort();
    this.state.value = {};
  };
}
