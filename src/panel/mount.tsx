/** Puts the panel and its markers on a host's page, with their styles and workers, and takes them off again. */
import { effect } from '@preact/signals';
import { render } from 'preact';
import { BATCH_JOBS } from '../comparing/workers/batches.ts';
import { WorkerPool } from '../comparing/workers/worker-pool.ts';
import type { Tab } from '../model/panel-options.ts';
import type { Host } from './host.ts';
import { Controller } from './state/controller.ts';
import { LiftState } from './state/lift.ts';
import type { Settings } from './state/settings.ts';
import { App } from './ui/app.tsx';
import controlStyles from './ui/controls.css';
import overlayStyles from './ui/overlay.css';
import { Overlay } from './ui/overlay.tsx';
import panelStyles from './ui/panel.css';
import compareStyles from './ui/tabs/compare/compare.css';
import modelStyles from './ui/tabs/model/model-tab.css';
import tableStyles from './ui/tabs/model/table.css';
import propertyStyles from './ui/tabs/properties/properties.css';

export interface Mounted {
  controller: Controller;
  /** Removes all that was added to the page, and ends the workers. */
  unmount(): void;
}

export interface MountOptions {
  /** The element that the panel fills. */
  panel: HTMLElement;
  /** A script that calls `serveBatches` when it runs in a worker. */
  workerSource: string;
  settings?: Partial<Settings>;
  /** All of them by default. */
  tabs?: readonly Tab[];
  /** Gives the panel the width of the window, or its own again. */
  onWide?(isWide: boolean): void;
}

/** One core is left for drawing. Beyond a few workers, copying to them takes longer than their work. */
const WORKERS = Math.min(4, Math.max(1, (navigator.hardwareConcurrency || 2) - 1));

/** Up to this many triangles are measured sooner here than they travel to a worker and back. */
const LOCAL_TRIANGLES = 1500;

export function mountPanel(host: Host, { panel, workerSource, settings = {}, tabs, onWide }: MountOptions): Mounted {
  // A worker from a blob runs whatever origin this script came from.
  const workerUrl = URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }));
  const pool = new WorkerPool(() => new Worker(workerUrl), {
    workersFor: (triangles, elements) => (triangles <= LOCAL_TRIANGLES && elements <= BATCH_JOBS ? 0 : WORKERS),
  });
  const controller = new Controller(host, pool.run, settings, tabs);
  const lift = new LiftState(controller);
  const stopStarting = effect(() => void (controller.state.open && pool.start(WORKERS)));
  const stopWidening = effect(() => onWide?.(controller.isWide.value));

  // Unlike a style element, an adopted sheet is allowed under any content security policy.
  const page = panel.ownerDocument;
  const sheet = new (page.defaultView ?? window).CSSStyleSheet();
  sheet.replaceSync(
    panelStyles + controlStyles + modelStyles + tableStyles + propertyStyles + compareStyles + overlayStyles,
  );
  page.adoptedStyleSheets = [...page.adoptedStyleSheets, sheet];

  const layer = host.viewport.appendChild(page.createElement('div'));
  render(<App controller={controller} lift={lift} canWiden={!!onWide} />, panel);
  render(<Overlay controller={controller} lift={lift} />, layer);
  return {
    controller,
    unmount() {
      for (const root of [panel, layer]) render(null, root);
      for (const stop of [stopStarting, stopWidening, lift.dispose]) stop();
      controller.dispose();
      host.colour(null);
      layer.remove();
      page.adoptedStyleSheets = page.adoptedStyleSheets.filter((other) => other !== sheet);
      pool.close();
      URL.revokeObjectURL(workerUrl);
    },
  };
}
