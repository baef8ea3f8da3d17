/** The Autodesk Viewer as a Host, through its documented API. */
import type { Plane } from '../src/geometry/cutting/polyhedron.ts';
import { boxMiddle, dot, joinBoxes, length, normalize, subtract } from '../src/geometry/maths/vector.ts';
import type { Box, Vec3 } from '../src/geometry/types.ts';
import type { SourceElement } from '../src/model/source.ts';
import { nearestLengthUnit, parseLengthUnit, type LengthUnit } from '../src/model/units.ts';
import type { Host, HostEvent, HostModel, Pick, Tint } from '../src/panel/host.ts';
import { frameBox, freePart } from './framing.ts';
import { canvasWrapOf, hiddenIdsOf, themingColorOf } from './internals.ts';
import { ViewerModel } from './viewer-model.ts';

type Model = Autodesk.Viewing.Model;
type Vector = { x: number; y: number; z: number };
type IdsByModel = { model: Model; ids: number[] }[];

/** By the names of their constants. One that a version lacks is passed over. */
const EVENTS: Record<HostEvent, string[]> = {
  units: ['PREF_CHANGED'],
  models: ['MODEL_ADDED', 'MODEL_REMOVED', 'MODEL_UNLOADED', 'GEOMETRY_LOADED', 'MODEL_TRANSFORM_CHANGED'],
  section: ['CUTPLANES_CHANGE'],
  selection: ['AGGREGATE_SELECTION_CHANGED'],
  shown: ['ISOLATE', 'HIDE', 'SHOW', 'SHOW_ALL', 'HIDE_ALL', 'AGGREGATE_ISOLATION_CHANGED', 'AGGREGATE_HIDDEN_CHANGED'],
  view: ['CAMERA_CHANGE', 'VIEWER_RESIZE', 'EXPLODE_CHANGE', 'MODEL_TRANSFORM_CHANGED'],
};

/** The Viewer parks planes that it does not use beyond this. */
const OUT_OF_THE_WAY = 1e15;

const vec3 = ({ x, y, z }: Vector): Vec3 => [x, y, z];

export class ViewerHost implements Host {
  readonly namesProperties = true;
  readonly viewport: HTMLElement;
  private readonly wrapped = new WeakMap<Model, ViewerModel>();
  /** What the app had before the panel changed it. */
  private colours: { model: Model; id: number; color: unknown }[] = [];

  constructor(
    private readonly viewer: Autodesk.Viewing.Viewer3D,
    private readonly panel: HTMLElement,
  ) {
    this.viewport = canvasWrapOf(viewer) ?? viewer.container;
  }

  models(): ViewerModel[] {
    return this.shown()
      .filter((model) => !model.is2d())
      .map((model) => this.wrap(model));
  }

  /** For the extension's API: the given model or the first, or an error that says why it cannot be measured. */
  modelFor(model?: Model): ViewerModel {
    const found = this.models().find((candidate) => !model || candidate.model === model);
    if (found) return found;
    if (model ? model.is2d?.() : this.showsSheet()) throw new Error('A 2D sheet has no volumes. Open a 3D view.');
    throw new Error(model ? 'That model is not on show in this Viewer.' : 'No model is loaded.');
  }

  showsSheet(): boolean {
    return this.shown().some((model) => model.is2d());
  }

  displayUnit(): LengthUnit | null {
    const metres = parseLengthUnit(String(this.viewer.prefs?.get('displayUnits') ?? ''));
    return metres ? nearestLengthUnit(metres) : null;
  }

  selection(): Pick[] {
    const chosen = this.viewer.getAggregateSelection() as { model: Model; selection: number[] }[];
    return this.models().flatMap((model) => {
      const ids = chosen.find((entry) => entry.model === model.model)?.selection;
      return ids?.length ? [{ model, ids }] : [];
    });
  }

  hiddenIn(wrapped: HostModel): (element: SourceElement) => boolean {
    const own = wrapped as ViewerModel;
    const hidden = hiddenIdsOf(own.model);
    const isHidden = (id: number): boolean => hidden?.has(id) ?? this.viewer.isNodeVisible?.(id, own.model) === false;
    return (element) => own.ownersOf(element).every(isHidden);
  }

  sectionPlanes(): Plane[] {
    const planes = (this.viewer.getCutPlanes?.() ?? []) as (Vector & { w: number })[];
    return planes
      .map((plane) => ({ normal: normalize(vec3(plane)), level: -plane.w / length(vec3(plane)) }))
      .filter(({ level }) => Math.abs(level) < OUT_OF_THE_WAY);
  }

  on(event: HostEvent, listener: () => void): () => void {
    const constants = Autodesk.Viewing as unknown as Record<string, string | undefined>;
    const types = EVENTS[event].flatMap((name) => constants[`${name}_EVENT`] ?? []);
    for (const type of types) this.viewer.addEventListener(type, listener);
    return () => types.forEach((type) => this.viewer.removeEventListener(type, listener));
  }

  project(world: Vec3): [number, number] | null {
    const { navigation } = this.viewer;
    const eye = vec3(navigation.getPosition());
    const isBehind = dot(subtract(world, eye), subtract(vec3(navigation.getTarget()), eye)) <= 0;
    if (isBehind && navigation.getCamera().isPerspective) return null;
    const { x, y } = this.viewer.worldToClient({ x: world[0], y: world[1], z: world[2] } as THREE.Vector3);
    return [x, y];
  }

