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

/** With no entries, the view stays as the user has it. */
export function useIsolation(
  { visibility, engine, state }: Controller,
  entriesOf: () => Entry[],
  inputs: unknown[],
): void {
  useEffect(() => {
    const entries = state.open ? entriesOf() : [];
    if (entries.length === 0) return;
    visibility.pointOut(engine.picksOf(entries));
    return () => visibility.pointOut(null);
  }, [...inputs, state.open]);
}
