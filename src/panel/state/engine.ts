/** Measures what a host shows, and keeps the results until a model goes. */
import { mapSliced, type Control } from '../../common/time-slices.ts';
import type { Runner } from '../../comparing/examine.ts';
import { Survey, type Finding } from '../../comparing/survey.ts';
import { append, groupBy } from '../../geometry/maths/lists.ts';
import { IDENTITY, invert, multiply, scaling, type Matrix } from '../../geometry/maths/matrix.ts';
import { sourceElement, withUp, type ElementId, type SourceElement, type UpAxis } from '../../model/source.ts';
import type { LengthUnit } from '../../model/units.ts';
import { restOfAssemblies } from '../../report/assemblies.ts';
import type { Placement } from '../../report/datum.ts';
import { readProperties, type HeldProperty } from '../../report/properties/field.ts';
import type { Entry } from '../../report/row.ts';
import type { Host, HostModel, Pick } from '../host.ts';
import { indexElements, type ElementIndex } from './element-index.ts';

interface Opened {
  survey: Survey;
  under: ElementIndex;
}

type ReadSettings = { volumeProperty?: string; modelUnits?: LengthUnit; up?: UpAxis };

/** Milliseconds between looks at geometry that is still loading. */
const POLL = 200;

/** Placements that differ by less than this, in metres or radians, are the same. */
const SAME_PLACEMENT = 1e-6;

export class Engine {
  private readonly opened = new Map<HostModel, { ready: Promise<Opened>; life: AbortController }>();
  private readonly properties = new WeakMap<Survey, Promise<HeldProperty[]>>();
  private readonly hostModels = new WeakMap<Survey, HostModel>();

  constructor(
    readonly host: Host,
    private readonly run: Runner,
    private readonly settings: ReadSettings,
  ) {}

  /** One that reads the same models in another way, and shares no results with this one. */
  readingWith({ volumeProperty = this.settings.volumeProperty, modelUnits, up }: ReadSettings): Engine {
    return new Engine(this.host, this.run, { volumeProperty, modelUnits, up });
  }

  /** Drops the models that `isGone`. What was being measured in them ends with `reason`. */
  forget(isGone: (model: HostModel) => boolean, reason: string): void {
    for (const [model, { life }] of this.opened) {
      if (!isGone(model)) continue;
      life.abort(new DOMException(reason, 'AbortError'));
      this.opened.delete(model);
    }
  }

  /** For when more geometry has arrived. */
  reconsider(): void {
    for (const { ready } of this.opened.values()) ready.then(({ survey }) => survey.reconsider()).catch(() => {});
  }

  /** With what can be concluded before anything is picked, such as a wrong unit. */
  async surveys(models: HostModel[]): Promise<Survey[]> {
    const surveys = await Promise.all(models.map(async (model) => (await this.open(model).ready).survey));
    await Promise.all(surveys.map((survey) => survey.measure([])));
    return surveys;
  }

  /** The picked objects and all below them. An object without any gets a finding that says so. */
  async find(picks: Pick[], control: Control = {}): Promise<Finding[]> {
    const lists = picks.map(({ model, ids }) => ({
      model,
      choose: async ({ under }: Opened): Promise<SourceElement[]> => {
        const elements = new Set<SourceElement>();
        for (const id of new Set(ids)) {
          for (const element of under(id) ?? [await placeholder(model, id)]) elements.add(element);
        }
        return [...elements];
      },
    }));
    return this.measure(lists, control);
  }

  /** The other members of the assemblies that these are in, still to be measured. */
  restOf(entries: { finding: Finding }[]): Pick[] {
    return [...groupBy(entries, ({ finding }) => finding.survey)].flatMap(([survey, some]) => {
      const elements = some.map(({ finding }) => finding.element);
      const ids = restOfAssemblies(survey.model, elements).map(({ id }) => id);
      return ids.length > 0 ? { model: this.hostModelOf(survey), ids } : [];
    });
  }

  /** `isWanted` is asked once all geometry has arrived. */
  async findAll(
    isWanted: (element: SourceElement, model: HostModel) => boolean,
    control: Control = {},
  ): Promise<Finding[]> {
    const lists = this.host.models().map((model) => ({
      model,
      choose: async ({ survey }: Opened, signal: AbortSignal): Promise<SourceElement[]> => {
        const { elements } = survey.model;
        await whileLoading(model, () => true, signal);
        const counted = await mapSliced(elements, (element) => isWanted(element, model), signal);
        return elements.filter((_, i) => counted[i]);
      },
    }));
    return this.measure(lists, control);
  }

