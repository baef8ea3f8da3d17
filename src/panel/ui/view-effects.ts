/** Colours or isolates elements in the view for as long as a component is on an open panel. */
import { useEffect } from 'preact/hooks';
import type { Entry } from '../../report/row.ts';
import type { Tint } from '../host.ts';
import type { Controller } from '../state/controller.ts';

export function useTints({ host, state }: Controller, tintsOf: () => Tint[] | null, inputs: unknown[]): void {
  useEffect(() => {
    const tints = state.open && tintsOf();
    if (!tints) return;
    host.colour(tints);
    return () => host.colour(null);
  }, [...inputs, state.open]);
}

/** With no entries, all stays on show. */
export function useIsolation({ host, engine, state }: Controller, entriesOf: () => Entry[], inputs: unknown[]): void {
  useEffect(() => {
    const entries = state.open ? entriesOf() : [];
    if (entries.length === 0) return;
    host.isolate(engine.picksOf(entries));
    return () => host.isolate(null);
  }, [...inputs, state.open]);
}
