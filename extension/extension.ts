/** The extension that an app loads: it puts the panel into the Viewer, and offers the API of docs/extension.md. */
import { mapSliced, type Control } from '../src/common/time-slices.ts';
import type { Finding } from '../src/comparing/survey.ts';
import { rowsToCsv, type CsvOptions } from '../src/exports/csv.ts';
import { transformPoint } from '../src/geometry/maths/matrix.ts';
import type { Vec3 } from '../src/geometry/types.ts';
import type { BimCentroid, Report, ReportOptions, SelectionEvent } from '../src/library/extension.ts';
import { isCounted, type SourceModel } from '../src/model/source.ts';
import { mountPanel } from '../src/panel/mount.tsx';
import type { Controller } from '../src/panel/state/controller.ts';
import { jsonReportOf, momentOf } from '../src/panel/state/json-report.ts';
import { restoreView, savedViewOf } from '../src/panel/state/saved-view.ts';
import { checkedSettings } from '../src/panel/state/settings.ts';
import { pictureOf } from '../src/panel/ui/picture.ts';
import { entryOf, type Row } from '../src/report/row.ts';
import { addToolbarButton, createDockingPanel } from './chrome.ts';
import { configOf, isListenedFor, viewerVersion } from './internals.ts';
import { checkedPanelOptions, checkedReportOptions } from './options.ts';
import { ViewerHost } from './viewer-host.ts';

const OLDEST_VIEWER = 7;

const SELECTION_EVENT: SelectionEvent['type'] = 'bim-centroid:selection';

/** What there is between `load` and `unload`. */
interface Loaded {
  controller: Controller;
  host: ViewerHost;
  panel: Autodesk.Viewing.UI.DockingPanel;
  stops: (() => void)[];
  announcing?: AbortController;
  button?: ReturnType<typeof addToolbarButton>;
}