  /** Each model's are read once, unless that fails. */
  async propertiesOf(surveys: Survey[]): Promise<HeldProperty[]> {
    const read = (survey: Survey): Promise<HeldProperty[]> => {
      const own = readProperties([survey.model], () => true, this.opened.get(this.hostModelOf(survey))?.life.signal);
      this.properties.set(survey, own);
      own.catch(() => this.properties.delete(survey));
      return own;
    };
    return (await Promise.all(surveys.map((survey) => this.properties.get(survey) ?? read(survey)))).flat();
  }

  hostModelOf(survey: Survey): HostModel {
    return this.hostModels.get(survey)!;
  }

  /** `withBodies` names the objects that an element has taken over too, for calls that do not reach below an id. */
  picksOf(entries: Entry[], withBodies = false): Pick[] {
    const ids = new Map<Survey, ElementId[]>();
    for (const { finding } of entries) {
      const { survey, element } = finding;
      append(ids, survey, element.id);
      if (withBodies) for (const id of element.links.bodyIds) append(ids, survey, id);
    }
    return [...ids].map(([survey, list]) => ({ model: this.hostModelOf(survey), ids: list }));
  }

  toWorld(survey: Survey): Matrix {
    return multiply(this.hostModelOf(survey).toWorld(), scaling(1 / survey.scale));
  }

  /** Brings each model into the coordinates of `reference`, as the host has placed the two. */
  together(reference: Survey): Placement {
    const known = new Map([[reference, IDENTITY]]);
    return (survey) => {
      if (!known.has(survey)) {
        const relative = multiply(invert(this.toWorld(reference)), this.toWorld(survey));
        known.set(survey, relative.every((v, i) => Math.abs(v - IDENTITY[i]) < SAME_PLACEMENT) ? IDENTITY : relative);
      }
      return known.get(survey)!;
    };
  }

  private async measure(
    lists: { model: HostModel; choose(opened: Opened, signal: AbortSignal): Promise<SourceElement[]> }[],
    control: Control,
  ): Promise<Finding[]> {
    const lives = lists.map(({ model }) => this.open(model).life.signal);
    const signal = AbortSignal.any(control.signal ? [control.signal, ...lives] : lives);
    const work = async (): Promise<Finding[]> => {
      const chosen: [Survey, SourceElement[]][] = [];
      for (const { model, choose } of lists) {
        signal.throwIfAborted();
        const opened = await this.open(model).ready;
        const elements = await choose(opened, signal);
        await whileLoading(model, () => elements.some(({ failure }) => failure === 'not-loaded'), signal);
        const failures = await mapSliced(elements, ({ failure }) => failure, signal);
        await model.fetchMissing?.(
          elements.filter((_, i) => failures[i] === 'not-loaded'),
          signal,
        );
        // The model's warning covers what was left out, unless nothing else was asked for.
        const loaded = elements.filter((_, i) => failures[i] !== 'left-out');
        chosen.push([opened.survey, loaded.length > 0 ? loaded : elements]);
      }
      const total = chosen.reduce((sum, [, elements]) => sum + elements.length, 0);
      let findings: Finding[] = [];
      for (const [survey, elements] of chosen) {
        const onProgress = (done: number): void => control.onProgress?.(findings.length + done, total);
        findings = findings.concat(await survey.measure(elements, { signal, onProgress }));
      }
      return findings;
    };
    // A host that has dropped a model may never answer what it was asked about it.
    return new Promise((resolve, reject) => {
      const stop = (): void => reject(signal.reason);
      signal.addEventListener('abort', stop);
      void work()
        .then(resolve, reject)
        .finally(() => signal.removeEventListener('abort', stop));
    });
  }

  private open(model: HostModel): { ready: Promise<Opened>; life: AbortController } {
    if (!this.opened.has(model)) {
      const life = new AbortController();
      const ready = model.read(this.settings.volumeProperty || undefined, life.signal).then(async (source) => {
        const { up = model.up, modelUnits = model.modelUnits } = this.settings;
        const survey = new Survey(withUp(source, up), this.run, modelUnits);
        this.hostModels.set(survey, model);
        return { survey, under: await indexElements(source) };
      });
      // What could not be read is tried again the next time.
      ready.catch(() => this.opened.get(model)?.life === life && this.opened.delete(model));
      this.opened.set(model, { ready, life });
    }
    return this.opened.get(model)!;
  }
}

async function placeholder(model: HostModel, id: ElementId): Promise<SourceElement> {
  const name = await model.nameOf(id);
  return sourceElement({ id, name: name || `Object ${id}`, failure: name === null ? 'unknown-object' : null });
}

async function whileLoading(model: HostModel, isMissing: () => boolean, signal: AbortSignal): Promise<void> {
  while (model.isLoading() && isMissing()) {
    await new Promise((resolve) => setTimeout(resolve, POLL));
    signal.throwIfAborted();
  }
}
