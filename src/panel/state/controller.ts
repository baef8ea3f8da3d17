/** The one home of the panel's state: what the user has chosen, and the measuring that follows from it. */
import { batch, computed, effect } from '@preact/signals';
import { pause, type Control } from '../../common/time-slices.ts';
import type { Dimension } from '../../comparing/dimensions/drawn.ts';
import type { Runner } from '../../comparing/examine.ts';
import type { Finding, Survey } from '../../comparing/survey.ts';
import { displayUnitFor } from '../../display/format.ts';
import { wordingFor, type Wording } from '../../display/host-names.ts';
import type { Place } from '../../geometry/difference/places.ts';
import type { Both } from '../../geometry/maths/lists.ts';
import { TABS, type Scope, type Tab } from '../../model/panel-options.ts';
import { isCounted, type SourceElement, type SourceModel } from '../../model/source.ts';
import type { DisplayUnit, LengthUnit } from '../../model/units.ts';
import { propertyNamesIn } from '../../report/properties/chosen-fields.ts';
import type { HeldProperty } from '../../report/properties/field.ts';
import type { Entry, Judgement } from '../../report/row.ts';
import { densityLookup } from '../../weighing/densities.ts';
import type { Host, HostModel, Pick } from '../host.ts';
import { Engine } from './engine.ts';
import { EVERYTHING, type Query } from './listing.ts';
import { readingOf, type DatumChoice, type PickedPoint, type Reading, type ReadingOptions } from './reading.ts';
import { loadSettings, saveSettings, watchDensities, type Settings } from './settings.ts';
import { assign, reactive, Task } from './signals.ts';
import { Visibility } from './visibility.ts';

export const UNCUT = { isInSection: false, isCutAtLevels: false };

/** Milliseconds for which a section must lie still, to be taken as let go. */
const LET_GO = 300;

const NOTHING_IN: Partial<Record<Scope, string>> = {
  shown: 'All elements are hidden.',
  selection: 'Select elements in the view, and they will be listed here.',
};

const START = {
  open: false,
  tab: 'Selection' as Tab,
  /** False where changes to the settings will not outlast the page. */
  remembered: true,
  /** A new list whenever more geometry has arrived. */
  models: [] as HostModel[],
  /** What is selected in the view, while the panel is open. */
  picks: [] as Pick[],
  /** A new object for each request to measure all. */
  wantsAll: null as object | null,
  /** From the first time that something needs them. */
  wantsProperties: false,
  /** What covers the Model tab's table. */
  chooser: null as 'properties' | 'saved' | null,
  hostUnit: null as LengthUnit | null | undefined,
  datum: 'model' as DatumChoice,
  /** What the next click in the view is for. */
  picking: null as { what: 'datum' | 'picks'; take(picked: PickedPoint): void } | null,
  net: false,
  /** Which elements the Model tab is on. */
  scope: 'shown' as Scope,
  /** What is unfolded above its table. */
  drawer: null as 'Details' | 'Filter' | 'Columns' | 'Options' | null,
  wantsWide: false,
  /** The Model tab's own, since it takes longer. */
  netOfAll: false,
  priority: [] as string[],
  /** Where the Model tab cuts the model. */
  ...UNCUT,
  /** A new object whenever the host's section has moved. */
  sectionMove: {},
  dimensions: false,
  /** The length or area on the Selection tab that is drawn in the view. */
  pointedAt: null as Dimension | null,
  /** Where the selected element differs from its earlier revision, in its model's coordinates. */
  places: [] as Place[],
  distances: false,
  openEdges: false,
  colour: '' as 'status' | 'verdict' | '',
};

const NO_COMPARISON = {
  /** Whether the Model tab compares two of the models, rather than totals them. */
  isOn: false,
  /** Null until the user has chosen which is before and which after. */
  pair: null as Both<HostModel> | null,
  kinds: [] as string[],
  isolate: true,
  ...EVERYTHING,
};

export class Controller {
  readonly state = reactive(START);
  readonly settings: Required<Settings>;
  readonly query = reactive(EVERYTHING);
  readonly comparison = reactive(NO_COMPARISON);
  readonly selection = new Task<Reading>(false);
  readonly all = new Task<Reading>();
  /** What the scope leaves of all, as it is cut. Nothing but the Model tab's table reads it, so no lift is planned from it. */
  readonly part = new Task<Reading>(false);
  readonly properties = new Task<HeldProperty[]>();
  readonly engine: Engine;
  readonly visibility: Visibility;
  /** Only the table is worth the whole window. */
  readonly isWide = computed(
    () => this.state.wantsWide && this.state.tab === 'Model' && !!this.all.now.result && !this.comparison.isOn,
  );
  private readonly read = new Task<Survey[]>();
  private readonly judged = computed((): Judgement => {
    return { tolerance: this.settings.tolerance / 100, densities: densityLookup(this.settings.densities) };
  });
  private readonly stops: (() => void)[];

