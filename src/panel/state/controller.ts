/** The panel's state, and what the user and the host can do to it. */
import type { ManifoldToplevel } from 'manifold-3d';
import { pause, type Control } from '../../common/time-slices.ts';
import type { Runner } from '../../comparing/examine.ts';
import type { Finding, Survey } from '../../comparing/survey.ts';
import { displayUnitFor, type DisplayUnit } from '../../display/format.ts';
import { groupBy } from '../../geometry/maths/lists.ts';
import type { LiftPlan } from '../../lifting/rigging.ts';
import { messageOf } from '../../model/input-error.ts';
import { shownName, type UpAxis } from '../../model/source.ts';
import type { LengthUnit } from '../../model/units.ts';
import type { Judgement } from '../../report/row.ts';
import { densityLookup } from '../../weighing/densities.ts';
import type { Host, HostModel } from '../host.ts';
import { Engine } from './engine.ts';
import { LiftMemory } from './lift-memory.ts';
import { readingOf, type DatumChoice, type PickedPoint, type Reading } from './reading.ts';
import { loadSettings, saveSettings, type Settings } from './settings.ts';

/** The measuring of some elements. */
export type Task =
  | { phase: 'idle' }
  | { phase: 'measuring'; done: number; total: number }
  | { phase: 'failed'; message: string }
  | { phase: 'ready'; reading: Reading };

export interface State {
  open: boolean;
  settings: Settings;
  remembered: boolean;
  surveys: Survey[];
  selection: Task;
  /** Of the selection with the rest of its assemblies, while the Lift tab needs that. */
  units: Task;
  all: Task;
  datum: DatumChoice;
  /** What the next click in the view is for. */
  picking: { what: 'datum' | 'picks'; take(picked: PickedPoint): void } | null;
  /** What the Lift tab shows, while it does. Its load may have no plan. */
  lift: { plan: LiftPlan | null } | null;
  net: boolean;
  distances: boolean;
  openEdges: boolean;
}

type TaskName = 'selection' | 'units' | 'all';
type Finder = (control: Control) => Promise<Finding[]>;

const IDLE: Task = { phase: 'idle' };

/** Milliseconds. Work that ends sooner than this shows no progress, so that a click does not flicker. */
const PROGRESS_INTERVAL = 100;

export class Controller {
  state: State;
  readonly engine: Engine;
  readonly lifts = new LiftMemory();
  private readonly listeners = new Set<() => void>();
  private readonly tasks: Partial<Record<TaskName | 'surveys', AbortController>> = {};
  private readonly stops: (() => void)[];
  private shown: HostModel[];

  constructor(
    readonly host: Host,
    run: Runner,
    private readonly loadManifold: () => Promise<ManifoldToplevel>,
    overrides: Partial<Settings>,
  ) {
    const { settings, remembered } = loadSettings();
    const switches = { open: false, picking: null, net: false, distances: false, openEdges: false };
    const results = { surveys: [], lift: null, selection: IDLE, units: IDLE, all: IDLE };
    this.state = { ...switches, ...results, settings: { ...settings, ...overrides }, remembered, datum: 'model' };
    this.engine = new Engine(host, run);
    this.engine.volumeProperty = this.state.settings.volumeProperty || undefined;
    this.shown = host.models();
    this.stops = [host.on('selection', () => this.measureSelection()), host.on('models', () => this.onModels())];
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }

  get units(): DisplayUnit {
    const { settings, surveys } = this.state;
    if (settings.units !== 'model') return settings.units;
    const unit = surveys[0]?.modelUnits ?? surveys[0]?.model.displayUnit ?? 'm';
    return unit === 'mm' && this.host.keepsMillimetres ? unit : displayUnitFor(unit);
  }

  get judgement(): Judgement {
    const { tolerance, densities } = this.state.settings;
    return { tolerance: tolerance / 100, densities: densityLookup(densities) };
  }

  nameOf({ model }: Survey): string {
    return shownName(
      model,
      this.state.surveys.map((survey) => survey.model),
    );
  }

  setOpen(open: boolean): void {
    if (open === this.state.open) return;
    this.set({ open, picking: null });
    this.measureSelection();
    this.readModels();
  }

  /** For what changes the figures and needs no new geometry work. */
  change(change: Partial<State>): void {
    this.set(change);
    this.measureSelection();
    if (this.state.all.phase === 'ready') this.measureAll();
  }

