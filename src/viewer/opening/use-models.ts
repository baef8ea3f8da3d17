/** Opens models in the built-in viewer, and reads them again when the property for host volumes is changed. */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Opened } from '../../browser/file-tasks.ts';
import { messageOf } from '../../model/input-error.ts';
import { shownName } from '../../model/source.ts';
import type { Controller } from '../../panel/state/controller.ts';
import type { BuiltinHost } from '../builtin-host.ts';
import { SeveralViews } from './in-worker.ts';
import { readSource, type Source } from './read-source.ts';

type Loading = { text: string; share?: number; cancel?: () => void } | { error: string; views?: Opened[] } | null;

export interface Models {
  loading: Loading;
  setLoading(loading: Loading): void;
  open(source: Source): Promise<void>;
}

interface Opening {
  wanted: Source;
  task?: AbortController;
  shown?: { source: Source; volumeProperty: string };
}

export function useModels(host: BuiltinHost, controller: Controller, first: Source): Models {
  const [loading, setLoading] = useState<Loading>(null);
  const opening = useRef<Opening>({ wanted: first }).current;

  /** To the model on show, which must not keep the host volumes of a property that is no longer set. */
  const goBack = (): void => {
    const { shown, task } = opening;
    task?.abort();
    setLoading(null);
    opening.wanted = shown?.source ?? first;
    if (shown?.volumeProperty !== controller.settings.volumeProperty) void open(opening.wanted);
  };

  const open = async (source: Source): Promise<void> => {
    if (source !== 'server' && source.files.length === 0) return;
    opening.task?.abort();
    const { signal } = (opening.task = new AbortController());
    opening.wanted = source;
    const tell = (state: Loading): unknown => signal.aborted || setLoading(state);
    const isAgain = source === opening.shown?.source;
    const name = source !== 'server' && source.files.length === 1 ? source.files[0].name : 'the model';
    const reading = { text: `Reading ${name}…`, cancel: isAgain || source === first ? undefined : goBack };
    try {
      tell(reading);
      const { volumeProperty } = controller.settings;
      const { models, saidOf } = await readSource(
        source,
        volumeProperty,
        (share) => tell({ ...reading, share }),
        signal,
      );
      if (signal.aborted) return;
      tell({ text: 'Preparing the view…' });
      await (isAgain ? host.showAgain(models) : host.show(models, saidOf));
      opening.shown = { source, volumeProperty };
      document.title = `${shownName(models[0])} – bim-centroid`;
      tell(null);
    } catch (error) {
      if (!signal.aborted) opening.wanted = opening.shown?.source ?? first;
      const views = error instanceof SeveralViews ? error.views : undefined;
      tell({ error: messageOf(error), views: views?.map((view) => ({ ...(source as Opened), view })) });
    }
  };

  const { volumeProperty } = controller.settings;
  useLayoutEffect(() => void open(opening.wanted), [volumeProperty]);
  return { loading, setLoading, open };
}