  constructor(
    readonly host: Host,
    run: Runner,
    overrides: Partial<Settings>,
    readonly tabs: readonly Tab[] = TABS,
  ) {
    const { settings, remembered } = loadSettings();
    const { state } = this;
    this.settings = reactive({ tableColumns: {}, ...settings, ...overrides });
    this.engine = new Engine(host, run, this.settings);
    this.visibility = new Visibility(host, () =>
      state.open ? this.surveys.flatMap((survey) => this.hiddenIn(survey)) : [],
    );
    assign(state, { tab: tabs[0], remembered, models: host.models(), hostUnit: host.displayUnit?.() });
    this.stops = [
      host.on('selection', () => this.setOpen(state.open)),
      watchDensities((densities) => (this.settings.densities = densities)),
      host.on('units', () => (state.hostUnit = host.displayUnit?.())),
      host.on('section', () => (state.sectionMove = {})),
      host.on('shown', this.visibility.onChange),
      effect(() => this.visibility.look()),
      effect(() => this.narrow()),
      host.on('models', () => batch(() => this.onModels())),
      effect(() => {
        const { picks, net } = state;
        if (picks.length === 0) this.selection.cancel();
        else this.selection.run(this.reader((control) => this.engine.find(picks, control), { net }));
      }),
      effect(() => {
        const { spaces } = this.settings;
        if (!state.wantsAll || state.models.length === 0) return this.all.cancel();
        const read = this.reader(
          (control) => this.engine.findAll((element) => isCounted(element, spaces), control),
          {},
        );
        // The first rendering of the table is worth a task of its own.
        this.all.run((control) => read(control).finally(pause));
      }),
      effect(() => {
        const isNeeded = (query: Query): boolean => !!query.search.trim() || propertyNamesIn(query).length > 0;
        if (state.wantsProperties) return;
        if (state.chooser === 'properties' || [this.query, this.comparison].some(isNeeded))
          state.wantsProperties = true;
      }),
      effect(() => {
        const surveys = state.wantsProperties ? this.surveys : [];
        if (surveys.length === 0) this.properties.cancel();
        else this.properties.run(() => this.engine.propertiesOf(surveys));
      }),
      // As soon as the panel is open, so that the first click has nothing to wait for. A model that cannot be read is
      // reported when something in it is to be measured.
      effect(() => {
        const { open, models } = state;
        if (open) this.read.run(() => this.engine.surveys(models));
      }),
    ];
  }

  get surveys(): Survey[] {
    return this.read.now.result ?? NO_SURVEYS;
  }

  get units(): DisplayUnit {
    if (this.settings.units !== 'model') return this.settings.units;
    const { hostUnit } = this.state;
    const unit = hostUnit ?? this.surveys[0]?.modelUnits ?? this.surveys[0]?.model.displayUnit ?? 'm';
    return unit === 'mm' && (hostUnit || this.host.keepsMillimetres) ? unit : displayUnitFor(unit);
  }

  get judgement(): Judgement {
    return this.judged.value;
  }

  get models(): SourceModel[] {
    return this.surveys.map(({ model }) => model);
  }

  /** Names the host of all the models in a text of ours. */
  get say(): Wording {
    return wordingFor(this.models);
  }

  /** Work that reports on what `find` gives. An effect that calls this runs again when the figures would change. */
  reader(
    find: (control: Control) => Promise<Finding[]>,
    more: Partial<ReadingOptions>,
  ): (control: Control) => Promise<Reading> {
    const { datum, dimensions } = this.state;
    const options = { ...this.judgement, datum, dimensions, ...more };
    return async (control) => readingOf(this.engine, await find(control), { ...options, ...control });
  }

  /** Selects these, unless the selection is what the Model tab lists. */
  reveal(entries: Entry[]): void {
    const { scope, tab } = this.state;
    if (scope !== 'selection' || tab !== 'Model') this.host.select(this.engine.picksOf(entries));
  }

  /** The picks are a new list each time, so that they are measured again. */
  setOpen(open: boolean): void {
    const { picking } = this.state;
    assign(this.state, { open, picks: open ? [...this.host.selection()] : [], picking: open ? picking : null });
  }