/** A function, because the base class exists only once the Viewer's script has run. */
export function defineExtension(
  { name, displayname }: { name: string; displayname: string },
  workerSource: string,
): typeof Autodesk.Viewing.Extension {
  return class extends Autodesk.Viewing.Extension implements BimCentroid {
    /** The base class answers `isActive` from this. */
    declare activeStatus: boolean;
    #loaded: Loaded | null = null;

    override load(): boolean {
      const version = viewerVersion();
      if (version && parseInt(version) < OLDEST_VIEWER)
        throw new Error(`${name} needs Viewer ${OLDEST_VIEWER} or later, and this is ${version}.`);
      const options = checkedPanelOptions(this.options ?? {}, configOf(this.viewer));
      const { panel, content, setWide, remove } = createDockingPanel(this.viewer, `${name}-panel`, displayname);
      const host = new ViewerHost(this.viewer, panel.container);
      const mounted = mountPanel(host, { ...options, panel: content, workerSource, onWide: setWide });
      const stops = [mounted.unmount, host.on('selection', () => this.#announce()), remove];
      const loaded: Loaded = (this.#loaded = { controller: mounted.controller, host, panel, stops });
      panel.addVisibilityListener((visible) => {
        this.activeStatus = visible;
        loaded.button?.setPressed(visible);
        mounted.controller.setOpen(visible);
      });
      if ((this.viewer as Autodesk.Viewing.GuiViewer3D).toolbar) this.onToolbarCreated();
      return true;
    }

    override onToolbarCreated(): void {
      const loaded = this.#loaded;
      if (!loaded) return;
      loaded.button?.remove();
      loaded.button = addToolbarButton(this.viewer as Autodesk.Viewing.GuiViewer3D, name, displayname, () =>
        loaded.panel.setVisible(!loaded.panel.isVisible()),
      );
      loaded.button.setPressed(loaded.panel.isVisible());
    }

    override unload(): boolean {
      const loaded = this.#loaded;
      this.#loaded = null;
      loaded?.panel.setVisible(false);
      loaded?.announcing?.abort();
      loaded?.button?.remove();
      for (const stop of loaded?.stops ?? []) stop();
      return true;
    }

    override activate(): boolean {
      this.#use().panel.setVisible(true);
      return true;
    }

    override deactivate(): boolean {
      this.#loaded?.panel.setVisible(false);
      return true;
    }

    override getState(state: object): void {
      if (this.#loaded) Object.assign(state, { [name]: savedViewOf(this.#loaded.controller) });
    }

    override restoreState(state: object): boolean {
      const saved = (state as Record<string, unknown>)[name];
      // A model that cannot be read is reported by the panel.
      if (this.#loaded) restoreView(this.#loaded.controller, saved, () => this.activate()).catch(() => {});
      return true;
    }

    async measure(dbIds: number | number[], model?: Autodesk.Viewing.Model): Promise<Row[]> {
      const { host, controller } = this.#use();
      const ids = typeof dbIds === 'number' ? [dbIds] : Array.from(dbIds ?? [undefined]);
      const bad = ids.findIndex((id) => !Number.isInteger(id));
      if (bad >= 0) throw new TypeError(`A dbId is a whole number, and ${JSON.stringify(ids[bad])} is not.`);
      return this.#rows(await controller.engine.find([{ model: host.modelFor(model), ids }]));
    }

    async measureAll(control: Control = {}): Promise<Row[]> {
      const { host, controller } = this.#use();
      host.modelFor(); // Throws where there is nothing to measure.
      return this.#rows(
        await controller.engine.findAll((element) => isCounted(element, controller.settings.spaces), control),
      );
    }

    toCsv(rows: Row[], options: CsvOptions = {}): string {
      checkedSettings(options);
      return rowsToCsv(rows, options);
    }

    async report(options: ReportOptions = {}): Promise<Report> {
      const { host, controller } = this.#use();
      const { engine, settings } = controller;
      host.modelFor();
      const modelsOf = async (): Promise<SourceModel[]> =>
        (await engine.surveys(host.models())).map(({ model }) => model);
      const moment = momentOf(host);
      const choices = await checkedReportOptions(options, settings, modelsOf);
      const isReadAnew = (choices.volumeProperty ?? choices.modelUnits ?? choices.up) !== undefined;
      return jsonReportOf(isReadAnew ? engine.readingWith(choices) : engine, moment, choices);
    }

    toViewer(point: readonly number[], model?: Autodesk.Viewing.Model): Vec3 {
      const { host, controller } = this.#use();
      const { engine, surveys } = controller;
      if (point?.length !== 3 || !point.every(Number.isFinite))
        throw new TypeError(`A point is [x, y, z], and ${JSON.stringify(point)} is not.`);
      const own = host.modelFor(model);
      // The user may have said that the model is in another unit.
      const survey = surveys.find((each) => engine.hostModelOf(each) === own);
      return transformPoint(survey ? engine.toWorld(survey) : own.toWorld(), point as Vec3);
    }

    async screenshot(): Promise<Blob> {
      const { controller, panel } = this.#use();
      // Nothing is marked while the panel is closed.
      if (!panel.isVisible()) controller.setOpen(true);
      try {
        await controller.selection.ended;
        return await pictureOf(controller.host);
      } finally {
        if (!panel.isVisible()) controller.setOpen(false);
      }
    }

    /** A selection that is left before it is measured is not told of. */
    #announce(): void {
      const loaded = this.#use();
      loaded.announcing?.abort();
      if (!isListenedFor(this.viewer, SELECTION_EVENT) || loaded.host.selection().length === 0) return;
      const { signal } = (loaded.announcing = new AbortController());
      this.report({ scope: 'selection', signal }).then(
        (report) => signal.aborted || this.viewer.dispatchEvent({ type: SELECTION_EVENT, report }),
        (error) => error.name === 'AbortError' || console.error(error),
      );
    }

    #use(): Loaded {
      if (!this.#loaded) throw new Error(`${name} is not loaded.`);
      return this.#loaded;
    }

    #rows(findings: Finding[]): Promise<Row[]> {
      const { judgement } = this.#use().controller;
      return mapSliced(findings, (finding) => entryOf(finding, judgement).row);
    }
  };
}
