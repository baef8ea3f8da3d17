/** The three.js viewer as a Host. */
import type { Plane } from 'three';
import { boxSize, joinBoxes, length } from '../geometry/maths/vector.ts';
import type { Box, Vec3 } from '../geometry/types.ts';
import { givenName, type ElementId, type SourceElement, type SourceGroup, type SourceModel } from '../model/source.ts';
import type { Host, HostEvent, HostModel, Pick, Tint } from '../panel/host.ts';
import { indexElements, type ElementIndex } from '../panel/state/element-index.ts';
import { Appearance } from './appearance.ts';
import { Batches } from './batches.ts';
import { Outline } from './outline.ts';
import { Picker } from './picker.ts';
import { piecesOf, type Piece } from './pieces.ts';
import { Preview } from './preview.ts';
import { planeOf, shareThrough, type Section } from './section.ts';
import { OPENING_VIEW, Stage } from './stage.ts';

export class BuiltinHost implements Host {
  /** The page reads the models again, and calls `showAgain`. */
  readonly namesProperties: boolean = true;
  readonly stage: Stage;
  sources: SourceModel[] = [];
  /** The ways in which the model's X, Y and Z point in the world. */
  axes: Vec3[] = [];
  section: Section | null = null;
  private plane: Plane | null = null;
  private box: Box = [0, 0, 0, 0, 0, 0];
  private readonly events = new EventTarget();
  private hostModels: HostModel[] = [];
  private indexes: ElementIndex[] = [];
  private pieces: Piece[] = [];
  private batches = new Batches([]);
  private readonly outline = new Outline();
  private picker = new Picker([]);
  private picks: Pick[] = [];
  private appearance = new Appearance();

  constructor(readonly viewport: HTMLElement) {
    this.stage = new Stage(viewport, () => this.emit('view'));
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

  /** What is on show gives way to it once it has something to draw, until the function that comes with it is called. */
  startPreview(onShown: () => void): [Preview, end: () => void] {
    const { radius } = this.stage;
    const { batches } = this;
    const preview = new Preview(this.stage, () => {
      this.select([]);
      batches.visible = false;
      onShown();
    });
    const end = (): void => {
      if (preview.isEnded) return;
      preview.end();
      batches.visible = true;
      if (!preview.isShown || batches !== this.batches) return;
      this.stage.radius = radius;
      this.fit([], OPENING_VIEW);
    };
    return [preview, end];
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
      appearance: new Appearance(),
      axes: [0, 4, 8].map((column) => Array.from(toWorld).slice(column, column + 3)),
    });
    this.hostModels = sources.map((source, i) => ({
      ...saidOf(i),
      read: async () => source,
      isLoading: () => false,
      nameOf: async (id) => source.groups.find((group) => group.id === id)?.name ?? null,
      toWorld: () => toWorld,
    }));
    this.box = joinBoxes(pieces.map(({ box }) => box));
    this.stage.radius = pieces.length > 0 ? length(boxSize(this.box)) / 2 : 1;
    this.paint();
    this.cut(null);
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

  /** Spaces are not drawn unless they are asked for, but that is no choice of the user's. */
  hiddenIn(): (element: SourceElement) => boolean {
    const [hidden, isolated] = [new Set(this.appearance.hidden), this.appearance.isolated];
    return (element) => hidden.has(element) || isolated?.has(element) === false;
  }

  picture(): Promise<CanvasImageSource> {
    return this.stage.picture();
  }

  on(event: HostEvent, listener: () => void): () => void {
    this.events.addEventListener(event, listener);
    return () => this.events.removeEventListener(event, listener);
  }

  project(world: Vec3): [number, number] | null {
    return this.stage.project(world);
  }

  hit(x: number, y: number): ReturnType<Host['hit']> {
    if (!this.batches.visible) return null;
    const found = this.picker.pick(this.stage.rayAt(x, y), this.stage.reach, this.plane, ({ element }) =>
      this.appearance.isShown(element),
    );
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
    const shared = elements[0]?.links.groups.filter(
      (id) => !ids.includes(id) && elements.every((e) => e.links.groups.includes(id)),
    );
    return (shared ?? []).flatMap((id) =>
      groups.filter((group) => group.id === id && givenName(group.name)).map((group) => ({ model, group })),
    );
  }

  /** With no picks, frames all that is on show. */
  fit(picks: Pick[], direction?: Vec3): void {
    const box = this.boxOf(picks);
    if (box) this.stage.fit(box, direction);
  }

  private boxOf(picks: Pick[]): Box | null {
    const chosen = this.elementsOf(picks);
    const framed = this.pieces.filter(({ element }) =>
      picks.length > 0 ? chosen.has(element) : this.appearance.isShown(element),
    );
    return framed.length > 0 ? joinBoxes(framed.map(({ box }) => box)) : null;
  }

  /** Null ends it. */
  isolate(picks: Pick[] | null): () => void {
    const { appearance } = this;
    const set = (elements: Set<SourceElement> | null): void => {
      appearance.isolated = elements;
      this.paint();
      this.emit('shown');
    };
    const before = appearance.isolated;
    set(picks && this.elementsOf(picks));
    return () => set(before);
  }

  hideSelection(): void {
    for (const element of this.elementsOf(this.picks)) this.appearance.hidden.add(element);
    this.select([]);
    this.emit('shown');
  }

  showAll(): void {
    this.appearance.hidden.clear();
    this.isolate(null);
  }

  get hiddenCount(): number {
    return this.appearance.hidden.size;
  }

  /** Through the middle of the selection, or of what is on show, and open to the eye. By default it lies level. */
  firstSection(axis = this.axes.findIndex((way) => way[1] === 1)): Section {
    const way = this.axes[axis];
    const share = shareThrough(this.boxOf(this.picks) ?? this.box, way, this.box);
    const towardsEye = this.stage.asSeen(way)[2];
    // Seen edge on, it opens to the view from the top, the front or the side.
    return { axis, share, keepsHigh: (Math.abs(towardsEye) > 0.01 ? towardsEye : way[0] + way[1] + way[2]) < 0 };
  }

  cut(section: Section | null): void {
    this.section = section;
    this.plane = section && planeOf(section, this.axes[section.axis], this.box);
    this.batches.cut(this.plane);
    this.stage.redraw();
    this.emit('section');
  }

  sectionPlanes(): ReturnType<Required<Host>['sectionPlanes']> {
    return this.plane ? [{ normal: this.plane.normal.clone().negate().toArray(), level: this.plane.constant }] : [];
  }

  get isIsolated(): boolean {
    return this.appearance.isolated !== null;
  }

  colour(tints: Tint[] | null): void {
    this.appearance.tints.clear();
    for (const tint of tints ?? [])
      for (const element of this.elementsOf([tint])) this.appearance.tints.set(element, tint.color);
    this.paint();
  }

  private elementsOf(picks: Pick[]): Set<SourceElement> {
    return new Set(
      picks.flatMap(({ model, ids }) => ids.flatMap((id) => this.indexes[this.hostModels.indexOf(model)]?.(id) ?? [])),
    );
  }

  /** Everything, or only the elements that have `changed`. */
  private paint(changed?: Set<SourceElement>): void {
    const selected = this.elementsOf(this.picks);
    this.batches.paint((piece) =>
      !changed || changed.has(piece.element) ? this.appearance.colorOf(piece, selected.has(piece.element)) : null,
    );
    this.outline.show(this.pieces.filter(({ element }) => selected.has(element)));
    this.stage.redraw();
  }

  private emit(event: HostEvent): void {
    this.events.dispatchEvent(new Event(event));
  }
}
