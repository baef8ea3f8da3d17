/** What decides the markers and the figures, as a viewer keeps it in its saved state. docs/extension.md describes the format. */
import * as v from 'valibot';
import { POINT } from '../../model/options.ts';
import type { Controller } from './controller.ts';
import { SCOPES, TABS } from '../../model/panel-options.ts';
import { assign } from './signals.ts';

const SAVED_VIEW = v.object({
  format: v.literal(1),
  open: v.boolean(),
  tab: v.picklist(TABS),
  scope: v.picklist(SCOPES),
  datum: v.union([v.picklist(['model', 'shared', 'corner', 'local']), v.object({ model: v.string(), point: POINT })]),
  distances: v.boolean(),
  openEdges: v.boolean(),
  isInSection: v.boolean(),
  isCutAtLevels: v.boolean(),
});

export function savedViewOf({ state }: Controller): v.InferOutput<typeof SAVED_VIEW> {
  const { open, tab, scope, datum, distances, openEdges, isInSection, isCutAtLevels } = state;
  const saved = typeof datum === 'string' ? datum : { model: datum.survey.model.name, point: datum.point };
  return { format: 1, open, tab, scope, datum: saved, distances, openEdges, isInSection, isCutAtLevels };
}

/** What is not understood changes nothing. A point that was picked on a model that is not there gives way to the origin. */
export async function restoreView(controller: Controller, given: unknown, show: () => void): Promise<void> {
  const { success, output } = v.safeParse(SAVED_VIEW, given);
  if (!success) return;
  const { state, engine, tabs } = controller;
  const { open, tab, scope, datum, distances, openEdges, isInSection, isCutAtLevels } = output;
  assign(state, {
    scope,
    distances,
    openEdges,
    isInSection,
    isCutAtLevels,
    datum: typeof datum === 'string' ? datum : 'model',
  });
  if (tabs.includes(tab)) state.tab = tab;
  if (typeof datum !== 'string') {
    const survey = (await engine.surveys(state.models)).find(({ model }) => model.name === datum.model);
    if (survey) state.datum = { survey, point: datum.point };
  }
  if (open) show();
}