  changeSettings(change: Partial<Settings>): void {
    batch(() => {
      Object.assign(this.settings, change);
      this.state.remembered = saveSettings(change);
      if (change.volumeProperty !== undefined) this.startOver(() => true, 'The property for host volumes was changed.');
    });
  }

  /** For a model's unit or up axis. */
  changeModel(survey: Survey, change: Partial<HostModel>): void {
    const changed = Object.assign(this.engine.hostModelOf(survey), change);
    batch(() => this.startOver((model) => model === changed, "The model's unit or up axis was changed."));
    if ('up' in change) this.host.standUp?.();
  }

  readonly measureAll = (): void => void (this.state.wantsAll = {});

  compare(isOn: boolean): void {
    this.state.tab = 'Model';
    this.comparison.isOn = isOn;
    if (isOn && (!this.state.wantsAll || this.all.now.error)) this.measureAll();
  }

  readonly cancelAll = (): void => void (this.state.wantsAll = null);

  dispose(): void {
    for (const stop of [
      ...this.stops,
      this.selection.cancel,
      this.all.cancel,
      this.part.cancel,
      this.read.cancel,
      this.properties.cancel,
    ])
      stop();
    this.visibility.pointOut(null);
    this.engine.forget(() => true, 'The panel was unloaded.');
  }

  private hiddenIn(survey: Survey): SourceElement[] {
    const model = this.engine.hostModelOf(survey);
    return this.host.models().includes(model) ? survey.model.elements.filter(this.host.hiddenIn(model)) : [];
  }

  private narrow(): void {
    const { scope, isInSection, isCutAtLevels } = this.state;
    const whole = !this.comparison.isOn && this.all.now.result;
    // No figure of an earlier cut stays on show.
    if (!whole || isInSection) this.part.cancel();
    if (!whole) return;
    const hidden = scope === 'shown' ? this.visibility.hidden.value : null;
    const entries =
      scope === 'selection'
        ? (this.selection.now.result?.entries ?? [])
        : whole.entries.filter(({ finding }) => !hidden?.has(finding.element));
    const isWhole = scope === 'all' || (scope === 'shown' && entries.length === whole.entries.length);
    if (isWhole && !isInSection && !isCutAtLevels) return this.part.run(async () => whole);

    const section = isInSection && this.state.sectionMove ? this.host.sectionPlanes?.() : undefined;
    const find = async (): Promise<Finding[]> => {
      if (entries.length === 0) throw new Error(NOTHING_IN[scope]);
      if (section?.length === 0)
        throw new Error("Set a section plane or box with the viewer's Section tool. The figures will follow it.");
      if (section) await new Promise((resolve) => setTimeout(resolve, LET_GO));
      return entries.map(({ finding }) => finding);
    };
    const cutAt = isCutAtLevels ? 'levels' : undefined;
    this.part.run(this.reader(find, { section, cutAt, ...(!isWhole && { scope, withRest: true }) }));
  }

  private onModels(): void {
    const [shown, models] = [this.state.models, this.host.models()];
    // What was searched for or measured from in one model says nothing of the next.
    if (shown[0] && !models.includes(shown[0])) {
      assign(this.state, { datum: 'model', distances: false });
      Object.assign(this.query, EVERYTHING);
      Object.assign(this.comparison, NO_COMPARISON);
    }
    if (models.length < 2) this.comparison.isOn = false;
    if (models.length !== shown.length || models.some((model, i) => model !== shown[i])) {
      const wasMeasured = this.state.wantsAll && models.some((model) => shown.includes(model));
      this.startOver((model) => !models.includes(model), 'The model was unloaded.');
      return wasMeasured ? this.measureAll() : undefined;
    }
    this.engine.reconsider();
    this.state.models = [...models];
    this.setOpen(this.state.open);
  }

  private startOver(isGone: (model: HostModel) => boolean, reason: string): void {
    const { state } = this;
    for (const task of [this.selection, this.all, this.read]) task.cancel();
    this.engine.forget(isGone, reason);
    const datum = typeof state.datum === 'string' ? state.datum : 'model';
    assign(state, {
      models: [...this.host.models()],
      wantsAll: null,
      wantsProperties: false,
      chooser: null,
      picking: null,
      datum,
      colour: '',
      ...UNCUT,
      netOfAll: false,
      priority: [],
    });
    this.setOpen(state.open);
  }
}

const NO_SURVEYS: Survey[] = [];