  hit(x: number, y: number): ReturnType<Host['hit']> {
    const hit = this.viewer.clientToWorld(x, y, false) as { model: Model; dbId: number; point: Vector } | null;
    return hit && { model: this.wrap(hit.model), id: hit.dbId, world: vec3(hit.point) };
  }

  select(picks: Pick[]): void {
    // Version 7 leaves the selection of a model that is not listed as it is.
    const all = this.models().map((model) => ({ model: model.model, ids: idsOf(picks, model) }));
    this.viewer.setAggregateSelection(all as Autodesk.Viewing.SelectionDef[]);
  }

  fit(picks: Pick[]): void {
    const boxes = picks.flatMap(({ model, ids }) => (model as ViewerModel).boxesOf(ids));
    if (boxes.length > 0) return this.frame(joinBoxes(boxes));
    const chosen = picks.map(({ model, ids }) => ({ model: (model as ViewerModel).model, selection: ids }));
    if (chosen.length === 1) this.viewer.fitToView(chosen[0].selection as number[], chosen[0].model);
    else this.viewer.fitToView(chosen as unknown as number[]);
  }

  isolate(picks: Pick[]): () => void {
    const { viewer } = this;
    const [isolated, hidden]: IdsByModel[] = [viewer.getAggregateIsolation(), viewer.getAggregateHiddenNodes()];
    this.showOnly(this.models().map((model) => ({ model: model.model, ids: idsOf(picks, model) })));
    return () => {
      if (this.shown().length > 0) viewer.showAll();
      if (isolated.length > 0) this.showOnly(isolated);
      for (const { model, ids } of hidden) if (this.shown().includes(model)) viewer.hide(ids, model);
    };
  }

  showAll(): void {
    this.viewer.showAll();
  }

  colour(tints: Tint[] | null): void {
    const shown = new Set(this.shown());
    const paint = (model: Model, id: number, color: unknown): void => {
      if (shown.has(model)) this.viewer.setThemingColor(id, color as THREE.Vector4, model, false);
    };
    for (const { model, id, color } of this.colours.splice(0)) paint(model, id, color);
    for (const { model: wrapped, ids, color } of tints ?? []) {
      const { model } = wrapped as ViewerModel;
      const vector = colourVector(color);
      for (const id of ids as number[]) {
        this.colours.push({ model, id, color: themingColorOf(model, id) });
        paint(model, id, vector);
      }
    }
  }

  async picture(): Promise<CanvasImageSource> {
    const [width, height] = [this.viewer.canvas.clientWidth, this.viewer.canvas.clientHeight].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    const image = new Image();
    image.src = await new Promise((resolve) => this.viewer.getScreenShot(width, height, resolve));
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    return image;
  }

  private frame(box: Box): void {
    const { navigation } = this.viewer;
    const [position, fov] = [navigation.getPosition(), navigation.getVerticalFov()];
    const { isPerspective, up } = this.viewer.getCamera() as Autodesk.Viewing.UnifiedCamera;
    const lens = {
      back: normalize(subtract(vec3(position), vec3(navigation.getTarget()))),
      up: vec3(up),
      // Without perspective, the Viewer shows as much height as the eye is from the target.
      slope: isPerspective ? Math.tan((fov * Math.PI) / 360) : 1 / 2,
      isPerspective,
    };
    const view = this.viewport.getBoundingClientRect();
    const { eye, target } = frameBox(box, lens, view, freePart(view, this.panel.getBoundingClientRect()));
    const vector = (point: Vec3): THREE.Vector3 => position.clone().set(...point);
    // Viewer 8 is not known to have the call that animates the move.
    if (navigation.setRequestTransitionWithUp)
      navigation.setRequestTransitionWithUp(true, vector(eye), vector(target), fov, up);
    else navigation.setView(vector(eye), vector(target));
    navigation.setPivotPoint(vector(boxMiddle(box)));
  }

  private showOnly(chosen: IdsByModel): void {
    for (const model of this.shown()) {
      const ids = chosen.find((entry) => entry.model === model)?.ids;
      if (ids?.length) this.viewer.isolate(ids, model);
      else this.viewer.hide(model.getRootId(), model);
    }
  }

  /** None once the Viewer has been shut down. */
  private shown(): Model[] {
    return this.viewer.container ? this.viewer.getVisibleModels() : [];
  }

  private wrap(model: Model): ViewerModel {
    if (!this.wrapped.has(model)) {
      const loaded = this.viewer.getAllModels?.() ?? this.shown();
      const taken = loaded.flatMap((other) => this.wrapped.get(other)?.name ?? []);
      this.wrapped.set(model, new ViewerModel(model, this.viewer, taken));
    }
    return this.wrapped.get(model)!;
  }
}

function idsOf(picks: Pick[], model: HostModel): number[] {
  return [...new Set(picks.flatMap((pick) => (pick.model === model ? (pick.ids as number[]) : [])))];
}

/** Version 8 has a Vector4 of its own, and version 7 that of its THREE. */
function colourVector([red, green, blue]: Vec3): unknown {
  type Classes = { Vector4?: new (...values: number[]) => unknown } | undefined;
  const Vector4 =
    (globalThis as { THREE?: Classes }).THREE?.Vector4 ?? (Autodesk.Viewing as { Math?: Classes }).Math?.Vector4;
  return new Vector4!(red, green, blue, 0.75);
}
