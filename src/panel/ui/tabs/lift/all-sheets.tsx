/** The button that makes one document of the sheets of all units, and the progress of that. */
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../../model/input-error.ts';
import { hasAssemblies } from '../../../../report/assemblies.ts';
import type { Controller } from '../../../state/controller.ts';
import { sheetsOfUnits } from '../../../state/lift.ts';
import { Notice, Placeholder, Progress } from '../../controls.tsx';
import { download, fileName } from '../../export.ts';

type Work = { done: number; total: number } | { error: string } | null;

/** While there is `progress`, it fills the tab. A model without assemblies has no `button`. */
export function useAllSheets(controller: Controller): { progress: VNode | null; button: VNode | null } {
  const { surveys } = controller.state;
  const [work, setWork] = useState<Work>(null);
  const running = useRef<AbortController>(null);
  const stop = (): void => (running.current?.abort(), setWork(null));
  useLayoutEffect(() => stop, []);

  const start = async (): Promise<void> => {
    const { signal } = (running.current = new AbortController());
    setWork({ done: 0, total: 0 });
    try {
      const onProgress = (done: number, total: number): void => void (signal.aborted || setWork({ done, total }));
      const sheets = await sheetsOfUnits(controller, { signal, onProgress });
      download(fileName(surveys[0].model, 'lifts.html'), [sheets], 'text/html;charset=utf-8');
      setWork(null);
    } catch (error) {
      if (!signal.aborted) setWork({ error: messageOf(error) });
    }
  };
  const isOffered = useMemo(() => surveys.some(({ model }) => hasAssemblies(model)), [surveys]);
  const button = (
    <button type="button" class="bc-button" onClick={start}>
      Sheets for all units
    </button>
  );
  return { progress: work && <Working work={work} onStop={stop} />, button: isOffered ? button : null };
}

function Working({ work, onStop }: { work: NonNullable<Work>; onStop(): void }): VNode {
  if ('done' in work) return <Progress title="Drawing the sheets…" task={work} onCancel={onStop} />;
  return (
    <Placeholder title="No sheets were made">
      <Notice kind="error">{work.error}</Notice>
      <button type="button" class="bc-button" onClick={onStop}>
        Back
      </button>
    </Placeholder>
  );
}
