/** The three.js viewer as a Host. */
import { boxSize, joinBoxes, length } from '../geometry/maths/vector.ts';
import type { Vec3 } from '../geometry/types.ts';
import { givenName, type ElementId, type SourceElement, type SourceGroup, type SourceModel } from '../model/source.ts';
import type { Host, HostEvent, HostModel, Pick, Tint } from '../panel/host.ts';
import { indexElements, type ElementIndex } from '../panel/state/element-index.ts';
import { Batches, GHOST } from './batches.ts';
import { Outline } from './outline.ts';
import { Picker } from './picker.ts';
import { piecesOf, type Piece } from './pieces.ts';
import { OPENING_VIEW, Stage } from './stage.ts';

/** Blue, or among the panel's colours, which have blues of their own, the green of the same palette. */
const SELECTED: Vec3 = [0.36, 0.66, 1];
const SELECTED_AMONG_TINTS: Vec3 = [0, 0.62, 0.45];

/** Glass is never fainter than this, so that it can be seen and clicked. */
const FAINTEST = 0.2;
const FAINTEST_TINT = 0.6;

export class BuiltinHost implements Host {
  /** The page has the server read the models again, and calls `showAgain`. */
  readonly namesProperties: boolean = true;
  readonly stage: Stage;
  sources: SourceModel[] = [];
  private readonly events = new EventTarget();
  private hostModels: HostModel[] = [];
  private indexes: ElementIndex[] = [];
  private pieces: Piece[] = [];
  private batches = new Batches([]);
  private readonly outline = new Outline();
  private picker = new Picker([]);
  private picks: Pick[] = [];
  private tints = new Map<SourceElement, Vec3>();
  /** The panel's isolation covers the user's own for as long as it lasts. */
  private isolation: { panel: Set<SourceElement> | null; own: Set<SourceElement> | null } = { panel: null, own: null };

  constructor(container: HTMLElement) {
    this.stage = new Stage(container, () => this.emit('view'));
    this.stage.scene.add(this.outline);
  }

  /** Replaces what is on show. */
  async show(sources: SourceModel[], saidOf: (index: number) => Partial<HostModel> = () => ({})): Promise<void> {
    await this.replace(sources, saidOf);
    this.fit([], OPENING_VIEW);
    this.emit('models');
    this.emit('selection');
  }

  /** For a new reading of the same models: the camera, the selection and what the user has said of them all stay. */
  async showAgain(sources: SourceModel[]): Promise<void> {
    const { hostModels, picks } = this;
    await this.replace(sources, (i) => hostModels[i] ?? {});
    this.emit('models');
    this.select(
      picks.map(({ model, ids }) => {
        const i = hostModels.indexOf(model);
        return { model: this.hostModels[i], ids: ids.filter((id) => this.indexes[i](id)) };
      }),
    );
  }

  standUp(): void {
    void this.showAgain(this.sources).then(() => this.fit([], OPENING_VIEW));
  }

  private async replace(sources: SourceModel[], saidOf: (index: number) => Partial<HostModel>): Promise<void> {
    const { pieces, toWorld } = await piecesOf(sources, saidOf(0).up ?? sources[0]?.upAxis);
    const indexes = await Promise.all(sources.map(indexElements));
    this.batches.removeFromParent().release();
    this.stage.scene.add((this.batches = new Batches(pieces)));
    Object.assign(this, {
      sources,
      indexes,
      pieces,
      picker: new Picker(pieces),
      picks: [],
      isolation: { panel: null, own: null },
    });
    this.hostModels = sources.map((source, i) => ({
      ...saidOf(i),
      read: async () => source,
      isLoading: () => false,
      nameOf: async (id) => source.groups.find((group) => group.id === id)?.name ?? null,
      toWorld: () => toWorld,
    }));
    this.stage.radius = pieces.length > 0 ? length(boxSize(joinBoxes(pieces.map(({ box }) => box)))) / 2 : 1;
    this.paint();
  }

  models(): HostModel[] {
    return this.hostModels;
  }

  showsSheet(): boolean {
    return false;
  }

  selection(): Pick[] {
    return this.picks;
  }

  on(event: HostEvent, listener: () => void): () => void {
    this.events.addEventListener(event, listener);
    return () => this.events.removeEventListener(event, listener);
  }

