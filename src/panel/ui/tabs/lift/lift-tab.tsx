/** The Lift tab: decides what the load is, which for a member of an assembly is its whole unit. */
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { markOf, partsAmong } from '../../../../report/assemblies.ts';
import type { Task } from '../../../state/controller.ts';
import { loadKey } from '../../../state/lift-memory.ts';
import type { Reading } from '../../../state/reading.ts';
import { Choice, Notice, Placeholder, Progress, type Props } from '../../controls.tsx';
import { useAllSheets } from './all-sheets.tsx';
import { Lift } from './lift.tsx';

export function LiftTab({ controller }: Props): VNode {
  const { selection } = controller.state;
  const { progress, button } = useAllSheets(controller);
  const reading = selection.phase === 'ready' ? selection.reading : null;
  const key = useMemo(() => reading && loadKey(reading.entries.map(({ finding }) => finding)), [reading]);
  if (progress) return progress;
  if (reading) return <Selected key={key} controller={controller} reading={reading} allSheets={button} />;
  return (
    <>
      <Waiting task={selection} onCancel={() => controller.cancel('selection')} />
      {button && <footer>{button}</footer>}
    </>
  );
}

function Waiting({ task, onCancel }: { task: Task; onCancel(): void }): VNode {
  if (task.phase === 'measuring') return <Progress task={task} onCancel={onCancel} />;
  return (
    <Placeholder title="Select a load">
      {task.phase === 'failed' && <Notice kind="error">{task.message}</Notice>}
      <p>Select what is lifted as one, to place its picks and print its sheet.</p>
    </Placeholder>
  );
}

function Selected({
  controller,
  reading,
  allSheets,
}: Props & { reading: Reading; allSheets: VNode | null }): VNode | null {
  const [scope, setScope] = useState<'unit' | 'part'>('unit');
  const findings = reading.entries.map(({ finding }) => finding);
  const isPart = useMemo(() => controller.engine.restOf(findings).length > 0, [reading]);
  // Until the effect has run, what is measured may be the unit of the last selection.
  const [hasAsked, setAsked] = useState(false);
  useLayoutEffect(() => void (isPart && controller.measureUnits(findings)), [reading]);
  useLayoutEffect(() => (setAsked(true), () => controller.cancel('units')), []);
  const { units } = controller.state;
  const whole = hasAsked && units.phase === 'ready' ? units.reading : null;
  const rest = useMemo(() => {
    const selected = new Set(findings.map(({ element }) => element));
    return whole?.entries.filter(({ finding }) => !selected.has(finding.element)) ?? [];
  }, [whole]);

  const shared = { controller, allSheets };
  if (!isPart) return <Lift {...shared} reading={reading} />;
  if (units.phase === 'idle') return null;
  if (!whole) return <Waiting task={units} onCancel={() => controller.host.select([])} />;
  const parts = partsAmong(reading.entries, whole.entries);
  const choice = (
    <Choice<typeof scope>
      label="Lift"
      value={scope}
      options={[
        ['unit', parts.length === 1 ? `All of ${markOf(parts[0].assembly)}` : `All of the ${parts.length} units`],
        ['part', 'Only the selected part'],
      ]}
      onChange={setScope}
    />
  );
  return scope === 'unit' ? (
    <Lift key={scope} {...shared} reading={whole} choice={choice} />
  ) : (
    <Lift key={scope} {...shared} reading={reading} rest={rest} choice={choice} />
  );
}
