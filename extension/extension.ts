/** The extension that an app loads: it puts the panel into the Viewer, and offers the API of docs/extension.md. */
import { mapSliced, type Control } from '../src/common/time-slices.ts';
import { mountPanel, type Mounted } from '../src/panel/mount.tsx';
import { checkedSettings } from '../src/panel/state/settings.ts';
import type { Finding } from '../src/comparing/survey.ts';
import { rowsToCsv, type CsvOptions } from '../src/exports/csv.ts';
import { entryOf, type Row } from '../src/report/row.ts';
import { addToolbarButton, createDockingPanel } from './chrome.ts';
import { viewerVersion } from './internals.ts';
import { ViewerHost } from './viewer-host.ts';

const OLDEST_VIEWER = 7;

/** What there is between `load` and `unload`. */
interface Loaded extends Mounted {
  host: ViewerHost;
  panel: Autodesk.Viewing.UI.DockingPanel;
  button?: ReturnType<typeof addToolbarButton>;
}

/** A function, because the base class exists only once the Viewer's script has run. */
export function defineExtension(
  { name, displayname }: { name: string; displayname: string },
  workerSource: string,
): typeof Autodesk.Viewing.Extension {
  return class extends Autodesk.Viewing.Extension {
    /** The base class answers `isActive` from this. */
    declare activeStatus: boolean;
    #loaded: Loaded | null = null;

    override load(): boolean {
      const version = viewerVersion();
      if (version && parseInt(version) < OLDEST_VIEWER)
        throw new Error(`${name} needs Viewer ${OLDEST_VIEWER} or later, and this is ${version}.`);
      const settings = checkedSettings(this.options ?? {});
      const { panel, content } = createDockingPanel(this.viewer, `${name}-panel`, displayname);
      const host = new ViewerHost(this.viewer, panel.container);
      const mounted = mountPanel(host, {
        panel: content,
        viewport: host.viewport,
        workerSource,
        settings,
      });
      const loaded: Loaded = (this.#loaded = { ...mounted, host, panel });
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
      loaded?.unmount();
      loaded?.button?.remove();
      loaded?.panel.uninitialize();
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

    /** The rows of these objects and of all below them. By default they are in the Viewer's first model. */
    async measure(dbIds: number | number[], model?: Autodesk.Viewing.Model): Promise<Row[]> {
      const { host, controller } = this.#use();
      const ids = typeof dbIds === 'number' ? [dbIds] : Array.from(dbIds ?? [undefined]);
      const bad = ids.findIndex((id) => !Number.isInteger(id));
      if (bad >= 0) throw new TypeError(`A dbId is a whole number, and ${JSON.stringify(ids[bad])} is not.`);
      return this.#rows(await controller.engine.find([{ model: host.modelFor(model), ids }]));
    }

    /** The rows of every element with triangles, in every model on show. */
    async measureAll(control: Control = {}): Promise<Row[]> {
      const { host, controller } = this.#use();
      host.modelFor(); // Throws where there is nothing to measure.
      return this.#rows(await controller.engine.findAll(controller.settings.spaces, control));
    }

    toCsv(rows: Row[], options: CsvOptions = {}): string {
      checkedSettings(options);
      return rowsToCsv(rows, options);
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