  project(world: Vec3): [number, number] | null {
    return this.stage.project(world);
  }

  hit(x: number, y: number): ReturnType<Host['hit']> {
    const found = this.picker.pick(this.stage.rayAt(x, y), this.stage.reach, ({ element }) => this.isShown(element));
    return found && { model: this.hostModels[found.piece.model], id: found.piece.element.id, world: found.world };
  }

  select(picks: Pick[]): void {
    const changed = this.elementsOf([...this.picks, ...picks]);
    this.picks = this.hostModels.flatMap((model) => {
      const ids = [...new Set(picks.flatMap((pick) => (pick.model === model ? pick.ids : [])))];
      return ids.length > 0 ? [{ model, ids }] : [];
    });
    this.paint(changed);
    this.emit('selection');
  }

  /** Adds an element to the selection, or takes it out, even of a group that is selected. */
  toggle(model: HostModel, id: ElementId): void {
    const own = [...this.elementsOf(this.picks.filter((pick) => pick.model === model))].map((element) => element.id);
    const ids = own.includes(id) ? own.filter((other) => other !== id) : [...own, id];
    this.select([...this.picks.filter((pick) => pick.model !== model), { model, ids }]);
  }

  /** The named groups that hold all that is selected, innermost first. */
  groupsAround(): { model: HostModel; group: SourceGroup }[] {
    if (this.picks.length !== 1) return [];
    const [{ model, ids }] = this.picks;
    const elements = [...this.elementsOf(this.picks)];
    const { groups } = this.sources[this.hostModels.indexOf(model)];
    const shared = elements[0]?.groups.filter(
      (id) => !ids.includes(id) && elements.every((e) => e.groups.includes(id)),
    );
    return (shared ?? []).flatMap((id) =>
      groups.filter((group) => group.id === id && givenName(group.name)).map((group) => ({ model, group })),
    );
  }

  /** With no picks, frames all that is on show. */
  fit(picks: Pick[], direction?: Vec3): void {
    const chosen = this.elementsOf(picks);
    const framed = this.pieces.filter(({ element }) =>
      picks.length > 0 ? chosen.has(element) : this.isShown(element),
    );
    if (framed.length > 0) this.stage.fit(joinBoxes(framed.map(({ box }) => box)), direction);
  }

  isolate(picks: Pick[] | null, by: 'panel' | 'own' = 'panel'): void {
    this.isolation[by] = picks && this.elementsOf(picks);
    this.paint();
  }

  get isIsolated(): boolean {
    return this.isolation.own !== null;
  }

  colour(tints: Tint[] | null): void {
    this.tints = new Map();
    for (const tint of tints ?? []) for (const element of this.elementsOf([tint])) this.tints.set(element, tint.color);
    this.paint();
  }

  private isShown(element: SourceElement): boolean {
    return (this.isolation.panel ?? this.isolation.own)?.has(element) ?? !element.isSpace;
  }

  private elementsOf(picks: Pick[]): Set<SourceElement> {
    return new Set(
      picks.flatMap(({ model, ids }) => ids.flatMap((id) => this.indexes[this.hostModels.indexOf(model)]?.(id) ?? [])),
    );
  }

  /** Everything, or only the elements that have `changed`. */
  private paint(changed?: Set<SourceElement>): void {
    const selected = this.elementsOf(this.picks);
    const colorOf = ({ element, color }: Piece): number[] => {
      const marked = selected.has(element) && (this.tints.size > 0 ? SELECTED_AMONG_TINTS : SELECTED);
      if (!marked && !this.isShown(element)) return [0, 0, 0, element.isSpace ? 0 : GHOST];
      const tint = marked || this.tints.get(element);
      return tint ? [...tint, Math.max(color[3], FAINTEST_TINT)] : color.with(3, Math.max(color[3], FAINTEST));
    };
    this.batches.paint((piece) => (!changed || changed.has(piece.element) ? colorOf(piece) : null));
    this.outline.show(this.pieces.filter(({ element }) => selected.has(element)));
    this.stage.redraw();
  }

  private emit(event: HostEvent): void {
    this.events.dispatchEvent(new Event(event));
  }
}
