/** The Lift tab: the load that the selection stands for, or the making of the sheets of all units. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { hasAssemblies } from '../../../../report/assemblies.ts';
import { sheetsOfUnits, type LiftState } from '../../../state/lift.ts';
import { Button, Notice, Placeholder, Progress, useTask } from '../../controls.tsx';
import { download, fileName } from '../../export.ts';
import { Lift } from './lift.tsx';

export function LiftTab({ lift }: { lift: LiftState }): VNode | null {
  const { controller, selected, subject, units } = lift;
  const { selection, surveys, host } = controller;
  const sheets = useTask<void>();
  const draw = (): void =>
    sheets.run(async (control) =>
      download(fileName(surveys[0].model, 'lifts.html'), await sheetsOfUnits(lift, control)),
    );
  const isOffered = useMemo(() => surveys.some(({ model }) => hasAssemblies(model)), [surveys]);
  const allSheets = isOffered ? <Button onClick={draw}>Sheets for all units</Button> : null;
  if (sheets.now.progress) return <Progress title="Drawing the sheets…" task={sheets} />;
  if (sheets.now.error) {
    return (
      <Placeholder title="No sheets were made">
        <Notice kind="error">{sheets.now.error}</Notice>
        <Button onClick={sheets.cancel}>Back</Button>
      </Placeholder>
    );
  }
  if (subject.value) return <Lift key={subject.value.key} lift={lift} allSheets={allSheets} />;

  const task = selected.value ? units : selection;
  if (task.now.progress) return <Progress task={task} onCancel={() => host.select([])} />;
  if (selected.value && !task.now.error) return null;
  return (
    <>
      <Placeholder title="Select a load">
        {task.now.error && <Notice kind="error">{task.now.error}</Notice>}
        <p>Select what is lifted as one, to place its picks and print its sheet.</p>
      </Placeholder>
      {allSheets && <footer>{allSheets}</footer>}
    </>
  );
}
