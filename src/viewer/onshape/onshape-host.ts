/** The Host inside Onshape: the built-in viewer, showing the open tab and following Onshape's selection. */
import { messageOf } from '../../model/input-error.ts';
import type { SourceElement } from '../../model/source.ts';
import type { Pick } from '../../panel/host.ts';
import { BuiltinHost } from '../builtin-host.ts';
import { askServer, CostlyRead, receiveModels } from '../from-server.ts';
import { listenToOnshape, type Selected } from './messages.ts';
import { resolverOf, type Resolver } from './resolve-selection.ts';

export type Loading = { share?: number } | { error: string } | { cost: string } | null;

export class OnshapeHost extends BuiltinHost {
  override readonly namesProperties = false;
  readonly keepsMillimetres = true;
  loading: Loading = {};
  /** How many of the things selected in Onshape have no known part. */
  unresolved = 0;
  /** Called when `loading`, `unresolved`, `isOutdated` or the selection may have changed. */
  onChange = (): void => {};
  /** What is isolated is Onshape's selection, and no choice that the user has made here. */
  private isFollowing = false;
  private selected: Selected[] = [];
  private resolve: Resolver | null = null;
  /** The microversion on show, which is null for a version, and the last that a selection has named since the read. */
  private microversions: { shown: string | null; named: string | null } = { shown: null, named: null };

  /** `query` is that of the page's address, which names the tab and holds the secret. */
  constructor(
    container: HTMLElement,
    private readonly query: URLSearchParams,
  ) {
    super(container);
    // What the user picks here takes the place of Onshape's selection.
    this.on('selection', () => {
      this.unresolved = 0;
      this.showOthers();
    });
    listenToOnshape(query, (selected) => {
      this.selected = selected;
      this.microversions.named = selected.find((one) => one.microversion)?.microversion ?? this.microversions.named;
      this.follow();
    });
  }

  override hiddenIn(): (element: SourceElement) => boolean {
    return this.isFollowing ? () => false : super.hiddenIn();
  }

  override isolate(picks: Pick[] | null, isFollowing = false): () => void {
    const was = this.isFollowing;
    this.isFollowing = isFollowing;
    const undo = super.isolate(picks);
    return () => ((this.isFollowing = was), undo());
  }

  get isOutdated(): boolean {
    const { shown, named } = this.microversions;
    return shown !== null && named !== null && named !== shown;
  }

  /** Reads the tab as it is now. Nothing else in the page spends API calls, and this spends many only if `isAgreed`. */
  async read(isAgreed = false): Promise<void> {
    const tell = (loading: Loading): void => {
      this.loading = loading;
      this.onChange();
    };
    this.microversions.named = null;
    try {
      tell({});
      const query = new URLSearchParams(this.query);
      query.set('ask', String(!isAgreed));
      const response = await askServer(`/onshape/model?${query}`);
      const { models } = await receiveModels(response, (share) => tell({ share }));
      await this.show(models);
      this.microversions.shown = response.headers.get('Onshape-Microversion');
      this.resolve = resolverOf(models[0]);
      this.follow();
      tell(null);
    } catch (error) {
      tell(error instanceof CostlyRead ? { cost: error.message } : { error: messageOf(error) });
    }
  }

  /** Makes the parts around the selection solid again, so that they can be picked. */
  showOthers(): void {
    if (this.isFollowing) this.isolate(null);
    this.onChange();
  }

  private follow(): void {
    if (!this.resolve) return;
    const ids = this.selected.map(this.resolve).filter((id) => id !== null);
    this.select([{ model: this.models()[0], ids }]);
    this.unresolved = this.selected.length - ids.length;
    const isWhole = ids.length > 0 && this.unresolved === 0;
    if (isWhole) this.isolate(this.selection(), true);
    this.fit(isWhole ? this.selection() : []);
    this.onChange();
  }
}
