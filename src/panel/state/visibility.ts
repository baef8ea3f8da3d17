/** What the user has put out of sight in the view. What the panel isolates for a moment, to point something out, is not counted. */
import { signal } from '@preact/signals';
import type { SourceElement } from '../../model/source.ts';
import type { Host, Pick } from '../host.ts';

export class Visibility {
  /** The same set for as long as it holds the same. */
  readonly hidden = signal<ReadonlySet<SourceElement>>(new Set());
  /** What puts the view back, while something is pointed out. */
  private readonly undo = signal<(() => void) | null>(null);
  private isOwnChange = false;

  constructor(
    private readonly host: Host,
    private readonly findHidden: () => SourceElement[],
  ) {}

  get isPointingOut(): boolean {
    return this.undo.value !== null;
  }

  /** For the host's event. Once the user has changed what is shown, the view is theirs, and is not put back. */
  readonly onChange = (): void => {
    if (this.isOwnChange) return;
    this.undo.value = null;
    this.look();
  };

  look(): void {
    const [now, before] = [this.findHidden(), this.hidden.peek()];
    if (this.undo.peek() || (now.length === before.size && now.every((element) => before.has(element)))) return;
    this.hidden.value = new Set(now);
  }

  /** Isolates these, or with null puts back what the user had. */
  pointOut(picks: Pick[] | null): void {
    this.isOwnChange = true;
    this.undo.peek()?.();
    this.undo.value = picks && this.host.isolate(picks);
    this.isOwnChange = false;
    this.look();
  }
}