  changeSettings(change: Partial<Settings>): void {
    const next = { settings: { ...this.state.settings, ...change }, remembered: saveSettings(change) };
    if (change.volumeProperty === undefined) return this.change(next);
    this.engine.volumeProperty = change.volumeProperty || undefined;
    this.set(next);
    this.startOver(() => true, 'The property for host volumes was changed.');
  }

  setModelUnits(survey: Survey, modelUnits: LengthUnit | undefined): void {
    const changed = this.engine.hostModelOf(survey);
    changed.modelUnits = modelUnits;
    this.startOver((model) => model === changed, "The model's unit was changed.");
  }

  setUp(survey: Survey, up: UpAxis | undefined): void {
    const changed = this.engine.hostModelOf(survey);
    changed.up = up;
    this.startOver((model) => model === changed, "The model's up axis was changed.");
    this.host.standUp?.();
  }

  measureUnits(findings: Finding[]): void {
    const picks = [...this.engine.picksOf(findings), ...this.engine.restOf(findings)];
    const byModel = [...groupBy(picks, ({ model }) => model)];
    const joined = byModel.map(([model, some]) => ({ model, ids: some.flatMap(({ ids }) => ids) }));
    void this.start('units', (control) => this.engine.find(joined, control));
  }

  measureAll(): void {
    void this.start('all', (control) => this.engine.findAll(this.state.settings.spaces, control));
  }

  cancel(name: TaskName): void {
    this.tasks[name]?.abort();
    this.set({ [name]: IDLE });
  }

  dispose(): void {
    for (const stop of this.stops) stop();
    this.listeners.clear();
    for (const task of Object.values(this.tasks)) task.abort();
    this.engine.forget(() => true, 'The panel was unloaded.');
  }

  private measureSelection(): void {
    const picks = this.state.open ? this.host.selection() : [];
    if (picks.length === 0) this.cancel('selection');
    else void this.start('selection', (control) => this.engine.find(picks, control));
  }

  private onModels(): void {
    const models = this.host.models();
    const changed = models.length !== this.shown.length || models.some((model, i) => model !== this.shown[i]);
    this.shown = models;
    if (changed) return this.startOver((model) => !models.includes(model), 'The model was unloaded.');
    this.engine.reconsider();
    this.change({});
    this.readModels();
  }

  private startOver(isGone: (model: HostModel) => boolean, reason: string): void {
    this.cancel('all');
    this.cancel('selection');
    this.engine.forget(isGone, reason);
    this.set({ surveys: [], picking: null, datum: typeof this.state.datum === 'string' ? this.state.datum : 'model' });
    this.measureSelection();
    this.readModels();
  }

  /** Reads the models as soon as the panel is open, so that the first click has nothing to wait for. */
  private readModels(): void {
    const signal = this.restart('surveys');
    if (!this.state.open) return;
    const read = async (): Promise<void> => {
      const surveys = await this.engine.surveys();
      await Promise.all(surveys.map((survey) => survey.measure([])));
      if (!signal.aborted) this.set({ surveys });
    };
    // A model that cannot be read is reported when something in it is to be measured.
    read().catch(() => {});
  }

  /** Ends the task of that name, and returns the signal of the one that takes its place. */
  private restart(name: TaskName | 'surveys'): AbortSignal {
    this.tasks[name]?.abort();
    return (this.tasks[name] = new AbortController()).signal;
  }

  private async start(name: TaskName, find: Finder): Promise<void> {
    const signal = this.restart(name);
    let progress: Task = { phase: 'measuring', done: 0, total: 0 };
    const timer = setInterval(() => signal.aborted || this.set({ [name]: progress }), PROGRESS_INTERVAL);
    // A table that is only being judged again stays where it is.
    if (name === 'all' && this.state.all.phase === 'ready') clearInterval(timer);
    else if (name === 'all') this.set({ all: progress });
    try {
      const onProgress = (done: number, total: number): void => void (progress = { phase: 'measuring', done, total });
      const findings = await find({ signal, onProgress });
      if (findings.length === 0) throw new Error('There are no triangles to measure.');
      const loadManifold = name !== 'all' && this.state.net ? this.loadManifold : undefined;
      const reading = await readingOf(this.engine, findings, {
        ...this.judgement,
        datum: this.state.datum,
        loadManifold,
        signal,
        onProgress,
      });
      // The first rendering of the table is worth a task of its own.
      if (name === 'all') await pause();
      if (!signal.aborted) this.set({ [name]: { phase: 'ready', reading } });
    } catch (error) {
      if (!signal.aborted) this.set({ [name]: { phase: 'failed', message: messageOf(error) } });
    } finally {
      clearInterval(timer);
    }
  }
}
